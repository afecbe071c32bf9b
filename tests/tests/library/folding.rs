//! Folded Euler pieces, after a crash at any step and in stores that are mixed.

use crate::checkpoint::{Files, Memory, N};
use bernoulli_core::checkpoint::{Shard, Store, compute_shard, resume};
use bernoulli_core::{Method, Options};
use std::collections::BTreeSet;
use std::sync::Mutex;

/// A store that removes what is superseded, and remembers each state that it has been in.
struct History(Mutex<Vec<Files>>);

impl History {
    fn from(files: Files) -> Self {
        Self(Mutex::new(vec![files]))
    }

    fn now(&self) -> Files {
        self.0.lock().unwrap().last().unwrap().clone()
    }

    fn change(&self, change: impl FnOnce(&mut Files)) -> Result<(), String> {
        let mut states = self.0.lock().unwrap();
        let mut next = states.last().unwrap().clone();
        change(&mut next);
        states.push(next);
        Ok(())
    }
}

impl Store for History {
    fn names(&self) -> Result<Vec<String>, String> {
        Ok(self.now().into_keys().collect())
    }

    fn load(&self, name: &str) -> Result<Option<Vec<u8>>, String> {
        Ok(self.now().remove(name))
    }

    fn save(&self, name: &str, bytes: &[u8]) -> Result<(), String> {
        self.change(|files| drop(files.insert(name.into(), bytes.into())))
    }

    fn supersede(&self, old: &str, new: &str) -> Result<(), String> {
        assert!(self.now().contains_key(new));
        if self.now().contains_key(old) {
            self.change(|files| drop(files.remove(old)))
        } else {
            Ok(())
        }
    }
}

/// Zeta alone has the most Euler pieces.
fn options() -> Options {
    Options::new().method(Method::Zeta)
}

/// Each state that a shard's run, or a whole one, takes a store through.
fn states(files: Files, shard: Option<(u64, u64)>) -> Vec<Files> {
    let store = History::from(files);
    match shard {
        Some((number, count)) => {
            compute_shard(N, Shard::new(number, count).unwrap(), &store, &options()).unwrap()
        }
        None => drop(resume(N, &store, &options()).unwrap()),
    }
    store.0.into_inner().unwrap()
}

/// The first prime of each folded piece.
fn starts(files: &Files) -> Vec<u64> {
    let start = |name: &String| name.split_once("-euler-")?.1.split('-').next()?.parse().ok();
    files.keys().filter_map(start).collect()
}

#[test]
fn a_crash_at_any_step_loses_nothing_that_was_saved_and_the_store_stays_small() {
    let digits = resume(N, &Memory::default(), &options()).unwrap().to_string().len();
    let all = states(Files::new(), None);
    assert!(all.len() > 10);
    for state in all {
        assert!(
            starts(&state).len() <= 2 && state.values().map(Vec::len).sum::<usize>() < 2 * digits
        );
        Memory::of(state.clone()).finish(&options());
        let later = states(state.clone(), None);
        let reached = starts(&state).into_iter().min().unwrap_or(u64::MAX);
        for (name, _) in later.iter().flatten().filter(|(name, _)| !state.contains_key(*name)) {
            assert!(
                starts(&[(name.clone(), Vec::new())].into()).iter().all(|&start| start < reached)
            );
            assert!(!name.contains("-pi-") || !state.keys().any(|name| name.contains("-power-")));
        }
        let last = later.last().unwrap();
        assert!(
            starts(last) == [2] && last.len() == 3,
            "the plan, the product and the power: {:?}",
            last.keys()
        );
    }
}

#[test]
fn a_copy_that_only_gains_files_loses_no_work_and_is_tidied_when_it_is_resumed() {
    let (all, mut copy) = (states(Files::new(), None), Files::new());
    for state in &all {
        copy.extend(state.clone());
        Memory::of(copy.clone()).finish(&options());
        let later = states(copy.clone(), None);
        let saved = |states: &[Files]| -> BTreeSet<String> {
            let names = states.iter().flat_map(Files::keys);
            names.filter(|name| !states[0].contains_key(*name)).cloned().collect()
        };
        assert_eq!(saved(&later), saved(&states(state.clone(), None)));
        assert!(later.last().unwrap().keys().eq(all.last().unwrap().keys()));
    }
    assert!(starts(&copy).len() > 2, "the copy has kept files that the run removed");
}

#[test]
fn a_store_that_cannot_remove_stays_small_too() {
    let store = Memory::default();
    let digits = resume(N, &store, &options()).unwrap().to_string().len();
    assert!(store.files().values().map(Vec::len).sum::<usize>() < digits);
    assert_eq!(store.finish(&options()).1, Vec::<String>::new());
}

#[test]
fn any_states_of_any_runs_copied_together_count_each_prime_once() {
    let mut random = fastrand::Rng::with_seed(17);
    let shards = [2, 3, 7]
        .into_iter()
        .flat_map(|count| (1..=count).map(move |number| Some((number, count))));
    let all: Vec<Files> =
        shards.chain([None]).flat_map(|shard| states(Files::new(), shard)).collect();
    for _ in 0..60 {
        let mut together: Files =
            (0..random.usize(2..9)).flat_map(|_| random.choice(&all).unwrap().clone()).collect();
        if random.bool() {
            together = states(together, Some((random.u64(1..=4), 4))).pop().unwrap();
        }
        assert_eq!(Memory::of(together).finish(&options()).1, Vec::<String>::new());
    }
}

#[test]
fn shards_add_nothing_to_a_store_that_other_shards_or_a_whole_run_filled() {
    let by_thirds =
        (1..=3).fold(Files::new(), |files, number| states(files, Some((number, 3))).pop().unwrap());
    assert!((2..=3).contains(&starts(&by_thirds).len()));
    for full in [by_thirds, states(Files::new(), None).pop().unwrap()] {
        for (number, count) in [(1, 1), (1, 2), (2, 2), (3, 5), (5, 5)] {
            assert_eq!(states(full.clone(), Some((number, count))).len(), 1);
        }
    }
}

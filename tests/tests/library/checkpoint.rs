//! Checkpoints, in a store that the tests can damage and fill.

use bernoulli_core::checkpoint::{Shard, Store, compute_shard, resume, save_plan};
use bernoulli_core::{Error, Options, Simd};
use bernoulli_tests::{digest_of, files, fixture, sha256};
use std::collections::BTreeMap;
use std::sync::Mutex;

pub const N: u64 = 10_000;
pub const PLAN: &str = "10000-plan.piece";

pub type Files = BTreeMap<String, Vec<u8>>;

#[derive(Default)]
pub struct Memory {
    files: Mutex<Files>,
    saved: Mutex<Vec<String>>,
    damaged: Mutex<Vec<String>>,
    capacity: Option<usize>,
    is_read_only: bool,
}

impl Store for Memory {
    fn names(&self) -> Result<Vec<String>, String> {
        Ok(self.files().into_keys().collect())
    }

    fn load(&self, name: &str) -> Result<Option<Vec<u8>>, String> {
        Ok(self.files.lock().unwrap().get(name).cloned())
    }

    fn save(&self, name: &str, bytes: &[u8]) -> Result<(), String> {
        let mut files = self.files.lock().unwrap();
        if Some(files.len()) == self.capacity {
            return Err("the store is full".into());
        }
        files.insert(name.into(), bytes.into());
        self.saved.lock().unwrap().push(name.into());
        Ok(())
    }

    fn check_writable(&self) -> Result<(), String> {
        if self.is_read_only { Err("the store is read-only".into()) } else { Ok(()) }
    }

    fn damaged(&self, name: &str) {
        self.damaged.lock().unwrap().push(name.into());
    }
}

impl Memory {
    pub fn of(files: Files) -> Self {
        Self { files: Mutex::new(files), ..Self::default() }
    }

    pub fn files(&self) -> Files {
        self.files.lock().unwrap().clone()
    }

    /// Resumes to the right value, and returns the names saved and those reported as damaged.
    pub fn finish(self, options: &Options) -> (Vec<String>, Vec<String>) {
        assert_eq!(
            sha256(format!("{}\n", resume(N, &self, options).unwrap())),
            digest_of(N).unwrap()
        );
        (self.saved.into_inner().unwrap(), self.damaged.into_inner().unwrap())
    }
}

fn format_1() -> Files {
    files(&fixture("checkpoint-1"))
}

fn format_2() -> Files {
    files(&fixture("checkpoint-2"))
}

/// Changes a file, and gives it the checksum of its new bytes.
fn reseal(bytes: &mut [u8], change: impl FnOnce(&mut [u8])) {
    let (body, checksum) = bytes.split_last_chunk_mut().unwrap();
    change(body);
    *checksum = crc32fast::hash(body).to_le_bytes();
}

#[test]
fn format_1_is_migrated_and_keeps_all_its_work() {
    let store = Memory::of(format_1());
    save_plan(N, Shard::new(1, 1).unwrap(), &store, &Options::new()).unwrap();
    let migrated = store.files();
    assert_eq!([format_1()[PLAN][8], migrated[PLAN][8]], [1, 2]);
    assert!(format_1().iter().all(|(name, bytes)| name == PLAN || migrated[name] == *bytes));
    // Format 1 kept neither pi nor its power.
    let (saved, damaged) = Memory::of(migrated).finish(&Options::new());
    assert!(damaged.is_empty() && !saved.is_empty());
    assert!(
        saved.iter().all(|name| name.contains("-pi-") || name.contains("-power-")),
        "{saved:?}"
    );
}

#[test]
fn shards_finish_any_part_of_format_1_and_repeat_none_of_it() {
    let mut random = fastrand::Rng::with_seed(41);
    for count in 1..8 {
        let mut kept = format_1();
        kept.retain(|name, _| name == PLAN || random.bool());
        let store = Memory::of(kept.clone());
        for number in 1..=count {
            compute_shard(N, Shard::new(number, count).unwrap(), &store, &Options::new()).unwrap();
        }
        for name in store.saved.lock().unwrap().iter().filter(|name| name.contains("residues")) {
            assert!(format_1().contains_key(name) && !kept.contains_key(name), "{name}");
        }
        assert_eq!(Memory::of(store.files()).finish(&Options::new()), (vec![], vec![]));
    }
}

#[test]
fn a_read_only_store_is_refused_before_the_work_unless_it_is_complete() {
    for mut files in [format_1(), format_2()] {
        let read_only = |files| Memory { is_read_only: true, ..Memory::of(files) };
        assert_eq!(read_only(files.clone()).finish(&Options::new()), (vec![], vec![]));
        files.pop_last();
        let store = read_only(files);
        let refusal = Err(Error::Storage("the store is read-only".into()));
        assert_eq!(resume(N, &store, &Options::new()).map(drop), refusal);
        assert_eq!(save_plan(N, Shard::new(1, 2).unwrap(), &store, &Options::new()), refusal);
        assert!(store.saved.lock().unwrap().is_empty());
    }
}

#[test]
fn format_2_is_read_whole() {
    assert_eq!(Memory::of(format_2()).finish(&Options::new()), (vec![], vec![]));
}

#[test]
fn pieces_do_not_depend_on_the_level() {
    let made = Simd::available().map(|simd| {
        let store = Memory::default();
        resume(N, &store, &Options::new().simd(simd).threads(1)).unwrap();
        store.files()
    });
    let store = Memory::default();
    compute_shard(N, Shard::new(1, 1).unwrap(), &store, &Options::new().threads(1)).unwrap();
    assert!(store.files().len() > 10 && made.into_iter().all(|files| files == store.files()));
}

#[test]
fn shards_from_separate_stores_leave_nothing_to_compute() {
    for count in [1, 3, 500] {
        let mut together = Files::new();
        for number in 1..=count {
            let (store, shard) = (Memory::default(), Shard::new(number, count).unwrap());
            for _twice in 0..2 {
                store.saved.lock().unwrap().clear();
                compute_shard(N, shard, &store, &Options::new()).unwrap();
            }
            assert!(store.saved.lock().unwrap().is_empty());
            assert!(store.files().keys().all(|name| name == PLAN || !together.contains_key(name)));
            together.extend(store.files());
        }
        assert_eq!(Memory::of(together).finish(&Options::new()), (vec![], vec![]));
    }
}

#[test]
fn a_cut_or_damaged_file_is_reported_and_made_again() {
    let mut random = fastrand::Rng::with_seed(10);
    let stores = [format_1(), format_2()];
    let names = stores.iter().flat_map(|files| files.keys().map(move |name| (files, name)));
    for ((files, name), round) in names.flat_map(|file| (0..3).map(move |round| (file, round))) {
        let mut files = files.clone();
        let bytes = files.get_mut(name).unwrap();
        let place = random.usize(..bytes.len());
        match round {
            0 => bytes.clear(),
            1 => bytes.truncate(place),
            // A plan whose version is a little higher counts as newer, and not as damaged.
            _ => bytes[if name == PLAN { place.max(9) } else { place }] ^= 1 << random.u8(..8),
        }
        let (saved, damaged) = Memory::of(files).finish(&Options::new());
        assert_eq!(damaged, [name.as_str()]);
        // A folded piece joins its neighbours, under another name.
        assert!(saved.contains(name) || name.contains("euler"), "{name}");
        let is_kept = |other: &String| other == name || !other.contains("residues");
        assert!(name == PLAN || saved.iter().all(is_kept), "{name}");
    }
}

#[test]
fn a_change_under_a_right_checksum_never_gives_a_wrong_value() {
    let (mut random, mut mismatches) = (fastrand::Rng::with_seed(11), 0);
    for round in 0..400 {
        let mut files = if round < 200 { format_1() } else { format_2() };
        let name =
            if round % 4 == 0 { PLAN.into() } else { random.choice(files.keys()).unwrap().clone() };
        reseal(files.get_mut(&name).unwrap(), |body| {
            let end = if random.bool() { body.len() } else { body.len().min(90) };
            body[random.usize(..end)] ^= 1 << random.u8(..8);
        });
        match resume(N, &Memory::of(files), &Options::new()) {
            Ok(value) => assert_eq!(sha256(format!("{value}\n")), digest_of(N).unwrap()),
            Err(Error::Mismatch(text)) => {
                assert!(text.ends_with("with an empty checkpoint folder"), "{text}");
                mismatches += 1;
            }
            Err(error) => assert!(matches!(error, Error::Invalid(_)), "{error}"),
        }
    }
    assert!(mismatches > 20);
}

#[test]
fn another_index_or_a_newer_format_is_refused_untouched() {
    let mut newer = format_1();
    newer.values_mut().for_each(|bytes| reseal(bytes, |body| body[8] = 3));
    let without_plan = |mut files: Files| files.remove(PLAN).map(|_| files).unwrap();
    for (n, files, cause) in [
        (20_000, format_1(), "belongs to B_10000"),
        (3, without_plan(format_1()), "belongs to B_10000"),
        (N, newer.clone(), "format 3"),
        (N, without_plan(newer), "format 3"),
    ] {
        let store = Memory::of(files);
        let shard = compute_shard(n, Shard::new(1, 2).unwrap(), &store, &Options::new());
        for error in [resume(n, &store, &Options::new()).unwrap_err(), shard.unwrap_err()] {
            assert!(error.is_refusal() && error.to_string().contains(cause), "{error}");
        }
        assert!(store.saved.lock().unwrap().is_empty());
    }
}

#[test]
fn a_full_store_is_an_error_whose_pieces_are_used_later() {
    let full = Memory { capacity: Some(15), ..Memory::default() };
    assert_eq!(resume(N, &full, &Options::new()), Err(Error::Storage("the store is full".into())));
    let (saved, damaged) = Memory::of(full.files()).finish(&Options::new());
    assert!(damaged.is_empty() && !saved.is_empty());
    assert!(
        saved.iter().all(|name| !name.contains("residues") || !full.files().contains_key(name))
    );
}

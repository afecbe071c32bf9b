//! Progress and cancellation, for every kind of long work.

use bernoulli_core::*;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, Mutex};

type Work = fn(&Options) -> Result<(), Error>;

const WORK: &[(&str, Work)] = &[
    ("value", |options| bernoulli_with(20_000, options).map(drop)),
    ("table", |options| table(0..=1500, options)?.try_for_each(|entry| entry.map(drop))),
    ("rounded", |options| rounded(100_000, 30_000, options).map(drop)),
    ("series", |options| rounded(limits::INDEX, 20_000, options).map(drop)),
    ("residue", |options| residue(limits::INDEX, 3_000_000_019, options).map(drop)),
    ("euler", |options| Sequence::Euler.value(20_000, options).map(drop)),
    ("rounded table", |options| {
        Sequence::Bernoulli
            .rounded_table(&Indices::range(0..=20_000, 1)?, Rounding::F64, options)?
            .try_for_each(|entry| entry.map(drop))
    }),
    ("residue table", |options| {
        Sequence::Numerator
            .residue_table(&Indices::range(0..=20_000, 1)?, 998_244_353, Undefined::Skip, options)?
            .try_for_each(|entry| entry.map(drop))
    }),
    ("prime power", |options| residue(limits::INDEX, 5_000_011 * 5_000_011, options).map(drop)),
    ("power sum", |options| power_sum_to(1500, &limits::INDEX.into(), options).map(drop)),
    ("polynomial text", |options| polynomial(1500, &Options::new())?.text(options).map(drop)),
    ("irregular", |options| irregular_pairs(1000, options)?.try_for_each(|pair| pair.map(drop))),
    ("agoh", |options| agoh(1_000_000, options).map(drop)),
    ("agoh exact", |options| agoh_exact(1500, options).map(drop)),
    ("polynomial", |options| polynomial(1500, options).map(drop)),
    ("pi", |options| pi(1_000_000, options).map(drop)),
    #[cfg(feature = "full")]
    ("verify", |options| bernoulli_core::verify(12, "-691/2730", || 0, options)),
];

#[test]
fn progress_rises_in_steps_to_one() {
    for (name, work) in WORK {
        let seen = Arc::new(Mutex::new(vec![0.0]));
        let reports = Arc::clone(&seen);
        work(&Options::new().threads(1).progress(move |done| reports.lock().unwrap().push(done)))
            .unwrap();
        let seen = seen.lock().unwrap();
        let is_steady = seen.windows(2).all(|pair| (-1e-5..0.6).contains(&(pair[1] - pair[0])));
        assert!(is_steady && (0.999..=1.0).contains(seen.last().unwrap()), "{name}: {seen:?}");
    }
}

#[test]
fn work_stops_once_it_is_cancelled() {
    for ((name, work), threads) in WORK.iter().flat_map(|work| [(work, 1), (work, 2)]) {
        let started = Arc::new(AtomicBool::new(false));
        let flag = Arc::clone(&started);
        let options = Options::new()
            .threads(threads)
            .progress(move |_| flag.store(true, Ordering::Relaxed))
            .cancel_when(move || started.load(Ordering::Relaxed));
        assert_eq!(work(&options), Err(Error::Cancelled), "{name}");
    }
}

#[test]
fn no_cancellation_is_mistaken_for_the_end_of_a_table() {
    let work: [Work; 3] = [
        |options| agoh_exact(600, options).map(drop),
        |options| rounded(limits::INDEX, 60, &options.clone().method(Method::Zeta)).map(drop),
        |options| power_sum(30, options).map(drop),
    ];
    for work in work {
        // The check says yes only once, at each of its calls in turn, and then at fewer.
        for turn in std::iter::successors(Some(0), |turn| Some(turn + 1 + turn / 50)) {
            let calls = Arc::new(AtomicUsize::new(0));
            let counter = Arc::clone(&calls);
            let cancelled = move || counter.fetch_add(1, Ordering::Relaxed) == turn;
            let outcome = work(&Options::new().threads(1).cancel_when(cancelled));
            if calls.load(Ordering::Relaxed) <= turn {
                break;
            }
            assert_eq!(outcome, Err(Error::Cancelled));
        }
    }
}

#[test]
fn a_vector_level_that_the_processor_lacks_is_an_error() {
    let missing = [Simd::Neon, Simd::Avx2].into_iter().find(|level| !level.is_available()).unwrap();
    for (name, work) in WORK {
        assert!(matches!(work(&Options::new().simd(missing)), Err(Error::Invalid(_))), "{name}");
    }
}

#[test]
fn a_worker_of_another_pool_makes_one_call_at_a_time() {
    use rayon::prelude::*;
    let (live, shared) = (AtomicUsize::new(0), std::sync::OnceLock::new());
    let value = |n| bernoulli_with(n, &Options::new().threads(2)).unwrap();
    let pool = rayon::ThreadPoolBuilder::new().num_threads(2).build().unwrap();
    pool.install(|| {
        (0..40u64).into_par_iter().for_each(|step| {
            assert!(live.fetch_add(1, Ordering::SeqCst) < 2, "a waiting worker took another job");
            value(10_000 + 2 * step);
            // A worker that took another job here would wait for itself.
            shared.get_or_init(|| value(20_000));
            live.fetch_sub(1, Ordering::SeqCst);
        });
    });
    let line = format!("{}\n", shared.get().unwrap());
    assert_eq!(bernoulli_tests::sha256(line), bernoulli_tests::digest_of(20_000).unwrap());
}

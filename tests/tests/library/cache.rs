//! The cache: its values, how much it computes, and what an error leaves of it.

use bernoulli_core::bernoulli_bigfloat::Precision;
use bernoulli_core::num_bigint::BigInt;
use bernoulli_core::num_rational::BigRational;
use bernoulli_core::{Cache, Error, Options, Sequence};
use bernoulli_tests::{sha256, tables};
use num_traits::Signed;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// A cache, and the switch that cancels all its work.
fn with_switch(options: Options) -> (Cache, Arc<AtomicBool>) {
    let is_cancelled = Arc::<AtomicBool>::default();
    let flag = Arc::clone(&is_cancelled);
    (Cache::new(Sequence::Bernoulli, options.cancel_when(move || flag.load(Relaxed))), is_cancelled)
}

#[test]
fn a_loop_gives_the_reference_table_under_any_limit() {
    let (last, digest) = tables().find(|&(last, _)| last == 2000).unwrap();
    for limit in [u64::MAX, 20_000_000, 300_000] {
        let mut cache = Cache::new(Sequence::Bernoulli, Options::new().max_memory(limit));
        assert_eq!(
            sha256(
                (0..=last).map(|n| format!("{n} {}\n", cache.get(n).unwrap())).collect::<String>()
            ),
            digest
        );
    }
}

#[test]
fn any_walk_gives_the_single_values() {
    let mut random = fastrand::Rng::with_seed(35);
    for sequence in Sequence::ALL {
        let mut cache = Cache::new(sequence, Options::new());
        for _ in 0..8 {
            let first = random.u64(..1300) >> random.u32(..12);
            for n in (first..).step_by(random.usize(1..40)).take(random.usize(..12)) {
                assert_eq!(
                    cache.get(n).cloned(),
                    sequence.value(n, &Options::new()),
                    "{sequence:?} at {n}"
                );
            }
        }
    }
}

#[test]
fn only_a_loop_is_computed_ahead_and_an_error_loses_nothing() {
    let (mut cache, is_cancelled) = with_switch(Options::new());
    (2..=600).step_by(2).chain([5000]).for_each(|n| assert!(cache.get(n).is_ok()));
    assert!(
        cache.get(2_000_000_000).unwrap_err().is_refusal()
            && cache.get(u64::MAX).unwrap_err().is_refusal()
    );
    is_cancelled.store(true, Relaxed);
    let kept = [2, 602, 900, 5000, 5002].map(|n| cache.get(n) != Err(Error::Cancelled));
    assert_eq!(kept, [true, true, false, true, false]);
    is_cancelled.store(false, Relaxed);
    assert!(cache.get(5002).is_ok());
}

#[test]
fn under_a_limit_the_lowest_terms_are_forgotten() {
    let (mut cache, is_cancelled) = with_switch(Options::new().max_memory(1_000_000));
    (0..=1900).for_each(|n| assert!(cache.get(n).is_ok()));
    assert!(cache.get(1_000_000).unwrap_err().is_refusal());
    is_cancelled.store(true, Relaxed);
    assert_eq!([2, 1900].map(|n| cache.get(n).is_ok()), [false, true]);
}

#[test]
fn a_term_s_ball_holds_it_closely() {
    let mut cache = Cache::new(Sequence::OverFactorial, Options::new());
    let power_of_two = |exponent: i128| BigRational::from(BigInt::from(2)).pow(exponent as i32);
    for (n, bits) in (0..200).zip([2, 53, 64, 700].into_iter().cycle()) {
        let term = cache.get(n).unwrap();
        let ball = term.to_ball(Precision::bits(bits)).unwrap();
        let midpoint = power_of_two(ball.midpoint().1)
            * ball.midpoint().0.to_string().parse::<BigInt>().unwrap();
        let radius = power_of_two(ball.radius().1) * BigInt::from(ball.radius().0);
        let exact = BigRational::from(term);
        assert!(
            (midpoint - &exact).abs() <= radius
                && radius <= exact.abs() * power_of_two(3 - i128::from(bits)),
            "{n}"
        );
    }
    assert!(cache.get(2).unwrap().to_ball(Precision::bits(u64::MAX)).unwrap_err().is_refusal());
}

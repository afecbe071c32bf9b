//! Primes: lists of them, a test for one, and factors.

mod factor;
mod primality;

pub(crate) use factor::{factors, odd_factors_below_each};
pub(crate) use primality::is_prime;

use alloc::vec::Vec;
use core::ops::Range;

/// Past this, primal's segmented sieve repays its set-up. It needs `std`.
#[cfg(feature = "std")]
const SEGMENTED_FROM: u64 = 10_000;

/// The primes below `limit`, which is at most 2^32.
pub(crate) fn below(limit: u64) -> Vec<u32> {
    #[cfg(feature = "std")]
    if limit > SEGMENTED_FROM {
        let sieve = primal_sieve::Sieve::new(limit as usize);
        return sieve
            .primes_from(0)
            .take_while(|&p| (p as u64) < limit)
            .map(|p| p as u32)
            .collect();
    }
    // Entry i stands for 2i + 1, except that entry 0 stands for 2.
    let mut is_prime = alloc::vec![true; if limit > 2 { (limit / 2) as usize } else { 0 }];
    for i in 1..=limit.isqrt() as usize / 2 {
        if is_prime[i] {
            is_prime
                .iter_mut()
                .skip(2 * i * (i + 1))
                .step_by(2 * i + 1)
                .for_each(|entry| *entry = false);
        }
    }
    (0u32..)
        .zip(is_prime)
        .filter(|&(_, is_prime)| is_prime)
        .map(|(i, _)| (2 * i + 1).max(2))
        .collect()
}

/// The places in an ordered list of the primes that lie in `range`.
pub(crate) fn places(primes: &[u32], range: &Range<u64>) -> Range<usize> {
    let place = |bound| primes.partition_point(|&p| u64::from(p) < bound);
    place(range.start)..place(range.end)
}

/// The product of many words, by halves.
pub(crate) fn product<T: Copy + Into<u64> + Sync>(
    job: crate::job::Job<'_>,
    words: &[T],
) -> dashu_int::UBig {
    /// Up to this many words are taken in turn, and this many are worth another thread.
    const LEAF: usize = 32;
    const PARALLEL: usize = 4096;
    if words.len() <= LEAF {
        return words.iter().fold(dashu_int::UBig::ONE, |product, &word| product * word.into());
    }
    let (low, high) = words.split_at(words.len() / 2);
    let (low, high) =
        job.threads.when(words.len() >= PARALLEL).join(|| product(job, low), || product(job, high));
    job.context.product(&low, &high)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn prime_counts_are_the_known_ones() {
        for (limit, count) in [
            (0, 0),
            (2, 0),
            (3, 1),
            (4, 2),
            (9, 4),
            (10, 4),
            (100, 25),
            (101, 25),
            (102, 26),
            (1_000_000, 78_498),
        ] {
            assert_eq!(below(limit).len(), count);
            assert_eq!((0..limit).filter(|&k| is_prime(k)).count(), count);
        }
    }

    #[test]
    fn strong_pseudoprimes_are_composite() {
        for n in
            [2047, 3_215_031_751, 4_759_123_141, 341_550_071_728_321, 3_825_123_056_546_413_051]
        {
            assert!(!is_prime(n), "{n}");
        }
        assert!(is_prime((1 << 61) - 1) && is_prime(999_999_999_999_999_989));
    }

    #[test]
    fn factors_are_prime_and_multiply_back() {
        let mut random = fastrand::Rng::with_seed(7);
        let hard = [1, 4, 999_999_937 * 999_999_937, 999_999_937 * 999_999_929, 1009u64.pow(5)];
        for n in hard.into_iter().chain((0..200).map(|_| random.u64(1..=crate::limits::INDEX))) {
            assert!(factors(n).into_iter().all(is_prime) && factors(n).is_sorted());
            assert_eq!(factors(n).iter().product::<u64>(), n);
        }
    }

    #[test]
    fn sieved_factors_equal_single_ones() {
        let primes = below(30_000);
        for window in [&primes[..1], &primes[..500], &primes[2000..]] {
            for (&p, sieved) in window.iter().zip(odd_factors_below_each(window, &primes)) {
                let mut expected = factors(u64::from(p) - 1);
                expected.dedup();
                expected.retain(|&q| q != 2);
                assert_eq!(sieved.iter().collect::<Vec<_>>(), expected, "{p}");
            }
        }
    }
}

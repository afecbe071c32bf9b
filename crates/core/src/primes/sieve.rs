//! Lists of primes.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

/// Past this, primal's segmented sieve repays its set-up. It needs `std`.
#[cfg(feature = "std")]
const SEGMENTED_FROM: u64 = 10_000;

/// The primes below `limit`, which is at most 2^32.
pub(crate) fn primes_below(limit: u64) -> Vec<u32> {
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
    let mut is_prime = vec![true; if limit > 2 { (limit / 2) as usize } else { 0 }];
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::primes::primality::is_prime;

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
            assert_eq!(primes_below(limit).len(), count);
            assert_eq!((0..limit).filter(|&k| is_prime(k)).count(), count);
        }
    }
}

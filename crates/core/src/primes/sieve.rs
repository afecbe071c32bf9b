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
    let small = if limit > 9 { primes_below(limit.isqrt() + 1) } else { Vec::new() };
    primes_between(&(2..limit), &small).into_iter().map(|p| p as u32).collect()
}

/// The primes in a range. `small` lists the primes from 2 to at least the square root of its end.
pub(crate) fn primes_between(range: &Range<u64>, small: &[u32]) -> Vec<u64> {
    /// The odd numbers that are sieved at once. They fit the second-level cache.
    const SEGMENT: u64 = 1 << 17;
    let mut primes = if range.contains(&2) { vec![2] } else { Vec::new() };
    // The number i stands for 2i + 1.
    let mut first = (range.start / 2).max(1);
    let last = range.end / 2;
    while first < last {
        let end = last.min(first + SEGMENT);
        let mut is_prime = vec![true; (end - first) as usize];
        for q in small.iter().skip(1).map(|&q| u64::from(q)).take_while(|q| q * q / 2 < end) {
            let mut place =
                (q * q / 2).checked_sub(first).unwrap_or_else(|| (q / 2 + q - first % q) % q)
                    as usize;
            while place < is_prime.len() {
                is_prime[place] = false;
                place += q as usize;
            }
        }
        // Every number is written, and only a prime is kept, so there is no branch to mispredict.
        let mut count = primes.len();
        primes.resize(count + is_prime.iter().filter(|&&is_prime| is_prime).count() + 1, 0);
        for (i, is_prime) in (first..).zip(is_prime) {
            primes[count] = 2 * i + 1;
            count += usize::from(is_prime);
        }
        primes.truncate(count);
        first = end;
    }
    primes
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
    fn ranges_hold_the_primes_that_the_test_finds() {
        let (mut random, small) = (fastrand::Rng::with_seed(16), primes_below(1 << 18));
        let short = (0..30).flat_map(|start| (start..30).map(move |end| start..end));
        let drawn = (0..36).map(|bits| random.u64(..1 << bits)).map(|start| start..start + 3000);
        for range in
            short.chain(drawn).chain(core::iter::once((1 << 32) - 150_000..(1 << 32) + 150_000))
        {
            let expected = range.clone().filter(|&k| is_prime(k));
            assert!(primes_between(&range, &small).into_iter().eq(expected), "{range:?}");
        }
    }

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

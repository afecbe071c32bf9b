//! Prime factors: of one word by Pollard's rho, and of many p - 1 by a sieve.

use crate::primes::primality::is_prime;
use alloc::vec;
use alloc::vec::Vec;
use bernoulli_kernels::{Modulus, Residue};
use core::num::NonZeroU64;
use dashu_int::ops::Gcd;

/// Trial division goes this far before rho takes over.
const TRIAL_LIMIT: u64 = 1000;

/// The prime factors of n in 1..2^63, in order and with repeats.
pub(crate) fn prime_factors(mut n: u64) -> Vec<u64> {
    let mut found = Vec::new();
    for q in [2].into_iter().chain((3..TRIAL_LIMIT).step_by(2)) {
        if q * q > n {
            break;
        }
        while n.is_multiple_of(q) {
            found.push(q);
            n /= q;
        }
    }
    let mut pending = vec![n];
    while let Some(n) = pending.pop() {
        if is_prime(n) {
            found.insert(found.partition_point(|&q| q < n), n);
        } else if n > 1 {
            let divisor = rho(n);
            pending.extend([divisor, n / divisor]);
        }
    }
    found
}

/// The prime factors without repeats.
pub(crate) fn distinct_primes(n: u64) -> Vec<u64> {
    let mut primes = prime_factors(n);
    primes.dedup();
    primes
}

/// A proper divisor of an odd composite.
fn rho(n: u64) -> u64 {
    let modulus = Modulus::new(n);
    let mut shift = Residue::ZERO;
    loop {
        shift = modulus.add(shift, modulus.one());
        let next = |x| modulus.add(modulus.mul(x, x), shift);
        let mut slow = shift;
        let mut fast = shift;
        let mut divisor = 1;
        while divisor == 1 {
            slow = next(slow);
            fast = next(next(fast));
            divisor = modulus.integer(modulus.sub(slow, fast)).gcd(n);
        }
        if divisor != n {
            return divisor;
        }
    }
}

/// The distinct odd primes in an even number below 2^40, which has at most ten.
#[derive(Clone, Copy, Default)]
pub(crate) struct OddFactors {
    /// All but perhaps the largest, which may be too long for these.
    short: [u32; 10],
    count: u8,
    long: Option<NonZeroU64>,
}

impl OddFactors {
    pub(crate) fn of(even: u64) -> Self {
        let mut found = Self::default();
        distinct_primes(even)[1..].iter().for_each(|&q| found.push(q));
        found
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = u64> + Clone {
        self.short[..self.count.into()].iter().map(|&q| q.into()).chain(self.long.map(u64::from))
    }

    fn push(&mut self, q: u64) {
        match u32::try_from(q) {
            Ok(q) => (self.short[usize::from(self.count)], self.count) = (q, self.count + 1),
            Err(_) => self.long = NonZeroU64::new(q),
        }
    }
}

/// The odd primes of p - 1 for each p in `window`, a run of under 65,535 neighbouring primes.
/// `small` lists the primes from 2 to at least the square root of the last.
pub(crate) fn odd_factors_below_each(window: &[u64], small: &[u32]) -> Vec<OddFactors> {
    let (Some(&first), Some(&last)) = (window.first(), window.last()) else { return Vec::new() };
    let low = first / 2;
    let high = last / 2;
    // For each h = (p - 1) / 2, one more than the place of p in the window.
    let mut places = vec![0u16; (high - low) as usize + 1];
    for (place, &p) in (1..).zip(window).filter(|&(_, &p)| p > 2) {
        places[(p / 2 - low) as usize] = place;
    }
    let mut found = vec![OddFactors::default(); window.len()];
    for q in small.iter().skip(1).map(|&q| u64::from(q)).take_while(|q| q * q <= high) {
        for &place in places.iter().skip(((q - low % q) % q) as usize).step_by(q as usize) {
            if place != 0 {
                found[usize::from(place) - 1].push(q);
            }
        }
    }
    for (factors, &p) in found.iter_mut().zip(window) {
        let mut rest = (p - 1) >> (p - 1).trailing_zeros();
        for q in factors.iter() {
            while rest.is_multiple_of(q) {
                rest /= q;
            }
        }
        if rest > 1 {
            factors.push(rest);
        }
    }
    found
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::primes::sieve::{primes_below, primes_between};
    use crate::runtime::limits;

    #[test]
    fn factors_are_prime_and_multiply_back() {
        let mut random = fastrand::Rng::with_seed(7);
        let hard = [1, 4, 999_999_937 * 999_999_937, 999_999_937 * 999_999_929, 1009u64.pow(5)];
        for n in hard.into_iter().chain((0..200).map(|_| random.u64(1..=limits::INDEX))) {
            assert!(prime_factors(n).into_iter().all(is_prime) && prime_factors(n).is_sorted());
            assert_eq!(prime_factors(n).iter().product::<u64>(), n);
        }
    }

    #[test]
    fn sieved_factors_equal_single_ones() {
        let small = primes_below(1 << 18);
        for range in [
            2..3,
            2..3500,
            17_000..30_000,
            (1 << 32) - 3000..(1 << 32) + 3000,
            1 << 35..(1 << 35) + 3000,
        ] {
            let window = primes_between(&range, &small);
            for (&p, sieved) in window.iter().zip(odd_factors_below_each(&window, &small)) {
                let mut expected = prime_factors(p - 1);
                expected.dedup();
                expected.retain(|&q| q != 2);
                assert_eq!(sieved.iter().collect::<Vec<_>>(), expected, "{p}");
            }
        }
    }
}

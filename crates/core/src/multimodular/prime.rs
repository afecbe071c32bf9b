//! An odd prime, with the primes of p - 1.

use crate::primes::OddFactors;
use bernoulli_kernels::Modulus;

pub(crate) struct Prime {
    pub(crate) modulus: Modulus,
    odd_factors: OddFactors,
}

impl Prime {
    /// For p below 2^40.
    pub(crate) fn new(p: u64) -> Self {
        Self::with_factors(p, OddFactors::of(p - 1))
    }

    pub(crate) fn with_factors(p: u64, odd_factors: OddFactors) -> Self {
        Self { modulus: Modulus::new(p), odd_factors }
    }

    /// The distinct primes of (p - 1) / 2.
    pub(crate) fn factors_of_half(&self) -> impl Iterator<Item = u64> {
        self.odd_factors.iter().chain((self.modulus.value() % 4 == 1).then_some(2))
    }

    /// The least generator.
    pub(crate) fn generator(&self) -> u64 {
        let modulus = &self.modulus;
        let order = self.modulus.value() - 1;
        let is_power = |g, q| modulus.pow(modulus.residue(g), order / q) == modulus.one();
        let mut g = 2;
        while is_power(g, 2) || self.odd_factors.iter().any(|q| is_power(g, q)) {
            g += 1;
        }
        g
    }
}

//! Voronoi's congruence, for the few primes with 2^n = 1. With g a generator,
//! (g^n - 1) B_n = n g^(n-1) * sum over 0 < x < p of x^(n-1) floor(g x / p).
//!
//! The terms of x and p - x together are x^(n-1) (2 floor(g x / p) - g + 1), and the first
//! (p - 1) / 2 powers of g meet each such pair once.

use crate::multimodular::portion::Portion;
use crate::multimodular::prime::Prime;
use crate::runtime::Index;
use bernoulli_kernels::{Modulus, Residue};
use core::array::from_fn;

/// Independent chains of products, which the processor overlaps.
const CHAINS: usize = 4;

pub(crate) struct Voronoi {
    modulus: Modulus,
    n: Index,
    g: u64,
    /// g^(n-1).
    ratio: Residue,
}

impl Voronoi {
    pub(crate) fn new(prime: &Prime, n: Index) -> Self {
        let modulus = prime.modulus;
        let g = prime.generator();
        Self { modulus, n, g, ratio: modulus.pow(modulus.residue(g), n - 1) }
    }

    pub(crate) fn part(&self, part: Portion) -> Residue {
        let Self { modulus, g, ratio, .. } = self;
        let p = modulus.value();
        let base = modulus.residue(*g);
        let steps = part.of(p / 2);
        let first =
            |factor, chain: usize| modulus.integer(modulus.pow(factor, steps.start + chain as u64));
        let mut chains: [_; CHAINS] = from_fn(|chain| (first(base, chain), first(*ratio, chain)));
        let strides = [base, *ratio].map(|factor| modulus.pow(factor, CHAINS as u64));
        let mut total = 0i128;
        for step in steps.clone().step_by(CHAINS) {
            for (x, weight) in &mut chains[..(steps.end - step).min(CHAINS as u64) as usize] {
                let paired = (2 * (g * *x / p) + 1) as i64 - *g as i64;
                total += i128::from(*weight as i64 * paired);
                *x = modulus.scale(*x, strides[0]);
                *weight = modulus.scale(*weight, strides[1]);
            }
        }
        modulus.residue(total.rem_euclid(p.into()) as u64)
    }

    /// B_n as a dividend and a divisor, from the total of the parts.
    pub(crate) fn finish(&self, total: Residue) -> [Residue; 2] {
        let Self { modulus, n, g, ratio } = self;
        let divisor = modulus.sub(modulus.mul(*ratio, modulus.residue(*g)), modulus.one());
        let dividend = modulus.mul(modulus.mul(modulus.residue(*n), *ratio), total);
        [dividend, divisor]
    }
}

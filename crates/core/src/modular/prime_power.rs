//! B_n modulo a prime power, in time that follows the prime and not the index.
//!
//! Raabe's multiplication theorem gives (1 - p^(n-1)) B_n as p^(n-1) times the sum of B_n(j/p) over
//! 0 < j < p. Write j = w - p t, where w is the p-adic root of unity that is j modulo p. Then
//! p^n B_n(j/p) is the sum over k of C(n, k) w^(n-k) p^k B_k(-t).
//!
//! The terms with k = 0 sum to p - 1 if p - 1 divides n, and else to 0. Modulo p^e, those past
//! k = e + 1 vanish. From one j to the next power of a generator, w and t each take one product.

use crate::base::built_in::built_in_parts;
use crate::base::effort::{Seconds, Share};
use crate::base::error::Outcome;
use crate::base::index::Index;
use crate::base::job::Job;
use crate::modular::prime::Prime;
use crate::modular::ring::{PrimePower, Ring};
use alloc::vec;
use alloc::vec::Vec;
use dashu_int::ops::BitTest;
use dashu_int::{Sign, UBig};

/// A product in the inner loop takes about this long.
const SECONDS_PER_PRODUCT: Seconds = Seconds(2.5e-9);

/// The sum is cut into parts of this many terms, for threads and for progress.
const PART_TERMS: u64 = 1 << 19;

/// What all indices share, modulo one prime power.
pub(crate) struct Expansion {
    part: PrimePower,
    /// A generator g modulo p, its root of unity w, and (w - g) / p.
    generator: u64,
    root: u64,
    excess: u64,
    /// For k from 1, the coefficients of p^(k-1) B_k(-t) from the highest. The first is doubled.
    polynomials: Vec<Vec<u64>>,
}

/// The time for all indices that are alike modulo p - 1.
pub(crate) fn expansion_cost(part: &PrimePower) -> Seconds {
    let terms = f64::from(part.exponent) + 3.0;
    SECONDS_PER_PRODUCT * (part.p / 2) as f64 * (terms * terms / 2.0)
}

impl Expansion {
    pub(crate) fn new(part: PrimePower) -> Self {
        let (PrimePower { p, exponent, ring, .. }, last) = (part, u64::from(part.exponent) + 1);
        // p B_i has no p in its denominator.
        let p_times_bernoulli = |i: u64| {
            let [above, below] = match i {
                0 | 1 => [UBig::ONE, UBig::from(i + 1)],
                _ if i % 2 == 1 => return 0,
                _ => built_in_parts(i),
            };
            let (above, below) =
                if (&below % p) == 0 { (above, below / p) } else { (above * p, below) };
            let size = ring.mul(&above % ring.modulus, ring.invert(below % ring.modulus));
            ring.signed(size, Sign::from(i == 1 || (i > 0 && i.is_multiple_of(4))))
        };
        let scaled: Vec<u64> = (0..=last).map(p_times_bernoulli).collect();
        let mut polynomials = vec![vec![ring.sub(0, 2 % ring.modulus), ring.modulus - 1]];
        let mut binomials = vec![1, 1];
        for k in 2..=last as usize {
            binomials = [1]
                .into_iter()
                .chain(binomials.windows(2).map(|pair| pair[0] + pair[1]))
                .chain([1])
                .collect();
            let coefficient = |i: usize| {
                ring.signed(
                    ring.mul(ring.mul(scaled[i], binomials[i]), ring.pow(p, k as u64 - 2)),
                    Sign::from((k - i) % 2 == 1),
                )
            };
            polynomials.push((0..=k).map(coefficient).skip_while(|&c| c == 0).collect());
        }
        polynomials.pop_if(|last| last.is_empty());

        let generator = if p == 2 { 1 } else { Prime::new(p).generator() };
        let root = lifted_power(generator, p.pow(exponent), &part);
        let excess = (&root / p) % ring.modulus;
        Self { part, generator, root: root % ring.modulus, excess, polynomials }
    }

    /// For each k from 1, the sum over j of w^(n-k) times that polynomial. It depends only on n
    /// modulo p - 1. Advances the job to its end.
    pub(crate) fn moments(&self, job: Job<'_>, n: Index) -> Outcome<Vec<u64>> {
        let (PrimePower { p, ring, .. }, count) = (self.part, self.polynomials.len());
        let power = |k: usize| (n % (p - 1) + (p - 1) * k as u64 - k as u64) % (p - 1);
        let ratios: Vec<u64> = (1..=count).map(|k| ring.pow(self.root, power(k))).collect();
        // Whole terms are equal for j and p - j, so half of them are taken twice.
        let starts: Vec<u64> = (0..p / 2).step_by(PART_TERMS as usize).collect();
        let states =
            job.threads.when(starts.len() > 1).fold(&starts, |sums: &mut Vec<u64>, &start| {
                let (mut j, mut t) = self.place(start);
                let mut weights: Vec<u64> =
                    ratios.iter().map(|&ratio| ring.pow(ratio, start)).collect();
                sums.resize(count, 0);
                for _ in start..(start + PART_TERMS).min(p / 2) {
                    for (((sum, weight), &ratio), polynomial) in
                        sums.iter_mut().zip(&mut weights).zip(&ratios).zip(&self.polynomials)
                    {
                        let value = polynomial
                            .iter()
                            .copied()
                            .reduce(|value, c| ring.add(ring.mul(value, t), c));
                        *sum = ring.add(*sum, ring.mul(*weight, value.unwrap_or(0)));
                        *weight = ring.mul(*weight, ratio);
                    }
                    // (j + p t)(g + p excess), with the carry out of j g.
                    let product = j * self.generator;
                    t = ring.add(
                        ring.add(ring.mul(t, self.root), ring.mul(self.excess, j)),
                        product / p,
                    );
                    j = product % p;
                }
                job.advance(Share::of(1, starts.len()))
            })?;
        let sum =
            |k: usize| states.iter().filter_map(|sums| sums.get(k)).fold(0, |a, &b| ring.add(a, b));
        Ok((0..count).map(|k| ring.mul(sum(k), if p == 2 { 1 } else { 2 })).collect())
    }

    /// j and t for that power of the generator.
    fn place(&self, power: u64) -> (u64, u64) {
        let PrimePower { p, ring, .. } = self.part;
        let j = Ring::new(p).pow(self.generator, power);
        (
            j,
            if power == 0 {
                0
            } else {
                (lifted_power(j, ring.modulus, &self.part) / p) % ring.modulus
            },
        )
    }

    /// B_n for even n > 0, or p B_n where p divides its denominator.
    pub(crate) fn value(&self, n: Index, moments: &[u64]) -> u64 {
        let PrimePower { p, ring, .. } = self.part;
        let (mut binomial, mut sum) = (UBig::from(n), ring.mul(moments[0], n / 2));
        for (k, &moment) in (2..=n).zip(&moments[1..]) {
            binomial = binomial * (n - k + 1) / k;
            sum = ring.add(sum, ring.mul(moment, &binomial % ring.modulus));
        }
        if n.is_multiple_of(p - 1) {
            sum = ring.add(ring.mul(sum, p), p - 1);
        }
        ring.mul(sum, ring.invert(ring.sub(1, ring.pow(p, n - 1))))
    }
}

/// base^exponent modulo one power of p more than the part has.
pub(crate) fn lifted_power(base: u64, exponent: u64, part: &PrimePower) -> UBig {
    let modulus = UBig::from(part.ring.modulus) * part.p;
    (0..exponent.bit_len()).rev().fold(UBig::ONE, |power, bit| {
        let square = power.sqr() % &modulus;
        if exponent.bit(bit) { square * base % &modulus } else { square }
    })
}

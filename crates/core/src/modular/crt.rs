//! The Chinese remainder theorem, by a product tree and a scaled remainder tree.
//!
//! With M the product of the primes, the sum of a_p c_p M/p has the residues a_p when c_p inverts
//! M/p modulo p. The sum S of all M/p is M/p modulo each p, so one descent from the fraction S/M
//! finds every c_p with no long inverse. None of that depends on the residues.

use crate::base::error::Outcome;
use crate::base::fixed_point::fixed_point;
use crate::base::job::Job;
use crate::modular::walks::Batch;
use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;
use bernoulli_bigfloat::{Ball, Multiplier, Precision};
use bernoulli_kernels::{Modulus, Threads};
use dashu_int::UBig;
use dashu_int::ops::BitTest;

/// Up to this many primes are taken one by one.
const LEAF_PRIMES: usize = 64;

/// This many primes are worth another thread.
const PARALLEL_PRIMES: usize = 1024;

/// A node's fraction has this many bits more than its product. An error of e units becomes at most
/// 2e + 4 in a child, so after fewer than 32 levels it is below 2^36 units, and a leaf's fraction
/// times its product is within 2^-28 of the remainder.
const GUARD_BITS: usize = 64;

/// What combining residues modulo a list of primes needs.
pub(crate) struct Basis<'a> {
    root: Node<'a>,
    inverses: Vec<u32>,
}

struct Node<'a> {
    primes: &'a [u32],
    product: UBig,
    halves: Option<Box<[Node<'a>; 2]>>,
}

impl<'a> Basis<'a> {
    pub(crate) fn new(job: Job<'_>, primes: &'a [u32]) -> Outcome<Self> {
        let (root, cofactors) = Node::grow(job, primes)?;
        let mut inverses = vec![0; primes.len()];
        if !primes.is_empty() {
            // S/M is the sum of the 1/p, which is below 4.
            let bits = root.fraction_bits();
            let modulus = Ball::from(root.product.clone());
            let ratio = job.context.div(
                &Ball::from(cofactors),
                &modulus,
                Precision::bits(bits as u64 + 8),
            )?;
            let mut fraction = fixed_point(ratio, bits as u64)?;
            fraction.clear_high_bits(bits);
            root.descend(job, fraction, &mut inverses)?;
        }
        Ok(Self { root, inverses })
    }

    /// A number with those residues, below M times the number of primes, and M.
    pub(crate) fn combine(self, job: Job<'_>, residues: &[u32]) -> Outcome<(UBig, UBig)> {
        Ok((self.root.combine(job, residues, &self.inverses)?, self.root.product))
    }

    pub(crate) fn modulus(&self) -> &UBig {
        &self.root.product
    }
}

/// The product m of some primes, and the sum of x m/p for their numerators x.
fn sum_of_fractions(terms: impl Iterator<Item = (u32, u32)>) -> (UBig, UBig) {
    let (mut product, mut sum, mut terms) =
        (UBig::ONE, UBig::ZERO, terms.map(|(x, p)| (u128::from(x), u128::from(p))));
    // Two primes at a time, which halves the passes over the long numbers.
    while let Some((x, p)) = terms.next() {
        let (y, q) = terms.next().unwrap_or((0, 1));
        sum = sum * (p * q) + &product * (x * q + y * p);
        product *= p * q;
    }
    (product, sum)
}

fn threads_for(job: Job<'_>, primes: &[u32]) -> Threads {
    job.threads.when(primes.len() >= PARALLEL_PRIMES)
}

impl<'a> Node<'a> {
    /// The tree of these primes, and the sum of their cofactors.
    fn grow(job: Job<'_>, primes: &'a [u32]) -> Outcome<(Self, UBig)> {
        if primes.len() <= LEAF_PRIMES {
            let (product, sum) = sum_of_fractions(primes.iter().map(|&p| (1, p)));
            return Ok((Self { primes, product, halves: None }, sum));
        }
        job.poll()?;
        let (low, high) = primes.split_at(primes.len() / 2);
        let (low, high) =
            threads_for(job, primes).join(|| Self::grow(job, low), || Self::grow(job, high));
        let ((low, low_sum), (high, high_sum)) = (low?, high?);
        let context = job.context;
        let sum =
            context.product(&low_sum, &high.product) + context.product(&high_sum, &low.product);
        let product = context.product(&low.product, &high.product);
        Ok((Self { primes, product, halves: Some(Box::new([low, high])) }, sum))
    }

    fn fraction_bits(&self) -> usize {
        self.product.bit_len() + GUARD_BITS
    }

    /// From the fractional part of S over this node's product, the c_p of its primes.
    fn descend(&self, job: Job<'_>, fraction: UBig, inverses: &mut [u32]) -> Outcome<()> {
        let bits = self.fraction_bits();
        let Some([low, high]) = self.halves.as_deref() else {
            let remainder = (((fraction * &self.product) >> (bits - 1)) + 1u8) >> 1;
            // 1 is its own inverse modulo 2. The others are raised to p - 2 all at once.
            inverses.fill(1);
            let odd = usize::from(self.primes[0] == 2);
            let moduli: Vec<_> =
                self.primes[odd..].iter().map(|&p| Modulus::new(p.into())).collect();
            let mut batch = Batch::with_capacity(moduli.len());
            for modulus in &moduli {
                batch.push(
                    modulus,
                    modulus.residue(&remainder % modulus.value()),
                    modulus.value() - 2,
                    modulus,
                );
            }
            for (inverse, (modulus, power)) in
                inverses[odd..].iter_mut().zip(batch.raised(job.simd))
            {
                *inverse = modulus.integer(power) as u32;
            }
            return Ok(());
        };
        job.poll()?;
        // The integer part of each product is not wanted. It may wrap onto the bits that are cut.
        let by_fraction = Multiplier::new(job.context, &fraction, bits);
        let [low_fraction, high_fraction] = [(low, high), (high, low)].map(|(child, sibling)| {
            let mut product = by_fraction.times(job.context, &sibling.product);
            product.clear_high_bits(bits);
            product >> (bits - child.fraction_bits())
        });
        drop((fraction, by_fraction));
        let (low_inverses, high_inverses) = inverses.split_at_mut(low.primes.len());
        let (low, high) = threads_for(job, self.primes).join(
            || low.descend(job, low_fraction, low_inverses),
            || high.descend(job, high_fraction, high_inverses),
        );
        low.and(high)
    }

    fn combine(&self, job: Job<'_>, residues: &[u32], inverses: &[u32]) -> Outcome<UBig> {
        let Some([low, high]) = self.halves.as_deref() else {
            let terms =
                residues.iter().zip(inverses).zip(self.primes).map(|((&residue, &inverse), &p)| {
                    ((u64::from(residue) * u64::from(inverse) % u64::from(p)) as u32, p)
                });
            return Ok(sum_of_fractions(terms).1);
        };
        job.poll()?;
        let middle = low.primes.len();
        let (low_sum, high_sum) = threads_for(job, self.primes).join(
            || low.combine(job, &residues[..middle], &inverses[..middle]),
            || high.combine(job, &residues[middle..], &inverses[middle..]),
        );
        Ok(job.context.product(&low_sum?, &high.product)
            + job.context.product(&high_sum?, &low.product))
    }
}

//! The Chinese remainder theorem, by a product tree and a scaled remainder tree.
//!
//! With M the product of the primes, the sum of a_p c_p M/p has the residues a_p when c_p inverts
//! M/p modulo p. The sum S of all M/p is M/p modulo each p, so one descent from the fraction S/M
//! finds every c_p with no long inverse. Small primes reduce S in their lanes instead. None of that depends on the residues.

use crate::arithmetic::fixed_point;
use crate::multimodular::lanes::lane_inverses;
use crate::multimodular::leaf::sum_of_fractions;
use crate::multimodular::walks::Batch;
use crate::runtime::{Job, Outcome};
use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;
use bernoulli_bigfloat::{Ball, Multiplier, Precision};
use bernoulli_kernels::{Modulus, Threads};
use dashu_int::UBig;
use dashu_int::ops::BitTest;

/// The primes of a leaf have at most about this many bits together.
const LEAF_BITS: usize = 2400;

/// This many primes are worth another thread.
const PARALLEL_PRIMES: usize = 1024;

/// A node's fraction has this many bits more than its product. An error of e units becomes at most
/// 2e + 4 in a child, so after fewer than 32 levels it is below 2^36 units, and a leaf's fraction
/// times its product is within 2^-28 of the remainder.
const GUARD_BITS: usize = 64;

/// What combining residues modulo a list of primes below 2^40 needs.
pub(crate) struct Basis {
    primes: Vec<u64>,
    root: Node,
    inverses: Vec<u64>,
}

/// The product of some primes. Its halves split their list at the middle, rounded down.
struct Node {
    product: UBig,
    halves: Option<Box<[Node; 2]>>,
}

impl Basis {
    pub(crate) fn new(job: Job<'_>, primes: Vec<u64>) -> Outcome<Self> {
        let (root, cofactors) = Node::grow(job, &primes)?;
        if let Some(inverses) = lane_inverses(job.simd, &cofactors, &primes) {
            return Ok(Self { primes, root, inverses });
        }
        let mut inverses = vec![0; primes.len()];
        if !primes.is_empty() {
            // S/M is the sum of the 1/p, which is below 4.
            let bits = root.fraction_bits();
            let precision = Precision::bits(bits as u64 + 8);
            let ratio = job.context.div(
                &Ball::from(cofactors),
                &Ball::from(root.product.clone()),
                precision,
            )?;
            let mut fraction = fixed_point(ratio, bits as u64)?;
            fraction.clear_high_bits(bits);
            root.descend(job, fraction, &primes, &mut inverses)?;
        }
        Ok(Self { primes, root, inverses })
    }

    /// M.
    pub(crate) fn modulus(&self) -> &UBig {
        &self.root.product
    }

    /// A number with those residues, below M times the number of primes, and M.
    pub(crate) fn combine(self, job: Job<'_>, mut residues: Vec<u64>) -> Outcome<(UBig, UBig)> {
        assert_eq!(residues.len(), self.primes.len());
        for ((residue, inverse), &p) in residues.iter_mut().zip(self.inverses).zip(&self.primes) {
            *residue = match residue.checked_mul(inverse) {
                Some(product) => product % p,
                None => (u128::from(*residue) * u128::from(inverse) % u128::from(p)) as u64,
            };
        }
        self.root.combine(job, &self.primes, &residues)
    }
}

fn threads_for(job: Job<'_>, primes: &[u64]) -> Threads {
    job.threads.when(primes.len() >= PARALLEL_PRIMES)
}

impl Node {
    /// The tree of these primes, and the sum of their cofactors.
    fn grow(job: Job<'_>, primes: &[u64]) -> Outcome<(Self, UBig)> {
        if primes.len() * primes.last().map_or(0, |last| last.bit_len()) <= LEAF_BITS {
            let (product, sum) = sum_of_fractions(primes.iter().map(|&p| (1, p)));
            return Ok((Self { product, halves: None }, sum));
        }
        job.poll()?;
        let (low, high) = primes.split_at(primes.len() / 2);
        let (low, high) =
            threads_for(job, primes).join(|| Self::grow(job, low), || Self::grow(job, high));
        let (low, low_sum) = low?;
        let (high, high_sum) = high?;
        let context = job.context;
        let sum =
            context.product(&low_sum, &high.product) + context.product(&high_sum, &low.product);
        let product = context.product(&low.product, &high.product);
        Ok((Self { product, halves: Some(Box::new([low, high])) }, sum))
    }

    fn fraction_bits(&self) -> usize {
        self.product.bit_len() + GUARD_BITS
    }

    /// From the fractional part of S over this node's product, the c_p of its primes.
    fn descend(
        &self,
        job: Job<'_>,
        fraction: UBig,
        primes: &[u64],
        inverses: &mut [u64],
    ) -> Outcome<()> {
        let bits = self.fraction_bits();
        let Some([low, high]) = self.halves.as_deref() else {
            let remainder = (((fraction * &self.product) >> (bits - 1)) + 1u8) >> 1;
            // 1 is its own inverse modulo 2. The others are raised to p - 2 all at once.
            inverses.fill(1);
            let odd = usize::from(primes[0] == 2);
            let moduli: Vec<_> = primes[odd..].iter().map(|&p| Modulus::new(p)).collect();
            let mut batch = Batch::with_capacity(moduli.len());
            // One pass over the remainder serves as many primes as fit a word.
            let longest = primes[primes.len() - 1].bit_len();
            for group in moduli.chunks(u64::BITS as usize / longest) {
                let short = &remainder % group.iter().map(Modulus::value).product::<u64>();
                for modulus in group {
                    batch.push(modulus, modulus.residue(short), modulus.value() - 2, modulus);
                }
            }
            for (inverse, (modulus, power)) in
                inverses[odd..].iter_mut().zip(batch.raised(job.simd))
            {
                *inverse = modulus.integer(power);
            }
            return Ok(());
        };
        job.poll()?;
        // The integer part of each product is not wanted. It may wrap onto the bits that are cut,
        // with either sign.
        let longer = low.product.bit_len().max(high.product.bit_len());
        let by_fraction = Multiplier::of_either_sign(job.context, &fraction, bits, longer, true);
        let [low_fraction, high_fraction] = [(low, high), (high, low)].map(|(child, sibling)| {
            let mut product = by_fraction.times(job.context, &sibling.product);
            product.clear_high_bits(bits);
            product >> (bits - child.fraction_bits())
        });
        drop((fraction, by_fraction));
        let (low_primes, high_primes) = primes.split_at(primes.len() / 2);
        let (low_inverses, high_inverses) = inverses.split_at_mut(low_primes.len());
        let (low, high) = threads_for(job, primes).join(
            || low.descend(job, low_fraction, low_primes, low_inverses),
            || high.descend(job, high_fraction, high_primes, high_inverses),
        );
        low.and(high)
    }

    /// The sum of x m/p, and the product m. The tree is freed on the way.
    fn combine(self, job: Job<'_>, primes: &[u64], numerators: &[u64]) -> Outcome<(UBig, UBig)> {
        let Some([low, high]) = self.halves.map(|halves| *halves) else {
            let terms = numerators.iter().copied().zip(primes.iter().copied());
            return Ok((sum_of_fractions(terms).1, self.product));
        };
        job.poll()?;
        let middle = primes.len() / 2;
        let (low, high) = threads_for(job, primes).join(
            || low.combine(job, &primes[..middle], &numerators[..middle]),
            || high.combine(job, &primes[middle..], &numerators[middle..]),
        );
        let (low_sum, low) = low?;
        let (high_sum, high) = high?;
        Ok((
            job.context.product(&low_sum, &high) + job.context.product(&high_sum, &low),
            self.product,
        ))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::primes::{primes_below, primes_between};
    use crate::runtime::Options;
    use crate::runtime::Seconds;

    #[test]
    fn a_number_comes_back_from_its_residues_modulo_primes_of_any_size() {
        let (number, small) = (UBig::from(7u8).pow(30_000), primes_below(1 << 20));
        for start in [2, (1 << 32) - 2000, (1 << 40) - 5000] {
            let primes = primes_between(&(start..start + 5000), &small);
            let residues = primes.iter().map(|p| &number % p).collect();
            let combine = |job: Job<'_>| Basis::new(job, primes.clone())?.combine(job, residues);
            let (found, modulus) = Options::new().run(Seconds::ZERO, combine).unwrap();
            assert_eq!(modulus, primes.iter().map(|&p| UBig::from(p)).product());
            assert_eq!(found % &modulus, &number % modulus);
        }
    }
}

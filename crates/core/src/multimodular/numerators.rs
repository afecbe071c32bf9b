//! The numerator modulo each prime in a list.

use crate::multimodular::lanes::{LANE_LIMIT, has_lanes, lane_residues};
use crate::multimodular::portion::Portion;
use crate::multimodular::prime::Prime;
use crate::multimodular::sum::{Kernels, Sum};
use crate::multimodular::walks::Batch;
use crate::number::{Family, Number};
use crate::primes::odd_factors_below_each;
use crate::runtime::{Job, Outcome, Share};
use alloc::vec::Vec;
use dashu_int::{Sign, UBig};

/// Primes are factored this many at a time, and surveyed in batches that stay in the cache.
const WINDOW: usize = 2048;
const BATCH: usize = 64;

/// The size of the numerator modulo each of some neighbouring `primes`, for an even index above 0. `small` lists the
/// primes from 2 to at least the square root of the last. Advances the job to its end.
pub(crate) fn numerator_residues(
    job: Job<'_>,
    number: Number,
    denominator: &UBig,
    primes: &[u64],
    small: &[u32],
) -> Outcome<Vec<u64>> {
    let in_reach = primes.partition_point(|&p| has_lanes(job.simd) && p < LANE_LIMIT);
    let by_lanes = match primes[..in_reach] {
        [] => return by_walks(job, number, denominator, primes, small),
        [first, ..] => {
            lane_residues(job.simd, number, denominator, &(first..primes[in_reach - 1] + 1))
        }
    };
    let mut by_lanes = by_lanes.into_iter().peekable();
    let found: Vec<_> = primes.iter().map(|p| by_lanes.next_if(|(prime, _)| prime == p)).collect();
    let missing = primes.iter().zip(&found).filter(|(_, found)| found.is_none());
    let missing: Vec<u64> = missing.map(|(&p, _)| p).collect();
    let mut others = by_walks(job, number, denominator, &missing, small)?.into_iter();
    let residue =
        |found: Option<(u64, u64)>| found.map(|(_, residue)| residue).or_else(|| others.next());
    Ok(found.into_iter().filter_map(residue).collect())
}

/// The same for any primes, each by the kernel that suits it. Advances the job to its end.
fn by_walks(
    job: Job<'_>,
    number: Number,
    denominator: &UBig,
    primes: &[u64],
    small: &[u32],
) -> Outcome<Vec<u64>> {
    let mut residues = Vec::with_capacity(primes.len());
    let mut kernels = Kernels::default();
    let has_sum = |p: u64| p > number.n + 1 || !number.n.is_multiple_of(p - 1);
    if primes.is_empty() {
        job.advance(Share::ALL)?;
    }
    for window in primes.chunks(WINDOW) {
        let factors = odd_factors_below_each(window, small);
        for (batch, factors) in window.chunks(BATCH).zip(factors.chunks(BATCH)) {
            let batch = batch.iter().copied();
            let summed = batch.clone().zip(factors).filter(|&(p, _)| has_sum(p));
            let summed: Vec<_> =
                summed.map(|(p, &factors)| Prime::with_factors(p, factors)).collect();
            let mut quotients = Batch::with_capacity(summed.len());
            for (Prime { modulus, .. }, sum) in
                summed.iter().zip(Sum::for_each(job.simd, &summed, number))
            {
                job.poll()?;
                let [above, below] =
                    sum.finish(number, sum.part(job.simd, &mut kernels, Portion::WHOLE));
                quotients.push(modulus, below, modulus.value() - 2, (modulus, above));
            }
            let mut quotients = quotients.raised(job.simd);
            for p in batch {
                let signed = match (has_sum(p).then(|| quotients.next()).flatten(), number.family) {
                    (Some(((modulus, above), inverse)), _) => {
                        modulus.scale(denominator % p, modulus.mul(above, inverse))
                    }
                    // B_n + 1/p has no p in its denominator, so D B_n = -D/p modulo p.
                    (None, Family::Bernoulli) => p - (denominator / p) % p,
                    (None, Family::Euler) => euler_at_whole_periods(p),
                };
                residues.push(if number.sign() == Sign::Negative && signed != 0 {
                    p - signed
                } else {
                    signed
                });
            }
            job.advance(Share::of(factors.len(), primes.len()))?;
        }
    }
    Ok(residues)
}

/// E_n modulo p, where p - 1 divides n > 0. It is 1 - chi(p).
pub(crate) fn euler_at_whole_periods(p: u64) -> u64 {
    [1, 0, 1, 2][p as usize % 4]
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::exact::value::exact_value;
    use crate::primes::{primes_below, primes_between};
    use crate::runtime::Options;
    use crate::runtime::Seconds;

    #[test]
    fn residues_on_both_sides_of_two_to_the_32_are_the_exact_value_s() {
        let small = primes_below(70_000);
        let primes = primes_between(&((1 << 32) - 10..(1 << 32) + 20), &small);
        assert_eq!(primes, [4_294_967_291, 4_294_967_311]);
        let number = Family::Bernoulli.at(1000);
        let both = |job: Job<'_>| {
            let value = exact_value(job, number)?;
            Ok((
                numerator_residues(job, number, &value.denominator, &primes, &small)?,
                value.numerator,
            ))
        };
        let (residues, numerator) = Options::new().run(Seconds::ZERO, both).unwrap();
        assert!(primes.iter().map(|p| &numerator % p).eq(residues));
    }
}

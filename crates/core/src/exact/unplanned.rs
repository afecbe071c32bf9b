//! A short value, which needs no plan and no queue. Its low bits come from the primes that take a lane each.

use crate::analytic::euler_product::EulerProduct;
use crate::analytic::pi_power::pi_power;
use crate::arithmetic::Fraction;
use crate::exact::check::{check_by_periods, check_last_digits};
use crate::exact::ingredients::{Ingredients, twice_d_factorial};
use crate::exact::numerator::{Verdict, assemble};
use crate::exact::plan::accuracy;
use crate::exact::short::residue_limit;
use crate::multimodular::crt::Basis;
use crate::multimodular::lanes::lane_residues;
use crate::number::Number;
use crate::primes::primes_below;
use crate::runtime::{Halt, Job, Outcome, PERIODS, Share, with_enough_bits};
use alloc::vec::Vec;
use dashu_int::UBig;
use dashu_int::ops::BitTest;

/// The number, proved and checked. Advances the job to its end.
pub(crate) fn unplanned_value(job: Job<'_>, number: Number) -> Outcome<Fraction> {
    let denominator = number.denominator();
    let limit = residue_limit(number, job.simd);
    job.describe(format_args!(
        "{number}: from zeta, and from residues modulo the primes below {limit}"
    ));
    let residues = job.phase("residues", || residues_below(job, number, &denominator, limit));
    with_enough_bits(|guard_bits| from_residues(job, number, &denominator, &residues, guard_bits))
}

/// Some primes, each with its residue. None of them is a prime of the check.
fn residues_below(job: Job<'_>, number: Number, denominator: &UBig, limit: u64) -> Vec<(u64, u64)> {
    let mut residues = lane_residues(job.simd, number, denominator, &(3..limit));
    residues.retain(|&(p, _)| PERIODS.iter().all(|&(checking, _)| checking != p));
    residues
}

fn from_residues(
    job: Job<'_>,
    number: Number,
    denominator: &UBig,
    residues: &[(u64, u64)],
    guard_bits: u64,
) -> Outcome<Fraction> {
    let (primes, residues) = residues.iter().copied().unzip();
    let basis = job.phase("crt", || Basis::new(job, primes))?;
    let modulus_bits = (basis.modulus().bit_len() - 1) as f64;
    let euler =
        EulerProduct { number, accuracy: accuracy(number, denominator, modulus_bits) + guard_bits };
    let cutoff = euler.cutoff();
    let half = job.part(Share::of(1, 2));
    let ingredients = Ingredients {
        twice_d_factorial: job.phase("factorial", || twice_d_factorial(job, euler, denominator))?,
        pi_power: pi_power(half, number, euler.precision())?,
        deficit: job.phase("euler product", || euler.deficit(half, &primes_below(cutoff)))?,
        basis,
        residues,
    };
    let Verdict::Proved(numerator) = assemble(job, euler, cutoff, ingredients)? else {
        return Err(Halt::TooWide);
    };
    let value = number.signed(numerator, denominator.clone());
    job.phase("check", || {
        check_by_periods(number, &value)?;
        check_last_digits(job, number, &value)
    })?;
    Ok(value)
}

#[cfg(all(test, feature = "fast"))]
mod tests {
    use super::*;
    use crate::multimodular::lanes::has_lanes;
    use crate::number::Family;
    use crate::runtime::{Error, Options, Seconds};
    use bernoulli_kernels::Simd;

    fn levels_with_lanes() -> impl Iterator<Item = Options> {
        Simd::available().filter(|&simd| has_lanes(simd)).map(|simd| Options::new().simd(simd))
    }

    /// The outcome where one is added to the residue of each prime that is chosen.
    fn corrupted(
        options: &Options,
        number: Number,
        is_chosen: impl Fn(u64) -> bool + Sync,
    ) -> Error {
        let outcome = options.run(Seconds::ZERO, |job| {
            let denominator = number.denominator();
            let mut residues =
                residues_below(job, number, &denominator, residue_limit(number, job.simd));
            for (p, residue) in residues.iter_mut().filter(|(p, _)| is_chosen(*p)) {
                *residue = (*residue + 1) % *p;
            }
            with_enough_bits(|guard_bits| {
                from_residues(job, number, &denominator, &residues, guard_bits)
            })
        });
        outcome.expect_err("a corrupt residue gives no value")
    }

    #[test]
    fn a_corrupt_residue_is_an_error() {
        for options in levels_with_lanes() {
            for number in [Family::Bernoulli.at(1030), Family::Euler.at(300)] {
                let all = |job: Job<'_>| {
                    Ok(residues_below(
                        job,
                        number,
                        &number.denominator(),
                        residue_limit(number, job.simd),
                    ))
                };
                for (p, _) in options.run(Seconds::ZERO, all).unwrap() {
                    assert!(
                        matches!(corrupted(&options, number, |q| q == p), Error::Mismatch(_)),
                        "{p}"
                    );
                }
                // These are the residues of the numerator plus one, which zeta's top bits cannot tell.
                assert!(
                    corrupted(&options, number, |_| true).to_string().contains("is wrong modulo")
                );
            }
        }
    }

    #[test]
    fn no_prime_of_the_check_is_in_the_modulus() {
        for options in levels_with_lanes() {
            for number in [Family::Bernoulli.at(1030), Family::Euler.at(1030)] {
                let all =
                    |job: Job<'_>| Ok(residues_below(job, number, &number.denominator(), 300));
                let primes: Vec<u64> =
                    options.run(Seconds::ZERO, all).unwrap().into_iter().map(|(p, _)| p).collect();
                assert!(primes.contains(&197) && primes.contains(&257));
                assert!(PERIODS.iter().all(|(checking, _)| !primes.contains(checking)));
            }
        }
    }
}

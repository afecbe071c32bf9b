//! The sum of i^k for i from 1 to x, exactly or modulo a number.

use crate::arithmetic::{Fraction, from_bigint};
use crate::modular::power_sum::sum_of_powers;
use crate::modular::ring::{Factored, PrimePower};
use crate::runtime::{
    Cost, Costs, Error, Options, Result, Seconds, Share, at_most, check_bytes, limits,
};
use crate::subjects::polynomial::{check_evaluation, power_sum};
use alloc::vec::Vec;
use dashu_int::UBig;
use num_bigint::BigInt;
use num_rational::BigRational;

/// The sum of i^power for i from 1 to `last`. Few terms are added, and many go through
/// [`power_sum`](crate::power_sum).
///
/// ```
/// use bernoulli_core::{Options, power_sum_to};
///
/// assert_eq!(power_sum_to(3, &10.into(), &Options::new())?.to_string(), "3025");
/// # Ok::<(), bernoulli_core::Error>(())
/// ```
pub fn power_sum_to(power: u64, last: &BigInt, options: &Options) -> Result<Fraction> {
    at_most("the power", power, limits::DEGREE)?;
    count_of_terms(last)?;
    let x = BigRational::new_raw(last.clone(), 1.into());
    check_evaluation(power + 1, &x)?;
    let Some(count) = count_of_few_terms(power, last) else {
        let polynomial = power_sum(power, &options.staged(Share::NONE..Share::of(3, 4)))?;
        return polynomial.evaluate(&x, &options.staged(Share::of(3, 4)..Share::ALL));
    };
    let bases: Vec<u64> = (1..=count).collect();
    options.run(seconds_for_terms(Costs::of(options.level()), power, count), |job| {
        let sums = job.threads.fold(&bases, |sum: &mut UBig, &base| {
            *sum += job.serial().context.power(&base.into(), power as u32);
            job.advance(Share::of(1, bases.len()))
        })?;
        Ok(Fraction::new(sums.into_iter().fold(UBig::ZERO, |a, b| a + b), 1u8))
    })
}

/// The number of terms, if adding them is the quicker route. The polynomial has a coefficient for
/// every second power, and each costs several terms.
pub(crate) fn count_of_few_terms(power: u64, last: &BigInt) -> Option<u64> {
    u64::try_from(last).ok().filter(|&count| count <= 2 * power)
}

pub(crate) fn seconds_for_terms(costs: Costs, power: u64, count: u64) -> Seconds {
    costs.product(power as f64 * libm::log2(count as f64 + 1.0)) * count as f64
}

/// That sum modulo a number, with no long integer. The time grows with the smaller of the power and
/// each prime of the modulus.
///
/// ```
/// use bernoulli_core::{Options, power_sum_residue};
///
/// assert_eq!(power_sum_residue(3, &10.into(), 1000, &Options::new())?, 25);
/// # Ok::<(), bernoulli_core::Error>(())
/// ```
pub fn power_sum_residue(
    power: u64,
    last: &BigInt,
    modulus: u64,
    options: &Options,
) -> Result<u64> {
    let (last, modulus) = (count_of_terms(last)?, Factored::new(modulus)?);
    check_sum_residue(power, &modulus, options)?;
    if power == 0 {
        return Ok(last % modulus.whole.modulus);
    }
    options.run(Seconds::ZERO, |job| {
        let job = job.part(Share::of(1, modulus.parts.len()));
        modulus.parts.iter().try_fold(0, |joined, part| {
            Ok(modulus.join(joined, part, sum_of_powers(job, part, power, &last)?))
        })
    })
}

pub(crate) fn check_sum_residue(power: u64, modulus: &Factored, options: &Options) -> Result<()> {
    at_most("the power of a sum's residue", power, limits::MODULAR_POWER)?;
    let bytes = if power > 0 { sum_residue_cost(power, modulus).bytes } else { 0.0 };
    check_bytes(format_args!("the sum's residue"), bytes as u64, options)
}

/// Each prime's list of powers is as long as the smaller of it and the power.
pub(crate) fn sum_residue_cost(power: u64, modulus: &Factored) -> Cost {
    let of_part = |part: &PrimePower| {
        let length = part.p.min(power + 2) as f64;
        Cost::serial(Seconds(4e-8 * length + 2e-6 * f64::from(part.exponent)), 17.0 * length)
    };
    modulus.parts.iter().map(of_part).fold(Cost::default(), Cost::then)
}

fn count_of_terms(last: &BigInt) -> Result<UBig> {
    from_bigint(last).try_into().map_err(|_| {
        Error::Invalid("the last term of the sum is negative; use a whole number from 0".into())
    })
}

//! (c pi)^s, the divisor in the formula.

use crate::number::Number;
use crate::runtime::{Costs, Job, Outcome, Share, built_in_pi_factors};
use bernoulli_bigfloat::{Ball, Precision};

/// c pi, with the extra bits that its power needs. Advances the job to its end.
pub(crate) fn pi_multiple(job: Job<'_>, number: Number, precision: Precision) -> Outcome<Ball> {
    let pi = job.pi(precision.plus(u64::from(number.s().ilog2()) + 1))?;
    Ok(pi.scaled(number.family.twos_beside_pi()))
}

/// (c pi)^s. Advances the job to its end.
pub(crate) fn pi_power(job: Job<'_>, number: Number, precision: Precision) -> Outcome<Ball> {
    // Each of at most 11 factors and products adds a few units of error.
    let working = precision.plus(8);
    let Some(mut factors) = built_in_pi_factors(number.s(), working) else {
        return power_from(job, number, precision, &|job| pi_multiple(job, number, precision));
    };
    let power = factors
        .try_fold(Ball::from(1u8), |power, factor| job.context.mul(&power, &factor, working))?;
    job.advance(Share::ALL)?;
    Ok(power.scaled(number.family.twos_beside_pi() * number.s() as i64))
}

/// (c pi)^s, where `base` supplies c pi.
pub(crate) fn power_from(
    job: Job<'_>,
    number: Number,
    precision: Precision,
    base: &dyn Fn(Job<'_>) -> Outcome<Ball>,
) -> Outcome<Ball> {
    let costs = Costs::of(job.simd);
    let bits = precision.get() as f64;
    let series = costs.pi(bits);
    let squarings = costs.power(number.s(), bits);
    let total = series + squarings;
    let base = job.phase("pi", || base(job.part(series / total)))?;
    let power = job.phase("power", || job.context.pow(&base, number.s(), precision))?;
    job.advance(squarings / total)?;
    Ok(power)
}

//! (c pi)^s, the divisor in the formula.

use crate::base::costs::Costs;
use crate::base::error::Outcome;
use crate::base::job::Job;
use crate::number::Number;
use bernoulli_bigfloat::{Ball, Precision};

/// c pi, with the extra bits that its power needs. Advances the job to its end.
pub(crate) fn pi_multiple(job: Job<'_>, number: Number, precision: Precision) -> Outcome<Ball> {
    let pi = job.pi(precision.plus(u64::from(number.s().ilog2()) + 1))?;
    Ok(pi.scaled(number.family.twos_beside_pi()))
}

/// (c pi)^s. Advances the job to its end.
pub(crate) fn pi_power(job: Job<'_>, number: Number, precision: Precision) -> Outcome<Ball> {
    power_from(job, number, precision, &|job| pi_multiple(job, number, precision))
}

/// The same, where `base` supplies c pi.
pub(crate) fn power_from(
    job: Job<'_>,
    number: Number,
    precision: Precision,
    base: &dyn Fn(Job<'_>) -> Outcome<Ball>,
) -> Outcome<Ball> {
    let (costs, bits) = (Costs::of(job.simd), precision.get() as f64);
    let (series, squarings) = (costs.pi(bits), costs.power(number.s(), bits));
    let total = series + squarings;
    let base = job.phase("pi", || base(job.part(series / total)))?;
    let power = job.phase("power", || job.context.pow(&base, number.s(), precision))?;
    job.advance(squarings / total)?;
    Ok(power)
}

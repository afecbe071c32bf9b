//! (c pi)^s, the divisor in the formula.

use crate::number::Number;
use crate::runtime::{Costs, Job, Outcome, PORTABLE_PI_BITS, Share, built_in_pi_factors};
use bernoulli_bigfloat::{Ball, Precision};

/// c pi, with the extra bits that its power needs. Advances the job to its end.
pub(crate) fn pi_multiple(job: Job<'_>, number: Number, precision: Precision) -> Outcome<Ball> {
    Ok(job.pi(base_precision(number, precision))?.scaled(number.family.twos_beside_pi()))
}

/// The same for a checkpoint, whose bytes must not depend on how much of pi a target has built in.
pub(crate) fn stored_pi_multiple(
    job: Job<'_>,
    number: Number,
    precision: Precision,
) -> Outcome<Ball> {
    let bits = base_precision(number, precision);
    let pi = if bits.get() <= PORTABLE_PI_BITS { job.pi(bits)? } else { job.pi_by_series(bits)? };
    Ok(pi.scaled(number.family.twos_beside_pi()))
}

fn base_precision(number: Number, precision: Precision) -> Precision {
    precision.plus(u64::from(number.s().ilog2()) + 1)
}

/// (c pi)^s. Advances the job to its end.
pub(crate) fn pi_power(job: Job<'_>, number: Number, precision: Precision) -> Outcome<Ball> {
    // Each of at most 14 factors and products adds a few units of error.
    let working = precision.plus(8);
    let Some(mut factors) = built_in_pi_factors(number.s(), working) else {
        return power_from(job, number, precision, &|job| pi_multiple(job, number, precision));
    };
    let first = factors.next().expect("the exponent is above 0");
    let product =
        || factors.try_fold(first, |power, factor| job.context.mul(&power, &factor, working));
    let power = job.phase("power", product)?;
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

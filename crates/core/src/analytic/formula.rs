//! The formula 2 n! L(s) / (c pi)^s, as a ball.

use crate::analytic::euler_product::EulerProduct;
use crate::analytic::pi_power::pi_power;
use crate::primes::{places, primes_below};
use crate::runtime::{Job, Outcome, Share};
use bernoulli_bigfloat::Ball;
use dashu_int::Sign;

/// The size of the number, to the accuracy of `euler`. `primes` lists those below its cutoff.
/// Advances the job to its end.
pub(crate) fn size_by_formula(
    job: Job<'_>,
    euler: EulerProduct,
    factorial: Ball,
    primes: &[u32],
) -> Outcome<Ball> {
    let context = job.context;
    let precision = euler.precision();
    let cutoff = euler.cutoff();
    let primes = &primes[places(primes, &(2..cutoff))];
    let half = job.part(Share::of(1, 2));
    let (power, deficit) = job.threads.join(
        || pi_power(half, euler.number, precision),
        || job.phase("euler product", || euler.deficit(half, primes)),
    );
    let denominator =
        context.mul(&power?, &euler.inverse_sum(job, &deficit?, cutoff)?, precision)?;
    Ok(context.div(&factorial.scaled(1), &denominator, precision)?)
}

/// `scale` times L(s), to the accuracy of `euler`. Advances the job to its end.
pub(crate) fn times_sum(job: Job<'_>, euler: EulerProduct, scale: &Ball) -> Outcome<Ball> {
    times_sum_with(job, euler, scale, &|p| euler.number.family.character(p))
}

/// The same for any real character.
pub(crate) fn times_sum_with(
    job: Job<'_>,
    euler: EulerProduct,
    scale: &Ball,
    character: &dyn Fn(u64) -> Option<Sign>,
) -> Outcome<Ball> {
    let s = euler.number.s();
    let precision = euler.precision();
    if s > precision.get() {
        // |L(s) - 1| is at most zeta(s) - 1, which is below 2^(1 - s).
        let sum = Ball::from(1u8).widened(1, 1 - s as i64);
        job.advance(Share::ALL)?;
        return Ok(job.context.mul(scale, &sum, precision)?);
    }
    let cutoff = euler.cutoff();
    let deficit = euler.deficit_with(job, Ball::from(0u8), &primes_below(cutoff), character)?;
    Ok(job.context.div(scale, &euler.inverse_sum(job, &deficit, cutoff)?, precision)?)
}

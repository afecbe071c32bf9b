//! The formula 2 n! L(s) / (c pi)^s, as a ball.

use crate::analytic::euler_product::EulerProduct;
use crate::analytic::pi_power::pi_power;
use crate::base::effort::Share;
use crate::base::error::Outcome;
use crate::base::job::Job;
use crate::primes::sieve::places;
use bernoulli_bigfloat::Ball;

/// The size of the number, to the accuracy of `euler`. `primes` lists those below its cutoff.
/// Advances the job to its end.
pub(crate) fn size_by_formula(
    job: Job<'_>,
    euler: EulerProduct,
    factorial: Ball,
    primes: &[u32],
) -> Outcome<Ball> {
    let (context, precision, cutoff) = (job.context, euler.precision(), euler.cutoff());
    let primes = &primes[places(primes, &(2..cutoff))];
    let half = job.part(Share::of(1, 2));
    let (power, deficit) = job.threads.join(
        || pi_power(half, euler.number, precision),
        || job.phase("euler product", || euler.deficit(half, primes)),
    );
    let below = context.mul(&power?, &euler.inverse_sum(job, &deficit?, cutoff)?, precision)?;
    Ok(context.div(&factorial.scaled(1), &below, precision)?)
}

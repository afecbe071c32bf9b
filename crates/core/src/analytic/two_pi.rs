//! The base of the power in the formula.

use crate::base::costs::Costs;
use crate::base::error::Outcome;
use crate::base::index::Index;
use crate::base::job::Job;
use bernoulli_bigfloat::{Ball, Precision};

/// 2 pi, with the extra bits that its n-th power needs. Advances the job to its end.
pub(crate) fn two_pi(job: Job<'_>, n: Index, precision: Precision) -> Outcome<Ball> {
    Ok(job.pi(precision.plus(u64::from(n.ilog2()) + 1))?.scaled(1))
}

/// (2 pi)^n. Advances the job to its end.
pub(crate) fn two_pi_to(job: Job<'_>, n: Index, precision: Precision) -> Outcome<Ball> {
    let (costs, bits) = (Costs::of(job.simd), precision.get() as f64);
    let total = costs.pi(bits) + costs.power(n, bits);
    let base = job.phase("pi", || two_pi(job.part(costs.pi(bits) / total), n, precision))?;
    let power = job.phase("power", || job.context.pow(&base, n, precision))?;
    job.advance(costs.power(n, bits) / total)?;
    Ok(power)
}

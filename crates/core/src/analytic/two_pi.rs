//! The base of the power in the formula.

use crate::base::error::Outcome;
use crate::base::index::Index;
use crate::base::job::Job;
use bernoulli_bigfloat::{Ball, Precision};

/// 2 pi, with the extra bits that its n-th power needs. Advances the job to its end.
pub(crate) fn two_pi(job: Job<'_>, n: Index, precision: Precision) -> Outcome<Ball> {
    Ok(job.pi(precision.plus(u64::from(n.ilog2()) + 1))?.scaled(1))
}

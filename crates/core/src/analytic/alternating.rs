//! Zeta at any integer from 2, from its alternating series, as Cohen, Rodriguez Villegas and Zagier
//! speed that up.
//!
//! (1 - 2^(1-s)) zeta(s) is the sum of (-1)^k (k + 1)^-s, whose terms are the moments of a positive
//! measure on [0, 1]. Let w_j be the sizes of the coefficients of Chebyshev's T_N(1 - 2x), and d
//! their sum. Weighting term k < N by the w_j with j > k, over d, misses by at most 1/d of the sum.

use crate::runtime::{Job, Outcome, Share};
use bernoulli_bigfloat::{Ball, Precision};
use dashu_int::UBig;

/// d is above 2 to this times N, less one.
const BITS_PER_TERM: f64 = 2.54;

/// Advances the job to its end.
pub(crate) fn alternating_zeta(job: Job<'_>, s: u64, precision: Precision) -> Outcome<Ball> {
    let context = job.context;
    let working = precision.plus(32);
    let count = (precision.get() as f64 / BITS_PER_TERM) as u64 + 2;
    // From the last term back: `coefficient` is w_j, and `weight` the sum of those from j on.
    let mut coefficient = UBig::ONE << (2 * count as usize - 1);
    let mut weight = UBig::ZERO;
    let mut sum = Ball::from(0u8);
    for j in (1..=count).rev() {
        weight += &coefficient;
        let power = context.pow(&Ball::from(j), s, working)?;
        let term = context.div(&Ball::from(weight.clone()), &power, working)?;
        sum = context.sub(&term, &sum, working)?;
        coefficient = coefficient * (j * (2 * j - 1)) / (2 * (count + j - 1) * (count - j + 1));
        job.advance(Share::of(1, count as usize))?;
    }
    debug_assert!(coefficient.is_one(), "w_0 is 1");
    // The true sum is below 1, so the weighted one misses d times it by less than 1.
    let d = Ball::from(weight + 1u8);
    let alternating = context.div(&sum.widened(1, 0), &d, working)?;
    let factor = context.sub(&Ball::from(1u8), &Ball::from(1u8).scaled(1 - s as i64), working)?;
    Ok(context.div(&alternating, &factor, working)?)
}

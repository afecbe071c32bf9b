//! The sine of a rational part of a turn, by Taylor's series.

use crate::arithmetic::size_exponent;
use crate::runtime::{Job, Outcome};
use bernoulli_bigfloat::{Ball, Context, Precision};
use dashu_int::UBig;

/// sin(2 pi numerator / denominator). The angle is folded exactly, so a small sine keeps its significant bits,
/// and a zero is exact.
pub(crate) fn sine_of_turn(
    job: Job<'_>,
    [numerator, denominator]: [&UBig; 2],
    pi: &Ball,
    precision: Precision,
) -> Outcome<Ball> {
    // The angle is pi times `half_turns` over `denominator`. A half turn changes the sign, and the sine is
    // the same on both sides of a quarter turn.
    let half_turns = (numerator % denominator) << 1;
    let is_negative = &half_turns >= denominator;
    let half_turns = half_turns % denominator;
    let folded = (denominator - &half_turns).min(half_turns);
    if folded.is_zero() {
        return Ok(Ball::from(0u8));
    }
    let ratio = job.context.div(&folded.into(), &denominator.clone().into(), precision)?;
    let angle = job.context.mul(pi, &ratio, precision)?;
    let sine = taylor(job.context, angle, precision.get(), precision)?;
    Ok(if is_negative { -sine } else { sine })
}

/// The sine of an angle from 0 to pi / 2, from the terms up to the first that is `depth` bits below it.
pub(crate) fn taylor(
    context: Context<'_>,
    angle: Ball,
    depth: u64,
    precision: Precision,
) -> Outcome<Ball> {
    let square = context.mul(&angle, &angle, precision)?;
    let top = angle.log2_bound();
    let mut sum = angle.clone();
    let mut term = angle;
    for k in (2u64..).step_by(2) {
        let fallen = (top - term.log2_bound()).max(0) as u64;
        if fallen > depth {
            break;
        }
        let needed = Precision::bits(precision.get().saturating_sub(fallen)).plus(8);
        let product = context.mul(&term, &square, needed)?;
        term = -context.div(&product, &Ball::from(k * (k + 1)), needed)?;
        sum = context.add(&sum, &term, precision)?;
    }
    // The terms alternate and shrink, so the rest is below the last.
    Ok(sum.widened(1, size_exponent(&term)))
}

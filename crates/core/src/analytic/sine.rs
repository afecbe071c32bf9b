//! The sine of a rational part of a turn, by Taylor's series.

use crate::base::error::Outcome;
use crate::base::job::Job;
use bernoulli_bigfloat::{Ball, Exponent, Precision};
use dashu_int::UBig;

/// sin(2 pi above / below). The angle is folded exactly, so a small sine keeps its significant bits,
/// and a zero is exact.
pub(crate) fn sine_of_turn(
    job: Job<'_>,
    [above, below]: [&UBig; 2],
    pi: &Ball,
    precision: Precision,
) -> Outcome<Ball> {
    // The angle is pi times `half_turns` over `below`.
    let half_turns = (above % below) << 1;
    let is_negative = &half_turns >= below;
    let half_turns = half_turns % below;
    let folded = (below - &half_turns).min(half_turns);
    if folded.is_zero() {
        return Ok(Ball::from(0u8));
    }
    let context = job.context;
    let angle = context.mul(
        pi,
        &context.div(&folded.into(), &below.clone().into(), precision)?,
        precision,
    )?;
    let (square, floor) = (
        context.mul(&angle, &angle, precision)?,
        angle.log2_bound() - Exponent::from(precision.get()),
    );
    let (mut sum, mut term) = (angle.clone(), angle);
    for k in (2u64..).step_by(2) {
        let Ok(needed) = u64::try_from(term.log2_bound() - floor) else { break };
        let needed = Precision::bits(needed).plus(8);
        term = -context.div(
            &context.mul(&term, &square, needed)?,
            &Ball::from(k * (k + 1)),
            needed,
        )?;
        sum = context.add(&sum, &term, precision)?;
    }
    // The angle is at most pi / 2, so the terms alternate and shrink, and the rest is below the last.
    let sum = sum.widened(1, term.log2_bound() as i64);
    Ok(if is_negative { -sum } else { sum })
}

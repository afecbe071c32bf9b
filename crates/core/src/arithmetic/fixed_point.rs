//! From balls to integers that stand for them.

use crate::runtime::{Halt, Outcome};
use bernoulli_bigfloat::Ball;
use dashu_int::UBig;

/// An integer within 2 of every number in the non-negative `ball` times 2^bits.
pub(crate) fn fixed_point(ball: Ball, bits: u64) -> Outcome<UBig> {
    let scaled = ball.scaled(bits as i64);
    if !scaled.is_within(0) {
        return Err(Halt::TooWide);
    }
    let (mantissa, exponent) = scaled.midpoint();
    let size = mantissa.into_parts().1;
    let shift = exponent.unsigned_abs() as usize;
    Ok(if exponent < 0 { size >> shift } else { size << shift })
}

/// An e such that every number in the ball is below 2^e in size, as [`Ball::widened`] takes it.
pub(crate) fn size_exponent(ball: &Ball) -> i64 {
    ball.log2_bound().max(i64::MIN.into()) as i64
}

//! The factors of |B_n| = 2 n! zeta(n) / (2 pi)^n, as balls.

pub(crate) mod euler_product;
mod factorial;

pub(crate) use factorial::factorial;

use crate::error::Outcome;
use crate::job::Job;
use crate::{Error, Index};
use bernoulli_bigfloat::{Ball, Precision};
use core::f64::consts::{LN_2, TAU};
use dashu_int::UBig;

/// Bits beyond the wanted accuracy that the arithmetic carries. They make a retry rare; whether a
/// result is accepted depends on its radius alone.
pub(crate) const GUARD_BITS: u64 = 48;

/// Stirling's estimate of log2(n!), good to a hundredth.
pub(crate) fn log2_factorial(n: Index) -> f64 {
    let n = n.max(1) as f64;
    n * libm::log2(n) + libm::log2(TAU * n) / 2.0 + (1.0 / (12.0 * n) - n) / LN_2
}

/// An estimate of log2 |B_n| for even n > 0, low by log2 zeta(n), which is under 1.
pub(crate) fn log2_bernoulli(n: Index) -> f64 {
    1.0 + log2_factorial(n) - n as f64 * libm::log2(TAU)
}

/// 2 pi, with the extra bits that its n-th power needs. Advances the job to its end.
pub(crate) fn two_pi(job: Job<'_>, n: Index, precision: Precision) -> Outcome<Ball> {
    Ok(job.pi(precision.plus(u64::from(n.ilog2()) + 1))?.scaled(1))
}

/// An integer within 2 of every number in the non-negative `ball` times 2^bits.
pub(crate) fn fixed_point(ball: Ball, bits: u64) -> Outcome<UBig> {
    let scaled = ball.scaled(bits as i64);
    if !scaled.is_within(0) {
        return Err(Error::fault(format_args!("a term is less accurate than planned")).into());
    }
    let (mantissa, exponent) = scaled.midpoint();
    let (size, shift) = (mantissa.into_parts().1, exponent.unsigned_abs() as usize);
    Ok(if exponent < 0 { size >> shift } else { size << shift })
}

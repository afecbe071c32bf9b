//! Between exact numbers, balls and the digits that are certain.

use crate::arithmetic::digits::checked_scientific;
use crate::arithmetic::fraction::{Fraction, from_bigint};
use crate::arithmetic::rounding::target::{Rounded, Rounding};
use crate::runtime::{Error, Halt, Job, Options, Outcome, Result, Seconds, if_narrow, limits};
use alloc::format;
use alloc::string::{String, ToString};
use bernoulli_bigfloat::{Ball, Context, Exponent, PowerOfTen, Precision};
use core::f64::consts::LOG10_2;
use dashu_int::ops::BitTest;
use num_bigint::BigInt;
use num_rational::BigRational;

/// Past this binary exponent in size, a power of ten would have an exponent of over 64 bits.
const FARTHEST: Exponent = 3 << 64;

impl Fraction {
    /// A ball that holds the value. Its radius is below 2^(3 - bits) of its size.
    ///
    /// ```
    /// use bernoulli_core::{bernoulli, bernoulli_bigfloat::Precision};
    ///
    /// let ball = bernoulli(12)?.to_ball(Precision::bits(200))?;
    /// assert_eq!(ball.to_string(), "[-0.25311355311355311 +/- 3.6e-18]");
    /// # Ok::<(), bernoulli_core::Error>(())
    /// ```
    pub fn to_ball(&self, precision: Precision) -> Result<Ball> {
        let numerator = Ball::from(self.signed_numerator());
        let quotient = Context::new().div(&numerator, &self.denominator.clone().into(), precision);
        quotient.map_err(|error| {
            Error::Limit(format!("{error}; use at most {} bits", Precision::MAX.get() / 2))
        })
    }
}

/// A `BigInt` or a `BigRational` as a ball, as [`Fraction::to_ball`] makes one.
///
/// ```
/// use bernoulli_core::bernoulli_bigfloat::Precision;
/// use bernoulli_core::{ToBall, parse};
///
/// let third = parse::rational("1/3")?.to_ball(Precision::digits(50))?;
/// assert_eq!(format!("{third:.5}"), "[0.33333 +/- 3.4e-6]");
/// # Ok::<(), bernoulli_core::Error>(())
/// ```
pub trait ToBall {
    /// A ball that holds the number. Its radius is below 2^(3 - bits) of its size.
    fn to_ball(&self, precision: Precision) -> Result<Ball>;
}

impl ToBall for BigInt {
    /// The ball is exact, whatever the precision.
    fn to_ball(&self, _: Precision) -> Result<Ball> {
        Ok(from_bigint(self).into())
    }
}

impl ToBall for BigRational {
    fn to_ball(&self, precision: Precision) -> Result<Ball> {
        let [above, below] = [self.numer(), self.denom()].map(|part| Ball::from(from_bigint(part)));
        Ok(Context::new().div(&above, &below, precision)?)
    }
}

impl Rounding {
    /// What each number in the ball rounds to, or `None` if the ball is too wide to tell.
    ///
    /// ```
    /// use bernoulli_core::Rounding;
    ///
    /// let ball = "[3.14159 +/- 1e-5]".parse()?;
    /// assert_eq!(Rounding::Digits(4).round(&ball)?.unwrap().to_string(), "3.142e0");
    /// assert_eq!(Rounding::Digits(6).round(&ball)?, None);
    /// # Ok::<(), bernoulli_core::Error>(())
    /// ```
    pub fn round(self, ball: &Ball) -> Result<Option<Rounded>> {
        self.check("the number of digits", limits::DIGITS)?;
        let (midpoint, exponent) = ball.midpoint();
        if !midpoint.is_zero() && exponent.abs().max(ball.log2_bound().abs()) > FARTHEST {
            return Err(Error::Limit(
                "the ball's exponent is past 3 * 2^64 in size; scale it first".into(),
            ));
        }
        let precision = ball.precision_for(self.bits());
        Options::new()
            .run(Seconds::ZERO, |job| if_narrow(self.of_signed_ball(job, ball.clone(), precision)))
    }

    /// For a ball of either sign, which has about that precision.
    pub(crate) fn of_signed_ball(
        self,
        job: Job<'_>,
        ball: Ball,
        precision: Precision,
    ) -> Outcome<Rounded> {
        let sign = ball.midpoint().0.sign();
        if let Self::Digits(digits) = self {
            let size = job.context.round_ball(&ball, digits, precision)?.ok_or(Halt::TooWide)?;
            return Ok(Rounded::Digits(checked_scientific(sign, &size)?));
        }
        if let Some([numerator, denominator]) = ball.as_ratio(precision) {
            return self.of_fraction(job, &Fraction::new(numerator * sign, denominator));
        }
        if ball.sign().is_none() || !ball.is_within(ball.log2_bound() - 4) {
            return Err(Halt::TooWide);
        }
        self.of_ball(job, sign, &ball.abs(), &mut PowerOfTen::new(precision))
    }
}

/// The most significant digits, up to [`limits::DIGITS`], to which each number in the ball rounds alike. An exact
/// ball gets about as many as its midpoint has bits for. It is `None` if not even one is known.
///
/// ```
/// let ball = "[3.14159 +/- 1e-5]".parse()?;
/// assert_eq!(bernoulli_core::certain_digits(&ball)?.unwrap(), "3.1416e0");
/// # Ok::<(), bernoulli_core::Error>(())
/// ```
pub fn certain_digits(ball: &Ball) -> Result<Option<String>> {
    let bits = match ball.radius() {
        (0, _) => ball.midpoint().0.into_parts().1.bit_len() as Exponent,
        (mantissa, exponent) => ball.log2_bound() - exponent - Exponent::from(mantissa.ilog2()),
    };
    let most = ((bits as f64 * LOG10_2) as u64).saturating_add(1).min(limits::DIGITS);
    // A boundary between two roundings is none for one digit fewer, so this ends within a few steps.
    for digits in (1..=most).rev() {
        if let Some(rounded) = Rounding::Digits(digits).round(ball)? {
            return Ok(Some(rounded.to_string()));
        }
    }
    Ok(None)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_certain_digits_are_the_most_to_which_both_ends_round_alike() {
        let mut random = fastrand::Rng::with_seed(52);
        for _ in 0..4000 {
            // Both ends are doubles, which the standard library rounds correctly.
            let twos = [0, random.i32(-12..0), random.i32(-900..900)][random.usize(..3)];
            let near_ten = 10i64.pow(random.u32(2..9)) + random.i64(-60..60);
            let size = [random.i64(1..300), near_ten, random.i64(1..1 << 40)][random.usize(..3)];
            let middle = if random.bool() { size } else { -size };
            let radius = random.i64(1..64) << [0, random.u32(..20)][random.usize(..2)];
            let ball = Ball::from(middle).widened(radius as u64, 0).scaled(twos);
            let text = |end: i64, digits| format!("{:.digits$e}", libm::ldexp(end as f64, twos));
            let alike = |digits| {
                let low = text(middle - radius, digits);
                (low == text(middle + radius, digits)).then_some(low)
            };
            assert_eq!(certain_digits(&ball), Ok((0..20).rev().find_map(alike)), "{ball:?}");
        }
        for (ball, digits) in [("[2 +/- 0.3]", "2e0"), ("[1.02 +/- 0.02]", "1.0e0")] {
            assert_eq!(certain_digits(&ball.parse().unwrap()), Ok(Some(digits.into())));
        }
    }
}

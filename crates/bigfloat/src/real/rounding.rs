//! The nearest decimal with a given number of significant digits.

use super::{Ball, Exponent, Precision};
use crate::{Context, Decimal, Error};
use alloc::format;
use alloc::string::String;
use core::f64::consts::{LOG2_10, LOG10_2};
use dashu_int::ops::{BitTest, DivRem};
use dashu_int::{Sign, UBig};

/// A size that has been rounded: `integer` 10^exponent. For `bernoulli-core`, and not a stable interface.
#[doc(hidden)]
#[derive(Debug, PartialEq)]
pub struct Significand {
    pub integer: UBig,
    /// The digits of `integer`.
    pub text: String,
    exponent: Exponent,
}

impl Significand {
    pub(super) fn zero() -> Self {
        Self { integer: UBig::ZERO, text: "0".into(), exponent: 0 }
    }

    /// The number with that sign, with the point after its first digit. Zero is `0`.
    pub fn scientific(&self, sign: Sign) -> String {
        if self.integer.is_zero() {
            return "0".into();
        }
        let (first, others) = self.text.split_at(1);
        let minus = if sign == Sign::Negative { "-" } else { "" };
        let point = if others.is_empty() { "" } else { "." };
        let power = format!("e{}", self.exponent + others.len() as Exponent);
        // A text that grew would hold twice its length.
        [minus, first, point, others, &power].concat()
    }
}

/// 10^-exponent, which moves a value's last wanted digit to the units' place. It is kept from one value to the next,
/// to serve a neighbour. For `bernoulli-core`, and not a stable interface.
#[doc(hidden)]
#[derive(Debug)]
pub struct PowerOfTen {
    exponent: Exponent,
    ball: Ball,
    precision: Precision,
}

impl PowerOfTen {
    pub fn new(precision: Precision) -> Self {
        Self { exponent: 0, ball: Ball::from(1u8), precision }
    }

    /// The size to that many digits, if all of its ball rounds alike. The ball is above zero.
    pub fn round(
        &mut self,
        context: Context<'_>,
        size: &Ball,
        digits: u64,
    ) -> Result<Option<Significand>, Error> {
        self.search(context, size, digits, &|_| None)
    }

    /// Finds the least exponent at which the nearest integer to size / 10^exponent has no more than that
    /// many digits. `undecided` may give that integer where the ball cannot.
    fn search(
        &mut self,
        context: Context<'_>,
        size: &Ball,
        digits: u64,
        undecided: &dyn Fn(Exponent) -> Option<UBig>,
    ) -> Result<Option<Significand>, Error> {
        let mut was_too_long = false;
        self.aim(context, size, digits)?;
        loop {
            let scaled = context.mul(size, &self.ball, self.precision)?;
            let raised = context.add(&scaled, &Ball::from(1u8).scaled(-1), self.precision)?;
            // An exact ball would hide a tie, so it gets the least radius that there is.
            let nearest = raised.widened(1, i64::MIN).floor().map(|floor| floor.into_parts().1);
            let Some(integer) = nearest.or_else(|| undecided(self.exponent)) else {
                return Ok(None);
            };
            let text = Decimal::for_one(context, integer.bit_len()).text(context, &integer);
            // 1000 may be 999.7, which a lower exponent shows better.
            let may_hide_digits = matches!(text.trim_end_matches('0'), "" | "1");
            if text.len() as u64 > digits {
                was_too_long = true;
                self.raise_exponent(context, 1)?;
            } else if was_too_long || (text.len() as u64 == digits && !may_hide_digits) {
                return Ok(Some(Significand { integer, text, exponent: self.exponent }));
            } else {
                self.raise_exponent(context, -1)?;
            }
        }
    }

    fn raise_exponent(&mut self, context: Context<'_>, by: Exponent) -> Result<(), Error> {
        let size = u64::try_from(by.unsigned_abs()).map_err(|_| Error::DecimalOverflow)?;
        let factor = match size {
            0 => return Ok(()),
            1..20 => Ball::from(10u64.pow(size as u32)),
            _ => context.pow(&Ball::from(10u8), size, self.precision)?,
        };
        let operation = if by < 0 { Context::mul } else { Context::div };
        self.ball = operation(context, &self.ball, &factor, self.precision)?;
        self.exponent += by;
        Ok(())
    }

    /// Moves to about where `size` times this has that many digits.
    fn aim(&mut self, context: Context<'_>, size: &Ball, digits: u64) -> Result<(), Error> {
        loop {
            let [(size_whole, size_rest), (own_whole, own_rest)] = [size, &self.ball].map(log2);
            let log10 = ((size_whole + own_whole) as f64 + size_rest + own_rest) * LOG10_2;
            let by = libm::floor(log10) as Exponent + 1 - Exponent::from(digits);
            self.raise_exponent(context, by)?;
            // An f64 places a huge exponent only roughly, so what is left is placed again.
            if by.abs() < 1 << 30 {
                return Ok(());
            }
        }
    }
}

/// An estimate of log2 of the midpoint, as an integer and a small rest.
fn log2(ball: &Ball) -> (Exponent, f64) {
    let (mantissa, exponent) = ball.midpoint();
    let mantissa = mantissa.into_parts().1;
    let dropped = mantissa.bit_len().saturating_sub(53);
    let top = u64::try_from(mantissa >> dropped).unwrap_or(1).max(1);
    (exponent + dropped as Exponent, libm::log2(top as f64))
}

impl Context<'_> {
    /// A ratio to that many digits, where a tie goes to the even neighbour. For `bernoulli-core`, and not a stable
    /// interface.
    #[doc(hidden)]
    pub fn round_ratio(
        self,
        numerator: &UBig,
        denominator: &UBig,
        digits: u64,
    ) -> Result<Significand, Error> {
        if numerator.is_zero() {
            return Ok(Significand::zero());
        }
        let precision = Precision::bits((digits as f64 * LOG2_10) as u64).plus(96);
        let size = self.div(&numerator.clone().into(), &denominator.clone().into(), precision)?;
        let exactly = |exponent| Some(self.nearest_integer(numerator, denominator, exponent));
        let found = PowerOfTen::new(precision).search(self, &size, digits, &exactly)?;
        Ok(found.expect("integers decide each case"))
    }

    /// The integer nearest to the ratio over 10^exponent. At a tie, or very near one, only integers can tell.
    fn nearest_integer(self, numerator: &UBig, denominator: &UBig, exponent: Exponent) -> UBig {
        let times_ten_to = |part, power: Exponent| {
            self.product(part, &self.power(&UBig::from(10u8), power.max(0) as u32))
        };
        let doubled = times_ten_to(numerator, -exponent) << 1;
        let (halves, remainder) = doubled.div_rem(times_ten_to(denominator, exponent));
        // Adding a half and taking the floor rounds a tie up, which is right only from an odd integer.
        let is_tie_from_even = remainder.is_zero() && !halves.bit(1);
        (halves + u8::from(!is_tie_from_even)) >> 1
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn of_ratio(numerator: UBig, denominator: UBig, digits: usize) -> String {
        let found = Context::new().round_ratio(&numerator, &denominator, digits as u64);
        found.unwrap().scientific(Sign::Positive)
    }

    #[test]
    fn a_fraction_has_the_digits_that_the_standard_library_prints() {
        let mut random = fastrand::Rng::with_seed(19);
        for _ in 0..1500 {
            // Short numbers give many ties, and those near a power of ten many carries.
            let near_ten = 10u64.pow(random.u32(1..8)) + random.u64(..12) - 6;
            let numerator =
                [random.u64(1..200), near_ten, random.u64(1..1 << 53)][random.usize(..3)];
            let (most, digits) = ([1, 4, 200][random.usize(..3)], random.usize(1..9));
            let twos = random.usize(..most);
            let double = libm::ldexp(numerator as f64, -(twos as i32));
            let text = of_ratio(numerator.into(), UBig::ONE << twos, digits);
            assert_eq!(text, format!("{double:.*e}", digits - 1));
        }
    }

    #[test]
    fn a_remainder_far_below_the_digits_breaks_a_tie() {
        let large = UBig::from(10u8).pow(80);
        for (numerator, text) in [(&large * 25u8 + 1u8, "3e1"), (&large * 35u8 - 1u8, "3e1")] {
            assert_eq!(of_ratio(numerator, large.clone(), 1), text);
        }
    }

    #[test]
    fn a_number_just_below_a_power_of_ten_keeps_its_last_digit() {
        for digits in 2..60 {
            let value = UBig::from(10u8).pow(digits) - 3u8;
            let text = format!("9.{}7e{}", "9".repeat(digits - 2), digits - 1);
            assert_eq!(of_ratio(value, UBig::ONE, digits), text);
        }
    }

    #[test]
    fn a_ball_that_touches_a_tie_is_too_wide() {
        let digits = |size: Ball| {
            let mut scale = PowerOfTen::new(Precision::bits(200));
            let found = scale.round(Context::new(), &size, 2).unwrap();
            found.map(|found| found.scientific(Sign::Positive))
        };
        let eighths = |middle: u32, radius| Ball::from(middle).widened(radius, 0).scaled(-3);
        assert_eq!(digits(eighths(100, 0)), None);
        assert_eq!(digits(eighths(102, 2)), None);
        assert_eq!(digits(eighths(102, 1)), Some("1.3e1".into()));
        // By mpmath, 2^(10^18) is 1.6358e301029995663981195.
        assert_eq!(
            digits(Ball::from(1u8).scaled(10i64.pow(18))),
            Some("1.6e301029995663981195".into())
        );
    }
}

//! The nearest decimal with a given number of significant digits.

use crate::arithmetic::digits::checked_text;
use crate::arithmetic::fraction::Fraction;
use crate::runtime::{Halt, Job, Outcome};
use alloc::format;
use alloc::string::String;
use bernoulli_bigfloat::{Ball, Context, Decimal, Exponent, Precision};
use core::f64::consts::{LOG2_10, LOG10_2};
use dashu_int::ops::{BitTest, DivRem};
use dashu_int::{Sign, UBig};

/// 10^-exponent, which moves a value's last wanted digit to the units' place.
pub(crate) struct PowerOfTen {
    exponent: Exponent,
    ball: Ball,
    precision: Precision,
}

impl PowerOfTen {
    pub(crate) fn new(precision: Precision) -> Self {
        Self { exponent: 0, ball: Ball::from(1u8), precision }
    }

    fn raise_exponent(&mut self, context: Context<'_>, by: Exponent) -> Outcome<()> {
        let size = by.unsigned_abs() as u64;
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
    fn aim(&mut self, context: Context<'_>, size: &Ball, digits: u64) -> Outcome<()> {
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

/// The text of the number with that sign whose size is in the ball, if all such round alike.
pub(crate) fn digits_of_ball(
    job: Job<'_>,
    sign: Sign,
    size: &Ball,
    digits: u64,
    scale: &mut PowerOfTen,
) -> Outcome<String> {
    search(job, sign, size, digits, scale, &|_| Err(Halt::TooWide))
}

/// The text of a fraction. Zero is `0`.
pub(crate) fn digits_of_fraction(job: Job<'_>, value: &Fraction, digits: u64) -> Outcome<String> {
    if value.is_zero() {
        return Ok("0".into());
    }
    let context = job.context;
    let precision = Precision::bits((digits as f64 * LOG2_10) as u64).plus(96);
    let [numerator, denominator] =
        [&value.numerator, &value.denominator].map(|part| Ball::from(part.clone()));
    let size = context.div(&numerator, &denominator, precision)?;
    let exactly = |exponent| Ok(nearest_integer(context, value, exponent));
    search(job, value.sign, &size, digits, &mut PowerOfTen::new(precision), &exactly)
}

/// The integer nearest to |value| / 10^exponent. At a tie, or very near one, only integers can tell.
fn nearest_integer(context: Context<'_>, value: &Fraction, exponent: Exponent) -> UBig {
    let times_ten_to = |part, power: Exponent| {
        context.product(part, &context.power(&UBig::from(10u8), power.max(0) as u32))
    };
    let numerator = times_ten_to(&value.numerator, -exponent);
    let (halves, remainder) = (numerator << 1).div_rem(times_ten_to(&value.denominator, exponent));
    // Adding a half and taking the floor rounds a tie up, which is right only from an odd integer.
    let is_tie_from_even = remainder.is_zero() && !halves.bit(1);
    (halves + u8::from(!is_tie_from_even)) >> 1
}

/// Finds the least exponent at which the nearest integer to size / 10^exponent has no more than that
/// many digits. `undecided` gives that integer where the ball cannot.
fn search(
    job: Job<'_>,
    sign: Sign,
    size: &Ball,
    digits: u64,
    scale: &mut PowerOfTen,
    undecided: &dyn Fn(Exponent) -> Outcome<UBig>,
) -> Outcome<String> {
    let context = job.context;
    let precision = scale.precision;
    let mut was_too_long = false;
    scale.aim(context, size, digits)?;
    loop {
        let scaled = context.mul(size, &scale.ball, precision)?;
        let raised = context.add(&scaled, &Ball::from(1u8).scaled(-1), precision)?;
        // An exact ball would hide a tie, so it gets the least radius that there is.
        let nearest = match raised.widened(1, i64::MIN).floor() {
            Some(nearest) => nearest.into_parts().1,
            None => undecided(scale.exponent)?,
        };
        let text = checked_text(context, &Decimal::for_one(context, nearest.bit_len()), &nearest)?;
        // 1000 may be 999.7, which a lower exponent shows better.
        let may_hide_digits = matches!(text.trim_end_matches('0'), "" | "1");
        if text.len() as u64 > digits {
            was_too_long = true;
            scale.raise_exponent(context, 1)?;
        } else if was_too_long || (text.len() as u64 == digits && !may_hide_digits) {
            return Ok(scientific(sign, &text, scale.exponent));
        } else {
            scale.raise_exponent(context, -1)?;
        }
    }
}

/// The digits of an integer times 10^exponent, with the point after the first.
fn scientific(sign: Sign, digits: &str, exponent: Exponent) -> String {
    let (first, others) = digits.split_at(1);
    let minus = if sign == Sign::Negative { "-" } else { "" };
    let point = if others.is_empty() { "" } else { "." };
    let power = format!("e{}", exponent + others.len() as Exponent);
    // A text that grew would hold twice its length.
    [minus, first, point, others, &power].concat()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::runtime::Options;
    use crate::runtime::Seconds;

    fn run<T: Send>(work: impl FnOnce(Job<'_>) -> T + Send) -> T {
        Options::new().threads(1).run(Seconds::ZERO, |job| Ok(work(job))).unwrap()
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
            let (twos, sign) = (random.usize(..most), Sign::from(random.bool()));
            let value = Fraction::new(UBig::from(numerator) * sign, UBig::ONE << twos);
            let double = libm::ldexp(numerator as f64, -(twos as i32)) * sign;
            let text = run(|job| digits_of_fraction(job, &value, digits as u64));
            assert_eq!(text, Ok(format!("{double:.*e}", digits - 1)), "{value}");
        }
    }

    #[test]
    fn a_remainder_far_below_the_digits_breaks_a_tie() {
        let large = UBig::from(10u8).pow(80);
        for (numerator, text) in [(&large * 25u8 + 1u8, "3e1"), (&large * 35u8 - 1u8, "3e1")] {
            let value = Fraction::new(numerator, large.clone());
            assert_eq!(run(|job| digits_of_fraction(job, &value, 1)), Ok(text.into()));
        }
    }

    #[test]
    fn a_number_just_below_a_power_of_ten_keeps_its_last_digit() {
        for digits in 2..60 {
            let value = Fraction::new(UBig::from(10u8).pow(digits) - 3u8, 1u8);
            let text = format!("9.{}7e{}", "9".repeat(digits - 2), digits - 1);
            assert_eq!(run(|job| digits_of_fraction(job, &value, digits as u64)), Ok(text));
        }
    }

    #[test]
    fn a_ball_that_touches_a_tie_is_too_wide() {
        let digits = |size: Ball| {
            let mut scale = PowerOfTen::new(Precision::bits(200));
            run(|job| digits_of_ball(job, Sign::Positive, &size, 2, &mut scale))
        };
        let eighths = |middle: u32, radius| Ball::from(middle).widened(radius, 0).scaled(-3);
        assert_eq!(digits(eighths(100, 0)), Err(Halt::TooWide));
        assert_eq!(digits(eighths(102, 2)), Err(Halt::TooWide));
        assert_eq!(digits(eighths(102, 1)), Ok("1.3e1".into()));
        // By mpmath, 2^(10^18) is 1.6358e301029995663981195.
        assert_eq!(
            digits(Ball::from(1u8).scaled(10i64.pow(18))),
            Ok("1.6e301029995663981195".into())
        );
    }
}

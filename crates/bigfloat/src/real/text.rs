//! A ball as decimal text that encloses it.

use super::ball::BEYOND;
use super::{Ball, Exponent, Precision};
use crate::{Context, Decimal, Error};
use alloc::format;
use alloc::string::String;
use core::fmt;
use dashu_int::ops::BitTest;
use dashu_int::{IBig, UBig};

/// The significant digits, unless the format gives a precision.
const DIGITS: usize = 17;

/// The floor of 2^64 log10(2).
const LOG10_2: Exponent = 0x4d10_4d42_7de7_fbcc;

/// Past this binary exponent, no power of ten can be made.
const FARTHEST: Exponent = 1 << 60;

/// `digits` 10^power, and a ball of how far the numbers that it stands for are from it, in units of 10^power.
struct Rounded {
    digits: IBig,
    power: Exponent,
    error: Ball,
}

/// Prints `[midpoint +/- radius]`, which encloses the ball. The midpoint has at most 17 significant digits, or as
/// many as the format's precision, and few more than the radius leaves certain. A ball whose binary exponent is past
/// 2^60 in size is followed by a power of two. A width pads the text as it does a number's.
///
/// Rust allows a format's precision up to 65,535, and panics past that. For more digits, or for correctly rounded
/// ones with no radius, call [`Context::digits`].
///
/// ```
/// use bernoulli_bigfloat::{Ball, Context, Precision};
///
/// let third = Context::new().reciprocal(&Ball::from(3u8), Precision::bits(100))?;
/// assert_eq!(format!("{third:.5}"), "[0.33333 +/- 3.4e-6]");
/// # Ok::<(), bernoulli_bigfloat::Error>(())
/// ```
impl fmt::Display for Ball {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // Unlike `pad`, this does not cut the text to the precision.
        let text = self.text(f.precision().unwrap_or(DIGITS)).map_err(|_| fmt::Error)?;
        if f.width().is_some() { f.pad_integral(true, "", &text) } else { f.write_str(&text) }
    }
}

impl Ball {
    fn text(&self, most_digits: usize) -> Result<String, Error> {
        if self.size().is_zero() {
            return Ok("[0 +/- 0]".into());
        }
        if self.log2_bound() >= BEYOND {
            return Ok("[0 +/- inf]".into());
        }
        let top = self.log2_bound();
        let twos = if top.abs() > FARTHEST { top } else { 0 };
        let near = Self {
            exponent: self.exponent - twos,
            radius: self.radius.scaled(-twos),
            ..self.clone()
        };
        let text = near.enclosing_text(most_digits)?;
        Ok(if twos == 0 { text } else { format!("{text} * 2^{twos}") })
    }

    /// For a ball that is not exactly zero.
    fn enclosing_text(&self, most_digits: usize) -> Result<String, Error> {
        let certain_bits = (self.log2_bound() - self.radius.top()).min(FARTHEST);
        let count = (((certain_bits * LOG10_2) >> 64) + 2).min(most_digits as Exponent).max(1);
        let midpoint = self.rounded(count)?;
        let text = decimal_text(&midpoint.digits, midpoint.power, count);
        let error = midpoint.error.size();
        if error.is_zero() {
            return Ok(format!("[{text} +/- 0]"));
        }
        let error = Self::from(error.mantissa).scaled(error.exponent.max(-FARTHEST)).rounded(2)?;
        let is_short = error.error.size().is_zero()
            || (-error.error.clone()).floor().is_some_and(|floor| floor >= IBig::ZERO);
        let bound = error.digits + u8::from(!is_short);
        Ok(format!("[{text} +/- {}]", decimal_text(&bound, midpoint.power + error.power, 1)))
    }

    /// The midpoint to about that many digits.
    fn rounded(&self, count: Exponent) -> Result<Rounded, Error> {
        let power = ((self.log2_bound() * LOG10_2) >> 64) + 1 - count;
        let rounded = self.in_powers_of_ten(power, count)?;
        let has_leading_zero =
            rounded.digits.clone().into_parts().1 < UBig::from(10u8).pow(count as usize - 1);
        if has_leading_zero { self.in_powers_of_ten(power - 1, count) } else { Ok(rounded) }
    }

    fn in_powers_of_ten(&self, power: Exponent, count: Exponent) -> Result<Rounded, Error> {
        let context = Context::new();
        let precision = Precision::bits(4 * count as u64 + 192);
        let scale = context.pow(&Self::from(10u8), power.unsigned_abs() as u64, precision)?;
        let scaled = if power < 0 {
            context.mul(self, &scale, precision)
        } else {
            context.div(self, &scale, precision)
        }?;
        let (halves, _) = scaled.in_units(-1);
        let (sign, halves) = halves.into_parts();
        let digits = ((halves + 1u8) >> 1) * sign;
        let error = context.sub(&scaled, &Self::from(digits.clone()), precision)?;
        Ok(Rounded { digits, power, error })
    }
}

/// digits 10^power, with no zero at the end of its decimals. It is scientific if it is tiny, or has more than
/// `most_whole` digits before the point.
fn decimal_text(digits: &IBig, power: Exponent, most_whole: Exponent) -> String {
    let (sign, size) = digits.clone().into_parts();
    if size.is_zero() {
        return "0".into();
    }
    let minus = if sign == dashu_int::Sign::Negative { "-" } else { "" };
    let figures = Decimal::new(Context::new(), size.bit_len()).text(Context::new(), &size);
    let leading = power + figures.len() as Exponent - 1;
    let with_point = |figures: &str, whole: usize| {
        let padded = format!("{figures:0<whole$}");
        let decimals = padded[whole..].trim_end_matches('0');
        format!(
            "{minus}{}{}{decimals}",
            &padded[..whole],
            if decimals.is_empty() { "" } else { "." }
        )
    };
    match leading {
        -4..0 => with_point(&("0".repeat(-leading as usize) + &figures), 1),
        _ if (0..most_whole).contains(&leading) => with_point(&figures, leading as usize + 1),
        _ => format!("{}e{leading}", with_point(&figures, 1)),
    }
}

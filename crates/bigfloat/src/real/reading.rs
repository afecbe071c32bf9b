//! From decimal text to a ball that encloses it.

use super::{Ball, Exponent, Precision};
use crate::{Context, Error};
use core::str::FromStr;
use dashu_int::ops::DivRem;
use dashu_int::{IBig, UBig};

/// What `parse` keeps beyond the digits of its text.
const SPARE_DIGITS: u64 = 1000;

/// Reads what [`Context::parse`] does, to 1000 digits more than the text has.
///
/// ```
/// use bernoulli_bigfloat::Ball;
///
/// assert_eq!("-0.25".parse::<Ball>()?.to_string(), "[-0.25 +/- 0]");
/// assert!("0.1".parse::<Ball>()?.is_within(-3000));
/// # Ok::<(), bernoulli_bigfloat::Error>(())
/// ```
impl FromStr for Ball {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Context::new().parse(text, Precision::digits(text.len() as u64 + SPARE_DIGITS))
    }
}

impl Context<'_> {
    /// A ball that holds a decimal such as `0.1` or `-2.5e3`, or all that a ball's own text stands for, such as
    /// `[3.14 +/- 0.01]`. A decimal that fits the precision in binary is exact.
    pub fn parse(self, text: &str, precision: Precision) -> Result<Ball, Error> {
        let Some(inner) = text.trim().strip_prefix('[') else {
            return self.parse_decimal(text, precision);
        };
        let (inner, factor) = inner.split_once(']').ok_or(Error::NotANumber)?;
        let (midpoint, radius) = inner.split_once("+/-").ok_or(Error::NotANumber)?;
        let twos: Exponent = match factor.trim().strip_prefix("* 2^") {
            Some(exponent) => exponent.parse().map_err(|_| Error::NotANumber)?,
            None if factor.is_empty() => 0,
            None => return Err(Error::NotANumber),
        };
        if radius.trim().starts_with('-') {
            return Err(Error::NotANumber);
        }
        let midpoint = self.parse_decimal(midpoint, precision)?;
        let radius = self.parse_decimal(radius, Precision::bits(64))?.size();
        Ball { radius: midpoint.radius.plus(radius), ..midpoint }.scaled(twos).finished(precision)
    }

    fn parse_decimal(self, text: &str, precision: Precision) -> Result<Ball, Error> {
        let (digits, tens) = digits_and_tens(text.trim()).ok_or(Error::NotANumber)?;
        if digits.is_zero() {
            return Ok(Ball::from(0u8));
        }
        // 10^k is 5^k 2^k.
        let fives = u64::try_from(tens.unsigned_abs()).map_err(|_| Error::ExponentOverflow)?;
        // Only a power of 5 with fewer digits than the text can divide it.
        if tens < 0 && fives < 2 * text.len() as u64 {
            let (quotient, remainder) =
                (&digits).div_rem(IBig::from(UBig::from(5u8).pow(fives as usize)));
            if remainder.is_zero() {
                return Ball::from(quotient).scaled(tens).finished(precision);
            }
        }
        let power = self.pow(&Ball::from(5u8), fives, precision.plus(8))?;
        let operation = if tens < 0 { Self::div } else { Self::mul };
        operation(self, &Ball::from(digits).scaled(tens), &power, precision)
    }
}

/// The integer and the power of ten whose product a decimal is.
fn digits_and_tens(text: &str) -> Option<(IBig, Exponent)> {
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let size = mantissa.strip_prefix(['+', '-']).unwrap_or(mantissa);
    let (whole, decimals) = size.split_once('.').unwrap_or((size, ""));
    let figures = [whole, decimals].concat();
    if !figures.bytes().all(|byte| byte.is_ascii_digit()) {
        return None;
    }
    let size: IBig = figures.parse().ok()?;
    let tens = exponent.parse::<Exponent>().ok()?.saturating_sub(decimals.len() as Exponent);
    Some((if mantissa.starts_with('-') { -size } else { size }, tens))
}

//! Reads numbers as people type them. The public `parse` module lists the forms.

use crate::base::error::{Error, Result, quoted};
use crate::base::fraction::Fraction;
use crate::base::index::Index;
use crate::base::limits;
use alloc::format;
use alloc::string::String;
use bernoulli_bigfloat::Context;
use core::f64::consts::LOG10_2;
use dashu_int::ops::BitTest;
use dashu_int::{IBig, Sign, UBig};
use num_bigint::BigInt;
use num_rational::BigRational;

/// An index, or any other count: a whole number from 0 to [`limits::INDEX`].
pub fn parse_index(text: &str) -> Result<Index> {
    let value =
        whole(text).map_err(|flaw| if flaw == Flaw::TooLong { Flaw::PastIndex } else { flaw });
    let index = value.and_then(|value| match value.into_parts() {
        (Sign::Negative, _) => Err(Flaw::Negative),
        (_, size) => {
            u64::try_from(size).ok().filter(|&n| n <= limits::INDEX).ok_or(Flaw::PastIndex)
        }
    });
    index.map_err(|flaw| flaw.error(text))
}

/// An integer of either sign, of up to [`limits::PARSED_DIGITS`] digits.
pub fn parse_integer(text: &str) -> Result<BigInt> {
    Ok(Fraction::new(whole(text).map_err(|flaw| flaw.error(text))?, 1u8).numerator())
}

/// A fraction such as `-1/3`, or a decimal such as `0.25`.
pub fn parse_rational(text: &str) -> Result<BigRational> {
    let parts = match text.split_once('/') {
        Some((above, below)) => whole(above).and_then(|above| {
            let (sign, below) = whole(below)?.into_parts();
            if below.is_zero() { Err(Flaw::ZeroDenominator) } else { Ok((above * sign, below)) }
        }),
        None => number(text)
            .or_else(|flaw| whole(text).map(|value| (value, UBig::ONE)).map_err(|_| flaw)),
    };
    let (above, below) = parts.map_err(|flaw| flaw.error(text))?;
    Ok(Fraction::reduced(above, below.clone(), below).into())
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Flaw {
    Empty,
    NotANumber,
    Commas,
    Ambiguous,
    NotWhole,
    Negative,
    ZeroDenominator,
    TooLong,
    PastIndex,
}

type Parsed<T> = core::result::Result<T, Flaw>;

impl Flaw {
    fn error(self, text: &str) -> Error {
        let text = quoted(text);
        let reason = match self {
            Self::Empty => "is empty; give a number such as 12",
            Self::NotANumber => "is not a number; write one such as 12, 1,000,000, 1e6 or 2^20",
            Self::Commas => {
                "has commas that do not mark thousands; use spaces between numbers, and a point in a decimal"
            }
            Self::Ambiguous => {
                "is ambiguous, since its point may mark thousands; write it without the point"
            }
            Self::NotWhole => "is not a whole number; use one such as 12",
            Self::Negative => "is negative; use a whole number from 0",
            Self::ZeroDenominator => "divides by zero; give a fraction such as 1/3",
            Self::TooLong => {
                return Error::Limit(format!(
                    "{text} is too long a number; use at most {} digits",
                    limits::PARSED_DIGITS
                ));
            }
            Self::PastIndex => {
                return Error::Limit(format!("{text} is past the limit; use at most 10^18"));
            }
        };
        Error::Invalid(format!("{text} {reason}"))
    }
}

fn whole(text: &str) -> Parsed<IBig> {
    // A power and a plain offset, as in 2^31-1. Other dashes may be meant as ranges.
    if let Some(place) = text.rfind(['+', '-'])
        && let (power, offset) = text.split_at(place)
        && power.contains(['e', 'E', '^', '*'])
        && power.trim_end().ends_with(|c: char| c.is_ascii_digit())
        && is_digits(offset[1..].trim())
    {
        let size = value_of(offset[1..].trim())?;
        return Ok(single_whole(power)? + size * Sign::from(offset.starts_with('-')));
    }
    single_whole(text)
}

fn single_whole(text: &str) -> Parsed<IBig> {
    let unsigned = split_sign(text.trim()).1;
    if unsigned.contains('.') && is_grouped(unsigned, '.') {
        return Err(Flaw::Ambiguous);
    }
    let (above, below) = number(text)?;
    if (&above % &below).is_zero() { Ok(above / below) } else { Err(Flaw::NotWhole) }
}

/// A numerator and a denominator, not reduced.
fn number(text: &str) -> Parsed<(IBig, UBig)> {
    let text = text.trim();
    if text.is_empty() {
        return Err(Flaw::Empty);
    }
    let (sign, text) = split_sign(text);
    let (base, exponent, mantissa) = if let Some((base, exponent)) =
        text.split_once("**").or(text.split_once('^'))
    {
        (value_of(&digits(base)?)?, small_exponent(exponent)?, UBig::ONE)
    } else {
        let (decimal, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
        let (before, after) = decimal.split_once('.').unwrap_or((decimal, ""));
        if !after.bytes().all(|byte| byte.is_ascii_digit()) {
            return Err(Flaw::NotANumber);
        }
        let before =
            if before.is_empty() && !after.is_empty() { String::new() } else { digits(before)? };
        (
            UBig::from(10u8),
            small_exponent(exponent)? - after.len() as i64,
            value_of(&(before + after))?,
        )
    };
    let log2_base =
        u64::try_from(&base).map_or(base.bit_len() as f64, |base| libm::log2(base.max(1) as f64));
    if mantissa.is_zero() {
        return Ok((IBig::ZERO, UBig::ONE));
    }
    let mantissa_bits = if exponent < 0 { 0 } else { mantissa.bit_len() - 1 };
    if (log2_base * exponent.abs() as f64 + mantissa_bits as f64) * LOG10_2
        > limits::PARSED_DIGITS as f64
    {
        return Err(Flaw::TooLong);
    }
    let power = Context::new().power(&base, exponent.unsigned_abs() as u32);
    match exponent {
        0.. => Ok((mantissa * power * sign, UBig::ONE)),
        _ if power.is_zero() => Err(Flaw::ZeroDenominator),
        _ => Ok((mantissa * sign, power)),
    }
}

fn split_sign(text: &str) -> (Sign, &str) {
    match text.strip_prefix(['-', '\u{2212}']) {
        Some(rest) => (Sign::Negative, rest),
        None => (Sign::Positive, text.strip_prefix('+').unwrap_or(text)),
    }
}

/// An exponent, held at a billion in size, which is past every limit.
fn small_exponent(text: &str) -> Parsed<i64> {
    const HELD: i64 = 1_000_000_000;
    let (sign, text) = split_sign(text);
    let size = digits(text)?.parse().map_or(HELD, |size: i64| size.min(HELD));
    Ok(if sign == Sign::Negative { -size } else { size })
}

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether the text is one to three digits, then groups of three after `separator`.
pub(crate) fn is_grouped(text: &str, separator: char) -> bool {
    let mut groups = text.split(separator);
    groups
        .next()
        .is_some_and(|first| is_digits(first) && first.len() <= 3 && !first.starts_with('0'))
        && groups.all(|group| is_digits(group) && group.len() == 3)
}

/// The digits without their separators.
fn digits(text: &str) -> Parsed<String> {
    if text.contains(',') && !is_grouped(text, ',') {
        let is_list =
            text.split(',').all(|item| item.trim().bytes().all(|byte| byte.is_ascii_digit()));
        return Err(if is_list { Flaw::Commas } else { Flaw::NotANumber });
    }
    let groups = || text.split([',', '_']);
    if groups().all(is_digits) { Ok(groups().collect()) } else { Err(Flaw::NotANumber) }
}

fn value_of(digits: &str) -> Parsed<UBig> {
    if digits.len() as u64 > limits::PARSED_DIGITS {
        return Err(Flaw::TooLong);
    }
    let group =
        |digits: &[u8]| digits.iter().fold(0, |value, digit| 10 * value + u64::from(digit - b'0'));
    Ok(digits
        .as_bytes()
        .rchunks(19)
        .rev()
        .fold(UBig::ZERO, |value, digits| value * 10u64.pow(19) + group(digits)))
}

//! One number with no operator: `1000`, `1,000`, `1_000`, `0.25` or `1.5e6`.

use crate::arithmetic::Fraction;
use crate::runtime::limits;
use crate::text::flaw::{Flaw, Parsed};
use alloc::string::String;
use bernoulli_bigfloat::Context;
use core::f64::consts::LOG2_10;
use dashu_int::UBig;
use dashu_int::ops::BitTest;

/// The most bits above or below the line, in a number or in any step towards it.
pub(crate) const MOST_BITS: usize = (limits::PARSED_DIGITS as f64 * LOG2_10) as usize + 2;

/// Spaces that do not break a line. Many countries put one between thousands.
pub(crate) const NO_BREAK_SPACES: [char; 4] = ['\u{a0}', '\u{2007}', '\u{2009}', '\u{202f}'];

/// The ASCII twin of a typographic minus, or of a full-width digit or sign.
pub(crate) fn narrowed(c: char) -> char {
    match c {
        '\u{2212}' => '-',
        '\u{ff08}'..='\u{ff19}' => char::from((u32::from(c) - 0xfee0) as u8),
        _ => c,
    }
}

pub(crate) fn literal(text: &str) -> Parsed<Fraction> {
    let (decimal, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let (before, after) = decimal.split_once('.').unwrap_or((decimal, ""));
    if !after.bytes().all(|byte| byte.is_ascii_digit()) {
        return Err(Flaw::NotANumber);
    }
    let before =
        if before.is_empty() && !after.is_empty() { String::new() } else { digits(before)? };
    let exponent = small_exponent(exponent)? - after.len() as i64;
    let mantissa = value_of(&(before + after))?;
    if mantissa.is_zero() {
        return Ok(Fraction::new(0, 1u8));
    }
    let scale = bounded_power(&UBig::from(10u8), exponent.unsigned_abs())?;
    Ok(match exponent {
        0.. => Fraction::new(mantissa * scale, 1u8),
        _ => Fraction::reduced(mantissa.into(), scale, UBig::from(10u8)),
    })
}

/// A power, unless it is too long. The work is at most that of twice the longest.
pub(crate) fn bounded_power(base: &UBig, exponent: u64) -> Parsed<UBig> {
    let exponent = if base.bit_len() < 2 { exponent.min(1) } else { exponent };
    if (base.bit_len().saturating_sub(1) as u64).saturating_mul(exponent) > MOST_BITS as u64 {
        return Err(Flaw::TooLong);
    }
    let power = Context::new().power(base, exponent as u32);
    if power.bit_len() > MOST_BITS { Err(Flaw::TooLong) } else { Ok(power) }
}

/// An exponent, held at a billion in size, which is past every limit.
fn small_exponent(text: &str) -> Parsed<i64> {
    const HELD: i64 = 1_000_000_000;
    let size = digits(text.strip_prefix(['+', '-']).unwrap_or(text))?;
    let size = size.parse().map_or(HELD, |size: i64| size.min(HELD));
    Ok(if text.starts_with('-') { -size } else { size })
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
pub(crate) fn digits(text: &str) -> Parsed<String> {
    let mut marks = NO_BREAK_SPACES.into_iter().chain([',']);
    if marks.any(|mark| is_grouped(text, mark)) || text.split('_').all(is_digits) {
        return Ok(text.chars().filter(char::is_ascii_digit).collect());
    }
    let is_list =
        text.contains(',') && text.split(',').all(|item| item.is_empty() || is_digits(item));
    Err(if is_list { Flaw::Commas } else { Flaw::NotANumber })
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

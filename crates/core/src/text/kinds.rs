//! The kinds of number that can be asked for: counts, indices, integers and rationals.

use crate::arithmetic::Fraction;
use crate::runtime::{Error, Index, Result, limits, quoted};
use crate::text::expression::evaluate;
use crate::text::flaw::{Flaw, Parsed};
use crate::text::literal::{digits, literal, narrowed};
use alloc::format;
use alloc::string::String;
use core::str::FromStr;
use dashu_int::{IBig, Sign, UBig};
use num_bigint::BigInt;
use num_rational::BigRational;

/// A whole number from 0 to [`limits::INDEX`], such as a step or the end of a range.
pub fn parse_count(text: &str) -> Result<u64> {
    // Long lists are mostly plain digits, which need no long arithmetic.
    if let Ok(count @ ..=limits::INDEX) = text.parse() {
        return Ok(count);
    }
    let count = match whole(text) {
        Ok(value) if value.sign == Sign::Negative => Err(Flaw::Negative),
        Ok(value) => u64::try_from(value.numerator)
            .ok()
            .filter(|&n| n <= limits::INDEX)
            .ok_or(Flaw::PastIndex),
        Err(flaw) => Err(if flaw == Flaw::TooLong { Flaw::PastIndex } else { flaw }),
    };
    count.map_err(|flaw| flaw.error(text))
}

/// A whole number from 0 to [`limits::MODULUS`].
pub fn parse_modulus(text: &str) -> Result<u64> {
    let modulus = match whole(text) {
        Ok(value) if value.sign == Sign::Negative => Err(Flaw::Negative),
        Ok(value) => u64::try_from(value.numerator)
            .ok()
            .filter(|&n| n <= limits::MODULUS)
            .ok_or(Flaw::PastModulus),
        Err(flaw) => Err(flaw),
    };
    modulus.map_err(|flaw| flaw.error(text))
}

/// A [count](parse_count) where a range might be meant, so that plain numbers with dashes, as in `2-10`, are
/// refused.
pub fn parse_index(text: &str) -> Result<Index> {
    let narrow: String = text.chars().map(narrowed).collect();
    if !narrow.contains('-') || narrow.split('-').any(|part| digits(part.trim()).is_err()) {
        return parse_count(text);
    }
    let advice = match parse_count(text) {
        Ok(difference) => format!("for the difference, write {difference}"),
        Err(_) => "use a whole number from 0".into(),
    };
    Err(Error::Invalid(format!(
        "{} is not an index, as its dash may mean a range; {advice}",
        quoted(text)
    )))
}

/// An integer of either sign, of up to [`limits::PARSED_DIGITS`] digits.
pub fn parse_integer(text: &str) -> Result<BigInt> {
    Ok(whole(text).map_err(|flaw| flaw.error(text))?.numerator())
}

/// A fraction such as `-1/3`, or a decimal such as `0.25`.
pub fn parse_rational(text: &str) -> Result<BigRational> {
    let value = evaluate(text).or_else(|flaw| {
        // Where a fraction is expected, `1.125` by itself is one.
        let narrow: String = text.trim().chars().map(narrowed).collect();
        let size = literal(narrow.strip_prefix(['+', '-']).unwrap_or(&narrow)).ok();
        let size = size.filter(|_| flaw == Flaw::Ambiguous).ok_or(flaw)?;
        Ok(Fraction { sign: Sign::from(narrow.starts_with('-')), ..size })
    });
    let for_a_fraction = |flaw| match flaw {
        Flaw::NotANumber => Flaw::NotARational,
        Flaw::Commas => Flaw::DecimalComma,
        other => other,
    };
    Ok(value.map_err(|flaw| for_a_fraction(flaw).error(text))?.into())
}

/// Reads a fraction's own text, such as `-691/2730`, at any length. Other text is read as [`rational`](crate::parse::rational) does.
impl FromStr for Fraction {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let (above, below) = text.trim().split_once('/').unwrap_or((text.trim(), "1"));
        let is_plain = |part: &str| part.bytes().all(|byte| byte.is_ascii_digit());
        if is_plain(above.strip_prefix('-').unwrap_or(above))
            && is_plain(below)
            && let (Ok(numerator), Ok(denominator)) = (above.parse::<IBig>(), below.parse::<UBig>())
            && !denominator.is_zero()
        {
            return Ok(Self::reduced(numerator, denominator.clone(), denominator));
        }
        parse_rational(text)?.try_into()
    }
}

fn whole(text: &str) -> Parsed<Fraction> {
    let value = evaluate(text)?;
    if value.denominator.is_one() { Ok(value) } else { Err(Flaw::NotWhole) }
}

//! Reads a stored value, as this program and others write it.

use crate::base::error::{Error, Result, quoted};
use crate::base::index::Index;
use alloc::format;
use alloc::string::String;
use dashu_int::Sign;

const CSV_HEADER: &str = "n,numerator,denominator";

/// Both parts are ASCII digits with no leading zero.
pub(crate) struct Stored {
    pub(crate) sign: Sign,
    pub(crate) numerator: String,
    pub(crate) denominator: String,
}

/// The value in `text`, or its row for index n if it labels its values.
pub(crate) fn parse_stored(text: &str, n: Index) -> Result<Stored> {
    let text = text.trim_start_matches('\u{feff}').trim();
    let is_n = |label: &str| label.trim().parse() == Ok(n);
    let missing = || {
        Error::Mismatch(format!("the stored values include none for index {n}; check the index"))
    };
    let lines = || text.split(['\n', '\r']).map(str::trim).filter(|line| !line.is_empty());

    if text.starts_with(['{', '[']) {
        let mut objects =
            text.split('{').skip(1).map(|object| object.split_once('}').map(|(inside, _)| inside));
        let object =
            objects.find(|object| object.is_none_or(|object| field(object, "n").is_none_or(is_n)));
        let object = object.ok_or_else(missing)?.unwrap_or_default();
        let (Some(numerator), Some(denominator)) =
            (field(object, "numerator"), field(object, "denominator"))
        else {
            let advice = "give an object with both, as --format json writes it";
            return Err(Error::Invalid(format!(
                "the JSON lacks a numerator or a denominator, or is cut short; {advice}"
            )));
        };
        from_parts(numerator, denominator)
    } else if lines().next() == Some(CSV_HEADER) {
        let row = lines().filter_map(|line| line.split_once(',')).find(|(label, _)| is_n(label));
        let row = row.ok_or_else(missing)?.1;
        let (numerator, denominator) = row.split_once(',').unwrap_or((row, ""));
        from_parts(numerator, denominator)
    } else {
        let value = if lines().next().and_then(labelled).is_some()
            && lines().all(|line| labelled(line).is_some())
        {
            lines().filter_map(labelled).find(|(label, _)| is_n(label)).ok_or_else(missing)?.1
        } else {
            text
        };
        let (numerator, denominator) = value.split_once('/').unwrap_or((value, "1"));
        from_parts(numerator, denominator)
    }
}

/// The two words of a line `n value`.
fn labelled(line: &str) -> Option<(&str, &str)> {
    let (label, value) = line.split_once(' ')?;
    let is_value =
        value.starts_with(|c: char| c == '-' || c.is_ascii_digit()) && !value.contains([' ', '\\']);
    (is_value && label.parse::<Index>().is_ok()).then_some((label, value))
}

/// A member of a flat JSON object whose values are numbers, in quotes or not.
fn field<'a>(object: &'a str, name: &str) -> Option<&'a str> {
    let unquoted = |text: &'a str| text.trim().trim_matches('"');
    let mut members = object.split(',').filter_map(|member| member.split_once(':'));
    members.find(|(key, _)| unquoted(key) == name).map(|(_, value)| unquoted(value))
}

fn from_parts(numerator: &str, denominator: &str) -> Result<Stored> {
    let numerator = numerator.trim_start();
    let (sign, numerator) = match numerator.strip_prefix(['-', '\u{2212}']) {
        Some(size) => (Sign::Negative, size),
        None => (Sign::Positive, numerator.strip_prefix('+').unwrap_or(numerator)),
    };
    Ok(Stored { sign, numerator: digits(numerator)?, denominator: digits(denominator)? })
}

/// The digits, without the white space and backslashes that wrap them.
fn digits(text: &str) -> Result<String> {
    let is_wrapping = |c: char| c.is_whitespace() || c == '\\';
    let advice = "give a fraction such as -691/2730, or this program's JSON or CSV output";
    if let Some(place) = text.find(|c: char| !c.is_ascii_digit() && !is_wrapping(c)) {
        return Err(Error::Invalid(format!(
            "the stored value has {} where a digit belongs; {advice}",
            quoted(&text[place..])
        )));
    }
    let mut digits: String = text.split(is_wrapping).collect();
    if digits.is_empty() {
        return Err(Error::Invalid(format!("the stored value is empty or lacks a part; {advice}")));
    }
    digits.drain(..digits.len() - digits.trim_start_matches('0').len().max(1));
    Ok(digits)
}

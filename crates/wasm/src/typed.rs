//! The operations that read a text as a person has typed it. The text is the request's body.

use crate::text::lines;
use bernoulli_core::files::{Listed, read_list, read_typed_list};
use bernoulli_core::{Argument, Error, Fraction, Refusal, Result, limits, parse};
use std::ops::RangeInclusive;

/// The response, if the operation is one of these.
pub fn read(operation: &str, text: &str) -> Option<Result<String, Refusal>> {
    let (argument, read) = match operation {
        "list" => return Some(about_indices(list(text))),
        "typed-list" => return Some(about_indices(typed_list(text))),
        "index" => (Argument::Index, parse::index(text).map(|n| n.to_string())),
        "digit-count" => (Argument::Digits, digits(text).map(|count| count.to_string())),
        "modulus" => (Argument::Modulus, parse::modulus(text).map(|modulus| modulus.to_string())),
        "rational" => (Argument::X, rational(text)),
        _ => return None,
    };
    Some(read.map_err(|error| Refusal::about(argument, error)))
}

fn about_indices(read: Result<String, Refusal>) -> Result<String, Refusal> {
    read.map_err(|mut refusal| {
        refusal.argument = Some(Argument::Index);
        refusal
    })
}

fn ends(range: RangeInclusive<i64>) -> String {
    format!("{} {}", range.start(), range.end())
}

fn list(text: &str) -> Result<String, Refusal> {
    lines(&mut read_list(text)?.into_iter().map(|range| Ok(ends(range))))
}

fn typed_list(text: &str) -> Result<String, Refusal> {
    let line = |listed| match listed {
        Listed::Title(_, title) => Ok(format!("title {title}")),
        Listed::Range(_, range) => Ok(ends(range)),
    };
    lines(&mut read_typed_list(text)?.into_iter().map(line))
}

/// Whatever is out of range is told the limit of digits, and not that of a count.
fn digits(text: &str) -> Result<u64> {
    let count = u64::try_from(parse::integer(text)?).ok();
    count.filter(|count| (1..=limits::DIGITS).contains(count)).ok_or_else(|| {
        Error::Limit(format!("that count of digits is out of range; use 1 to {}", limits::DIGITS))
    })
}

fn rational(text: &str) -> Result<String> {
    Ok(Fraction::try_from(parse::rational(text)?)?.to_string())
}

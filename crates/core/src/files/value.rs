//! One stored value, as programs print it.
//!
//! It is an integer, `a/b`, `a//b`, `a % b`, `(a, b)`, `f(a, b)` or `F[a, b]`. An integer may be `mpz(a)`, and a sign may
//! stand before brackets, as in `-(1/2)`. Below a bar, the denominator may have a sign too.

use crate::files::cells::unquoted;
use crate::files::row::{Read, invalid};
use crate::runtime::quoted;
use crate::sequences::StoredValue;
use alloc::format;
use dashu_int::Sign;

/// Haskell's bar is `%`.
const BARS: [char; 2] = ['/', '%'];

/// Reads a value, or says why it is not understood.
pub(super) fn stored_value(text: &str) -> Read<StoredValue<'_>> {
    value_in(text).ok_or_else(|| {
        let shown = quoted(text);
        invalid(if text.trim().is_empty() {
            "a value is missing; check that the file is whole".into()
        } else if text.contains("E+") {
            format!("a spreadsheet may have dropped digits of {shown}; check the file that was put into it, or keep its columns as text")
        } else if text.matches(',').count() > 1 {
            format!("the commas in {shown} are not understood; put brackets around a list of values, or each on a line of its own")
        } else {
            format!("{shown} is not understood as a value; write one such as -691/2730, and put # before a title")
        })
    })
}

pub(super) fn value_in(text: &str) -> Option<StoredValue<'_>> {
    let (outer_sign, text) = signed(unquoted(text));
    let (numerator, denominator) = match parts_of(text) {
        Some((numerator, denominator)) => (numerator, Some(denominator)),
        None => (text, None),
    };
    let (inner_sign, numerator) = integer(numerator)?;
    let (sign_below, denominator) = match denominator {
        Some(text) => integer(text).map(|(sign, digits)| (sign, Some(digits)))?,
        None => (None, None),
    };
    // With no bar, `(2, -1)` is a label and its value.
    if sign_below.is_some() && !text.contains(BARS) {
        return None;
    }
    let sign_above = match (outer_sign, inner_sign) {
        (Some(_), Some(_)) => return None,
        _ => outer_sign.or(inner_sign).unwrap_or(Sign::Positive),
    };
    let sign = sign_above * sign_below.unwrap_or(Sign::Positive);
    let is_negative_zero = sign == Sign::Negative && numerator == "0";
    (!is_negative_zero).then_some(StoredValue { sign, numerator, denominator })
}

/// The numerator and the denominator of a fraction.
fn parts_of(text: &str) -> Option<(&str, &str)> {
    if text.contains(BARS) {
        // In `(-691)/(2730)` the first bracket does not reach to the end.
        let whole =
            between(text, '(', ')').filter(|inner| !inner.contains(['(', ')'])).unwrap_or(text);
        return whole.split_once("//").or(whole.split_once(BARS));
    }
    let arguments =
        text.trim_start_matches(|c: char| c.is_ascii_alphabetic() || matches!(c, '.' | '_'));
    let is_named = arguments.len() < text.len();
    let squared = between(arguments, '[', ']').filter(|_| is_named);
    between(arguments, '(', ')').or(squared)?.split_once(',')
}

pub(super) fn is_integer(text: &str) -> bool {
    integer(text).is_some()
}

/// An integer's sign, if it has one, and its digits with no leading zero.
fn integer(text: &str) -> Option<(Option<Sign>, &str)> {
    let text = text.trim();
    let called = text.strip_prefix("mpz").and_then(|rest| between(rest, '(', ')'));
    // Accounts write `(691)` for -691, so brackets need a sign inside.
    let bracketed = between(text, '(', ')').filter(|inner| signed(inner).0.is_some());
    let (sign, digits) = signed(called.or(bracketed).unwrap_or(text));
    if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return None;
    }
    let start = digits.find(|digit| digit != '0').unwrap_or(digits.len() - 1);
    Some((sign, &digits[start..]))
}

fn signed(text: &str) -> (Option<Sign>, &str) {
    match (text.strip_prefix(['-', '−']), text.strip_prefix('+')) {
        (Some(size), _) => (Some(Sign::Negative), size.trim_start()),
        (_, Some(size)) => (Some(Sign::Positive), size.trim_start()),
        _ => (None, text),
    }
}

fn between(text: &str, opening: char, closing: char) -> Option<&str> {
    Some(text.strip_prefix(opening)?.strip_suffix(closing)?.trim())
}

//! An index or a range, as in `12`, `B_12` and `0..100`.

use crate::runtime::{Error, Result, limits, quoted};
use crate::text::expression::evaluate;
use crate::text::flaw::Flaw;
use crate::text::kinds::{parse_count, parse_index, parse_integer};
use alloc::format;
use core::ops::RangeInclusive;

/// A range `first..last`, which includes both ends, or an index as a range of one. An index may be negative,
/// as zeta's are, and may be written `B12`, `B_12`, `B(12)` or `n=12`.
pub fn parse_range(text: &str) -> Result<RangeInclusive<i64>> {
    let text = text.trim();
    let invalid = |advice: &str| Error::Invalid(format!("{} {advice}", quoted(text)));
    let Some((first, last)) = text.split_once("..") else {
        let index = signed(text, parse_index);
        return match meant_range(text).filter(|_| !matches!(index, Ok(0..))) {
            Some((first, last)) => {
                let may_be_zero = first == last && text.contains('-');
                let zero = if may_be_zero { ", and for the difference, 0" } else { "" };
                Err(invalid(&format!("is not an index; for a range, write {first}..{last}{zero}")))
            }
            None if index.is_err() && evaluate(text).err() == Some(Flaw::Commas) => {
                Err(invalid("has commas that do not mark thousands; use spaces between indices"))
            }
            None => index.map(|n| n..=n),
        };
    };
    if first.trim().is_empty() || last.trim().is_empty() || last.starts_with('.') {
        return Err(invalid("is not a range; give both ends around two points, as in 0..100"));
    }
    let last = last.strip_prefix('=').unwrap_or(last);
    // How long a range may be depends on the step, so that is checked later.
    let range = signed(first, parse_count)?..=signed(last, parse_count)?;
    if range.is_empty() {
        return Err(invalid("runs backwards; put the smaller index first"));
    }
    Ok(range)
}

/// The ends of a range that is written in another way, as `2-10` is.
fn meant_range(text: &str) -> Option<(u64, u64)> {
    let (first, last) = text.split_once(['-', '–', ':']).or(text.split_once(" to "))?;
    let [first, last] = [first, last].map(|end| parse_count(unnamed(end)).ok());
    first.zip(last).filter(|(first, last)| first <= last)
}

/// What `read` makes of the text, or else the negative integer that starts with a minus there.
fn signed(text: &str, read: fn(&str) -> Result<u64>) -> Result<i64> {
    match read(unnamed(text)) {
        Ok(n) => Ok(n as i64),
        Err(_) if text.trim().starts_with(['-', '−']) => {
            let n = i64::try_from(parse_integer(text)?).ok();
            n.filter(|n| n.unsigned_abs() <= limits::INDEX).ok_or_else(|| {
                Error::Limit(format!(
                    "{} is past the limit; use a size up to 10^18",
                    quoted(text.trim())
                ))
            })
        }
        Err(error) => Err(error),
    }
}

/// The number in `B12`, `B_12`, `B_{12}`, `B(12)`, `B[12]` or `n=12`. Other text stays as it is.
fn unnamed(text: &str) -> &str {
    let Some(rest) = text.trim().strip_prefix(['B', 'b']).or(text.trim().strip_prefix("n=")) else {
        return text;
    };
    let rest = rest.strip_prefix('_').unwrap_or(rest);
    let inside =
        |(opening, closing)| rest.strip_prefix::<char>(opening)?.strip_suffix::<char>(closing);
    let number = [('(', ')'), ('[', ']'), ('{', '}')].into_iter().find_map(inside).unwrap_or(rest);
    if number.starts_with(|c: char| c.is_ascii_digit()) { number } else { text }
}

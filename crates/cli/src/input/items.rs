//! Indices and ranges, in arguments and in the lines of a list.

use bernoulli_core::tokens::brackets::{CLOSING, inside};
use bernoulli_core::tokens::record::is_failed_cell;
use bernoulli_core::{Error, limits, parse};
use std::ops::RangeInclusive;

/// An index or a range, which does not run backwards. Only zeta takes negative ones.
pub type Item = RangeInclusive<i64>;

const QUOTES: [char; 6] = ['"', '\'', '“', '”', '‘', '’'];

/// An index, or a range `first..last`.
pub fn item(text: &str) -> Result<Item, Error> {
    let (text, invalid) = (text.trim(), |advice| {
        Error::Invalid(format!("'{}' {advice}", text.trim().escape_debug()))
    });
    let Some((first, last)) = text.split_once("..") else {
        let index = integer(text, parse::index);
        if !matches!(index, Ok(0..))
            && let Some((first, last)) =
                text.split_once(['-', '–', ':']).or(text.split_once(" to "))
            && let (Ok(first @ 0..), Ok(last)) =
                (integer(first, parse::count), integer(last, parse::count))
            && first <= last
        {
            let zero = if first == last && text.contains('-') {
                ", and for the difference, 0"
            } else {
                ""
            };
            return Err(invalid(format!(
                "is not an index; for a range, write {first}..{last}{zero}"
            )));
        }
        return index.map(|n| n..=n);
    };
    if first.trim().is_empty() || last.trim().is_empty() || last.starts_with('.') {
        return Err(invalid(
            "is not a range; give both ends around two points, as in 0..100".into(),
        ));
    }
    let range = integer(first, parse::count)?
        ..=integer(last.strip_prefix('=').unwrap_or(last), parse::count)?;
    // How long a range may be depends on the step, so that is checked later.
    if range.is_empty() {
        return Err(invalid("runs backwards; put the smaller index first".into()));
    }
    Ok(range)
}

/// What `read` makes of the text, or else the negative integer that starts with a minus there.
fn integer(text: &str, read: fn(&str) -> Result<u64, Error>) -> Result<i64, Error> {
    read(unnamed(text).unwrap_or(text)).map(|n| n as i64).or_else(|error| {
        if !text.trim().starts_with(['-', '−']) {
            return Err(error);
        }
        let value = i64::try_from(parse::integer(text)?).ok();
        value.filter(|value| value.unsigned_abs() <= limits::INDEX).ok_or_else(|| {
            Error::Limit(format!(
                "'{}' is past the limit; use a size up to 10^18",
                text.trim().escape_debug()
            ))
        })
    })
}

/// The number in `B12`, `B_12`, `B_{12}`, `B(12)`, `B[12]` or `n=12`.
fn unnamed(text: &str) -> Option<&str> {
    let rest = text.trim().strip_prefix(['B', 'b']).or(text.trim().strip_prefix("n="))?;
    let rest = rest.strip_prefix('_').unwrap_or(rest);
    Some(inside(rest).unwrap_or(rest))
        .filter(|number| number.starts_with(|c: char| c.is_ascii_digit()))
}

/// A line without its comment, its quotes, and the separators of a spreadsheet's empty cells.
pub fn content(line: &str) -> &str {
    let is_padding = |c: char| {
        c.is_whitespace() || QUOTES.contains(&c) || matches!(c, ';' | '|' | '\u{200b}' | '\u{1a}')
    };
    let cell = line.trim_matches(|c| is_padding(c) || c == ',');
    if is_failed_cell(cell) {
        return cell;
    }
    let line =
        line.split('#').next().unwrap_or(line).trim_end_matches(|c| is_padding(c) || c == ',');
    line.strip_prefix("=\"").unwrap_or(line).trim_start_matches(is_padding)
}

/// Whether such a line could be a title or a header. One that starts as a number does is not.
pub fn is_heading(content: &str) -> bool {
    let unsigned = content.trim_start_matches(|c: char| {
        c.is_whitespace() || "+-−.,([{".contains(c) || QUOTES.contains(&c)
    });
    let first = unsigned.split([' ', '\t', ',', ';']).next().unwrap_or_default();
    let first = first.split("..").next().unwrap_or_default().trim_matches(QUOTES);
    let is_named =
        [first, first.trim_end_matches(CLOSING)].map(unnamed).iter().any(Option::is_some);
    !unsigned.starts_with(char::is_numeric) && !is_named && !is_failed_cell(content)
}

/// The items in such a line, which white space separates, with or without a comma. Inside
/// brackets a comma alone does so too, where it cannot be marking thousands.
pub fn items(content: &str, in_brackets: bool) -> Result<Vec<Item>, Error> {
    let is_digits = |word: &str, lengths: RangeInclusive<usize>| {
        lengths.contains(&word.len()) && word.bytes().all(|byte| byte.is_ascii_digit())
    };
    if let Some((first, rest)) = content.split_once(' ')
        && is_digits(first, 1..=3)
        && rest.split(' ').all(|group| is_digits(group, 3..=3))
    {
        let advice = "put one index on each line, with no space in it";
        return Err(Error::Invalid(format!(
            "its spaces may mark thousands or separate indices; {advice}"
        )));
    }
    let is_packed = in_brackets && content.contains(',') && !content.contains(", ");
    let groups = || content.split(',').skip(1);
    let has_padding = groups().any(|group| group.len() == 3 && group.starts_with('0'));
    if is_packed && (has_padding || groups().all(|group| is_digits(group, 3..=3))) {
        let advice = "put a space after each comma that separates two";
        return Err(Error::Invalid(format!(
            "its commas may mark thousands or separate indices; {advice}"
        )));
    }

    let words = content.split(|c: char| c.is_ascii_whitespace() || (is_packed && c == ','));
    let words =
        words.filter(|word| !word.is_empty()).map(|word| word.strip_suffix(',').unwrap_or(word));
    words.map(|word| listed_item(word.trim_matches(QUOTES))).collect()
}

/// An item in a file, where plain numbers with slashes are likelier a date or a value than a quotient.
pub fn listed_item(text: &str) -> Result<Item, Error> {
    if text.contains('/') && text.bytes().all(|byte| byte.is_ascii_digit() || byte == b'/') {
        return Err(Error::Invalid(format!(
            "'{text}' looks like a date or a fraction; give a whole number"
        )));
    }
    item(text)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn decoration_does_not_change_a_line() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..500 {
            let (first, length) = (random.i64(0..1 << 40), random.i64(0..3) * random.i64(0..1000));
            let text = if length == 0 {
                first.to_string()
            } else {
                format!("{first}..{}", first + length)
            };
            let (open, close) = random
                .choice([
                    ("", ""),
                    ("\"", "\""),
                    ("“", "”"),
                    ("'", ""),
                    ("=\"", "\""),
                    (" \t", " "),
                ])
                .unwrap();
            let end = random.choice(["", ",", ";;", " # 7", ",\"\""]).unwrap();
            let line = format!("{open}{text}{close}{end}");
            assert!(!is_heading(content(&line)));
            assert_eq!(items(content(&line), false), Ok(vec![first..=first + length]), "{line}");
        }
    }

    #[test]
    fn a_sign_and_any_space_before_a_number_make_no_heading() {
        for space in ['\t', '\u{b}', '\u{a0}', '\u{2009}', '\u{3000}'] {
            assert!(!is_heading(&format!("-{space}691")) && !is_heading(&format!("({space}+12)")));
        }
    }

    #[test]
    fn doubtful_lines_are_errors_and_not_headings() {
        for line in [
            "1 000",
            "12 345",
            "1.000",
            "2,4,6",
            "2;4",
            "-2.5",
            "2.5",
            "2024/1/2",
            "2024-01-02",
            "12x",
            "5..",
            "1...3",
            "9..2",
            ",12",
            "#DIV/0!",
            "\"#N/A\",",
            "nan",
            "n/a",
            "-inf",
        ] {
            assert!(!is_heading(content(line)) && items(content(line), false).is_err(), "{line}");
        }
        assert!(
            ["n", "\"index\"", "Top 10 indices", "-----"].map(content).into_iter().all(is_heading)
        );
        assert_eq!(items("2 4\t100", false), Ok(vec![2..=2, 4..=4, 100..=100]));
    }
}

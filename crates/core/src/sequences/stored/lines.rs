//! Values in plain lines, each perhaps after its index, a label or a prompt.

use crate::runtime::Index;
use crate::sequences::stored::row::Row;
use crate::sequences::stored::vector::{entries, inside_brackets};
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

/// What separates an index from its value, and the columns of a table with no header.
fn is_separator(c: char) -> bool {
    c.is_whitespace() || matches!(c, ',' | ';' | '|' | '"')
}

/// Whether two unlike characters stand side by side. `str::contains` would add a kilobyte to the
/// WebAssembly module, which has a size budget.
pub(crate) fn has_pair(text: &str, first: char, second: char) -> bool {
    text.split(first).skip(1).any(|rest| rest.starts_with(second))
}

/// The lines that say something, with those that end in a backslash joined to the next.
pub(crate) fn logical_lines(text: &str) -> Vec<String> {
    let (mut lines, mut goes_on) = (Vec::<String>::new(), false);
    for line in text.split(['\n', '\r']) {
        let line = line.split('#').next().unwrap_or(line).trim();
        match lines.last_mut() {
            _ if !line.contains(|c: char| goes_on || matches!(c, '0'..='9' | '-' | '/' | '\\')) => {
                continue;
            }
            // A heading may have a dash or a slash, but then it has letters too.
            _ if !goes_on && !line.contains(|c: char| c.is_ascii_digit()) && line.len() > 2 => {
                continue;
            }
            Some(last) if goes_on => last.push_str(line.trim_end_matches('\\')),
            _ => lines.push(line.trim_end_matches('\\').into()),
        }
        goes_on = line.ends_with('\\');
    }
    lines
}

/// The index in a label such as `B(12)`, `B_12`, `n = 12` or `sage: bernoulli(12)`. A prompt such
/// as `%12` or `Out[12]` has none.
fn index_in(label: &str) -> Option<Index> {
    let label = label.trim().trim_end_matches([')', ']', '}', ';', ' ']);
    let before = label.trim_end_matches(|c: char| c.is_ascii_digit());
    let name = before.trim_end_matches(['(', '[', '{', '_', '=', ' ']);
    let name = name
        .rsplit(|c: char| !c.is_ascii_alphabetic())
        .next()
        .unwrap_or_default()
        .to_ascii_lowercase();
    let is_index =
        before.is_empty() || matches!(&*name, "a" | "b" | "n") || name.starts_with("bern");
    label[before.len()..].parse().ok().filter(|_| is_index)
}

/// A line as the index that it names and the text after that. Either may be missing.
fn split(line: &str) -> (Option<Index>, &str) {
    let line = line.trim_start_matches(is_separator).trim_end_matches(is_separator);
    // A pair such as `[10, 5/66]`. In round brackets, two integers are one fraction.
    if let Some((first, rest)) = inside_brackets(line).and_then(|inside| inside.split_once(','))
        && let Some(n) = index_in(first.trim().trim_matches('"'))
        && (rest.contains('/') || !line.starts_with('('))
        && entries(rest).is_none()
    {
        return (Some(n), rest);
    }
    // A question, whose answer is on the next line.
    if let Some(n) = index_in(line)
        .filter(|_| line.contains(['(', '[']) && line.trim_end_matches(';').ends_with([')', ']']))
    {
        return (Some(n), "");
    }
    if let Some(place) = line.rfind(['=', ':', '>']) {
        return (index_in(line[..place].trim_end_matches(['-', '=', ':'])), &line[place + 1..]);
    }
    // A label with padding inside its brackets, such as `B( 2)`.
    let is_letter = |c: char| c.is_ascii_alphabetic();
    if let Some(close) = line.find([')', ']']).filter(|_| line.starts_with(is_letter))
        && let Some(n) = index_in(&line[..=close])
    {
        return (Some(n), line[close + 1..].trim_start_matches(is_separator));
    }
    match line.split_once(is_separator) {
        // Maxima's and R's prompts.
        Some((prompt, rest)) if prompt.starts_with("(%") || prompt == "[1]" => (None, rest),
        Some((first, rest)) if !first.contains('(') || first.ends_with(')') => {
            let rest = rest.trim_start_matches(is_separator);
            index_in(first)
                .filter(|_| !rest.starts_with(['/', '%']))
                .map_or((None, line), |n| (Some(n), rest))
        }
        _ => (None, line),
    }
}

/// The rows of lines that name their indices. `None` if the first does not.
pub(crate) fn labelled_rows(lines: &[String]) -> Option<Vec<Row>> {
    let mut rows: Vec<Row> = Vec::new();
    for (n, text) in lines.iter().map(|line| split(line)) {
        let columns: Vec<_> =
            text.split(is_separator).filter(|cell| !cell.is_empty()).take(3).collect();
        let is_integer = |cell: &str| {
            cell.trim_start_matches(['-', '\u{2212}']).bytes().all(|byte| byte.is_ascii_digit())
                && cell.ends_with(|c: char| c.is_ascii_digit())
        };
        match (n, &columns[..]) {
            (Some(_), &[above, below]) if is_integer(above) && is_integer(below) => {
                rows.push(Row { n, text: format!("{above}/{below}") })
            }
            (Some(_), _) => rows.push(Row { n, text: text.into() }),
            // The rest of a wrapped value. Any other line spoils its row, and so is not overlooked.
            (None, _) => rows.last_mut()?.text += text,
        }
    }
    rows.retain(|row| !row.text.is_empty());
    (!rows.is_empty()).then_some(rows)
}

/// The ways to take the lines as one value that does not name its index, likeliest first.
pub(crate) fn lone_values(lines: &[String]) -> Vec<String> {
    // Only a label is cut off here, since the digits before a space may be the value's own.
    let texts = lines.iter().map(|line| match split(line) {
        (Some(_), _) if line.starts_with(|c: char| c.is_ascii_digit()) => line,
        (_, text) => text,
    });
    let whole = texts.collect::<Vec<_>>().join("\n");
    // The denominator may have a line or a column of its own.
    let parted = whole
        .trim()
        .rsplit_once(is_separator)
        .map(|(above, below)| format!("{}/{below}", above.trim_end_matches(is_separator)));
    [whole].into_iter().chain(parted).collect()
}

/// Whether the lines can only be one value: there is one, or they are cut to one width.
pub(crate) fn are_one_value(lines: &[String]) -> bool {
    let Some((last, full)) = lines.split_last() else { return true };
    full.iter().all(|line| line.len() == full[0].len() && line.len() >= last.len())
        && !lines
            .iter()
            .any(|line| line.starts_with(|c: char| c.is_ascii_digit()) && split(line).0.is_some())
}

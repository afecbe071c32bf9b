//! A stored value with its label, and how a table's row gives one.

use crate::files::cells::OPENING;
use crate::files::column::{Column, DENOMINATOR, INDEX, NUMERATOR, VALUE, is_known_heading};
use crate::files::label::sequence_named;
use crate::files::row::{LineNumber, Read, Record, invalid, needs_column};
use crate::question::Refusal;
use crate::runtime::Index;
use crate::sequences::Sequence;
use crate::text::{is_grouped, parse_count};
use alloc::format;
use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;

pub(super) struct Entry {
    pub(super) line: LineNumber,
    pub(super) label: Option<Index>,
    /// The sequence that the label or the heading names.
    pub(super) sequence: Option<Sequence>,
    pub(super) value: String,
}

/// The entries of one row. It has several if several columns hold values.
pub(super) fn entries_of(
    line: LineNumber,
    record: Record<'_>,
    chosen: Option<&Column>,
) -> Read<Vec<Entry>> {
    let is_value_alone = |heading: &String| is_known_heading(heading, None) || heading.is_empty();
    let has_no_index =
        record.headed(INDEX).is_empty() && record.headings.iter().all(is_value_alone);
    let index_column = match chosen {
        None if record.headings.is_empty() => Some(0),
        None if has_no_index => None,
        _ => Some(record.index_column(chosen)?),
    };
    let label = index_column.map(|place| parse_count(record.field(place))).transpose()?;
    let entry = |(sequence, value)| Entry { line, label, sequence, value };
    Ok(values_of(record, index_column)?.into_iter().map(entry).collect())
}

/// Each value in the row, with the sequence that its heading names.
fn values_of(
    record: Record<'_>,
    index_column: Option<usize>,
) -> Read<Vec<(Option<Sequence>, String)>> {
    let cell = |place| plain_digits(record.field(place));
    let fraction = |above, below| format!("{}/{}", cell(above), cell(below));
    let width = record.headings.len().max(record.fields.len());
    let is_other = |place: &usize| Some(*place) != index_column;
    if record.headings.is_empty() {
        let others: Vec<usize> =
            (0..width).filter(is_other).filter(|&place| !record.field(place).is_empty()).collect();
        return match others[..] {
            [value] => Ok(vec![(None, cell(value))]),
            [above, below] => Ok(vec![(None, fraction(above, below))]),
            _ => Err(no_value(record)),
        };
    }
    let mut values = match (&record.headed(NUMERATOR)[..], &record.headed(DENOMINATOR)[..]) {
        ([], []) => Vec::new(),
        (&[above], []) => vec![(None, cell(above))],
        (&[above], &[below]) => vec![(None, fraction(above, below))],
        _ => return Err(no_value(record)),
    };
    let has_parts = !values.is_empty();
    let plain = record.headed(VALUE);
    for place in (0..record.headings.len()).filter(is_other) {
        let sequence = sequence_headed(&record.headings[place]);
        // Beside the parts, such a column may give the value in decimals.
        let is_decimal = has_parts && record.field(place).contains('.');
        if (sequence.is_some() || plain.contains(&place)) && !is_decimal {
            values.push((sequence, cell(place)));
        }
    }
    if !values.is_empty() {
        return Ok(values);
    }
    let is_unknown = |place: &usize| {
        !record.headings[*place].is_empty() && !is_known_heading(&record.headings[*place], None)
    };
    match (0..record.headings.len()).filter(is_other).filter(is_unknown).collect::<Vec<_>>()[..] {
        [only] => Ok(vec![(None, cell(only))]),
        _ => Err(no_value(record)),
    }
}

/// A cell without what a spreadsheet adds to a whole number, as in `2,730` and `66.0`.
fn plain_digits(cell: &str) -> String {
    let whole = cell.strip_suffix(".0").or(cell.strip_suffix(".00")).unwrap_or(cell);
    let size = whole.trim_start_matches(['-', '−']);
    match [',', '\u{a0}', '\u{202f}'].into_iter().find(|&mark| is_grouped(size, mark)) {
        Some(mark) => whole.replace(mark, ""),
        None => whole.into(),
    }
}

/// The sequence of a heading such as `B_n`, `B(n)` or `Bernoulli`.
fn sequence_headed(heading: &str) -> Option<Sequence> {
    let (name, index) = heading
        .split_at(heading.find(|c| c == '_' || OPENING.contains(&c)).unwrap_or(heading.len()));
    let is_term =
        matches!(index, "" | "_n" | "(n)" | "[n]") && name.chars().all(char::is_alphabetic);
    sequence_named(name).filter(|_| is_term)
}

fn no_value(record: Record<'_>) -> Refusal {
    let columns = record.shown();
    let reason = format!(
        "it is not clear which of the columns {columns} hold the value; head one 'value', or one 'numerator' and one 'denominator'"
    );
    if record.headings.is_empty() { needs_column(reason) } else { invalid(reason) }
}

//! Values in named fields: JSON objects, and tables with a header.

use crate::runtime::{Error, Result, quoted};
use crate::sequences::stored::label::{Label, Name};
use crate::sequences::stored::statements::{has_digit, logical_lines, statements};
use crate::sequences::stored::value::{StoredValue, not_understood};
use crate::text::tokens::json::{Flaw, Members};
use crate::text::tokens::record::{Record, Splitter};
use crate::text::tokens::{HEADING_LINES, INDEX_NAMES, json};
use crate::text::{is_grouped, parse_index};
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

/// A longer line is no header.
const HEADER_BYTES: usize = 10_000;

/// The headings of a column of whole fractions.
const VALUE_NAMES: [&str; 6] = ["value", "fraction", "bernoulli", "b", "b_n", "b(n)"];

/// A value's text with any label. It is not read until it is wanted, since a spreadsheet may have
/// spoilt the long ones.
pub(crate) type Entry = (Option<Label>, String);

/// The values in JSON or in a table. `None` for other text.
pub(crate) fn entries(text: &str) -> Option<Result<Vec<Entry>>> {
    let start = next_object(text);
    let is_json = start.starts_with('{')
        && start[1..].trim_start().starts_with(|c: char| c == '"' || c.is_alphabetic());
    if is_json && start.contains(':') { Some(of_json(start)) } else { of_table(text) }
}

/// The text after any punctuation, comments and titles that come before an object.
fn next_object(mut text: &str) -> &str {
    loop {
        text = json::after_punctuation(text);
        if text.is_empty() || text.starts_with('{') {
            return text;
        }
        let (line, rest) = text.split_once(['\n', '\r']).unwrap_or((text, ""));
        let is_title = || {
            line.len() < HEADER_BYTES
                && !line.contains('{')
                && statements(&logical_lines(line)).is_empty()
        };
        if !line.starts_with('#') && !is_title() {
            return text;
        }
        text = rest;
    }
}

fn of_json(mut text: &str) -> Result<Vec<Entry>> {
    let mut all = Vec::new();
    let mut record = 0;
    while !text.is_empty() {
        let (members, rest) = json::object(text).map_err(|flaw| match flaw {
            Flaw::CutShort => not_understood("a JSON object that is cut short"),
            Flaw::Malformed => not_understood(&format!(
                "{} where a JSON object of plain values belongs",
                quoted(text)
            )),
        })?;
        record += 1;
        all.extend(of_fields(record, &members)?);
        text = next_object(rest);
    }
    Ok(all)
}

/// The values under a header that names their column. `None` if there is no such header.
fn of_table(text: &str) -> Option<Result<Vec<Entry>>> {
    let mut start = 0;
    for line in text.split_inclusive(['\n', '\r']).take(HEADING_LINES) {
        if let Some(header) = header(line.trim_end().trim_start_matches('#')) {
            let title = &text[..start];
            let body = &text[start + line.len()..];
            return Some(of_rows(&header, body, of_title(title)));
        }
        start += line.len();
    }
    None
}

fn header(line: &str) -> Option<Record> {
    let has = |record: &Record, names: &[&str]| {
        let is_name = |field: &String| names.iter().any(|name| name.eq_ignore_ascii_case(field));
        record.fields.iter().any(is_name)
    };
    let has_values = |record: &Record| has(record, &VALUE_NAMES) || has(record, &["numerator"]);
    // Spaces also separate the words of a title, or of `numerator = 5`.
    let words = || {
        Some(Record::split(line, ' ')).filter(|words| has(words, &INDEX_NAMES) && !has_digit(line))
    };
    if line.len() > HEADER_BYTES || !line.contains(char::is_alphabetic) {
        return None;
    }
    Record::by_each_mark(line).find(has_values).or_else(|| words().filter(has_values))
}

/// Any values that stand above a header. A plain number there may be a year or a count.
fn of_title(title: &str) -> Vec<Entry> {
    let lines = logical_lines(title);
    let mut all = statements(&lines);
    all.retain(|statement| statement.label.is_some() || statement.value.contains('/'));
    all.retain(|statement| StoredValue::read(statement.value).is_some());
    all.iter().map(|statement| (statement.label, statement.value.into())).collect()
}

/// Adds the values of a table's rows to `all`.
fn of_rows(header: &Record, body: &str, mut all: Vec<Entry>) -> Result<Vec<Entry>> {
    let mut splitter = Splitter::new(header.separator);
    let mut lines = body.split(['\n', '\r']).filter(|line| !line.trim_start().starts_with("# "));
    let mut record = 0;
    while let Some(line) = lines.next() {
        let mut row = splitter.split(line);
        let mut joined = String::from(if row.is_open { line } else { "" });
        while row.is_open {
            let line =
                lines.next().ok_or_else(|| not_understood("a quote that is never closed"))?;
            joined.extend([" ", line]);
            if line.matches('"').count() % 2 == 1 {
                row = splitter.split(&joined);
            }
        }
        if row.is_blank() || row.fields == header.fields {
            continue;
        }
        if row.width() > header.fields.len() {
            return Err(not_understood(&format!("a row longer than its header, {}", row.shown())));
        }
        row.fields.resize(header.fields.len(), String::new());
        record += 1;
        all.extend(of_fields(record, &header.fields.iter().cloned().zip(row.fields).collect())?);
    }
    Ok(all)
}

/// The value in a record, or both if it has a fraction beside the parts. Records count from 1.
fn of_fields(record: usize, fields: &Members) -> Result<Vec<Entry>> {
    let field = |names: &[&str]| named(fields, names);
    let index = match field(&["n"])? {
        None => field(&["index"])?,
        found => found,
    };
    let n = index.map(|n| parse_index(&n)).transpose().map_err(|error| {
        let text = format!("in record {record} of the stored text, the index {error}");
        if matches!(error, Error::Limit(_)) { Error::Limit(text) } else { Error::Invalid(text) }
    })?;
    let numerator = field(&["numerator"])?;
    let denominator = field(&["denominator"])?;
    // Beside a numerator there may be a rounded `value` as well as a `fraction`.
    let value = field(&VALUE_NAMES)
        .or_else(|error| numerator.as_ref().map_or(Err(error), |_| field(&["fraction"])))?;
    let fraction = value.as_deref().and_then(|value| value.split_once('/'));
    let numerator = numerator.as_deref().or(fraction.map(|parts| parts.0)).or(value.as_deref());
    let numerator = numerator.ok_or_else(|| not_understood("a record with no numerator"))?;
    let text = match denominator.as_deref().or(fraction.map(|parts| parts.1)) {
        Some(denominator) => format!("{numerator}/{denominator}"),
        None => numerator.into(),
    };
    let other = value.filter(|value| value.contains('/') && *value != text);
    let label = n.map(|n| Label { name: Name::Any, n });
    Ok([text].into_iter().chain(other).map(|text| (label, text)).collect())
}

/// The one field with any of these names, in any case.
fn named(fields: &Members, names: &[&str]) -> Result<Option<String>> {
    let mut found = fields
        .iter()
        .filter(|(key, _)| names.iter().any(|name| name.eq_ignore_ascii_case(key.trim())));
    match (found.next(), found.next()) {
        (Some((key, _)), Some(_)) => {
            Err(not_understood(&format!("two fields like {}", quoted(key))))
        }
        (first, _) => Ok(first.map(|(_, cell)| plain_cell(cell))),
    }
}

/// A cell without what spreadsheets add to an integer: `="12"`, `12.0` and `2,730`.
fn plain_cell(cell: &str) -> String {
    let cell = cell.trim().trim_start_matches('=').trim_matches('"');
    let cell = cell.strip_suffix(".0").unwrap_or(cell);
    if is_grouped(cell.trim_start_matches('-'), ',') { cell.replace(',', "") } else { cell.into() }
}

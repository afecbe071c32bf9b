//! A value's text, with the index that it is stored under.

use crate::runtime::{Error, Index, Result, quoted};
use crate::text::{is_grouped, parse_index};
use alloc::format;
use alloc::string::String;

pub(crate) struct Row {
    /// Absent where the text holds one value and does not say which.
    pub(crate) n: Option<Index>,
    /// Not read until it is wanted, since a spreadsheet may have spoilt the long ones.
    pub(crate) text: String,
}

impl Row {
    /// From named fields, as CSV and JSON have them. The records count from 1.
    pub(crate) fn of_fields(record: usize, fields: &[(&str, &str)]) -> Result<Self> {
        let field = |names: &[&str]| named(fields, names);
        let n = field(&["n"])?.map_or_else(|| field(&["index"]), |n| Ok(Some(n)))?;
        let n = n.map(|n| parse_index(&integer_cell(n))).transpose().map_err(|error| {
            let text = format!("in record {record} of the stored text, the index {error}");
            if matches!(error, Error::Limit(_)) { Error::Limit(text) } else { Error::Invalid(text) }
        })?;
        let text = match (field(&["numerator"])?, field(&["denominator"])?) {
            (Some(above), Some(below)) => {
                format!("{}/{}", integer_cell(above), integer_cell(below))
            }
            (Some(above), None) => integer_cell(above),
            (None, _) => integer_cell(
                field(&VALUE_NAMES)?.ok_or_else(|| not_understood("a record with no numerator"))?,
            ),
        };
        Ok(Self { n, text })
    }
}

/// The headings of a column of whole fractions.
pub(crate) const VALUE_NAMES: [&str; 6] = ["value", "fraction", "bernoulli", "b", "b_n", "b(n)"];

/// The one field with any of these names, in any case.
fn named<'a>(fields: &[(&str, &'a str)], names: &[&str]) -> Result<Option<&'a str>> {
    let mut found = fields
        .iter()
        .filter(|(key, _)| names.iter().any(|name| name.eq_ignore_ascii_case(key.trim())));
    match (found.next(), found.next()) {
        (Some((key, _)), Some(_)) => {
            Err(not_understood(&format!("two fields like {}", quoted(key))))
        }
        (first, _) => Ok(first.map(|&(_, text)| text)),
    }
}

/// A cell without what spreadsheets add to an integer: `="12"`, `12.0` and `2,730`.
fn integer_cell(cell: &str) -> String {
    let cell = cell.trim().trim_start_matches('=').trim_matches('"');
    let cell = cell.strip_suffix(".0").unwrap_or(cell);
    if is_grouped(cell.trim_start_matches(['-', '\u{2212}']), ',') {
        cell.replace(',', "")
    } else {
        cell.into()
    }
}

pub(crate) fn not_understood(found: &str) -> Error {
    Error::Invalid(format!(
        "the stored text has {found}; give a fraction such as -691/2730, lines 'n value', or JSON or CSV with a numerator"
    ))
}

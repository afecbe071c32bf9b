//! A stored value with its label, and how a table's row gives one.

use crate::files::column::Column;
use crate::files::heading::{Role, sequence_headed, sequence_mentioned};
use crate::files::row::{Columns, LineNumber, Read, Record, invalid, needs_column};
use crate::files::value::{is_integer, stored_value};
use crate::question::Refusal;
use crate::runtime::{Index, quoted};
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

impl Entry {
    pub(super) fn unlabelled(line: LineNumber, value: &str) -> Self {
        Self { line, label: None, sequence: None, value: value.into() }
    }
}

/// Where a row has one of its values.
#[derive(Clone, Copy)]
enum Place {
    /// In one column, whose heading may name a sequence.
    Whole(usize, Option<Sequence>),
    /// In the columns of a numerator and of any denominator.
    Parts(usize, Option<usize>),
}

/// The columns that hold a table's labels and values.
#[derive(Default)]
pub(super) struct ValueColumns {
    label: Option<usize>,
    /// Any parts come first. With no header there is none, and each row's filled fields are its value.
    values: Vec<Place>,
}

impl ValueColumns {
    pub(super) fn among(columns: Columns<'_>, chosen: Option<&Column>) -> Read<Self> {
        let is_of_a_value = |heading: &String| {
            heading.is_empty() || Role::mentioned(heading).is_some_and(|role| role != Role::Index)
        };
        let label = match chosen {
            None if columns.headings.is_empty() => Some(0),
            None if columns.headings.iter().all(is_of_a_value) => None,
            _ => Some(columns.index_column(chosen)?),
        };
        if columns.headings.is_empty() {
            return Ok(Self { label, values: Vec::new() });
        }
        let values = headed_values(columns, label).ok_or_else(|| invalid(no_value(columns)))?;
        Ok(Self { label, values })
    }

    /// The entries of one row. It has several if several columns hold values.
    pub(super) fn entries(&self, line: LineNumber, record: Record<'_>) -> Read<Vec<Entry>> {
        let label = self.label.map(|place| parse_count(record.field(place))).transpose()?;
        let places = match &self.values[..] {
            [] => &[self.filled_place(record)?],
            places => places,
        };
        let has_parts = matches!(places[0], Place::Parts(..));
        let mut entries = Vec::new();
        for &place in places {
            let (value, sequence) = match place {
                // Beside the parts, such a column may give the value in decimals.
                Place::Whole(place, _) if has_parts && record.field(place).contains('.') => {
                    continue;
                }
                Place::Whole(place, sequence) => (whole(record.field(place))?, sequence),
                Place::Parts(above, None) => (whole(record.field(above))?, None),
                Place::Parts(above, Some(below)) => {
                    let numerator = part(record.field(above))?;
                    let denominator = part(record.field(below))?;
                    (format!("{numerator}/{denominator}"), None)
                }
            };
            entries.push(Entry { line, label, sequence, value });
        }
        Ok(entries)
    }

    /// Where a row with no header has its value.
    fn filled_place(&self, record: Record<'_>) -> Read<Place> {
        let is_filled =
            |&place: &usize| Some(place) != self.label && !record.field(place).is_empty();
        match (0..record.0.len()).filter(is_filled).collect::<Vec<_>>()[..] {
            [value] => Ok(Place::Whole(value, None)),
            [above, below] => Ok(Place::Parts(above, Some(below))),
            _ => {
                let columns = Columns { headings: &[], first_record: record, are_aligned: false };
                Err(needs_column(no_value(columns)))
            }
        }
    }
}

/// The places of the values, if the headings make them clear. A heading that is a known word
/// counts before one that only has such a word in it.
fn headed_values(columns: Columns<'_>, label: Option<usize>) -> Option<Vec<Place>> {
    let others = || {
        let headings = columns.headings.iter().map(String::as_str).enumerate();
        headings.filter(|&(place, heading)| Some(place) != label && !heading.is_empty())
    };
    let wholes = |role: fn(&str) -> Option<Role>, sequence: fn(&str) -> Option<Sequence>| {
        let is_whole = |heading| role(heading) == Some(Role::Value) || sequence(heading).is_some();
        let found = others().filter(|&(_, heading)| is_whole(heading));
        found.map(|(place, heading)| Place::Whole(place, sequence(heading))).collect::<Vec<_>>()
    };
    let named_wholes = wholes(Role::named, sequence_headed);
    let [numerators, denominators] =
        [Role::Numerator, Role::Denominator].map(|role| match named_wholes[..] {
            [] => columns.with_role(role),
            _ => columns.headed(|heading| Role::named(heading) == Some(role)),
        });
    let mut places = match (&numerators[..], &denominators[..]) {
        ([], []) => Vec::new(),
        (&[above], []) => vec![Place::Parts(above, None)],
        (&[above], &[below]) => vec![Place::Parts(above, Some(below))],
        _ => return None,
    };
    places.extend(named_wholes);
    if places.is_empty() {
        let unknown: Vec<_> =
            others().filter(|(_, heading)| Role::named(heading).is_none()).collect();
        places = match unknown[..] {
            [(only, _)] => vec![Place::Whole(only, None)],
            _ => wholes(Role::mentioned, sequence_mentioned),
        };
    }
    (!places.is_empty()).then_some(places)
}

fn whole(cell: &str) -> Read<String> {
    let value = plain_digits(cell);
    stored_value(&value).map(drop).or_else(|_| stored_value(cell).map(drop))?;
    Ok(value)
}

/// A numerator or a denominator.
fn part(cell: &str) -> Read<String> {
    let value = whole(cell)?;
    if !is_integer(&value) {
        return Err(not_an_integer(cell));
    }
    Ok(value)
}

fn not_an_integer(cell: &str) -> Refusal {
    invalid(format!("{} is not an integer; head a column of fractions 'value'", quoted(cell)))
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

fn no_value(columns: Columns<'_>) -> String {
    let columns = columns.shown();
    format!(
        "it is not clear which of the columns {columns} hold the value; head one 'value', or one 'numerator' and one 'denominator'"
    )
}

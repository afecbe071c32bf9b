//! What a file's text is cut into.

use crate::question::{Refusal, Remedy};
use crate::runtime::Error;
use alloc::format;
use alloc::string::String;

/// The number of a line, from 1.
pub type LineNumber = u64;

/// Where a text comes from, as far as that bears on its meaning.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Origin {
    /// A file whose name says nothing.
    File,
    /// A file named `.csv`, in which a comma always separates fields.
    Csv,
    /// A file named `.tsv`, in which a tab does.
    Tsv,
    /// A file named `.json`.
    Json,
    /// A pipe or a terminal, which is judged by its rows so far.
    Stream,
}

pub(super) enum Row<'a> {
    /// A title or a lone heading, above the first row.
    Title(&'a str),
    /// A line of text, without its comment.
    Text(&'a str),
    /// The columns of the records that follow. A table has them once, and JSON for each object.
    Columns(Columns<'a>),
    Record(Record<'a>),
    /// A number or a string of JSON that is in no object.
    Item(&'a str),
}

#[derive(Clone, Copy)]
pub(super) struct Columns<'a> {
    /// Empty if the table has no header.
    pub(super) headings: &'a [String],
    pub(super) first_record: Record<'a>,
    /// Whether only spaces set them apart.
    pub(super) are_aligned: bool,
}

/// The fields of a table's row, or the values of a JSON object.
#[derive(Clone, Copy)]
pub(super) struct Record<'a>(pub(super) &'a [String]);

impl<'a> Record<'a> {
    /// A row may leave out its last fields if they are empty.
    pub(super) fn field(self, place: usize) -> &'a str {
        self.0.get(place).map_or("", String::as_str)
    }
}

pub(super) type Read<T> = Result<T, Refusal>;

/// Is given each row with its line.
pub(super) type Take<'a> = dyn FnMut(LineNumber, Row<'_>) -> Read<()> + 'a;

pub(super) fn invalid(reason: impl Into<String>) -> Refusal {
    Error::Invalid(reason.into()).into()
}

/// A refusal that the choice of a column would settle.
pub(super) fn needs_column(reason: impl Into<String>) -> Refusal {
    let mut refusal = invalid(reason);
    refusal.remedies.push(Remedy::Column);
    refusal
}

/// The refusal with the line that it is about.
pub(super) fn at_line(line: LineNumber, mut refusal: Refusal) -> Refusal {
    if let Error::Invalid(text) | Error::Limit(text) | Error::Mismatch(text) = &mut refusal.error {
        *text = format!("line {line}: {text}");
    }
    refusal
}

//! How a first row is told from a title, and a header from both.

use crate::files::cells::{
    OPENING, QUOTES, has_a_digit, has_a_word, is_failed_cell, starts_as_a_number, unpadded,
    unquoted,
};
use crate::files::column::{Column, is_known_heading};
use crate::files::fields::{SPACE, Splitter, separator_of};
use crate::files::label::Label;
use crate::files::line::{Dialect, Line};
use crate::files::table::Table;
use alloc::string::String;
use alloc::vec::Vec;

/// Whether a line with no header above it starts as an index, a label or a value does.
pub(super) fn starts_as_a_row(line: &str) -> bool {
    let is_lead = |c: char| {
        c.is_whitespace() || "-−|;".contains(c) || OPENING.contains(&c) || QUOTES.contains(&c)
    };
    let content = unpadded(line).trim_start_matches(is_lead);
    let first_field = content.split(['\t', '|', ';', ',']).next().unwrap_or(content);
    (starts_as_a_number(first_field) && !has_a_word(first_field))
        || is_failed_cell(unquoted(unpadded(line)))
        || Label::named(content).is_some()
        || is_printed_value(content)
}

/// Whether the line has an index in the column that was chosen by its number.
pub(super) fn has_chosen_index(line: &str, chosen: Option<&Column>) -> bool {
    let Some(Column::Number(number)) = chosen else { return false };
    let Some(separator) = separator_of(line) else { return false };
    let fields = Splitter::new(separator).fields_of(line);
    let is_index = |field: &String| {
        let is_labelled = Label::named(field).is_some_and(|label| matches!(label.name, "B" | "n"));
        starts_as_a_number(field) || is_labelled
    };
    fields.get(number.get() - 1).is_some_and(is_index)
}

/// The table, if `header` is the header of one whose first row is `row`.
pub(super) fn table_under(header: &str, row: &str, chosen: Option<&Column>) -> Option<Table> {
    Pair::new(header, row, chosen).table()
}

/// The table, if a comment or a command is its header. That must be as wide as the first row, as numpy writes it.
pub(super) fn table_under_remark(
    remark: &str,
    row: &str,
    chosen: Option<&Column>,
) -> Option<Table> {
    let remark = remark.trim_start();
    let separator = separator_of(remark)?;
    // In `#,n` the mark is itself a heading.
    let header = remark.strip_prefix('#').filter(|rest| !rest.starts_with(separator));
    let pair = Pair::new(header.unwrap_or(remark), row, chosen);
    if pair.headings.len() != pair.fields.len() || pair.is_prose {
        return None;
    }
    pair.table()
}

/// Two lines that may be a header and a row, split at the first one's separator.
struct Pair {
    splitter: Splitter,
    headings: Vec<String>,
    fields: Vec<String>,
    has_known_heading: bool,
    /// Unlike most headers, a title such as `Indices, first batch` has a space after its comma.
    is_prose: bool,
    is_row_labelled: bool,
}

impl Pair {
    fn new(header: &str, row: &str, chosen: Option<&Column>) -> Self {
        let mut splitter = Splitter::new(separator_of(header).unwrap_or(SPACE));
        let [headings, fields] = [header, row].map(|line| match Line::of(line, Dialect::Aligned) {
            Line::Content(content) if splitter.separator == SPACE => splitter.fields_of(content),
            _ => splitter.fields_of(line),
        });
        Self {
            has_known_heading: headings.iter().any(|heading| is_known_heading(heading, chosen)),
            is_prose: header.contains(", ") || header.contains("; "),
            is_row_labelled: Label::named(row.trim()).is_some(),
            splitter,
            headings,
            fields,
        }
    }

    fn table(self) -> Option<Table> {
        let has_number = |fields: &[String]| fields.iter().any(|field| starts_as_a_number(field));
        let is_as_wide = self.fields.len() == self.headings.len();
        let is_header = match self.splitter.separator {
            '|' if self.has_known_heading => true,
            _ if self.headings.len() < 2 => false,
            SPACE => {
                self.has_known_heading
                    && is_as_wide
                    && has_number(&self.fields)
                    && !self.is_row_labelled
            }
            _ if self.has_known_heading => true,
            _ => {
                let named = self.headings.iter().filter(|heading| !heading.is_empty()).count();
                let is_over_numbers = !has_number(&self.headings) && has_number(&self.fields);
                named > 1 && is_over_numbers && (is_as_wide || !self.is_prose)
            }
        };
        is_header.then(|| Table::with_header(self.splitter, self.headings))
    }
}

/// Whether the text starts as other programs print a fraction, such as `Fraction(-691, 2730)` or `%1 = -691/2730`.
fn is_printed_value(text: &str) -> bool {
    let call = text.trim_start_matches(|c: char| c.is_ascii_alphabetic() || c == '.');
    let is_call = call.len() < text.len() && call.starts_with(OPENING) && has_a_digit(call);
    let is_assigned = text.split_once('=').is_some_and(|(_, value)| starts_as_a_number(value));
    is_call || text.starts_with('%') || (text.starts_with("ans") && is_assigned)
}

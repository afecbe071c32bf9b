//! The top of a file: its titles and its header, and the first row, which shows whether it is a table.

use crate::files::cells::{
    OPENING, QUOTES, has_a_digit, has_a_word, is_comment, is_failed_cell, is_numbered,
    starts_as_a_number, uncommented, unquoted,
};
use crate::files::column::{Column, is_known_heading};
use crate::files::label::Label;
use crate::files::row::{LineNumber, Origin, Read, Row, Take, at_line, invalid, needs_column};
use crate::files::table::{SPACE, Table, fields_of, separator_of};
use crate::runtime::quoted;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

const MOST_TITLES: usize = 100;

/// A line above the first row.
struct Above {
    number: LineNumber,
    text: String,
    is_followed_by_a_gap: bool,
}

/// How the rows are laid out.
pub(super) enum Body {
    Text,
    Table(Table),
}

pub(super) struct Top {
    origin: Origin,
    column: Option<Column>,
    titles: Vec<Above>,
    /// A comment that no title has followed. Some programs write their header so.
    comment: Option<String>,
}

impl Top {
    pub(super) fn new(origin: Origin, column: Option<Column>) -> Self {
        Self { origin, column, titles: Vec::new(), comment: None }
    }

    /// Takes note of an empty line or a rule.
    pub(super) fn gap(&mut self) {
        if let Some(title) = self.titles.last_mut() {
            title.is_followed_by_a_gap = true;
        }
    }

    /// Takes a line that is not empty. If it is the first row, that settles the layout.
    pub(super) fn read(
        &mut self,
        number: LineNumber,
        line: &str,
        take: &mut Take<'_>,
    ) -> Read<Option<Body>> {
        let is_under_a_header = |title: &Above| self.table_under(&title.text, line).is_some();
        let may_be_a_row = is_numbered(line) && self.titles.last().is_some_and(is_under_a_header);
        if is_comment(line) && !may_be_a_row {
            self.comment = Some(line.into());
            return Ok(None);
        }
        if let Some(table) = self.table_under_a_header(line) {
            // A header sets a title apart as a gap does.
            self.gap();
            self.give_out_titles(take)?;
            return Ok(Some(Body::Table(table)));
        }
        if !self.is_first_row(line) {
            return self.add_title(number, line).map(|()| None);
        }
        let body = self.body_from(line).map_err(|refusal| at_line(number, refusal))?;
        self.give_out_titles(take)?;
        Ok(Some(body))
    }

    /// Gives out the titles, unless one has a digit and nothing to show that it is a title.
    pub(super) fn give_out_titles(&mut self, take: &mut Take<'_>) -> Read<()> {
        for (place, title) in self.titles.iter().enumerate() {
            let is_header = |next: &Above| self.is_lone_heading(&next.text);
            let is_set_apart =
                title.is_followed_by_a_gap || self.titles.get(place + 1).is_some_and(is_header);
            if has_a_digit(&title.text) && !is_set_apart && !self.is_lone_heading(&title.text) {
                let text = quoted(uncommented(&title.text));
                let reason = format!("{text} is not understood; if it is a title, put # before it");
                return Err(at_line(title.number, invalid(reason)));
            }
        }
        self.titles.drain(..).try_for_each(|title| take(title.number, Row::Title(&title.text)))
    }

    fn add_title(&mut self, number: LineNumber, line: &str) -> Read<()> {
        if self.titles.len() == MOST_TITLES {
            let reason = format!(
                "{MOST_TITLES} lines have passed with no row; check that this is the right file"
            );
            return Err(at_line(number, invalid(reason)));
        }
        self.comment = None;
        self.titles.push(Above { number, text: line.into(), is_followed_by_a_gap: false });
        Ok(())
    }

    fn is_lone_heading(&self, line: &str) -> bool {
        is_known_heading(unquoted(uncommented(line).trim_start_matches('|')), self.column.as_ref())
    }

    fn is_first_row(&self, line: &str) -> bool {
        let content = uncommented(line).trim_start_matches(|c: char| {
            c.is_whitespace() || "-−|;".contains(c) || OPENING.contains(&c) || QUOTES.contains(&c)
        });
        let has_chosen_number = |place: usize| {
            let fields = separator_of(line).map(|separator| fields_of(line, separator));
            fields.unwrap_or_default().get(place).is_some_and(|field| starts_as_a_number(field))
        };
        let is_first_field_a_number = || {
            let first = content.split(['\t', '|', ';', ',']).next().unwrap_or(content);
            starts_as_a_number(first) && !has_a_word(first)
        };
        is_first_field_a_number()
            || is_failed_cell(unquoted(uncommented(line)))
            || Label::named(content).is_some()
            || is_printed_value(content)
            || matches!(self.column, Some(Column::Number(number)) if has_chosen_number(number.get() - 1))
    }

    /// The table whose first row this is, if a header stands above it. A header is then no title.
    fn table_under_a_header(&mut self, row: &str) -> Option<Table> {
        if let Some(table) = self.titles.last().and_then(|title| self.table_under(&title.text, row))
        {
            self.titles.pop();
            return Some(table);
        }
        // In `#,n` the mark is itself a heading.
        let comment = self.comment.as_deref()?.trim_start();
        let header = comment.strip_prefix("# ").unwrap_or(comment);
        let separator = separator_of(header)?;
        let is_as_wide = fields_of(header, separator).len() == fields_of(row, separator).len();
        self.table_under(header, row).filter(|_| is_as_wide && !is_prose(header))
    }

    fn table_under(&self, header: &str, row: &str) -> Option<Table> {
        let separator = separator_of(header).unwrap_or(SPACE);
        let headings = fields_of(header, separator);
        let fields = fields_of(row, separator);
        let is_known =
            headings.iter().any(|heading| is_known_heading(heading, self.column.as_ref()));
        let has_number = |fields: &[String]| fields.iter().any(|field| starts_as_a_number(field));
        let is_header = if separator == SPACE {
            is_known
                && headings.len() == fields.len()
                && has_number(&fields)
                && Label::named(row.trim()).is_none()
        } else {
            let named = headings.iter().filter(|heading| !heading.is_empty()).count();
            let fits = fields.len() == headings.len() || !is_prose(header);
            is_known || (named > 1 && !has_number(&headings) && has_number(&fields) && fits)
        };
        let is_table = headings.len() > 1 || (separator == '|' && is_known);
        (is_header && is_table).then(|| Table::with_header(separator, headings))
    }

    /// The layout of rows that have no header of several fields.
    fn body_from(&self, row: &str) -> Read<Body> {
        let is_markdown = row.trim_start().starts_with('|');
        let separator = match (&self.column, self.origin) {
            (Some(Column::Heading(name)), _) => {
                if !self.titles.last().is_some_and(|title| self.is_lone_heading(&title.text)) {
                    let reason = format!("no column is headed {}; add a header", quoted(name));
                    return Err(needs_column(reason));
                }
                return Ok(Body::Text);
            }
            (_, Origin::Tsv) => '\t',
            (Some(Column::Number(_)), _) => separator_of(uncommented(row)).unwrap_or(SPACE),
            (_, Origin::Csv) => separator_of(row).unwrap_or(','),
            _ if is_markdown => '|',
            _ => return Ok(Body::Text),
        };
        let table = Table::without_header(separator, row);
        if let Some(Column::Number(number)) = self.column
            && number.get() > table.width
        {
            return Err(invalid(format!(
                "there is no column {number}; choose one from 1 to {}",
                table.width
            )));
        }
        Ok(Body::Table(table))
    }
}

/// Whether the text starts as other programs print a fraction, such as `Fraction(-691, 2730)` or `%1 = -691/2730`.
fn is_printed_value(text: &str) -> bool {
    let call = text.trim_start_matches(|c: char| c.is_ascii_alphabetic() || c == '.');
    let is_call = call.len() < text.len() && call.starts_with(OPENING) && has_a_digit(call);
    let is_assigned = text.split_once('=').is_some_and(|(_, value)| starts_as_a_number(value));
    is_call || text.starts_with('%') || (text.starts_with("ans") && is_assigned)
}

/// Unlike most headers, a title such as `Indices, first batch` has a space after its comma.
fn is_prose(line: &str) -> bool {
    line.contains(", ") || line.contains("; ")
}

//! The parser of a table, whose fields one separator sets apart. A table has no prompts.

use crate::files::cells::has_a_digit;
use crate::files::fields::{SPACE, Splitter, filled_width};
use crate::files::line::{Dialect, Line};
use crate::files::row::{Columns, LineNumber, Read, Record, Row, Take, at_line, invalid};
use crate::question::Refusal;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

/// A quote that has gone on for this long is taken never to end.
const MOST_QUOTED_BYTES: usize = 1_000_000;

pub(super) struct Table {
    splitter: Splitter,
    /// Empty if there is no header.
    headings: Vec<String>,
    width: usize,
    has_records: bool,
    /// The line on which a quote was opened that is not closed yet.
    open_quote: Option<LineNumber>,
}

impl Table {
    pub(super) fn with_header(splitter: Splitter, headings: Vec<String>) -> Self {
        Self { width: headings.len(), headings, ..Self::without_header(splitter, 0) }
    }

    pub(super) fn without_header(splitter: Splitter, width: usize) -> Self {
        Self { splitter, headings: Vec::new(), width, has_records: false, open_quote: None }
    }

    pub(super) fn read(&mut self, number: LineNumber, line: &str, take: &mut Take<'_>) -> Read<()> {
        let dialect = if self.is_aligned() { Dialect::Aligned } else { Dialect::Table };
        let (start, content) = match (self.open_quote.take(), Line::of(line, dialect)) {
            (Some(start), _) => (start, line),
            (None, Line::Content(content)) => (number, content),
            (None, Line::Comment) if self.may_be_a_row(line) => {
                let reason = "it may be a row or a comment; put a space after the #, or quotes around the field";
                return Err(at_line(number, invalid(reason)));
            }
            (None, _) => return Ok(()),
        };
        match self.splitter.split(content) {
            Some(fields) if filled_width(&fields) == 0 => Ok(()),
            Some(fields) => self.give_out(start, &fields, take),
            None if self.splitter.quoted_bytes() > MOST_QUOTED_BYTES => Err(unclosed_quote(start)),
            None => {
                self.open_quote = Some(start);
                Ok(())
            }
        }
    }

    pub(super) fn finish(&self) -> Read<()> {
        self.open_quote.map_or(Ok(()), |line| Err(unclosed_quote(line)))
    }

    fn is_aligned(&self) -> bool {
        self.splitter.separator == SPACE
    }

    fn give_out(&mut self, line: LineNumber, fields: &[String], take: &mut Take<'_>) -> Read<()> {
        if !self.fits(fields) {
            let reason = format!(
                "it has {} fields, and the table has {}; mend the row, or put quotes around a field that holds the separator",
                fields.len(),
                self.width
            );
            return Err(at_line(line, invalid(reason)));
        }
        let record = Record(fields);
        if !self.has_records {
            self.has_records = true;
            let are_aligned = self.is_aligned();
            let columns = Columns { headings: &self.headings, first_record: record, are_aligned };
            take(line, Row::Columns(columns))?;
        }
        take(line, Row::Record(record))
    }

    /// A field too many or too few may have moved the others. Only under a header can the last be left out.
    fn fits(&self, fields: &[String]) -> bool {
        let may_be_short = !self.headings.is_empty() && !self.is_aligned();
        (fields.len() >= self.width || may_be_short) && filled_width(fields) <= self.width
    }

    /// Whether a comment could as well be a row whose first field starts with `#`, as `#1` and `#ff0000` do.
    fn may_be_a_row(&mut self, comment: &str) -> bool {
        if comment.trim_start().starts_with("# ") || comment.trim() == "#" {
            return false;
        }
        let fields = self.splitter.fields_of(comment);
        let opens_a_quote = fields.is_empty();
        let is_short_row = fields.len() > 1 && self.fits(&fields) && has_a_digit(comment);
        fields.len() == self.width || is_short_row || opens_a_quote
    }
}

fn unclosed_quote(line: LineNumber) -> Refusal {
    at_line(line, invalid("a quote is opened and never closed; close it"))
}

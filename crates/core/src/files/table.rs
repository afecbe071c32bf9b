//! The rows of a table, whose fields one separator sets apart.

use crate::files::cells::{is_comment, is_numbered, uncommented, unquoted};
use crate::files::row::{LineNumber, Read, Record, Row, Take, at_line, invalid};
use alloc::boxed::Box;
use alloc::format;
use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;
use csv_core::{ReadFieldResult, Reader, ReaderBuilder};

/// Stands for any run of white space.
pub(super) const SPACE: char = ' ';

/// The separator that a line has outside its quotes. Commas come last, since they also stand in prose and numbers.
pub(super) fn separator_of(line: &str) -> Option<char> {
    let is_unquoted = |mark: &char| line.split('"').step_by(2).any(|part| part.contains(*mark));
    ['\t', '|', ';', ','].into_iter().find(is_unquoted)
}

/// The fields of one line. One whose quote is not closed has none.
pub(super) fn fields_of(line: &str, separator: char) -> Vec<String> {
    Splitter::new(separator).split(line).unwrap_or_default()
}

struct Splitter {
    separator: char,
    csv: Box<Reader>,
    /// What has been read of a record that goes on inside quotes.
    fields: Vec<String>,
    field: Vec<u8>,
}

impl Splitter {
    fn new(separator: char) -> Self {
        let csv = Box::new(ReaderBuilder::new().delimiter(separator as u8).build());
        Self { separator, csv, fields: Vec::new(), field: Vec::new() }
    }

    /// The fields of the record that this line ends, unless it ends inside quotes.
    fn split(&mut self, line: &str) -> Option<Vec<String>> {
        let separator = self.separator;
        if separator == SPACE {
            return Some(
                uncommented(line)
                    .split_ascii_whitespace()
                    .map(|word| unquoted(word).into())
                    .collect(),
            );
        }
        let line = match line.trim().strip_prefix('|') {
            Some(inner) if separator == '|' => inner.strip_suffix('|').unwrap_or(inner),
            _ => line,
        };
        // In CSV a quote counts only at the very start of a field, but people put a space before it.
        let line = line.replace(&format!("{separator} \""), &format!("{separator}\"")) + "\n";
        let mut unread = line.as_bytes();
        let mut output = vec![0; line.len()];
        while !unread.is_empty() {
            let (result, read, written) = self.csv.read_field(unread, &mut output);
            unread = &unread[read..];
            self.field.extend(&output[..written]);
            if let ReadFieldResult::Field { record_end } = result {
                self.fields.push(unquoted(&String::from_utf8_lossy(&self.field)).into());
                self.field.clear();
                if record_end {
                    return Some(core::mem::take(&mut self.fields));
                }
            }
        }
        // The library passes over an empty line, and within quotes it has kept at least the line's ending.
        self.field.is_empty().then(Vec::new)
    }
}

pub(super) struct Table {
    splitter: Splitter,
    /// Empty if there is no header.
    headings: Vec<String>,
    pub(super) width: usize,
    /// The line on which a quote was opened that is not closed yet.
    open_quote: Option<LineNumber>,
}

impl Table {
    pub(super) fn with_header(separator: char, headings: Vec<String>) -> Self {
        Self {
            splitter: Splitter::new(separator),
            width: headings.len(),
            headings,
            open_quote: None,
        }
    }

    pub(super) fn without_header(separator: char, first_row: &str) -> Self {
        let fields = fields_of(first_row, separator);
        let width = fields.iter().rposition(|field| !field.is_empty()).map_or(1, |last| last + 1);
        Self { width, ..Self::with_header(separator, Vec::new()) }
    }

    pub(super) fn is_inside_quotes(&self) -> bool {
        self.open_quote.is_some()
    }

    pub(super) fn read(&mut self, number: LineNumber, line: &str, take: &mut Take<'_>) -> Read<()> {
        /// A quote that has gone on for this long is taken never to end.
        const MOST_QUOTED_BYTES: usize = 1_000_000;
        let start = self.open_quote.take().unwrap_or(number);
        if start == number && is_comment(line) {
            return self.check_comment(line).map_err(|refusal| at_line(number, refusal));
        }
        let Some(fields) = self.splitter.split(line) else {
            self.open_quote = Some(start);
            return if self.splitter.field.len() > MOST_QUOTED_BYTES {
                self.finish()
            } else {
                Ok(())
            };
        };
        if fields.iter().all(String::is_empty) {
            return Ok(());
        }
        let is_one_column = self.headings.is_empty() && fields.iter().skip(1).all(String::is_empty);
        if is_one_column && self.width <= 1 && start == number {
            return take(number, Row::Text(line));
        }
        self.check_width(&fields).map_err(|refusal| at_line(start, refusal))?;
        let is_aligned = self.splitter.separator == SPACE;
        take(start, Row::Record(Record { headings: &self.headings, fields: &fields, is_aligned }))
    }

    pub(super) fn finish(&self) -> Read<()> {
        match self.open_quote {
            Some(line) => {
                Err(at_line(line, invalid("a quote is opened and never closed; close it")))
            }
            None => Ok(()),
        }
    }

    fn check_comment(&self, line: &str) -> Read<()> {
        if is_numbered(line)
            && self.width > 1
            && fields_of(line, self.splitter.separator).len() == self.width
        {
            return Err(invalid(
                "it may be a row or a comment; put a space after the #, or quotes around the field",
            ));
        }
        Ok(())
    }

    /// A field too many or too few may have moved the others. Only under a header can the last be left out.
    fn check_width(&self, fields: &[String]) -> Read<()> {
        let may_be_short = !self.headings.is_empty() && self.splitter.separator != SPACE;
        let is_short = fields.len() < self.width && !may_be_short;
        let is_long = fields.iter().skip(self.width).any(|field| !field.is_empty());
        if is_short || is_long {
            return Err(invalid(format!(
                "it has {} fields, and the table has {}; mend the row, or put quotes around a field that holds the separator",
                fields.len(),
                self.width
            )));
        }
        Ok(())
    }
}

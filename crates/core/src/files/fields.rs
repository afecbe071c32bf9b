//! From a line to its fields.

use crate::files::cells::unquoted;
use alloc::boxed::Box;
use alloc::format;
use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;
use core::mem;
use csv_core::{ReadFieldResult, Reader, ReaderBuilder};

/// Stands for any run of white space.
pub(super) const SPACE: char = ' ';

/// The separator that a line has outside its quotes. Commas come last, since they also stand in prose and numbers.
pub(super) fn separator_of(line: &str) -> Option<char> {
    let is_unquoted = |mark: &char| line.split('"').step_by(2).any(|part| part.contains(*mark));
    ['\t', '|', ';', ','].into_iter().find(is_unquoted)
}

/// How many fields there are up to the last that is not empty.
pub(super) fn filled_width(fields: &[String]) -> usize {
    fields.iter().rposition(|field| !field.is_empty()).map_or(0, |last| last + 1)
}

pub(super) struct Splitter {
    pub(super) separator: char,
    /// It takes as long to build as to split a hundred short lines, so it is kept.
    csv: Option<Box<Reader>>,
    /// What has been read of a record that goes on inside quotes.
    fields: Vec<String>,
    field: Vec<u8>,
}

impl Splitter {
    pub(super) fn new(separator: char) -> Self {
        Self { separator, csv: None, fields: Vec::new(), field: Vec::new() }
    }

    /// The fields of a line by itself. One whose quote is not closed has none.
    pub(super) fn fields_of(&mut self, line: &str) -> Vec<String> {
        let fields = self.split(line);
        self.fields.clear();
        self.field.clear();
        if let Some(csv) = &mut self.csv {
            csv.reset();
        }
        fields.unwrap_or_default()
    }

    /// The length so far of a field whose quote is open.
    pub(super) fn quoted_bytes(&self) -> usize {
        self.field.len()
    }

    /// The fields of the record that this line ends, unless it ends inside quotes.
    pub(super) fn split(&mut self, line: &str) -> Option<Vec<String>> {
        let separator = self.separator;
        if separator == SPACE {
            return Some(line.split_ascii_whitespace().map(|word| unquoted(word).into()).collect());
        }
        let line = match line.trim().strip_prefix('|') {
            Some(inner) if separator == '|' => inner.strip_suffix('|').unwrap_or(inner),
            _ => line,
        };
        // In CSV a quote counts only at the very start of a field, but people put a space before it.
        let line = line.replace(&format!("{separator} \""), &format!("{separator}\"")) + "\n";
        let build = || Box::new(ReaderBuilder::new().delimiter(separator as u8).build());
        let csv = self.csv.get_or_insert_with(build);
        let mut unread = line.as_bytes();
        let mut output = vec![0; line.len()];
        while !unread.is_empty() {
            let (result, read, written) = csv.read_field(unread, &mut output);
            unread = &unread[read..];
            self.field.extend(&output[..written]);
            if let ReadFieldResult::Field { record_end } = result {
                self.fields.push(unquoted(&String::from_utf8_lossy(&self.field)).into());
                self.field.clear();
                if record_end {
                    return Some(mem::take(&mut self.fields));
                }
            }
        }
        // The library passes over an empty line, and within quotes it has kept at least the line's ending.
        self.field.is_empty().then(Vec::new)
    }
}

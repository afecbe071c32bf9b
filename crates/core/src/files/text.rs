//! The parser of text, which has comments at the ends of its lines, and commands after prompts.

use crate::files::fields::{Splitter, filled_width};
use crate::files::line::{Dialect, Line};
use crate::files::row::{LineNumber, Read, Row, Take, at_line, invalid};

#[derive(Default)]
pub(super) struct Text {
    /// Where the file's name or a flag says that it has columns, and its first row has only one.
    splitter: Option<Splitter>,
    has_rows: bool,
    /// The line of a rule below the last row.
    rule: Option<LineNumber>,
}

impl Text {
    pub(super) fn in_one_column(splitter: Splitter) -> Self {
        Self { splitter: Some(splitter), ..Self::default() }
    }

    pub(super) fn read(&mut self, number: LineNumber, line: &str, take: &mut Take<'_>) -> Read<()> {
        match Line::of(line, Dialect::Text) {
            Line::Content(content) => {
                self.check(number, content)?;
                self.has_rows = true;
                return take(number, Row::Text(content));
            }
            Line::Rule if self.has_rows => self.rule = Some(number),
            Line::Rule | Line::Empty | Line::Comment | Line::Command => {}
        }
        Ok(())
    }

    fn check(&mut self, number: LineNumber, content: &str) -> Read<()> {
        if let Some(rule) = self.rule {
            let reason = "this rule may be a fraction's bar, and is not understood; write a fraction on one line, or take the rule out";
            return Err(at_line(rule, invalid(reason)));
        }
        let Some(splitter) = &mut self.splitter else { return Ok(()) };
        let reason = match filled_width(&splitter.fields_of(content)) {
            0 => "a quote is opened and not closed on its line; close it",
            1 => return Ok(()),
            _ => {
                "it has several fields, and the first row has one; mend the row, or put quotes around a field that holds the separator"
            }
        };
        Err(at_line(number, invalid(reason)))
    }
}

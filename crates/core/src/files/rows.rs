//! From text to rows. Both lists and stored values are read through here.

use crate::files::cells::{is_command, is_comment, is_rule, uncommented};
use crate::files::column::Column;
use crate::files::json::Json;
use crate::files::lines::Lines;
use crate::files::row::{LineNumber, Origin, Read, Row, Take};
use crate::files::table::Table;
use crate::files::top::{Body, Top};
use alloc::string::String;
use alloc::vec::Vec;

pub(super) struct Rows {
    lines: Lines,
    reader: Reader,
}

struct Reader {
    state: State,
    /// Lines at the top that have only opening brackets. What follows them shows whether they start JSON.
    brackets: Vec<(LineNumber, String)>,
}

enum State {
    Top(Top),
    Text,
    Table(Table),
    Json(Json),
}

impl Rows {
    pub(super) fn new(origin: Origin, column: Option<Column>, line_bytes: usize) -> Self {
        let state = match origin {
            Origin::Json => State::Json(Json::default()),
            _ => State::Top(Top::new(origin, column)),
        };
        Self { lines: Lines::new(line_bytes), reader: Reader { state, brackets: Vec::new() } }
    }

    /// Reads the next piece of the text, and gives out the rows that it completes.
    pub(super) fn read(&mut self, text: &str, take: &mut Take<'_>) -> Read<()> {
        self.lines.read(text, &mut |number, line| self.reader.read(number, line, take))
    }

    pub(super) fn finish(&mut self, take: &mut Take<'_>) -> Read<()> {
        self.lines.finish(&mut |number, line| self.reader.read(number, line, take))?;
        if !self.reader.brackets.is_empty() {
            self.reader.start(State::Text, take)?;
        }
        match &mut self.reader.state {
            State::Top(top) => top.give_out_titles(take),
            State::Text => Ok(()),
            State::Table(table) => table.finish(),
            State::Json(json) => json.finish(take),
        }
    }
}

impl Reader {
    fn read(&mut self, number: LineNumber, line: &str, take: &mut Take<'_>) -> Read<()> {
        let is_gap = !is_comment(line) && (uncommented(line).is_empty() || is_rule(line));
        let is_passed_over = is_gap || is_comment(line) || is_command(line);
        match &mut self.state {
            State::Table(table) if table.is_inside_quotes() || !is_gap => {
                table.read(number, line, take)
            }
            // The empty line keeps the count of lines.
            State::Json(json) if is_comment(line) || is_rule(line) => json.read(number, "", take),
            State::Json(json) if json.is_inside_a_value() || !is_passed_over => {
                json.read(number, line, take)
            }
            State::Text if !is_passed_over => take(number, Row::Text(line)),
            State::Top(top) if is_gap => {
                top.gap();
                Ok(())
            }
            State::Top(_) if !is_command(line) => self.read_top(number, line, take),
            _ => Ok(()),
        }
    }

    fn read_top(&mut self, number: LineNumber, line: &str, take: &mut Take<'_>) -> Read<()> {
        /// JSON starts with at most an array and an object.
        const MOST_BRACKETS: usize = 2;
        let State::Top(top) = &mut self.state else { return Ok(()) };
        let is_bracket = |c: char| c.is_whitespace() || matches!(c, '[' | '{');
        if line.chars().all(is_bracket) && self.brackets.len() < MOST_BRACKETS {
            self.brackets.push((number, line.into()));
            return Ok(());
        }
        let held = self.brackets.iter().flat_map(|(_, text)| text.chars());
        let start: String =
            held.chain(line.chars()).filter(|c| !c.is_whitespace()).take(3).collect();
        let state = if start.trim_start_matches('[').starts_with("{\"") {
            State::Json(Json::default())
        } else if !self.brackets.is_empty() {
            State::Text
        } else {
            match top.read(number, line, take)? {
                Some(Body::Text) => State::Text,
                Some(Body::Table(table)) => State::Table(table),
                None => return Ok(()),
            }
        };
        self.start(state, take)?;
        self.read(number, line, take)
    }

    /// Leaves the top of the file, and reads any brackets that were held there.
    fn start(&mut self, state: State, take: &mut Take<'_>) -> Read<()> {
        if let State::Top(mut top) = core::mem::replace(&mut self.state, state) {
            top.give_out_titles(take)?;
        }
        let brackets = core::mem::take(&mut self.brackets);
        brackets.into_iter().try_for_each(|(number, line)| self.read(number, &line, take))
    }
}

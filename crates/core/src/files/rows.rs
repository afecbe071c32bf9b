//! From text to rows. Both lists and stored values are read through here.

use crate::files::column::Column;
use crate::files::json::Json;
use crate::files::lines::Lines;
use crate::files::parser::Parser;
use crate::files::row::{LineNumber, Origin, Read, Take};
use crate::files::top::Top;

pub(super) struct Rows {
    lines: Lines,
    state: State,
}

enum State {
    /// The dialect is not known yet.
    Top(Top),
    Body(Parser),
}

impl Rows {
    pub(super) fn new(origin: Origin, column: Option<Column>, line_bytes: usize) -> Self {
        let state = match origin {
            Origin::Json => State::Body(Parser::Json(Json::default())),
            _ => State::Top(Top::new(origin, column)),
        };
        Self { lines: Lines::new(line_bytes), state }
    }

    /// Reads the next piece of the text, and gives out the rows that it completes.
    pub(super) fn read(&mut self, text: &str, take: &mut Take<'_>) -> Read<()> {
        self.lines.read(text, &mut |number, line| self.state.read(number, line, take))
    }

    pub(super) fn finish(&mut self, take: &mut Take<'_>) -> Read<()> {
        self.lines.finish(&mut |number, line| self.state.read(number, line, take))?;
        match &mut self.state {
            State::Top(top) => top.finish(take),
            State::Body(parser) => parser.finish(take),
        }
    }
}

impl State {
    fn read(&mut self, number: LineNumber, line: &str, take: &mut Take<'_>) -> Read<()> {
        match self {
            Self::Body(parser) => parser.read(number, line, take)?,
            Self::Top(top) => {
                if let Some(parser) = top.read(number, line, take)? {
                    *self = Self::Body(parser);
                }
            }
        }
        Ok(())
    }
}

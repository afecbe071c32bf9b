//! The parser for each dialect.

use crate::files::json::Json;
use crate::files::row::{LineNumber, Read, Take};
use crate::files::table::Table;
use crate::files::text::Text;

pub(super) enum Parser {
    Json(Json),
    Table(Table),
    Text(Text),
}

impl Parser {
    pub(super) fn read(&mut self, number: LineNumber, line: &str, take: &mut Take<'_>) -> Read<()> {
        match self {
            Self::Json(json) => json.read(number, line, take),
            Self::Table(table) => table.read(number, line, take),
            Self::Text(text) => text.read(number, line, take),
        }
    }

    pub(super) fn finish(&self, take: &mut Take<'_>) -> Read<()> {
        match self {
            Self::Json(json) => json.finish(take),
            Self::Table(table) => table.finish(),
            Self::Text(_) => Ok(()),
        }
    }
}

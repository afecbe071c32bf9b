//! From rows to indices.

use crate::files::cells::{CLOSING, OPENING, brackets_opened, uncommented, unquoted};
use crate::files::column::{Column, INDEX, is_one_of};
use crate::files::list_line::{Item, items_in};
use crate::files::lookalikes::Lookalikes;
use crate::files::row::{LineNumber, Origin, Read, Record, Row, at_line, invalid, needs_column};
use crate::files::rows::Rows;
use crate::question::Refusal;
use crate::runtime::{limits, quoted};
use crate::text::parse_range;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;
use core::ops::RangeInclusive;

/// What a list has on a line.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Listed {
    /// A title or a heading, which is passed over. It is given as a message would show it.
    Title(LineNumber, String),
    /// A range, or an index as a range of one. Only zeta takes negative ones.
    Range(LineNumber, RangeInclusive<i64>),
}

/// The indices and ranges in a whole text.
pub fn read_list(text: &str) -> Result<Vec<RangeInclusive<i64>>, Refusal> {
    let mut reader = ListReader::new(Origin::File, None);
    let mut listed = Vec::new();
    reader.read(text, &mut listed)?;
    reader.finish(&mut listed)?;
    let range = |listed| if let Listed::Range(_, range) = listed { Some(range) } else { None };
    Ok(listed.into_iter().filter_map(range).collect())
}

/// Reads a list of indices as its text arrives.
pub struct ListReader {
    rows: Rows,
    list: List,
}

impl ListReader {
    /// `column` chooses among those of a table.
    pub fn new(origin: Origin, column: Option<Column>) -> Self {
        let rows = Rows::new(origin, column.clone(), limits::LIST_LINE_BYTES);
        let list = List {
            origin,
            column,
            bracket: Bracket::None,
            lookalikes: Lookalikes::default(),
            has_index: false,
        };
        Self { rows, list }
    }

    /// Reads the next piece of the text, which may end anywhere. The lines before an error are still added to `listed`.
    pub fn read(&mut self, text: &str, listed: &mut Vec<Listed>) -> Result<(), Refusal> {
        self.rows.read(text, &mut |line, row| self.list.read(line, row, listed))
    }

    /// Reads the last line, and refuses a list that is cut short or has two meanings.
    pub fn finish(mut self, listed: &mut Vec<Listed>) -> Result<(), Refusal> {
        self.rows.finish(&mut |line, row| self.list.read(line, row, listed))?;
        if let Bracket::Open(line, _) = self.list.bracket {
            return Err(at_line(
                line,
                invalid("this bracket has no closing one; check that the list is whole"),
            ));
        }
        if !self.list.has_index {
            return Err(invalid("the list holds no index; put one on each line"));
        }
        self.list.lookalikes.check()
    }
}

impl fmt::Debug for ListReader {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ListReader").finish_non_exhaustive()
    }
}

/// The brackets around a whole list.
#[derive(Clone, Copy, PartialEq)]
enum Bracket {
    None,
    /// With its line, and the character that will close it.
    Open(LineNumber, char),
    Closed,
}

struct List {
    origin: Origin,
    column: Option<Column>,
    bracket: Bracket,
    lookalikes: Lookalikes,
    has_index: bool,
}

impl List {
    fn read(&mut self, line: LineNumber, row: Row<'_>, listed: &mut Vec<Listed>) -> Read<()> {
        let items = match row {
            Row::Title(text) => {
                if self.column.is_some() || is_one_of(unquoted(uncommented(text)), INDEX) {
                    self.lookalikes.add_heading();
                }
                listed.push(Listed::Title(line, quoted(text.trim())));
                return Ok(());
            }
            Row::Text(text) => self.items_of_text(line, uncommented(text)),
            Row::Record(record) => self.items_of_record(record),
        };
        let items = items.map_err(|refusal| at_line(line, refusal))?;
        if self.origin == Origin::Stream {
            self.lookalikes.check()?;
        }
        self.has_index |= !items.is_empty();
        listed.extend(items.into_iter().map(|item| Listed::Range(line, item)));
        Ok(())
    }

    fn items_of_text(&mut self, line: LineNumber, mut text: &str) -> Read<Vec<Item>> {
        if self.bracket == Bracket::Closed {
            return Err(invalid(format!(
                "{} follows the closing bracket; put one list in the file",
                quoted(text)
            )));
        }
        text = text.trim_start_matches([';', '|']).trim_start();
        // A bracket may also belong to a number, as in `(1+2)*4`.
        if let Some(kind) = OPENING.iter().position(|&opening| text.starts_with(opening))
            && self.bracket == Bracket::None
            && !self.has_index
            && (kind > 0 || parse_range(text).is_err())
        {
            self.bracket = Bracket::Open(line, CLOSING[kind]);
            text = &text[1..];
        }
        let Bracket::Open(_, closing) = self.bracket else {
            let items = items_in(text, false)?;
            self.lookalikes.add_row(line, text, &items);
            return Ok(items);
        };
        if let Some(rest) = text.strip_suffix(closing).filter(|_| brackets_opened(text) < 0) {
            self.bracket = Bracket::Closed;
            text = rest;
        }
        items_in(uncommented(text), true)
    }

    fn items_of_record(&self, record: Record<'_>) -> Read<Vec<Item>> {
        const TOTALS: &[&str] = &["total", "totals", "subtotal", "grand total", "sum"];
        if record.is_aligned && self.column.is_none() {
            let columns = record.shown();
            return Err(needs_column(format!(
                "only spaces set {columns} apart, so they may be a header or a title; put # before a title"
            )));
        }
        let place = record.index_column(self.column.as_ref())?;
        if record.fields.iter().any(|field| is_one_of(field.trim_end_matches(':'), TOTALS)) {
            return Err(invalid(
                "this is a row of totals, and holds no index; put # and a space before it",
            ));
        }
        match items_in(record.field(place), false)? {
            items if items.len() == 1 => Ok(items),
            items if items.is_empty() => Err(invalid(format!(
                "column {} is empty; fill it in, or take the row out",
                place + 1
            ))),
            _ => Err(invalid(format!(
                "{} is not one index; put each in a row of its own",
                quoted(record.field(place))
            ))),
        }
    }
}

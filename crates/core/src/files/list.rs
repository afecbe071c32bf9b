//! From rows to indices.

use crate::files::cells::{CLOSING, OPENING, brackets_opened, unpadded, unquoted};
use crate::files::column::Column;
use crate::files::heading::{Role, is_same};
use crate::files::list_line::{Item, items_in};
use crate::files::lookalikes::Lookalikes;
use crate::files::row::{
    Columns, LineNumber, Origin, Read, Record, Row, at_line, invalid, needs_column,
};
use crate::files::rows::Rows;
use crate::files::top::content_of;
use crate::question::Refusal;
use crate::runtime::{limits, quoted};
use crate::text::parse_range;
use alloc::format;
use alloc::string::String;
use alloc::vec;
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
    let range = |listed| if let Listed::Range(_, range) = listed { Some(range) } else { None };
    Ok(listed_in(text)?.into_iter().filter_map(range).collect())
}

/// The same for a text that a person has typed into a field. Its titles are kept, so that they can be shown. A lone
/// line is never one, and its refusal has no line number.
pub fn read_typed_list(text: &str) -> Result<Vec<Listed>, Refusal> {
    if text.contains('\n') {
        return listed_in(text);
    }
    let mut list = ListReader::new(Origin::File, None).list;
    let items = list.items_of_text(1, content_of(text.trim()))?;
    if matches!(list.bracket, Bracket::Open(..)) {
        return Err(unclosed());
    }
    if items.is_empty() {
        return Err(no_index());
    }
    Ok(items.into_iter().map(|item| Listed::Range(1, item)).collect())
}

fn listed_in(text: &str) -> Read<Vec<Listed>> {
    let mut reader = ListReader::new(Origin::File, None);
    let mut listed = Vec::new();
    reader.read(text, &mut listed)?;
    reader.finish(&mut listed)?;
    Ok(listed)
}

fn unclosed() -> Refusal {
    invalid("this bracket has no closing one; check that the list is whole")
}

fn no_index() -> Refusal {
    invalid("the list holds no index; put one on each line")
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
            index_place: 0,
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
            return Err(at_line(line, unclosed()));
        }
        if !self.list.has_index {
            return Err(no_index());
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
    /// Where a record has its index.
    index_place: usize,
    bracket: Bracket,
    lookalikes: Lookalikes,
    has_index: bool,
}

impl List {
    fn read(&mut self, line: LineNumber, row: Row<'_>, listed: &mut Vec<Listed>) -> Read<()> {
        let items = match row {
            Row::Title(text) => {
                let role = Role::named(unquoted(unpadded(text)));
                if self.column.is_some() || role == Some(Role::Index) {
                    self.lookalikes.add_heading();
                }
                listed.push(Listed::Title(line, quoted(text.trim())));
                return Ok(());
            }
            Row::Text(text) => self.items_of_text(line, text.trim()),
            Row::Columns(columns) => self.find_index(columns).map(|()| Vec::new()),
            Row::Record(record) => self.item_of_record(record).map(|item| vec![item]),
            Row::Item(text) => item_of_cell(text).map(|item| vec![item]),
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
            && (kind > 0 || parse_range(unpadded(text)).is_err())
        {
            self.bracket = Bracket::Open(line, CLOSING[kind]);
            text = &text[1..];
        }
        let Bracket::Open(_, closing) = self.bracket else {
            let text = unpadded(text);
            let items = items_in(text, false)?;
            self.lookalikes.add_row(line, text, &items);
            return Ok(items);
        };
        // gp marks a column vector with a tilde.
        let last = unpadded(text).trim_end_matches('~').strip_suffix(closing);
        if let Some(rest) = last.filter(|_| brackets_opened(text) < 0) {
            self.bracket = Bracket::Closed;
            text = rest.trim_end();
        }
        items_in(text.strip_suffix([',', ';']).unwrap_or(text), true)
    }

    fn find_index(&mut self, columns: Columns<'_>) -> Read<()> {
        if columns.are_aligned && self.column.is_none() {
            let columns = columns.shown();
            return Err(needs_column(format!(
                "only spaces set {columns} apart, so they may be a header or a title; put # before a title"
            )));
        }
        self.index_place = columns.index_column(self.column.as_ref())?;
        Ok(())
    }

    fn item_of_record(&self, record: Record<'_>) -> Read<Item> {
        const TOTALS: [&str; 5] = ["total", "totals", "subtotal", "grand total", "sum"];
        let is_total =
            |field: &String| TOTALS.iter().any(|total| is_same(field.trim_end_matches(':'), total));
        if record.0.iter().any(is_total) {
            return Err(invalid(
                "this is a row of totals, and holds no index; put # and a space before it",
            ));
        }
        match record.field(self.index_place) {
            "" => Err(invalid(format!(
                "column {} is empty; fill it in, or take the row out",
                self.index_place + 1
            ))),
            cell => item_of_cell(cell),
        }
    }
}

fn item_of_cell(cell: &str) -> Read<Item> {
    match <[Item; 1]>::try_from(items_in(cell, false)?) {
        Ok([item]) => Ok(item),
        Err(_) => Err(invalid(format!(
            "{} is not one index; give each a row or an item of its own",
            quoted(cell)
        ))),
    }
}

//! An index list, line by line: its headings, and then plain items or the rows of a table.
//!
//! Wherever two readings would give different indices, the list is refused.

use super::items::{Item, content, is_heading, item, items};
use super::table::{Column, Layout, object_item, positions_of};
use super::warnings::Warnings;
use bernoulli_core::Error;
use bernoulli_core::tokens::HEADING_LINES;
use bernoulli_core::tokens::brackets::{CLOSING, OPENING, depth};
use bernoulli_core::tokens::json::{self, Flaw};
use bernoulli_core::tokens::record::{Record, Splitter, is_failed_cell};

/// A quote or an object that is still open after this many bytes is taken for a mistake.
const RECORD_BYTES: usize = 1_000_000;

/// What a line turned out to be.
#[derive(Debug, PartialEq, Eq)]
pub enum Line {
    /// A blank, a comment, or the header that names the column.
    Nothing,
    /// Text above the indices that is skipped.
    Heading,
    Items(Vec<Item>),
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Brackets {
    None,
    /// The list goes on until this character.
    Open(char),
    Closed,
}

#[derive(Clone, Copy)]
enum State {
    Headings,
    Plain(Brackets),
    Table(Layout),
    Json,
}

pub struct List {
    column: Option<Column>,
    /// Whether a line of several fields makes this a table, as it does in a `.csv` file.
    expects_table: bool,
    state: State,
    headings: usize,
    /// The last heading, or else the last comment, since some programs write the header as one.
    header: Option<String>,
    /// The start of a record whose quotes or brackets are still open.
    unfinished: String,
    /// For the rows of a table.
    splitter: Option<Splitter>,
    warnings: Warnings,
}

impl List {
    pub fn new(column: Option<Column>, is_named_table: bool) -> Self {
        Self {
            column,
            expects_table: is_named_table,
            state: State::Headings,
            headings: 0,
            header: None,
            unfinished: String::new(),
            splitter: None,
            warnings: Warnings::default(),
        }
    }

    pub fn read(&mut self, line: &str) -> Result<Line, Error> {
        let line = match std::mem::take(&mut self.unfinished) {
            start if start.is_empty() => line.to_owned(),
            start => start + " " + line,
        };
        match self.state {
            State::Headings if is_object(&line) => self.objects(&line),
            State::Headings if is_unfinished(&line) => self.hold(line),
            State::Headings => self.above_the_indices(&line),
            State::Plain(brackets) => self.plain(&line, brackets),
            State::Table(_) | State::Json if is_comment(&line) => Ok(Line::Nothing),
            State::Table(layout) => self.row(line, layout),
            State::Json => self.objects(&line),
        }
    }

    /// Keeps a text that the next line goes on.
    fn hold(&mut self, text: String) -> Result<Line, Error> {
        self.unfinished = text;
        if self.unfinished.len() > RECORD_BYTES {
            self.finish()?;
        }
        Ok(Line::Nothing)
    }

    fn objects(&mut self, line: &str) -> Result<Line, Error> {
        self.state = State::Json;
        let mut text = json::after_punctuation(line);
        let mut items = Vec::new();
        while !text.is_empty() {
            let (members, rest) = match json::object(text) {
                Ok(found) => found,
                Err(Flaw::CutShort) => return self.hold(text.into()).and(Ok(Line::Items(items))),
                Err(Flaw::Malformed) => return Err(not_an_object()),
            };
            items.push(object_item(&members, self.column.as_ref())?);
            text = json::after_punctuation(rest);
        }
        Ok(Line::Items(items))
    }

    fn row(&mut self, line: String, layout: Layout) -> Result<Line, Error> {
        let row = self.splitter.get_or_insert_with(|| Splitter::new(layout.separator)).split(&line);
        if row.is_open {
            return self.hold(line);
        }
        if row.is_blank() {
            return Ok(Line::Nothing);
        }
        if line.trim_start().starts_with('#') && !is_failed_cell(&row.fields[0]) {
            return Err(Error::Invalid("it may be a row or a comment; put quotes around its first field, or a space after the #".into()));
        }
        self.warnings.of_numbers(row.fields.get(layout.position).map_or("", |cell| cell));
        Ok(Line::Items(vec![layout.item(&row)?]))
    }

    /// What the lines since the last call have given cause to note.
    pub fn new_doubts(&mut self) -> impl Iterator<Item = &'static str> {
        self.warnings.take_new()
    }

    /// Refuses a list that ends too soon, or whose lines were all the rows of an unknown table.
    pub fn finish(&self) -> Result<(), Error> {
        match (self.state, self.header.as_deref()) {
            (State::Json, _) if !self.unfinished.is_empty() => Err(not_an_object()),
            _ if !self.unfinished.is_empty() => Err(Error::Invalid(
                "a quote or a bracket is never closed; close it, or check that the file is whole"
                    .into(),
            )),
            (State::Plain(Brackets::Open(close)), _) => Err(Error::Invalid(format!(
                "the list has no closing '{close}'; check that it is whole"
            ))),
            (State::Headings, Some(header)) if self.headings > 0 => {
                match Record::of_several(header) {
                    Some(header) => Err(self.no_column(&header)),
                    None => Ok(()),
                }
            }
            _ => Ok(()),
        }
    }

    fn above_the_indices(&mut self, line: &str) -> Result<Line, Error> {
        let text = content(line);
        if let Some(layout) = self.headed_by(line)?.filter(|_| !is_comment(line)) {
            self.state = State::Table(layout);
            return Ok(Line::Nothing);
        }
        if text.is_empty() {
            if let Some(comment) = line.trim().strip_prefix('#').filter(|_| self.headings == 0) {
                self.header = Some(comment.into());
            }
            return Ok(Line::Nothing);
        }
        let header = self.header.clone().unwrap_or_default();
        let row = self.split_first_row(line, &header);
        let wanted = match self.column {
            Some(Column::Number(number)) => {
                row.fields.get(number - 1).map_or("", |cell| content(cell))
            }
            _ => "",
        };
        let opens = text.strip_prefix(OPENING) == Some("");
        let starts = opens || !is_heading(text) || !is_heading(wanted);
        if !starts && self.headings < HEADING_LINES {
            // Rows that start with a label look like headings too, and must not hide their header.
            let is_row = self.headings > 0
                && Record::of_several(&header).is_some()
                && row.width() > 1
                && row.fields.iter().any(|cell| item(content(cell)).is_ok());
            if !is_row {
                self.header = Some(line.into());
            }
            self.headings += 1;
            return Ok(Line::Heading);
        }
        self.state = self.state_from(&header, &row)?;
        self.read(line)
    }

    /// The layout, if this line is a header that names the column of the indices.
    fn headed_by(&self, line: &str) -> Result<Option<Layout>, Error> {
        let name = match &self.column {
            Some(Column::Number(_)) => return Ok(None),
            Some(Column::Name(name)) => Some(&**name),
            None => None,
        };
        let whole = name.map(|_| Record::split(line, '\t'));
        let words = name.map(|_| Record::split(line, ' '));
        let records: Vec<_> = Record::by_each_mark(line).chain(whole).chain(words).collect();
        let naming = || records.iter().filter(|record| !positions_of(record, name).is_empty());
        // A header of one field stands over a plain list, unless `--column` says otherwise.
        let Some(header) =
            naming().find(|record| record.width() > 1).or(naming().find(|_| name.is_some()))
        else {
            return Ok(None);
        };
        match positions_of(header, name)[..] {
            [position] => Ok(Some(Layout {
                separator: header.separator,
                position,
                fields: header.width(),
                has_header: true,
            })),
            _ => Err(Error::Invalid(format!(
                "several of the columns {} could hold the indices; choose one with --column",
                header.shown()
            ))),
        }
    }

    /// A line that may be the first row, split as its header is, or else as it looks.
    fn split_first_row(&self, line: &str, header: &str) -> Record {
        let words = Record::split(line, ' ');
        // In `1 1,000` the comma marks thousands.
        let are_numbers = words.width() > 1
            && !line.contains('\t')
            && words.fields.iter().all(|word| item(word).is_ok());
        let as_header =
            Record::of_several(header).map(|header| Record::split(line, header.separator));
        let marked = as_header
            .filter(|row| row.fields.len() > 1)
            .or_else(|| Record::of_several(line).filter(|_| !are_numbers));
        marked.unwrap_or(words)
    }

    /// What the list is, given its first row and the header above it, which may be empty.
    fn state_from(&mut self, header: &str, row: &Record) -> Result<State, Error> {
        let separator = row.separator;
        let above = Record::split(header, row.separator);
        let is_headed = above.width() > 1 && row.width() > 1;
        if let Some(layout) =
            self.headed_by(header)?.filter(|layout| layout.fields == row.fields.len())
        {
            return Ok(State::Table(layout));
        }
        let shown = if is_headed && (self.headings > 0 || above.width() == row.width()) {
            &above
        } else {
            row
        };
        match self.column {
            Some(Column::Number(number)) if number <= row.fields.len() => {
                let has_header = is_headed && self.headings > 0 && separator != ' ';
                let fields = if has_header { above.width() } else { row.fields.len() };
                Ok(State::Table(Layout { separator, position: number - 1, fields, has_header }))
            }
            Some(_) => Err(self.no_column(shown)),
            None => {
                let is_table = match separator {
                    ' ' => above.width() == row.width() && !positions_of(&above, None).is_empty(),
                    // A comment is a header only if it has the row's shape, and is not a sentence.
                    _ => {
                        self.headings > 0
                            || (above.width() == row.width() && !header.trim().contains(", "))
                    }
                };
                if is_headed && is_table {
                    return Err(self.no_column(shown));
                }
                self.expects_table |= separator == '|';
                self.expects_table |= self.headings > 0 && Record::of_several(header).is_some();
                Ok(State::Plain(Brackets::None))
            }
        }
    }

    fn plain(&mut self, line: &str, mut brackets: Brackets) -> Result<Line, Error> {
        let mut text = content(line);
        if text.is_empty() {
            return Ok(Line::Nothing);
        }
        if let Some(row) =
            self.expects_table.then(|| Record::of_several(before_comment(line))).flatten()
        {
            return Err(match self.header.as_deref().filter(|_| self.headings > 0) {
                Some(header) if Record::of_several(header).is_none() => Error::Invalid(format!(
                    "the row has the fields {} under a header of one; put quotes around a number that holds a comma, or choose a column with --column",
                    row.shown()
                )),
                _ => self.no_column(&row),
            });
        }
        if brackets == Brackets::Closed {
            return Err(Error::Invalid("it follows the closing bracket; give one list".into()));
        }
        if brackets == Brackets::None
            && let Some(kind) = OPENING.iter().position(|&open| text.starts_with(open))
        {
            text = &text[1..];
            brackets = Brackets::Open(CLOSING[kind]);
        }
        let in_brackets = brackets != Brackets::None;
        // The bracket at the end of B(12) is not the list's.
        if let Brackets::Open(close) = brackets
            && let Some(rest) = text.strip_suffix(close).filter(|_| depth(text) < 0)
        {
            text = rest;
            brackets = Brackets::Closed;
        }
        self.state = State::Plain(brackets);
        let text = text.trim().trim_end_matches(',');
        let items = items(
            if in_brackets { text } else { self.warnings.after_numbering(text) },
            in_brackets,
        )?;
        self.warnings.of_numbers(text);
        self.warnings.of_width(if in_brackets { 0 } else { items.len() });
        Ok(Line::Items(items))
    }

    fn no_column(&self, record: &Record) -> Error {
        let (cause, advice) = match &self.column {
            None if record.separator == ' ' => {
                ("only spaces separate them".into(), "choose the indices")
            }
            None => ("none is headed n or index".into(), "choose one"),
            Some(Column::Name(name)) => {
                (format!("none is headed '{}'", name.escape_debug()), "choose another")
            }
            Some(Column::Number(number)) => {
                (format!("there is no column {number}"), "choose another")
            }
        };
        Error::Invalid(format!(
            "the table has the columns {}, and {cause}; {advice} with --column, by its heading or its number",
            record.shown()
        ))
    }
}

/// Whether the line is a comment. A failed cell, a header's `#` and a row's `#1` are not.
fn is_comment(line: &str) -> bool {
    let first = line.trim().split(['\t', ';', ',']).next().unwrap_or_default();
    let is_field =
        first.len() < line.trim().len() && first.bytes().skip(1).all(|byte| byte.is_ascii_digit());
    first.starts_with('#') && !is_failed_cell(first) && !is_field
}

fn before_comment(line: &str) -> &str {
    line.split('#').next().unwrap_or(line)
}

/// Whether the line starts an object with a key, alone or in an array.
fn is_object(line: &str) -> bool {
    let rest = json::after_punctuation(line).strip_prefix('{');
    let key_end = rest.and_then(|rest| rest.trim_start().strip_prefix('"')?.split_once('"'));
    key_end.is_some_and(|(_, after)| after.trim_start().starts_with(':'))
}

/// Whether a heading ends inside quotes, or is only brackets, which may open a list or JSON.
fn is_unfinished(line: &str) -> bool {
    let text = content(line);
    let is_brackets = line.chars().all(|c| OPENING.contains(&c) || c.is_whitespace());
    !text.is_empty()
        && (is_brackets || Record::of_several(line).is_some_and(|record| record.is_open))
}

fn not_an_object() -> Error {
    Error::Invalid("it is not a whole JSON object of plain values; check the file".into())
}

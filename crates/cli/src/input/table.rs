//! Tables: their fields, and the column that holds the indices.

use super::items::{Item, content, is_failed_cell, item, listed_item};
use bernoulli_core::Error;
use csv_core::{ReadFieldResult, Reader, ReaderBuilder};
use std::cell::RefCell;
use std::collections::BTreeMap;

/// What `--column` names.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Column {
    /// Counted from 1.
    Number(usize),
    Name(String),
}

impl std::str::FromStr for Column {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        match text.trim().parse::<i64>() {
            Ok(number @ 1..=1_000_000) => Ok(Self::Number(number as usize)),
            Err(_) if !text.trim().is_empty() => Ok(Self::Name(text.trim().into())),
            _ => Err(Error::Invalid(format!(
                "'{text}' is not a column; give its heading, or its number from 1"
            ))),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Separator {
    /// Quotes protect it.
    Mark(u8),
    Spaces,
}

/// A comma comes last, since it also stands inside the fields that the others separate.
pub const MARKS: [Separator; 3] =
    [Separator::Mark(b'\t'), Separator::Mark(b';'), Separator::Mark(b',')];

/// The fields of a line, without their quotes and padding.
pub struct Record {
    pub separator: Separator,
    pub fields: Vec<String>,
    /// Whether the line ends inside quotes, so that the record goes on.
    pub is_open: bool,
}

impl Record {
    pub fn split(line: &str, separator: Separator) -> Self {
        let (fields, is_open) = match separator {
            Separator::Mark(mark) => split_at_mark(line, mark),
            Separator::Spaces => {
                // A no-break space separates words, unless it marks the thousands in a number.
                let words = line.split_ascii_whitespace().flat_map(|word| {
                    let is_number = !word.is_ascii() && item(word).is_ok();
                    word.split(move |c: char| c.is_whitespace() && !is_number)
                        .filter(|part| !part.is_empty())
                });
                let words = words.take_while(|word| !word.starts_with('#') || is_failed_cell(word));
                (words.map(|word| word.trim_matches('"').into()).collect(), false)
            }
        };
        Self { separator, fields, is_open }
    }

    /// The line split by the first mark that gives it several fields.
    pub fn of_several(line: &str) -> Option<Self> {
        MARKS.into_iter().map(|mark| Self::split(line, mark)).find(|record| record.width() > 1)
    }

    /// The number of fields, less the empty ones that spreadsheets add at the end.
    pub fn width(&self) -> usize {
        self.fields.iter().rposition(|field| !field.is_empty()).map_or(0, |last| last + 1)
    }

    /// The places of the fields that are `name`, or else of those that are so in another case.
    /// With no name, those headed `n` or `index`.
    pub fn places_of(&self, name: Option<&str>) -> Vec<usize> {
        let places = |is_wanted: &dyn Fn(&str) -> bool| -> Vec<usize> {
            (0..self.fields.len()).filter(|&place| is_wanted(&self.fields[place])).collect()
        };
        match name {
            Some(name) if self.fields.iter().any(|field| field == name) => {
                places(&|field| field == name)
            }
            Some(name) => places(&|field| field.to_lowercase() == name.to_lowercase()),
            None => places(&|field| ["n", "index"].contains(&&*field.to_lowercase())),
        }
    }

    /// The first fields, for a message.
    pub fn shown(&self) -> String {
        const SHOWN: usize = 12;
        let quoted = |field: &String| {
            format!("'{}'", field.chars().take(30).collect::<String>().escape_debug())
        };
        let names: Vec<_> = self.fields.iter().take(self.width().min(SHOWN)).map(quoted).collect();
        names.join(", ") + if self.width() > SHOWN { " and more" } else { "" }
    }
}

fn split_at_mark(line: &str, mark: u8) -> (Vec<String>, bool) {
    // A space before an opening quote would make the quote part of the field.
    let mark_text = char::from(mark);
    let line =
        line.trim_start_matches(' ').replace(&format!("{mark_text} \""), &format!("{mark_text}\""))
            + "\n";
    thread_local! {
        /// Making a reader takes as long as reading a hundred lines.
        static READERS: RefCell<BTreeMap<u8, Reader>> = RefCell::default();
    }
    READERS.with_borrow_mut(|readers| {
        let reader =
            readers.entry(mark).or_insert_with(|| ReaderBuilder::new().delimiter(mark).build());
        reader.reset();
        let (mut rest, mut field, mut fields) = (line.as_bytes(), vec![0; line.len()], Vec::new());
        loop {
            let (outcome, read, written) = reader.read_field(rest, &mut field);
            fields.push(String::from_utf8_lossy(&field[..written]).trim().to_owned());
            rest = &rest[read..];
            match outcome {
                ReadFieldResult::Field { record_end: false } => {}
                ReadFieldResult::Field { record_end: true } => return (fields, false),
                _ => return (fields, line != "\n"),
            }
        }
    })
}

/// How the rows of a table are read.
#[derive(Clone, Copy)]
pub struct Layout {
    pub separator: Separator,
    /// The place of the index among the fields, from 0.
    pub place: usize,
    /// The fields of the header, or of the first row.
    pub fields: usize,
    pub has_header: bool,
}

impl Layout {
    /// The index or range in a row. A row of another width is refused where its fields may have
    /// shifted, as they do around a number with a comma and no quotes.
    pub fn item(&self, row: &Record) -> Result<Item, Error> {
        let may_be_short = self.has_header && self.separator != Separator::Spaces;
        if row.width() > self.fields || (row.fields.len() < self.fields && !may_be_short) {
            let (found, expected) = (row.width(), self.fields);
            return Err(Error::Invalid(format!(
                "the row has {found} fields and the table has {expected}; give each row the same, with quotes around a field that holds the separator"
            )));
        }
        match row.fields.get(self.place).map_or("", |cell| content(cell)) {
            "" => Err(Error::Invalid(format!(
                "column {} is empty; give the index, or remove the row",
                self.place + 1
            ))),
            cell => listed_item(cell),
        }
    }
}

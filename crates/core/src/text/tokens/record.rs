//! The rows of a table: CSV with any separator, Markdown, or aligned columns.

use crate::runtime::quoted;
use crate::text::typed::kinds::parse_integer;
use alloc::string::String;
use alloc::vec::Vec;
use alloc::{format, vec};
use csv_core::{ReadFieldResult, Reader, ReaderBuilder};

/// The characters that separate fields. A comma comes after those whose fields may hold one.
pub const MARKS: [char; 4] = ['\t', ';', ',', '|'];

/// What spreadsheets and data frames write in place of a number.
const FAILED_CELLS: &str = "#N/A #VALUE! #DIV/0! #REF! #NUM! #NAME? #NULL! \
    NaN NA N/A <NA> null inf -inf Infinity -Infinity";

/// Whether a cell stands for a number that is lost, so that it is no comment or heading.
pub fn is_failed_cell(cell: &str) -> bool {
    FAILED_CELLS.split(' ').any(|failed| failed.eq_ignore_ascii_case(cell))
}

/// The fields of a line, without their quotes and padding.
pub struct Record {
    /// One of the [`MARKS`], or a space for any run of white space.
    pub separator: char,
    /// The fields, the empty ones too.
    pub fields: Vec<String>,
    /// Whether the line ends inside quotes, so that the record goes on.
    pub is_open: bool,
}

impl Record {
    /// Splits one line. For many, a [`Splitter`] is quicker.
    pub fn split(line: &str, separator: char) -> Self {
        Splitter::new(separator).split(line)
    }

    /// The line split by each mark that it has.
    pub fn by_each_mark(line: &str) -> impl Iterator<Item = Self> {
        MARKS.into_iter().filter(|&mark| line.contains(mark)).map(|mark| Self::split(line, mark))
    }

    /// The line split by the first mark that gives it several fields.
    pub fn of_several(line: &str) -> Option<Self> {
        Self::by_each_mark(line).find(|record| record.width() > 1)
    }

    /// The number of fields, less the empty ones that spreadsheets add at the end.
    pub fn width(&self) -> usize {
        self.fields.iter().rposition(|field| !field.is_empty()).map_or(0, |last| last + 1)
    }

    /// Whether the record is empty, or a ruled line such as Markdown has under a header.
    pub fn is_blank(&self) -> bool {
        let is_filler = |c: char| matches!(c, '-' | ':' | '\u{1a}' | '\u{200b}');
        self.fields != ["-"] && self.fields.iter().all(|field| field.chars().all(is_filler))
    }

    /// The first fields, for a message.
    pub fn shown(&self) -> String {
        const SHOWN: usize = 12;
        let fields = self.fields.iter().take(self.width().min(SHOWN));
        let names: Vec<_> = fields.map(|field| quoted(field)).collect();
        names.join(", ") + if self.width() > SHOWN { " and more" } else { "" }
    }
}

/// Splits lines at one separator. Making one takes as long as splitting a hundred lines.
pub struct Splitter {
    separator: char,
    reader: Reader,
}

impl Splitter {
    /// For one of the [`MARKS`], or a space.
    pub fn new(separator: char) -> Self {
        Self { separator, reader: ReaderBuilder::new().delimiter(separator as u8).build() }
    }

    /// Quotes protect a mark, but not a space.
    pub fn split(&mut self, line: &str) -> Record {
        let separator = self.separator;
        let line = match separator {
            ' ' => return Record { separator, fields: words(line), is_open: false },
            '|' => line.trim().strip_prefix('|').unwrap_or(line),
            _ => line.trim_start_matches(' '),
        };
        // A space before an opening quote would make the quote part of the field.
        let line = line.replace(&format!("{separator} \""), &format!("{separator}\"")) + "\n";
        let mut rest = line.as_bytes();
        let mut field = vec![0; line.len()];
        let mut fields = Vec::new();
        self.reader.reset();
        loop {
            let (outcome, read, written) = self.reader.read_field(rest, &mut field);
            fields.push(String::from_utf8_lossy(&field[..written]).trim().into());
            rest = &rest[read..];
            let is_open = match outcome {
                ReadFieldResult::Field { record_end: false } => continue,
                ReadFieldResult::Field { record_end: true } => false,
                _ => line != "\n",
            };
            return Record { separator, fields, is_open };
        }
    }
}

/// The words before any comment. A no-break space separates two, unless it marks thousands.
fn words(line: &str) -> Vec<String> {
    let words = line.split_ascii_whitespace().flat_map(|word| {
        let is_number = !word.is_ascii() && parse_integer(word).is_ok();
        word.split(move |c: char| c.is_whitespace() && !is_number).filter(|part| !part.is_empty())
    });
    let words = words.take_while(|word| !word.starts_with('#') || is_failed_cell(word));
    words.map(|word| word.trim_matches('"').into()).collect()
}

//! Results, as text, JSON Lines, CSV or one list.

mod access;
mod destination;
mod draft;
mod overlap;
mod stream;

pub use draft::Draft;
pub use overlap::refuse_overlap;

use crate::failure::{Failure, Result, cannot_write};
use crate::progress;
use destination::Destination;
use std::fmt::Display;
use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::Path;

const BUFFER_BYTES: usize = 1 << 16;

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    Text,
    Json,
    Csv,
    List,
}

/// A name and a value. No value holds a quote or a comma, so none needs escaping.
pub type Field<'a> = (&'static str, &'a dyn Display);

pub struct Output {
    writer: BufWriter<Destination>,
    name: String,
    pub format: Format,
    has_header: bool,
    /// The items of the list so far, once there is one to close.
    items: Option<u64>,
    shares_the_screen: bool,
}

impl Output {
    pub fn open(path: Option<&Path>, format: Format) -> Result<Self> {
        let (destination, name) = match path.filter(|&path| path != "-") {
            Some(path) => {
                let name = format!("'{}'", path.display());
                (
                    Destination::open(path)
                        .map_err(|error| Failure::Refused(cannot_write(&name, &error)))?,
                    name,
                )
            }
            None => (Destination::Standard(io::stdout()), "standard output".into()),
        };
        let shares_the_screen =
            matches!(&destination, Destination::Standard(stdout) if stdout.is_terminal());
        let writer = BufWriter::with_capacity(BUFFER_BYTES, destination);
        Ok(Self { writer, name, format, has_header: false, items: None, shares_the_screen })
    }

    /// One result: `line` as text or as an item of the list, and `fields` in the other formats.
    pub fn record(&mut self, line: &dyn Display, fields: &[Field<'_>]) -> Result<()> {
        if self.format == Format::List {
            self.start_item()?;
            return self.write(|writer| write!(writer, "{line}"));
        }
        if self.format == Format::Csv && !self.has_header {
            self.header(&fields.iter().map(|&(name, _)| name).collect::<Vec<_>>())?;
        }
        let format = self.format;
        self.write(|writer| {
            if format == Format::Text {
                return writeln!(writer, "{line}");
            }
            for (position, (name, value)) in fields.iter().enumerate() {
                match (format, position) {
                    (Format::Json, 0) => write!(writer, "{{\"{name}\":\"{value}\""),
                    (Format::Json, _) => write!(writer, ",\"{name}\":\"{value}\""),
                    (_, 0) => write!(writer, "{value}"),
                    _ => write!(writer, ",{value}"),
                }?;
            }
            writeln!(writer, "{}", if format == Format::Json { "}" } else { "" })
        })
    }

    /// Has the output end as a list, even if that gets no item.
    pub fn expect_items(&mut self) {
        if self.format == Format::List {
            self.items.get_or_insert(0);
        }
    }

    /// Writes what comes before the next item of the list.
    pub fn start_item(&mut self) -> Result<()> {
        let count = self.items.unwrap_or(0);
        self.items = Some(count + 1);
        self.write(|writer| writer.write_all(if count == 0 { b"[" } else { b", " }))
    }

    /// CSV's first line, unless it is written already.
    pub fn header(&mut self, names: &[&str]) -> Result<()> {
        if self.format != Format::Csv || std::mem::replace(&mut self.has_header, true) {
            return Ok(());
        }
        self.write(|writer| writeln!(writer, "{}", names.join(",")))
    }

    pub fn write(&mut self, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
        let written = if self.shares_the_screen {
            // The bar would be drawn over a list's unfinished line.
            if self.items > Some(0) {
                progress::finish();
            }
            progress::aside(|| write(&mut self.writer).and_then(|()| self.writer.flush()))
        } else {
            write(&mut self.writer)
        };
        written.map_err(|error| Failure::writing(&self.name, &error))
    }

    /// Lets a reader have what there is, before work that may be long.
    pub fn flush(&mut self) -> Result<()> {
        self.write(|writer| writer.flush())
    }

    pub fn finish(mut self) -> Result<()> {
        if let Some(count) = self.items {
            self.write(|writer| writeln!(writer, "{}]", if count == 0 { "[" } else { "" }))?;
        }
        let destination = self.writer.into_inner().map_err(io::IntoInnerError::into_error);
        destination
            .and_then(Destination::finish)
            .map_err(|error| Failure::writing(&self.name, &error))
    }
}

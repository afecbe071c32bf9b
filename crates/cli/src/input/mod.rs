//! Files and standard input, as people save them.

mod items;
mod lines;
mod list;
mod table;
mod warnings;

pub use items::{Item, item};
pub use table::Column;

use crate::failure::{Failure, Result};
use crate::progress::say;
use lines::{LineError, Lines};
use list::{Line, List};
use std::fs::{self, File};
use std::io::{self, Read};
use std::path::Path;

const LIST_LINE_BYTES: usize = 1_000_000;

/// How files that are not text begin, and what to do with each.
const OTHER_FORMATS: [(&[u8], &str); 6] = [
    (b"PK\x03\x04", "a workbook or a zip archive; save its sheet as CSV, or unpack it"),
    (b"\xd0\xcf\x11\xe0", "a workbook; save its sheet as CSV"),
    (b"\x1f\x8b", "compressed; unpack it with gunzip, or pipe it in from zcat"),
    (b"BZh91AY", "compressed; unpack it with bunzip2, or pipe it in from bzcat"),
    (b"\xfd7zXZ", "compressed; unpack it with unxz, or pipe it in from xzcat"),
    (b"\x28\xb5\x2f\xfd", "compressed; unpack it with unzstd, or pipe it in from zstdcat"),
];

/// A named source of lines.
struct Input {
    name: String,
    lines: Lines<Box<dyn Read>>,
    number: u64,
    limit: usize,
}

impl Input {
    fn open(path: &Path, limit: usize) -> Result<Self> {
        let (name, reader): (_, io::Result<Box<dyn Read>>) = if path == "-" {
            ("standard input".into(), Ok(Box::new(io::stdin().lock())))
        } else {
            (format!("'{}'", path.display()), File::open(path).map(|file| Box::new(file) as _))
        };
        let lines = reader
            .and_then(|reader| Lines::new(reader, limit))
            .map_err(|error| Failure::reading(&name, &error))?;
        let start = lines.first_bytes();
        if let Some((_, what)) = OTHER_FORMATS.iter().find(|(mark, _)| start.starts_with(mark)) {
            return Err(Failure::Refused(format!("{name} is {what}")));
        }
        Ok(Self { name, lines, number: 0, limit })
    }

    fn next_line(&mut self) -> Result<Option<String>> {
        self.number += 1;
        self.lines.next_line().map_err(|error| match error {
            LineError::Io(error) => Failure::reading(&self.name, &error),
            LineError::TooLong => Failure::Refused(format!(
                "line {} of {} is longer than the limit of {} bytes; check that it is the right file",
                self.number, self.name, self.limit
            )),
            LineError::NotText => Failure::Refused(format!(
                "line {} of {} is not text; save the file as UTF-8 or UTF-16",
                self.number, self.name
            )),
        })
    }

    fn place(&self, number: u64, line: &str) -> String {
        let shown: String =
            line.trim().chars().take(60).map(|c| if c.is_control() { ' ' } else { c }).collect();
        format!("line {} of {} ({shown})", number, self.name)
    }
}

/// Whether the path is a pipe or a terminal, which cannot be read to its end before any work starts.
pub fn is_stream(path: &Path) -> bool {
    let is_file = fs::metadata(if path == "-" { Path::new("/dev/stdin") } else { path })
        .is_ok_and(|metadata| metadata.is_file());
    !is_file && (path == "-" || path.exists())
}

/// A list is given out in batches of at most this many lines.
const BATCH_LINES: usize = 100_000;

/// The lines of a list that arrived together.
pub struct Batch<'a> {
    input: &'a Input,
    /// Each line's number, text and items.
    lines: &'a [(u64, String, Vec<Item>)],
}

impl Batch<'_> {
    pub fn items(&self) -> impl Iterator<Item = Item> {
        self.lines.iter().flat_map(|(_, _, items)| items).cloned()
    }

    /// The lines before the first that `check` refuses, and that refusal with its place. A check of
    /// several lines must fail only where one of them would.
    pub fn checked(self, check: impl Fn(&Self) -> Result<()>) -> (Self, Result<()>) {
        let of = |lines| Self { input: self.input, lines };
        if check(&self).is_err() {
            for (place, (number, line, _)) in self.lines.iter().enumerate() {
                if let Err(failure) = check(&of(&self.lines[place..=place])) {
                    return (
                        of(&self.lines[..place]),
                        Err(failure.at(self.input.place(*number, line))),
                    );
                }
            }
        }
        (self, Ok(()))
    }
}

/// Gives `take` the lines of a list, each time before it would have to wait for more.
pub fn read_list(
    path: &Path,
    column: Option<&Column>,
    quiet: bool,
    mut take: impl FnMut(Batch<'_>) -> Result<()>,
) -> Result<()> {
    let mut input = Input::open(path, LIST_LINE_BYTES)?;
    let is_named_table = path
        .extension()
        .is_some_and(|end| ["csv", "tsv"].iter().any(|known| end.eq_ignore_ascii_case(known)));
    let mut list = List::new(column.cloned(), is_named_table);
    let mut headings = Vec::new();
    let mut lines = Vec::new();
    let mut started = false;
    let mut read_line = |input: &mut Input, lines: &mut Vec<_>| -> Result<bool> {
        let Some(line) = input.next_line()? else { return Ok(false) };
        match list
            .read(&line)
            .map_err(|error| Failure::from(error).at(input.place(input.number, &line)))?
        {
            Line::Nothing => {}
            Line::Heading => headings.push(input.place(input.number, &line)),
            Line::Items(items) => {
                for heading in headings.drain(..).filter(|_| !quiet) {
                    say(format_args!("note: skipped {heading} as a heading"));
                }
                for warning in list.new_doubts().filter(|_| !quiet) {
                    say(format_args!("note: {}: {warning}", input.place(input.number, &line)));
                }
                started |= !items.is_empty();
                lines.push((input.number, line, items));
            }
        }
        Ok(true)
    };
    loop {
        let goes_on = read_line(&mut input, &mut lines);
        if !lines.is_empty()
            && (goes_on != Ok(true) || !input.lines.has_line() || lines.len() == BATCH_LINES)
        {
            take(Batch { input: &input, lines: &lines })?;
            lines.clear();
        }
        if !goes_on? {
            break;
        }
    }
    list.finish().map_err(|error| Failure::from(error).at(&input.name))?;
    match (started, headings.first()) {
        (true, _) => Ok(()),
        (false, Some(place)) => Err(Failure::Refused(format!(
            "{place} is not an index, and none follows; put one on each line"
        ))),
        (false, None) => {
            Err(Failure::Refused(format!("{} holds no index; put one on each line", input.name)))
        }
    }
}

/// All of a text of at most `limit` bytes.
pub fn read_text(path: &Path, limit: u64) -> Result<String> {
    let mut input = Input::open(path, limit.min(isize::MAX as u64 / 4) as usize)?;
    let mut text = input.next_line()?.unwrap_or_default();
    while let Some(line) = input.next_line()? {
        if text.len() + line.len() >= input.limit {
            let name = input.name;
            let limit = input.limit;
            return Err(Failure::Refused(format!(
                "{name} is longer than the {limit} bytes that memory allows; raise --max-memory"
            )));
        }
        text.extend(["\n", &line]);
    }
    Ok(text)
}

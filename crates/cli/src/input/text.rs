//! From a path to its text, in UTF-8 or in what a byte-order mark says.

use super::arrivals::{Arrivals, next_chunk};
use crate::failure::{Failure, Result};
use encoding_rs::{Decoder, UTF_8};
use std::fs::{self, File};
use std::io::{self, Read};
use std::path::Path;

/// How files that are not text begin, and what to do with each.
const OTHER_FORMATS: [(&[u8], &str); 6] = [
    (b"PK\x03\x04", "a workbook or a zip archive; save its sheet as CSV, or unpack it"),
    (b"\xd0\xcf\x11\xe0", "a workbook; save its sheet as CSV"),
    (b"\x1f\x8b", "compressed; unpack it with gunzip, or pipe it in from zcat"),
    (b"BZh91AY", "compressed; unpack it with bunzip2, or pipe it in from bzcat"),
    (b"\xfd7zXZ", "compressed; unpack it with unxz, or pipe it in from xzcat"),
    (b"\x28\xb5\x2f\xfd", "compressed; unpack it with unzstd, or pipe it in from zstdcat"),
];

/// How a message names an input.
pub fn name_of(path: &Path) -> String {
    if path == "-" { "standard input".into() } else { format!("'{}'", path.display()) }
}

/// Whether the path is a pipe or a terminal, which cannot be read to its end before any work starts.
pub fn is_stream(path: &Path) -> bool {
    let metadata = fs::metadata(if path == "-" { Path::new("/dev/stdin") } else { path });
    let is_file = metadata.is_ok_and(|metadata| metadata.is_file());
    !is_file && (path == "-" || path.exists())
}

pub struct Text {
    name: String,
    next_bytes: Box<dyn FnMut() -> io::Result<Vec<u8>>>,
    /// Gone at the end. What it cannot decode becomes U+FFFD, which can spoil a comment but never a number.
    decoder: Option<Decoder>,
    is_at_start: bool,
}

impl Text {
    /// With `read_ahead`, a thread gathers up to that many bytes while the caller works.
    pub fn open(path: &Path, read_ahead: Option<usize>) -> Result<Self> {
        let name = name_of(path);
        let failure = |error| Failure::reading(&name, &error);
        let mut reader: Box<dyn Read + Send> = if path == "-" {
            Box::new(io::stdin())
        } else {
            Box::new(File::open(path).map_err(failure)?)
        };
        let next_bytes: Box<dyn FnMut() -> _> = match read_ahead {
            Some(most_bytes) => {
                let arrivals = Arrivals::gather(reader, most_bytes).map_err(failure)?;
                Box::new(move || arrivals.take())
            }
            None => Box::new(move || next_chunk(&mut reader)),
        };
        Ok(Self { name, next_bytes, decoder: Some(UTF_8.new_decoder()), is_at_start: true })
    }

    /// The text that has arrived, or `None` after the end.
    pub fn next_piece(&mut self) -> Result<Option<String>> {
        let Some(decoder) = &mut self.decoder else { return Ok(None) };
        let bytes = (self.next_bytes)().map_err(|error| Failure::reading(&self.name, &error))?;
        if std::mem::take(&mut self.is_at_start)
            && let Some((_, what)) = OTHER_FORMATS.iter().find(|(mark, _)| bytes.starts_with(mark))
        {
            return Err(Failure::Refused(format!("{} is {what}", self.name)));
        }
        let room = decoder.max_utf8_buffer_length(bytes.len()).expect("the bytes are in memory");
        let mut piece = String::with_capacity(room);
        _ = decoder.decode_to_string(&bytes, &mut piece, bytes.is_empty());
        if bytes.is_empty() {
            self.decoder = None;
        }
        Ok(Some(piece))
    }
}

/// All of a text. `check` is told its length as that grows, and may refuse it.
pub fn read_text(path: &Path, check: impl Fn(usize) -> Result<()>) -> Result<String> {
    let mut input = Text::open(path, None)?;
    let mut text = String::new();
    let mut checked = 0;
    while let Some(piece) = input.next_piece()? {
        text.push_str(&piece);
        // The reader will refuse a zero byte, so no more is needed.
        if piece.contains('\0') {
            break;
        }
        if text.len() > checked + checked / 8 {
            checked = text.len();
            check(checked)?;
        }
    }
    Ok(text)
}

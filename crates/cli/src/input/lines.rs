//! Lines of text in UTF-8 or UTF-16, with any line ending. Nothing past a line's end is waited for,
//! so a program at the other end of a pipe gets each answer before it sends more.

use encoding_rs::{Decoder, UTF_8, UTF_16BE, UTF_16LE};
use std::io::{self, BufRead, BufReader, Read};

#[derive(Debug)]
pub enum LineError {
    Io(io::Error),
    TooLong,
    NotText,
}

const BUFFER_BYTES: usize = 1 << 16;
const ENDINGS: [char; 2] = ['\n', '\r'];

pub struct Lines<R> {
    reader: BufReader<R>,
    /// The bytes that were read to find the encoding.
    start: Vec<u8>,
    /// What it cannot decode becomes U+FFFD, which can spoil a comment but never a number.
    decoder: Decoder,
    /// Decoded text, of which the first `taken` bytes have been given out.
    text: String,
    taken: usize,
    /// The most bytes in a line.
    limit: usize,
    after_return: bool,
}

impl<R: Read> Lines<R> {
    /// UTF-16 is known by its byte-order mark, or by a zero byte in its first character.
    pub fn new(reader: R, limit: usize) -> io::Result<Self> {
        let mut reader = BufReader::with_capacity(BUFFER_BYTES, reader);
        let mut start = Vec::new();
        reader.by_ref().take(2).read_to_end(&mut start)?;
        let encoding = match start[..] {
            [0xff, 0xfe] | [1..=255, 0] => UTF_16LE,
            [0xfe, 0xff] | [0, 1..=255] => UTF_16BE,
            _ => UTF_8,
        };
        let decoder = encoding.new_decoder_without_bom_handling();
        start.extend(reader.buffer());
        reader.consume(reader.buffer().len());
        Ok(Self {
            reader,
            start,
            decoder,
            text: String::new(),
            taken: 0,
            limit,
            after_return: false,
        })
    }

    /// The bytes that have arrived, before any line is read.
    pub fn first_bytes(&self) -> &[u8] {
        &self.start
    }

    /// Whether a whole line has surely arrived, so that reading it will not wait.
    pub fn has_line(&self) -> bool {
        // The first character may be the second half of the last line's ending.
        self.text[self.taken..].chars().skip(1).any(|c| ENDINGS.contains(&c))
    }

    /// Replaces the text by the next that arrives. Returns false at the end of the input.
    fn refill(&mut self) -> io::Result<bool> {
        let mut bytes = std::mem::take(&mut self.start);
        if bytes.is_empty() {
            bytes.extend(self.reader.fill_buf()?);
            self.reader.consume(bytes.len());
        }
        let room = self.decoder.max_utf8_buffer_length(bytes.len()).expect("a buffer is short");
        self.text = String::with_capacity(room);
        self.taken = 0;
        _ = self.decoder.decode_to_string(&bytes, &mut self.text, bytes.is_empty());
        if bytes.is_empty() {
            // A decoder must not be called past its end, and a terminal may go on.
            self.decoder = UTF_8.new_decoder();
        }
        Ok(!bytes.is_empty() || !self.text.is_empty())
    }

    /// The next line, without its ending or a byte-order mark.
    pub fn next_line(&mut self) -> Result<Option<String>, LineError> {
        let mut line = String::new();
        loop {
            let rest = &self.text[self.taken..];
            if rest.is_empty() {
                match self.refill().map_err(LineError::Io)? {
                    true => continue,
                    false if line.is_empty() => return Ok(None),
                    false => break,
                }
            }
            if std::mem::take(&mut self.after_return) && rest.starts_with('\n') {
                self.taken += 1;
                continue;
            }
            let end = rest.find(ENDINGS).unwrap_or(rest.len());
            line += &rest[..end];
            self.taken += rest.len().min(end + 1);
            self.after_return = rest[end..].starts_with('\r');
            if rest[..end].contains('\0') {
                return Err(LineError::NotText);
            } else if line.len() > self.limit {
                return Err(LineError::TooLong);
            } else if end < rest.len() {
                break;
            }
        }
        line.drain(..line.len() - line.trim_start_matches('\u{feff}').len());
        Ok(Some(line))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_encoding_and_ending_gives_the_same_lines() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..300 {
            let mut line = || {
                (0..random.usize(1..9))
                    .map(|_| random.choice(['1', ' ', '#', 'é', '\u{10a}', '𝔹']).unwrap())
                    .collect()
            };
            let lines: Vec<String> = ["n".into(), line(), String::new(), line()].into();
            let text = ["", "\u{feff}"][random.usize(..2)].to_owned()
                + &lines.join(["\n", "\r\n", "\r"][random.usize(..3)]);
            let utf16 = |bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
            for bytes in
                [text.clone().into_bytes(), utf16(u16::to_le_bytes), utf16(u16::to_be_bytes)]
            {
                let mut reader = Lines::new(&bytes[..], 100).unwrap();
                assert_eq!(
                    std::iter::from_fn(|| reader.next_line().unwrap()).collect::<Vec<_>>(),
                    lines
                );
            }
        }
    }

    #[test]
    fn endless_and_binary_input_is_refused() {
        let first = |byte| Lines::new(io::repeat(byte), 100).unwrap().next_line();
        assert!(matches!(first(b'7'), Err(LineError::TooLong)));
        assert!(matches!(first(0), Err(LineError::NotText)));
    }
}

//! Lines of text in UTF-8 or UTF-16, with any line ending. Nothing past a line's end is waited for,
//! so a program at the other end of a pipe gets each answer before it sends more.

use std::io::{self, BufReader, Read};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Encoding {
    /// Bytes that are not UTF-8 become U+FFFD. That can spoil a comment, but never a number.
    Utf8,
    Utf16Little,
    Utf16Big,
}

#[derive(Debug)]
pub enum LineError {
    Io(io::Error),
    TooLong,
    NotText,
}

const BUFFER_BYTES: usize = 1 << 16;

pub struct Lines<R> {
    reader: BufReader<R>,
    /// The first bytes, last first, which were read to find the encoding.
    start: Vec<u8>,
    encoding: Encoding,
    /// The most bytes in a line.
    limit: usize,
    after_return: bool,
}

impl<R: Read> Lines<R> {
    /// UTF-16 is known by its byte-order mark, or by a zero byte in its first character.
    pub fn new(reader: R, limit: usize) -> io::Result<Self> {
        let (mut reader, mut start) = (BufReader::with_capacity(BUFFER_BYTES, reader), Vec::new());
        reader.by_ref().take(2).read_to_end(&mut start)?;
        let encoding = match start[..] {
            [0xff, 0xfe] | [1..=255, 0] => Encoding::Utf16Little,
            [0xfe, 0xff] | [0, 1..=255] => Encoding::Utf16Big,
            _ => Encoding::Utf8,
        };
        start.reverse();
        Ok(Self { reader, start, encoding, limit, after_return: false })
    }

    /// The first few bytes, as far as they have arrived, before any line is read.
    pub fn first_bytes(&self) -> Vec<u8> {
        self.start.iter().rev().chain(self.reader.buffer()).copied().take(8).collect()
    }

    /// Whether a whole line has surely arrived, so that reading it will not wait.
    pub fn has_line(&self) -> bool {
        let (width, low) = match self.encoding {
            Encoding::Utf8 => (1, 0),
            Encoding::Utf16Little => (2, 0),
            Encoding::Utf16Big => (2, 1),
        };
        // The first unit may be the second half of the last line's ending.
        let mut units = self.reader.buffer().chunks_exact(width).skip(1);
        units.any(|unit| matches!(unit[low], b'\n' | b'\r') && (width == 1 || unit[1 - low] == 0))
    }

    fn unit(&mut self) -> Result<Option<[u8; 2]>, LineError> {
        let mut byte = || {
            let mut byte = [0];
            match self
                .start
                .pop()
                .map_or_else(|| self.reader.read_exact(&mut byte).map(|()| byte[0]), Ok)
            {
                Err(error) if error.kind() == io::ErrorKind::UnexpectedEof => Ok(None),
                outcome => outcome.map(Some).map_err(LineError::Io),
            }
        };
        let Some(first) = byte()? else { return Ok(None) };
        Ok(Some(match self.encoding {
            Encoding::Utf8 => [first, 0],
            Encoding::Utf16Little => [first, byte()?.ok_or(LineError::NotText)?],
            Encoding::Utf16Big => [byte()?.ok_or(LineError::NotText)?, first],
        }))
    }

    /// The next line, without its ending or a byte-order mark.
    pub fn next_line(&mut self) -> Result<Option<String>, LineError> {
        let (mut bytes, width) = (Vec::new(), if self.encoding == Encoding::Utf8 { 1 } else { 2 });
        loop {
            let unit = self.unit()?;
            let after_return = std::mem::replace(&mut self.after_return, unit == Some([b'\r', 0]));
            match unit {
                None if bytes.is_empty() => return Ok(None),
                Some([b'\n', 0]) if after_return => {}
                None | Some([b'\n' | b'\r', 0]) => break,
                Some([0, 0]) => return Err(LineError::NotText),
                Some(_) if bytes.len() >= self.limit => return Err(LineError::TooLong),
                Some(unit) => bytes.extend(unit.into_iter().take(width)),
            }
        }
        let mut line = if width == 1 {
            String::from_utf8(bytes)
                .unwrap_or_else(|error| String::from_utf8_lossy(error.as_bytes()).into_owned())
        } else {
            String::from_utf16_lossy(
                &bytes
                    .as_chunks()
                    .0
                    .iter()
                    .map(|&unit| u16::from_le_bytes(unit))
                    .collect::<Vec<_>>(),
            )
        };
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

//! Lines with any ending, from a text that arrives in pieces.

use crate::files::row::{LineNumber, Read, at_line, invalid};
use crate::runtime::Error;
use alloc::format;
use alloc::string::String;

pub(super) struct Lines {
    /// The start of a line whose end has not arrived.
    unfinished: String,
    finished: LineNumber,
    /// Whether the last piece ended in a carriage return, to which a line feed may belong.
    is_after_return: bool,
    most_bytes: usize,
}

type TakeLine<'a> = dyn FnMut(LineNumber, &str) -> Read<()> + 'a;

impl Lines {
    pub(super) fn new(most_bytes: usize) -> Self {
        Self { unfinished: String::new(), finished: 0, is_after_return: false, most_bytes }
    }

    pub(super) fn read(&mut self, text: &str, take: &mut TakeLine<'_>) -> Read<()> {
        for piece in text.split_inclusive(['\n', '\r']) {
            let is_after_return =
                core::mem::replace(&mut self.is_after_return, piece.ends_with('\r'));
            if is_after_return && piece == "\n" {
                continue;
            }
            let content = piece.trim_end_matches(['\n', '\r']);
            self.check(content).map_err(|refusal| at_line(self.finished + 1, refusal))?;
            self.unfinished.push_str(content);
            if content.len() < piece.len() {
                self.end_line(take)?;
            }
        }
        Ok(())
    }

    /// Gives out a last line that has no ending.
    pub(super) fn finish(&mut self, take: &mut TakeLine<'_>) -> Read<()> {
        if self.unfinished.is_empty() { Ok(()) } else { self.end_line(take) }
    }

    fn check(&self, content: &str) -> Read<()> {
        if content.contains('\0') {
            return Err(invalid(
                "it has a zero byte, so it is not plain text; save the file as UTF-8",
            ));
        }
        if self.unfinished.len() + content.len() > self.most_bytes {
            let most = self.most_bytes;
            let reason = format!(
                "it is longer than the limit of {most} bytes; check that this is the right file"
            );
            return Err(Error::Limit(reason).into());
        }
        Ok(())
    }

    fn end_line(&mut self, take: &mut TakeLine<'_>) -> Read<()> {
        /// Byte-order marks, which joined files have on any line, a space of no width, and the end mark of DOS.
        const INVISIBLE: [char; 3] = ['\u{feff}', '\u{200b}', '\u{1a}'];
        self.finished += 1;
        let outcome = take(self.finished, self.unfinished.trim_matches(INVISIBLE));
        self.unfinished.clear();
        outcome
    }
}

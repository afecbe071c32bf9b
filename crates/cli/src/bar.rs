//! The line of a terminal that shows progress. It is cleared when it is dropped, or by a signal.

use crate::system::{CLEAR_LINE, clear_line_on_signal};
use std::io::{IsTerminal, Write, stderr};

/// Between these, a terminal cuts a line that is too long for it. One that wrapped could not be redrawn.
const STOP_WRAPPING: &str = "\x1b[?7l";
const START_WRAPPING: &str = "\x1b[?7h";

/// Whether standard error is a terminal that can redraw a line.
pub fn can_be_drawn() -> bool {
    stderr().is_terminal()
        && std::env::var_os("TERM").is_none_or(|name| name != "dumb")
        && anstyle_query::windows::enable_ansi_colors() != Some(false)
}

/// It holds the line that is on the screen.
pub struct Bar(String);

impl Bar {
    pub fn new() -> Self {
        clear_line_on_signal(true);
        Self(String::new())
    }

    pub fn show(&mut self, line: String) {
        if line != self.0 {
            // The cursor goes back to the start, so that the echo of Ctrl-C stays on this line.
            let drawing = format!("{CLEAR_LINE}{STOP_WRAPPING}{line}{START_WRAPPING}\r");
            let _ = stderr().write_all(drawing.as_bytes());
            self.0 = line;
        }
    }
}

impl Drop for Bar {
    fn drop(&mut self) {
        let _ = stderr().write_all(CLEAR_LINE.as_bytes());
        clear_line_on_signal(false);
    }
}

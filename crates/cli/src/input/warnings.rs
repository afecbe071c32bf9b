//! Readings that are taken, but that the user may not have meant. Each is noted once for a list.

const NUMBERED: &str = "the first number is taken for that of the line, and not for an index";
const COLUMNS: &str =
    "each number in these columns is taken as an index; to take one column, pass --column";
const ROUNDED: &str =
    "a spreadsheet may have rounded this number; if so, format its column as text or in full";

#[derive(Default)]
pub struct Warnings {
    found: Vec<&'static str>,
    /// How many of those have been given out.
    given: usize,
    /// The number of items in the last line.
    width: usize,
}

impl Warnings {
    fn raise(&mut self, warning: &'static str) {
        if !self.found.contains(&warning) {
            self.found.push(warning);
        }
    }

    pub fn take_new(&mut self) -> impl Iterator<Item = &'static str> {
        self.found[std::mem::replace(&mut self.given, self.found.len())..].iter().copied()
    }

    /// The line after any number of its own, as in `1. 10` and `1) 10`. In `1. 10.` both are floats.
    pub fn after_numbering<'a>(&mut self, line: &'a str) -> &'a str {
        let mark = line.trim_start_matches(|c: char| c.is_ascii_digit());
        match mark.strip_prefix(['.', ')']) {
            Some(rest)
                if mark.len() < line.len()
                    && rest.starts_with([' ', '\t'])
                    && !rest.ends_with('.') =>
            {
                self.raise(NUMBERED);
                rest.trim_start()
            }
            _ => line,
        }
    }

    /// Takes note of a line with that many items.
    pub fn of_width(&mut self, width: usize) {
        if std::mem::replace(&mut self.width, width) == width && width > 1 {
            self.raise(COLUMNS);
        }
    }

    /// Takes note of numbers as they were written. Spreadsheets write `1.23457E+11`, and R and awk
    /// write `1.234568e+11` but also the exact `1e+05`.
    pub fn of_numbers(&mut self, text: &str) {
        let is_long = |(before, _): (&str, &str)| {
            before.rsplit([' ', '\t']).next().is_some_and(|digits| (6..=9).contains(&digits.len()))
        };
        if text.contains("E+") || text.split_once("e+").is_some_and(is_long) {
            self.raise(ROUNDED);
        }
    }
}

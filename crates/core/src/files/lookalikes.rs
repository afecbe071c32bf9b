//! Lists that may be tables with no header. Their other columns would be taken for indices.

use crate::files::list_line::Item;
use crate::files::row::{LineNumber, Read, at_line, needs_column};
use alloc::format;

/// Rows that keep a pattern.
#[derive(Clone, Copy, Default)]
struct Streak {
    rows: u64,
    second_line: LineNumber,
    is_broken: bool,
}

impl Streak {
    fn add(&mut self, line: LineNumber, keeps_pattern: bool) {
        self.rows += 1;
        self.is_broken |= !keeps_pattern;
        if self.rows <= 2 {
            self.second_line = line;
        }
    }

    fn holds(self) -> bool {
        self.rows >= 2 && !self.is_broken
    }
}

/// What the rows so far have in common with a table's.
#[derive(Default)]
pub(super) struct Lookalikes {
    /// Rows of several numbers, whose first numbers count up from 0 or 1.
    counting: Streak,
    last_count: i64,
    /// Rows of several numbers, which tabs separate.
    tabbed: Streak,
    /// Rows that split alike at commas.
    split: Streak,
    commas: usize,
}

impl Lookalikes {
    /// Under a heading, a comma marks thousands.
    pub(super) fn add_heading(&mut self) {
        self.split.is_broken = true;
    }

    pub(super) fn add_row(&mut self, line: LineNumber, text: &str, items: &[Item]) {
        if let [first, _, ..] = items {
            let count = *first.start();
            let is_next = if self.counting.rows == 0 {
                matches!(count, 0 | 1)
            } else {
                count == self.last_count + 1
            };
            self.counting.add(line, is_next);
            self.last_count = count;
            if text.contains('\t') {
                self.tabbed.add(line, true);
            }
        }
        let commas = text.matches(',').count();
        let is_field = |group: &str| {
            !group.starts_with('0') && group.bytes().all(|byte| byte.is_ascii_digit())
        };
        let is_alike = commas > 0 && (self.split.rows == 0 || commas == self.commas);
        self.split.add(line, is_alike && text.split(',').all(is_field));
        self.commas = commas;
    }

    pub(super) fn check(&self) -> Read<()> {
        let cases = [
            (
                self.counting,
                "all their numbers may be indices, or the first may count the rows",
                "put one index on each line",
            ),
            (
                self.tabbed,
                "all their numbers may be indices, or their tabs may separate columns",
                "put one index on each line",
            ),
            (
                self.split,
                "their commas may mark thousands or separate columns",
                "leave the commas out",
            ),
        ];
        match cases.into_iter().find(|(streak, ..)| streak.holds()) {
            Some((streak, meanings, advice)) => {
                let reason =
                    format!("these rows may be a table with no header: {meanings}; {advice}");
                Err(at_line(streak.second_line, needs_column(reason)))
            }
            None => Ok(()),
        }
    }
}

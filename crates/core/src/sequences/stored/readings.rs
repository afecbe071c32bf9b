//! The ways to read a stored text as the values at some indices.

use crate::runtime::{Error, Index, Indices, Result, quoted};
use crate::sequences::sequence::Sequence;
use crate::sequences::stored::label::{Label, Name, is_separator};
use crate::sequences::stored::records;
use crate::sequences::stored::statements::{Statement, has_digit, logical_lines, statements};
use crate::sequences::stored::value::{StoredValue, not_understood};
use crate::text::narrowed;
use crate::text::tokens::brackets::{entries, inside};
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

/// What the numbers in a text are taken for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Layout {
    Rows,
    RowsByTerm,
    Vector,
    Lone,
    LoneInTwoParts,
}

impl Layout {
    pub(crate) fn note(self) -> &'static str {
        match self {
            Self::Rows => "the text has two readings, and passed as rows of an index and a value",
            Self::RowsByTerm => {
                "the rows passed with their numbers taken to count the terms, and not as indices"
            }
            Self::Vector => {
                "the text has two readings, and passed as values alone, with no indices"
            }
            Self::Lone => "the text has two readings, and passed as the digits of one value",
            Self::LoneInTwoParts => {
                "the text has two readings, and passed as a numerator and then its denominator"
            }
        }
    }
}

/// The texts of the values, with the index that each is taken for.
pub(crate) struct Reading<'a> {
    pub(crate) layout: Layout,
    pub(crate) values: Vec<(Index, &'a str)>,
}

/// What a text holds, in each layout that it may have.
#[derive(Default)]
pub(crate) struct Stored {
    /// Sorted by index.
    pub(crate) rows: Vec<(Label, String)>,
    vector: Vec<String>,
    lone: Vec<(Layout, String)>,
    /// Whether the text can only be one value, so that it is wrong if no reading is right.
    pub(crate) is_lone: bool,
}

impl Stored {
    pub(crate) fn read(text: &str) -> Result<Self> {
        let narrow: Option<String> =
            text.contains(|c| narrowed(c) != c).then(|| text.chars().map(narrowed).collect());
        let text = narrow.as_deref().unwrap_or(text).trim_start_matches('\u{feff}').trim();
        let mut stored = match records::entries(text) {
            Some(entries) => Self::of_entries(entries?)?,
            None => Self::of_statements(&statements(&logical_lines(text))),
        };
        stored.rows.sort_by_key(|(label, _)| label.n);
        Ok(stored)
    }

    fn of_entries(entries: Vec<records::Entry>) -> Result<Self> {
        let mut stored = Self::default();
        for (label, text) in entries {
            match label {
                Some(label) => stored.rows.push((label, text)),
                None => stored.vector.push(text),
            }
        }
        if !stored.rows.is_empty() && !stored.vector.is_empty() {
            return Err(not_understood("several values, and not an n for each"));
        }
        Ok(stored)
    }

    fn of_statements(all: &[Statement<'_>]) -> Self {
        let rows = rows(all).unwrap_or_default();
        let unlabelled = |all: &[Statement<'_>]| -> Option<Vec<String>> {
            all.iter().map(|statement| statement.unlabelled.map(String::from)).collect()
        };
        // The number in a first line such as `bernvec(3)` is not the index of several values.
        let has_title =
            all.first().is_some_and(|first| first.label.is_some() && first.value.is_empty());
        let body = &all[usize::from(has_title)..];
        let mut vector = match unlabelled(body).unwrap_or_default() {
            lines if lines.len() == 1 => vector(&lines[0]),
            lines if body.iter().all(|statement| statement.label.is_none()) => lines,
            _ => Vec::new(),
        };
        if vector.len() < 2 && has_title {
            vector.clear();
        }
        // `5 66` and digits in groups look like rows, but a slash before the last leaves no doubt.
        let may_be_lone = rows.iter().rev().skip(1).all(|(_, text)| !text.contains('/'));
        let lines = unlabelled(all).filter(|_| may_be_lone);
        let is_lone = rows.is_empty() && lines.as_deref().is_some_and(is_one_width);
        Self {
            rows,
            vector,
            lone: lines.map_or(Vec::new(), |lines| lone(lines.join("\n"))),
            is_lone,
        }
    }

    /// The readings that have a value for each index but those of zeros, likeliest first.
    pub(crate) fn readings(
        &self,
        sequence: Sequence,
        indices: &Indices,
    ) -> Result<Vec<Reading<'_>>> {
        let nonzero = indices.iter().filter(|&n| !sequence.is_zero_at(n));
        let in_turn = |layout, texts: Vec<_>| {
            let count = nonzero.clone().take(texts.len() + 1).count();
            let values = match texts.len() {
                length if length as u64 == indices.count() => indices.iter().zip(texts).collect(),
                length if length == count => nonzero.clone().zip(texts).collect(),
                _ => Vec::new(),
            };
            Reading { layout, values }
        };
        let mut readings = Vec::new();
        if nonzero.clone().all(|n| self.rows_for(sequence, n).next().is_some()) {
            self.check_rows_apart()?;
            let values = indices.iter().flat_map(|n| self.rows_for(sequence, n)).collect();
            readings.push(Reading { layout: Layout::Rows, values });
        }
        if self.counts_terms() {
            let by_term =
                in_turn(Layout::RowsByTerm, self.rows.iter().map(|(_, text)| &**text).collect());
            let is_renumbered =
                by_term.values.iter().zip(&self.rows).any(|((n, _), (label, _))| *n != label.n);
            readings.extend(is_renumbered.then_some(by_term));
        }
        let mut unlabelled = Vec::new();
        if indices.count() == 1 && !self.lone.is_empty() {
            unlabelled
                .extend(self.lone.iter().map(|(layout, text)| in_turn(*layout, [&**text].into())));
        } else {
            let is_one_row = self.vector.len() == 1 && !self.rows.is_empty();
            let texts = self.vector.iter().map(|text| &**text).filter(|_| !is_one_row);
            unlabelled.push(in_turn(Layout::Vector, texts.collect()));
        }
        // A row for the index is never the digits of one value.
        let has_row = indices.count() == 1 && readings.iter().any(|rows| !rows.values.is_empty());
        readings.extend(unlabelled.into_iter().filter(|_| !has_row));
        readings.retain(|reading| !reading.values.is_empty());
        Ok(readings)
    }

    fn rows_for(&self, sequence: Sequence, n: Index) -> impl Iterator<Item = (Index, &str)> {
        let first = self.rows.partition_point(|(label, _)| label.n < n);
        let rows = self.rows[first..].iter().take_while(move |(label, _)| label.n == n);
        rows.filter(move |(label, _)| label.fits(sequence)).map(move |(_, text)| (n, &**text))
    }

    /// Refuses a row that may hide another, on its line or after it, whatever its own index.
    fn check_rows_apart(&self) -> Result<()> {
        let is_crowded = |text: &str| {
            text.contains(['\n', '='])
                || text.split(is_separator).filter(|word| has_digit(word)).count() > 2
        };
        match self
            .rows
            .iter()
            .find(|(_, text)| is_crowded(text) && StoredValue::read(text).is_none())
        {
            Some((label, text)) => Err(not_understood(&format!(
                "{} where one value for index {} belongs",
                quoted(text),
                label.n
            ))),
            None => Ok(()),
        }
    }

    /// Whether the rows are numbered 0, 1, 2 or 1, 2, 3, with no sequence's own symbol.
    fn counts_terms(&self) -> bool {
        let [(Label { n: first @ (0 | 1), .. }, _), _, ..] = self.rows[..] else { return false };
        let is_count = |(label, n): (&Label, Index)| {
            label.n == n && matches!(label.name, Name::Any | Name::Unknown)
        };
        self.rows.iter().map(|(label, _)| label).zip(first..).all(is_count)
    }

    /// The refusal of a text that lacks a value, which says what there is.
    pub(crate) fn lacks(&self, sequence: Sequence, indices: &Indices) -> Error {
        let is_missing =
            |&n: &Index| !sequence.is_zero_at(n) && self.rows_for(sequence, n).next().is_none();
        let n = indices.iter().find(is_missing).or(indices.iter().next()).unwrap_or(0);
        let is_packed = matches!(&self.vector[..], [line] if line.contains(',') && StoredValue::read(line).is_none());
        let found = match &self.rows[..] {
            _ if self.vector.len() > 2 => format!(
                "its {} values name no index and are not as many as the indices",
                self.vector.len()
            ),
            _ if is_packed => {
                "its commas may mark thousands or separate values, so each needs a space after it"
                    .into()
            }
            [] => "none of its values names an index".into(),
            rows if rows.iter().any(|(label, _)| label.n == n) => {
                "its label there is that of another sequence".into()
            }
            [(only, _)] => format!("it has only a row for {}", only.n),
            [(first, _), .., (last, _)] => format!(
                "its {} rows are for indices from {} to {}",
                self.rows.len(),
                first.n,
                last.n
            ),
        };
        Error::Invalid(format!(
            "the stored text has no row for index {n}, and {found}; check the index and the file"
        ))
    }
}

/// Each label with its value, which may go on over more lines. `None` if a value precedes them all.
fn rows(statements: &[Statement<'_>]) -> Option<Vec<(Label, String)>> {
    let is_integer = |word: &str| {
        let digits = word.strip_prefix('-').unwrap_or(word);
        !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit())
    };
    let mut rows: Vec<(Label, String)> = Vec::new();
    for &Statement { label, value, .. } in statements {
        let columns: Vec<_> =
            value.split(is_separator).filter(|word| !word.is_empty()).take(3).collect();
        match (label, &columns[..]) {
            (Some(label), &[numerator, denominator])
                if is_integer(numerator) && is_integer(denominator) =>
            {
                rows.push((label, format!("{numerator}/{denominator}")));
            }
            (Some(label), _) => rows.push((label, value.into())),
            (None, _) => {
                let (_, text) = rows.last_mut()?;
                text.extend([if text.is_empty() { "" } else { "\n" }, value]);
            }
        }
    }
    rows.retain(|(_, text)| !text.is_empty());
    Some(rows)
}

/// The entries of one line. Outside brackets, a comma with no space after it may mark thousands.
fn vector(line: &str) -> Vec<String> {
    match inside(line) {
        Some(inside) if inside.contains(',') => {
            entries(inside).into_iter().map(String::from).collect()
        }
        _ if line.contains(", ") => entries(line).into_iter().map(String::from).collect(),
        _ => [line.into()].into(),
    }
}

/// The text as one value, and as one whose denominator has a line or a column of its own.
fn lone(text: String) -> Vec<(Layout, String)> {
    let parts = text.rsplit_once(is_separator).map(|(numerator, denominator)| {
        format!("{}/{denominator}", numerator.trim_end_matches(is_separator))
    });
    let parts = parts.filter(|parts| StoredValue::read(parts).is_some());
    [(Layout::Lone, text)]
        .into_iter()
        .chain(parts.map(|parts| (Layout::LoneInTwoParts, parts)))
        .collect()
}

/// Whether the lines are cut to one width, as those of one wrapped value are.
fn is_one_width(lines: &[String]) -> bool {
    let Some((last, full)) = lines.split_last() else { return true };
    full.iter().all(|line| line.len() == full[0].len() && line.len() >= last.len())
}

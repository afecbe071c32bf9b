//! Finds the layout of a stored text.

use crate::runtime::{Error, Index, Result};
use crate::sequences::stored::lines::{
    are_one_value, has_pair, labelled_rows, logical_lines, lone_values,
};
use crate::sequences::stored::records::{json_rows, table_rows};
use crate::sequences::stored::row::{Row, not_understood};
use crate::sequences::stored::vector::{entries, inside_brackets};
use crate::text::narrowed;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

/// What a text holds.
#[derive(Default)]
pub(crate) struct Stored {
    /// The values that name their indices, in the order of those.
    rows: Vec<Row>,
    /// The readings of the text as one value that does not. One that is right is enough.
    pub(crate) lone: Vec<String>,
    /// Whether the text is surely such a value, so that it is wrong if no reading is right.
    pub(crate) is_lone: bool,
    /// The reading of the text as several values that do not, in their order.
    vector: Vec<String>,
}

impl Stored {
    pub(crate) fn read(text: &str) -> Result<Self> {
        let is_wide = |c: char| c != '\u{2212}' && narrowed(c) != c;
        let narrow: Option<String> =
            text.contains(is_wide).then(|| text.chars().map(narrowed).collect());
        let text = narrow.as_deref().unwrap_or(text).trim_start_matches('\u{feff}').trim();
        let mut stored = match json_rows(after_comments(text)).or_else(|| table_rows(text)) {
            Some(rows) => Self::of_records(rows?)?,
            None => Self::of_lines(text),
        };
        stored.sort_rows();
        Ok(stored)
    }

    fn of_records(rows: Vec<Row>) -> Result<Self> {
        if rows.iter().all(|row| row.n.is_some()) {
            return Ok(Self { rows, ..Self::default() });
        }
        if rows.iter().any(|row| row.n.is_some()) {
            return Err(not_understood("several values, and not an n for each"));
        }
        let texts: Vec<String> = rows.into_iter().map(|row| row.text).collect();
        Ok(match texts.len() {
            1 => Self { lone: texts, is_lone: true, ..Self::default() },
            _ => Self { vector: texts, ..Self::default() },
        })
    }

    fn of_lines(text: &str) -> Self {
        // A vector may follow a name or a prompt.
        let value = after_comments(text).rsplit('=').next().unwrap_or(text);
        let vector = inside_brackets(value).and_then(entries);
        if let Some(rows) = vector.as_deref().and_then(labelled_rows) {
            return Self { rows, vector: vector.unwrap_or_default(), ..Self::default() };
        }
        let lines = logical_lines(text);
        let rows = labelled_rows(&lines).unwrap_or_default();
        // `5 66` and digits in groups look like rows, but a label or a later slash leaves no doubt.
        let is_bare = |line: &String| line.starts_with(|c: char| c.is_ascii_digit());
        let may_be_lone = rows.is_empty()
            || (lines.iter().all(is_bare)
                && rows.iter().rev().skip(1).all(|row| !row.text.contains('/')));
        let lone = if may_be_lone { lone_values(&lines) } else { Vec::new() };
        let is_lone = rows.is_empty() && are_one_value(&lines);
        let vector = vector.or_else(|| match &lines[..] {
            [line] => has_pair(line, ',', ' ').then(|| entries(line)).flatten(),
            _ => rows.is_empty().then_some(lines),
        });
        Self { rows, lone, is_lone, vector: vector.unwrap_or_default() }
    }

    /// Takes the vector's values for those at these indices, if they are as many.
    pub(crate) fn label_vector(&mut self, indices: impl Iterator<Item = Index> + Clone) -> bool {
        let fits = !self.vector.is_empty()
            && indices.clone().take(self.vector.len() + 1).count() == self.vector.len();
        if fits {
            self.rows = indices
                .zip(self.vector.drain(..))
                .map(|(n, text)| Row { n: Some(n), text })
                .collect();
            self.sort_rows();
        }
        fits
    }

    /// A row with no index comes first.
    fn sort_rows(&mut self) {
        let key = |row: &Row| row.n.map_or(0, |n| n + 1);
        self.rows.sort_by_key(key);
    }

    /// Whether any row has a denominator, so that the others are not numerators alone.
    pub(crate) fn has_fractions(&self) -> bool {
        self.rows.iter().any(|row| row.text.contains(['/', ',']))
    }

    /// Every row for that index.
    pub(crate) fn rows_for(&self, n: Index) -> &[Row] {
        let place = |n: Index| self.rows.partition_point(|row| row.n < Some(n));
        &self.rows[place(n)..place(n + 1)]
    }

    /// The refusal of an index that has no row, which says what there is.
    pub(crate) fn lacks(&self, n: Index) -> Error {
        let found =
            match (self.rows.first().and_then(|row| row.n), self.rows.last().and_then(|row| row.n))
            {
                _ if self.vector.len() > 2 => {
                    format!(
                        "its {} values name no index and are not as many as the indices",
                        self.vector.len()
                    )
                }
                (Some(first), Some(last)) if first == last => {
                    format!("it has only a row for {first}")
                }
                (Some(first), Some(last)) => {
                    format!("its {} rows are for indices from {first} to {last}", self.rows.len())
                }
                _ => "none of its values names an index".into(),
            };
        Error::Invalid(format!(
            "the stored text has no row for index {n}, and {found}; check the index and the file"
        ))
    }
}

/// The text after any lines of comment at its start.
fn after_comments(mut text: &str) -> &str {
    while text.starts_with('#') {
        text = text.split_once(['\n', '\r']).map_or("", |(_, rest)| rest.trim_start());
    }
    text
}

//! Finds the layout of a stored text.

use crate::base::error::{Error, Result};
use crate::base::index::Index;
use crate::results::stored::lines::{are_one_value, labelled_rows, logical_lines, lone_values};
use crate::results::stored::records::{json_rows, table_rows};
use crate::results::stored::row::{Row, not_understood};
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

/// What a text holds.
pub(crate) struct Stored {
    /// The values that name their indices, in the order of those.
    rows: Vec<Row>,
    /// The readings of the text as one value that does not. One that is right is enough.
    pub(crate) lone: Vec<String>,
    /// Whether the text is surely such a value, so that it is wrong if no reading is right.
    pub(crate) is_lone: bool,
    /// Whether any row has a denominator, so that the others are not numerators alone.
    pub(crate) has_fractions: bool,
}

impl Stored {
    pub(crate) fn read(text: &str) -> Result<Self> {
        let text = text.trim_start_matches('\u{feff}').trim();
        let mut rows;
        let (mut lone, mut is_lone) = (Vec::new(), false);
        if let Some(records) = json_rows(text).or_else(|| table_rows(text)) {
            rows = records?;
            match &rows[..] {
                [Row { n: None, .. }] => {
                    (lone, is_lone) = (rows.drain(..).map(|row| row.text).collect(), true)
                }
                _ if rows.iter().any(|row| row.n.is_none()) => {
                    return Err(not_understood("several values, and not an n for each"));
                }
                _ => {}
            }
        } else {
            let lines = logical_lines(text);
            rows = labelled_rows(&lines).unwrap_or_default();
            // `5 66` and digits in groups look like rows, but a label or a later slash leaves no doubt.
            let is_bare = |line: &String| line.starts_with(|c: char| c.is_ascii_digit());
            if rows.is_empty()
                || (lines.iter().all(is_bare)
                    && rows.iter().rev().skip(1).all(|row| !row.text.contains('/')))
            {
                (lone, is_lone) = (lone_values(&lines), rows.is_empty() && are_one_value(&lines));
            }
        }
        rows.sort_by_key(|row| row.n);
        Ok(Self {
            has_fractions: rows.iter().any(|row| row.text.contains('/')),
            rows,
            lone,
            is_lone,
        })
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

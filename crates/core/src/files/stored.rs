//! From a text to the stored value of each index.

use crate::files::column::Column;
use crate::files::entries::{Entry, ValueColumns};
use crate::files::row::{LineNumber, Origin, Read, Row, at_line, invalid};
use crate::files::rows::Rows;
use crate::files::statements::Statements;
use crate::files::value::stored_value;
use crate::question::Refusal;
use crate::runtime::{Index, Indices};
use crate::sequences::{Sequence, StoredValue};
use alloc::format;
use alloc::vec::Vec;

/// What a text's own layout does not say.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[must_use]
pub struct Layout {
    column: Option<Column>,
    pub(super) is_by_position: bool,
}

impl Layout {
    /// Each label is an index, and a table has them in the column headed `n` or `index`.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the column of a table that holds the labels.
    pub fn column(self, column: Option<Column>) -> Self {
        Self { column, ..self }
    }

    /// Sets whether the labels count the terms, from 0 or 1 with no gap, and are not their indices.
    pub fn by_position(self, is_by_position: bool) -> Self {
        Self { is_by_position, ..self }
    }
}

/// A value that is to be the term at an index.
pub(super) struct Claim<'a> {
    pub(super) n: Index,
    pub(super) line: LineNumber,
    pub(super) value: StoredValue<'a>,
}

/// A text's entries. All of them have labels, or none has.
pub(super) struct Stored(Vec<Entry>);

impl Stored {
    /// Reads the text, for that many indices. Each value in it must be understood, whether it is asked for or not.
    pub(super) fn read(text: &str, count: u64, layout: &Layout) -> Read<Self> {
        let mut entries = Vec::new();
        let mut statements = Statements::default();
        let mut value_columns = ValueColumns::default();
        let mut read_row = |line, row: Row<'_>| {
            match row {
                Row::Title(_) => {}
                Row::Text(text) => statements.add(line, text),
                Row::Columns(columns) => {
                    value_columns = ValueColumns::among(columns, layout.column.as_ref())?;
                }
                Row::Record(record) => entries.extend(value_columns.entries(line, record)?),
                Row::Item(text) => entries.push(Entry::unlabelled(line, text)),
            }
            Ok(())
        };
        let mut take =
            |line, row: Row<'_>| read_row(line, row).map_err(|refusal| at_line(line, refusal));
        let mut rows = Rows::new(Origin::File, layout.column.clone(), usize::MAX);
        rows.read(text, &mut take)?;
        rows.finish(&mut take)?;
        entries.extend(statements.entries(count)?);
        let Some(first) = entries.first() else {
            return Err(invalid("the text holds no value; write one such as -691/2730"));
        };
        for entry in &entries {
            stored_value(&entry.value).map_err(|refusal| at_line(entry.line, refusal))?;
            if entry.label.is_some() != first.label.is_some() {
                return Err(at_line(
                    entry.line,
                    invalid("some values have labels and some have none; label all or none"),
                ));
            }
        }
        Ok(Self(entries))
    }

    /// The values for those terms, in the order of the indices.
    pub(super) fn claims(
        &self,
        sequence: Sequence,
        indices: &Indices,
        layout: &Layout,
    ) -> Read<Vec<Claim<'_>>> {
        let is_own = |entry: &&Entry| entry.sequence.is_none_or(|named| named == sequence);
        let entries: Vec<&Entry> = self.0.iter().filter(is_own).collect();
        let pairs = match self.0[0].label {
            None => in_order(&entries, indices)?,
            Some(_) if layout.is_by_position => by_position(&entries, indices)?,
            Some(_) => by_index(entries, sequence, indices)?,
        };
        let mut claims = Vec::with_capacity(pairs.len());
        for (n, entry) in pairs {
            claims.push(Claim { n, line: entry.line, value: stored_value(&entry.value)? });
        }
        Ok(claims)
    }
}

type Pairs<'a> = Vec<(Index, &'a Entry)>;

fn in_order<'a>(entries: &[&'a Entry], indices: &Indices) -> Read<Pairs<'a>> {
    let (found, wanted) = (entries.len(), indices.count());
    if found as u64 != wanted {
        return Err(invalid(format!(
            "the text has {found} values with no labels, and {wanted} are asked for; give the indices of all that it holds"
        )));
    }
    Ok(indices.iter().zip(entries.iter().copied()).collect())
}

fn by_position<'a>(entries: &[&'a Entry], indices: &Indices) -> Read<Pairs<'a>> {
    let start = entries.first().and_then(|first| first.label).unwrap_or(0).min(1);
    let mut rows = entries.chunk_by(|a, b| a.label == b.label && a.line == b.line);
    if let Some((count, row)) =
        (start..).zip(rows.clone()).find(|&(count, row)| row[0].label != Some(count))
    {
        let reason = format!(
            "labels that count the terms would have {count} here; mend the row, or take the labels as indices"
        );
        return Err(at_line(row[0].line, invalid(reason)));
    }
    let mut pairs = Vec::new();
    for n in indices.iter() {
        let row = rows.next().ok_or_else(|| no_row(n))?;
        pairs.extend(row.iter().map(|&entry| (n, entry)));
    }
    Ok(pairs)
}

/// A zero needs no row.
fn by_index<'a>(
    mut entries: Vec<&'a Entry>,
    sequence: Sequence,
    indices: &Indices,
) -> Read<Pairs<'a>> {
    entries.sort_by_key(|entry| entry.label);
    let mut pairs = Vec::new();
    for n in indices.iter() {
        let start = entries.partition_point(|entry| entry.label < Some(n));
        let mut own = entries[start..].iter().take_while(|entry| entry.label == Some(n)).peekable();
        if own.peek().is_none() && !sequence.is_zero_at(n) {
            return Err(no_row(n));
        }
        pairs.extend(own.map(|&entry| (n, entry)));
    }
    match indices.iter().next() {
        Some(first) if pairs.is_empty() => Err(no_row(first)),
        _ => Ok(pairs),
    }
}

fn no_row(n: Index) -> Refusal {
    invalid(format!("the text has no row for index {n}; give only indices that it holds"))
}

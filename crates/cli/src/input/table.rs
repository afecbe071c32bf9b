//! The column of a table that holds the indices.

use super::items::{Item, content, item, listed_item};
use bernoulli_core::Error;
use bernoulli_core::tokens::INDEX_NAMES;
use bernoulli_core::tokens::json::Members;
use bernoulli_core::tokens::record::Record;
use std::slice;

/// What `--column` names.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Column {
    /// Counted from 1.
    Number(usize),
    Name(String),
}

impl std::str::FromStr for Column {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        match text.trim().parse::<i64>() {
            Ok(number @ 1..=1_000_000) => Ok(Self::Number(number as usize)),
            Err(_) if !text.trim().is_empty() => Ok(Self::Name(text.trim().into())),
            _ => Err(Error::Invalid(format!(
                "'{text}' is not a column; give its heading, or its number from 1"
            ))),
        }
    }
}

/// The positions of the fields with that heading, or else with it in another case. With no heading,
/// those headed `n` or `index`.
pub fn positions_of(header: &Record, heading: Option<&str>) -> Vec<usize> {
    let names = heading.as_ref().map_or(&INDEX_NAMES[..], slice::from_ref);
    let is_named = |&position: &usize| {
        let field = header.fields[position].to_lowercase();
        names.iter().any(|name| name.to_lowercase() == field)
    };
    let mut positions: Vec<usize> = (0..header.fields.len()).filter(is_named).collect();
    let is_exact = |&position: &usize| Some(&*header.fields[position]) == heading;
    if positions.iter().any(is_exact) {
        positions.retain(is_exact);
    }
    positions
}

/// The index in a JSON object, whose keys are its headings.
pub fn object_item(members: &Members, column: Option<&Column>) -> Result<Item, Error> {
    let is_wanted = |key: &str| match column {
        Some(Column::Name(name)) => key == name,
        Some(Column::Number(_)) => false,
        None => INDEX_NAMES.iter().any(|name| name.eq_ignore_ascii_case(key)),
    };
    let mut found = members.iter().filter(|(key, _)| is_wanted(key));
    match (found.next(), found.next()) {
        (Some((_, value)), None) => item(value),
        _ => Err(Error::Invalid(
            "the object has no one key for its index; name the key with --column".into(),
        )),
    }
}

/// How the rows of a table are read.
#[derive(Clone, Copy)]
pub struct Layout {
    pub separator: char,
    /// The position of the index among the fields, from 0.
    pub position: usize,
    /// The fields of the header, or of the first row.
    pub fields: usize,
    pub has_header: bool,
}

impl Layout {
    /// The index or range in a row. A row of another width is refused where its fields may have
    /// shifted, as they do around a number with a comma and no quotes.
    pub fn item(&self, row: &Record) -> Result<Item, Error> {
        let label = row.fields[0].trim_end_matches([':', 's', 'S']).to_lowercase();
        if ["total", "subtotal", "grand total"].contains(&&*label) {
            return Err(Error::Invalid(
                "it looks like a row of totals, and not of an index; remove it".into(),
            ));
        }
        let may_be_short = self.has_header && self.separator != ' ';
        if row.width() > self.fields || (row.fields.len() < self.fields && !may_be_short) {
            let found = row.width();
            let expected = self.fields;
            return Err(Error::Invalid(format!(
                "the row has {found} fields and the table has {expected}; give each row the same, with quotes around a field that holds the separator"
            )));
        }
        match row.fields.get(self.position).map_or("", |cell| content(cell)) {
            "" => Err(Error::Invalid(format!(
                "column {} is empty; give the index, or remove the row",
                self.position + 1
            ))),
            cell => listed_item(cell),
        }
    }
}

//! The columns of a table, and the headings by which they are known.

use crate::files::row::{Read, Record, invalid, needs_column};
use crate::runtime::{Error, quoted};
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::num::NonZeroUsize;
use core::str::FromStr;

pub(super) const INDEX: &[&str] = &["n", "index"];
pub(super) const NUMERATOR: &[&str] = &["numerator", "numer", "num"];
pub(super) const DENOMINATOR: &[&str] = &["denominator", "denom", "den"];
pub(super) const VALUE: &[&str] = &["value"];

/// The column of a table that holds the indices. It parses from a heading or a number.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Column {
    /// By its heading, in any case.
    Heading(String),
    /// By its number, from 1.
    Number(NonZeroUsize),
}

impl FromStr for Column {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let text = text.trim();
        match text.parse() {
            Ok(number) => Ok(Self::Number(number)),
            Err(_) if text.chars().all(|c| c.is_ascii_digit() || c == '-') => Err(Error::Invalid(
                format!("{} is not a column; give its heading, or its number from 1", quoted(text)),
            )),
            Err(_) => Ok(Self::Heading(text.into())),
        }
    }
}

pub(super) fn is_one_of(heading: &str, names: &[&str]) -> bool {
    let lower_case = |text| str::chars(text).flat_map(char::to_lowercase);
    names.iter().any(|name| lower_case(name).eq(lower_case(heading)))
}

/// Whether a line with this field is surely a header.
pub(super) fn is_known_heading(field: &str, chosen: Option<&Column>) -> bool {
    let is_chosen = matches!(chosen, Some(Column::Heading(name)) if is_one_of(field, &[name]));
    is_chosen || [INDEX, NUMERATOR, DENOMINATOR, VALUE].iter().any(|names| is_one_of(field, names))
}

impl Record<'_> {
    /// The places of the columns that have one of those headings.
    pub(super) fn headed(self, names: &[&str]) -> Vec<usize> {
        (0..self.headings.len()).filter(|&place| is_one_of(&self.headings[place], names)).collect()
    }

    /// The place of the indices: that of the chosen column, or else of the one headed `n` or `index`.
    pub(super) fn index_column(self, chosen: Option<&Column>) -> Read<usize> {
        let width = self.headings.len().max(self.fields.len());
        let (found, wanted) = match chosen {
            Some(Column::Number(number)) if number.get() <= width => return Ok(number.get() - 1),
            Some(Column::Number(number)) => {
                return Err(invalid(format!(
                    "there is no column {number}; choose one from 1 to {width}"
                )));
            }
            Some(Column::Heading(name)) => (self.headed(&[name]), quoted(name)),
            None => (self.headed(INDEX), "'n' or 'index'".into()),
        };
        let how_many = match found[..] {
            [place] => return Ok(place),
            [] => "none is",
            _ => "several are",
        };
        let columns = self.shown();
        Err(needs_column(format!(
            "of the columns {columns}, {how_many} headed {wanted}; give the column of indices alone that heading"
        )))
    }

    /// The first few columns, for a message.
    pub(super) fn shown(self) -> String {
        const SHOWN: usize = 8;
        let names = if self.headings.is_empty() { self.fields } else { self.headings };
        names.iter().take(SHOWN).map(|name| quoted(name)).collect::<Vec<_>>().join(", ")
    }
}

//! The columns of a table, and the headings by which they are known.

use crate::files::heading::{Role, is_same};
use crate::files::row::{Columns, Read, invalid, needs_column};
use crate::runtime::{Error, quoted};
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::num::NonZeroUsize;
use core::str::FromStr;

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

/// Whether a line with this field is surely a header.
pub(super) fn is_known_heading(field: &str, chosen: Option<&Column>) -> bool {
    let is_chosen = matches!(chosen, Some(Column::Heading(name)) if is_same(field, name));
    is_chosen || Role::named(field).is_some()
}

impl Columns<'_> {
    pub(super) fn width(self) -> usize {
        self.headings.len().max(self.first_record.0.len())
    }

    /// The places of the columns whose headings pass the test.
    pub(super) fn headed(self, is_wanted: impl Fn(&str) -> bool) -> Vec<usize> {
        (0..self.headings.len()).filter(|&place| is_wanted(&self.headings[place])).collect()
    }

    /// The places of the columns that are named for the role, or else of those whose headings mention it.
    pub(super) fn with_role(self, role: Role) -> Vec<usize> {
        let named = self.headed(|heading| Role::named(heading) == Some(role));
        if !named.is_empty() {
            return named;
        }
        self.headed(|heading| Role::mentioned(heading) == Some(role))
    }

    /// The place of the indices: that of the chosen column, or else of the one headed `n` or `index`.
    pub(super) fn index_column(self, chosen: Option<&Column>) -> Read<usize> {
        let (found, wanted) = match chosen {
            Some(Column::Number(number)) => return place_of(*number, self.width()),
            Some(Column::Heading(name)) => {
                (self.headed(|heading| is_same(heading, name)), quoted(name))
            }
            None => (self.with_role(Role::Index), "'n' or 'index'".into()),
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
        let names = if self.headings.is_empty() { self.first_record.0 } else { self.headings };
        names.iter().take(SHOWN).map(|name| quoted(name)).collect::<Vec<_>>().join(", ")
    }
}

/// The place of the column with that number, in a table of that width.
pub(super) fn place_of(number: NonZeroUsize, width: usize) -> Read<usize> {
    if number.get() > width {
        return Err(invalid(format!("there is no column {number}; choose one from 1 to {width}")));
    }
    Ok(number.get() - 1)
}

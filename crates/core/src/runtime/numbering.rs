//! How a user's indices stand to those of a list, which are never negative.

use crate::runtime::admission::check_index;
use crate::runtime::error::{Error, Result};
use crate::runtime::index::Index;
use crate::runtime::limits;
use alloc::format;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Numbering {
    /// They are the same.
    FromZero,
    /// Zeta's arguments, which have either sign. A list has them in order, from the least that there is.
    Signed,
}

impl Numbering {
    /// The list's index for the user's 0.
    pub(crate) const fn zero(self) -> Index {
        match self {
            Self::FromZero => 0,
            Self::Signed => limits::INDEX,
        }
    }

    /// The list's index for a user's.
    pub(crate) fn listed(self, n: i64) -> Result<Index> {
        check_index(n.unsigned_abs())?;
        let listed = self.zero().checked_add_signed(n);
        listed
            .ok_or_else(|| Error::Invalid(format!("'{n}' is negative; use a whole number from 0")))
    }

    /// The user's index for a list's.
    pub(crate) fn shown(self, index: Index) -> i64 {
        index as i64 - self.zero() as i64
    }
}

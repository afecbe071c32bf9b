//! Which argument a failed check is about.

use crate::runtime::error::{Error, Halt, Result};

/// The argument that a refusal is about. A front end can point to its own field or flag for it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Argument {
    /// An index or a range of them. That includes a degree, a power, zeta's s and the end of a search.
    Index,
    /// The modulus of a residue.
    Modulus,
    /// The number of digits.
    Digits,
    /// The point at which a polynomial is taken.
    X,
    /// The Dirichlet character.
    Character,
    /// The limit on memory.
    Memory,
}

/// The error of a check before the work. `?` makes a plain [`Error`] of it, which drops the argument.
#[derive(Debug, PartialEq)]
pub(crate) struct Objection {
    pub(crate) error: Error,
    pub(crate) argument: Argument,
}

pub(crate) type Checked<T> = Result<T, Objection>;

impl Argument {
    pub(crate) fn refused(self, error: Error) -> Objection {
        Objection { error, argument: self }
    }
}

/// Most checks are of the index, so those need not say so.
impl From<Error> for Objection {
    fn from(error: Error) -> Self {
        match error {
            Error::TooLarge { allowed: Some(_), .. } => Argument::Memory.refused(error),
            _ => Argument::Index.refused(error),
        }
    }
}

impl From<Objection> for Error {
    fn from(objection: Objection) -> Self {
        objection.error
    }
}

impl From<Objection> for Halt {
    fn from(objection: Objection) -> Self {
        objection.error.into()
    }
}

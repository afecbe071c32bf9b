//! How a request ended, and the numbers that tell the host.

use bernoulli_core::{Argument, Error, Refusal};

/// How a request ended. Unless it succeeded, the response is one sentence that says why.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    /// The response is the result.
    Success,
    /// A check found a mismatch.
    Failed,
    /// The request is malformed or past a limit. That may be about one argument.
    Refused(Option<Argument>),
    /// The progress callback cancelled the work.
    Cancelled,
}

impl Status {
    pub(crate) fn of(refusal: &Refusal) -> Self {
        match &refusal.error {
            Error::Cancelled => Self::Cancelled,
            error if error.is_refusal() => Self::Refused(refusal.argument),
            _ => Self::Failed,
        }
    }

    /// What `bernoulli_run` returns.
    pub fn code(self) -> i32 {
        match self {
            Self::Success => 0,
            Self::Failed => 1,
            Self::Refused(_) => 2,
            Self::Cancelled => 3,
        }
    }

    /// What `bernoulli_argument` returns.
    pub fn argument_code(self) -> i32 {
        match self {
            Self::Refused(Some(Argument::Index)) => 1,
            Self::Refused(Some(Argument::Modulus)) => 2,
            Self::Refused(Some(Argument::Digits)) => 3,
            Self::Refused(Some(Argument::X)) => 4,
            Self::Refused(Some(Argument::Character)) => 5,
            Self::Refused(Some(Argument::Memory)) => 6,
            _ => 0,
        }
    }
}

//! Why a question gets no answer, and the changes to it that would help.

use crate::runtime::{Argument, Error, Objection};
use crate::sequences::Sequence;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt;

/// A change to a question. But for the choice of a column, it is offered only where the changed question has been
/// found to pass.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Remedy {
    /// Ask for [`Form::Rounded`](crate::Form::Rounded).
    Round,
    /// Ask for the residue of [`Part::Numerator`](crate::Part::Numerator).
    Numerator,
    /// Leave out the indices that have no such value.
    SkipUndefined,
    /// Check the stored text with B_1 as 1/2.
    Plus,
    /// Check the stored text as this sequence.
    Sequence(Sequence),
    /// Check the stored text with [`Part::Numerator`](crate::Part::Numerator).
    NumeratorsAlone,
    /// Check the stored text with labels that count the terms.
    ByPosition,
    /// Choose the column of a table that holds the indices.
    Column,
}

/// An error with its remedies. It prints as one sentence, in the library's own words.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Refusal {
    /// The cause, with advice that holds in any front end.
    pub error: Error,
    /// What the cause is about. There is none for work that failed, or for a fault in a file.
    pub argument: Option<Argument>,
    /// What else would help.
    pub remedies: Vec<Remedy>,
}

impl Refusal {
    /// For an error in one argument, such as a front end meets as it reads that.
    pub fn about(argument: Argument, error: Error) -> Self {
        Self { argument: Some(argument), ..error.into() }
    }

    /// The sentence for a front end. `how` gives its own words for a remedy, such as `--digits`, or
    /// `None` for one that it does not offer.
    pub fn sentence(&self, how: impl Fn(Remedy) -> Option<String>) -> String {
        let mut sentence = self.error.to_string();
        for &remedy in &self.remedies {
            let Some(words) = how(remedy) else { continue };
            let advice = match remedy {
                Remedy::Round => "ask for rounded digits",
                Remedy::Numerator => "ask for the numerator's residue",
                Remedy::SkipUndefined => "leave such indices out",
                Remedy::Plus => "take B_1 as 1/2",
                Remedy::Sequence(_) => "check it as the other sequence that it holds",
                Remedy::NumeratorsAlone => "check numerators alone",
                Remedy::ByPosition => "let the labels count the terms",
                Remedy::Column => "choose a column",
            };
            sentence.extend([
                ", or ",
                advice,
                if words.is_empty() { "" } else { " with " },
                &words,
            ]);
        }
        sentence
    }
}

impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        Self { error, argument: None, remedies: Vec::new() }
    }
}

impl From<Objection> for Refusal {
    fn from(Objection { error, argument }: Objection) -> Self {
        Self::about(argument, error)
    }
}

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.sentence(|_| Some(String::new())))
    }
}

impl core::error::Error for Refusal {}

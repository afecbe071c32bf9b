//! How a run can end short of success.

use bernoulli_core::{Error, Refusal, Remedy};
use std::{fmt, io};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Failure {
    /// Bad arguments, or input past a limit.
    Refused(String),
    /// The work failed, or a check found a mismatch.
    Failed(String),
    /// Nobody reads the output any more.
    ClosedPipe,
}

pub type Result<T> = std::result::Result<T, Failure>;

impl Failure {
    /// The failure with the place in the input that it is about.
    pub fn at(self, place: impl fmt::Display) -> Self {
        match self {
            Self::Refused(message) => Self::Refused(format!("{place}: {message}")),
            other => other,
        }
    }

    /// The library's refusal, with the flags that `how` gives for its remedies.
    pub fn with_remedies(refusal: &Refusal, how: impl Fn(Remedy) -> Option<String>) -> Self {
        let sentence = refusal.sentence(how);
        if refusal.error.is_refusal() { Self::Refused(sentence) } else { Self::Failed(sentence) }
    }

    pub fn reading(name: impl fmt::Display, error: &io::Error) -> Self {
        Self::Refused(format!("cannot read {name}: {}; check the path", cause(error)))
    }

    pub fn writing(name: impl fmt::Display, error: &io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            _ => Self::Failed(cannot_write(name, error)),
        }
    }
}

pub fn cannot_write(name: impl fmt::Display, error: &io::Error) -> String {
    use io::ErrorKind::{FileTooLarge, QuotaExceeded, StorageFull};
    let advice = match error.kind() {
        StorageFull | QuotaExceeded | FileTooLarge => "free some space, or write elsewhere",
        _ => "choose a path that can be written",
    };
    format!("cannot write {name}: {}; {advice}", cause(error))
}

/// The system's words for an error, as part of a sentence.
pub fn cause(error: &io::Error) -> String {
    let text = error.to_string();
    match text.split_once(" (os error") {
        Some((words, _)) => words.trim_end_matches('.').to_lowercase(),
        None => text,
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::with_remedies(&error.into(), |_| None)
    }
}

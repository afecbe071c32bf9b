//! How a run can end short of success.

use bernoulli_core::Error;
use std::{fmt, io};

#[derive(Debug, PartialEq, Eq)]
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

    /// The failure with more words after its advice, if that ends with this flag.
    pub fn after_advice(self, flag: &str, more: &str) -> Self {
        match self {
            Self::Refused(message) if message.ends_with(flag) => Self::Refused(message + more),
            other => other,
        }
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

/// How the library's advice ends, and how to follow it here.
const FLAGS_FOR_ADVICE: [(&str, &str); 2] =
    [("rounded digits", " with --digits"), ("the numerator's residue", " with --numerator")];

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        match error {
            _ if error.is_refusal() => {
                let text = error.to_string();
                let flag = FLAGS_FOR_ADVICE.iter().find(|(advice, _)| text.ends_with(advice));
                Self::Refused(text + flag.map_or("", |(_, flag)| flag))
            }
            _ => Self::Failed(error.to_string()),
        }
    }
}

//! What can be wrong with a typed number.

use crate::runtime::{Error, limits, quoted};
use alloc::format;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Flaw {
    Empty,
    NotANumber,
    Commas,
    /// Those two, where a fraction would do.
    NotARational,
    DecimalComma,
    Spaces,
    Ambiguous,
    NotWhole,
    Negative,
    ZeroDenominator,
    BrokenExponent,
    TooLong,
    TooManyOperations,
    PastIndex,
    PastModulus,
}

pub(crate) type Parsed<T> = Result<T, Flaw>;

impl Flaw {
    pub(crate) fn error(self, text: &str) -> Error {
        let text = quoted(text.trim());
        let past =
            |cause, most, unit| Error::Limit(format!("{text} {cause}; use at most {most} {unit}"));
        let reason = match self {
            Self::Empty => "is empty; give a number such as 12",
            Self::NotANumber => "is not a number; write one such as 12, 1,000,000, 1e6 or 2^20",
            Self::Commas => "has commas that do not mark thousands; give one whole number",
            Self::NotARational => "is not a number; write one such as 3, -1/3 or 0.25",
            Self::DecimalComma => {
                "has a comma that does not mark thousands; write a decimal with a point, as in 0.5"
            }
            Self::Spaces => "has a space between its digits; write one number, with no space",
            Self::Ambiguous => {
                "is ambiguous, since its point may mark thousands; write it without the point"
            }
            Self::NotWhole => "is not a whole number; use one such as 12",
            Self::Negative => "is negative; use a whole number from 0",
            Self::ZeroDenominator => "divides by zero; give a fraction such as 1/3",
            Self::BrokenExponent => "has a fraction for an exponent; use a whole number there",
            Self::TooLong => return past("is too long a number", limits::PARSED_DIGITS, "digits"),
            Self::TooManyOperations => {
                return past(
                    "is too long a sum",
                    limits::PARSED_OPERATIONS,
                    "operators and brackets",
                );
            }
            Self::PastModulus => {
                return Error::Limit(format!(
                    "{text} is past the limit for a modulus; use at most 2^63 - 1"
                ));
            }
            Self::PastIndex => {
                return Error::Limit(format!("{text} is past the limit; use at most 10^18"));
            }
        };
        Error::Invalid(format!("{text} {reason}"))
    }
}

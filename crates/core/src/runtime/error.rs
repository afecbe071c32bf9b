//! The one error type.

use crate::runtime::index::Index;
use crate::runtime::limits;
use alloc::boxed::Box;
use alloc::format;
use alloc::string::String;
use core::fmt;

/// Why there is no result. The text of each is one sentence, whose wording may change.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// An argument is malformed, or the value that it asks for does not exist.
    Invalid(String),
    /// An argument is past one of the [`limits`](crate::limits).
    Limit(String),
    /// The exact value is past the largest index or the memory limit. A rounded one may not be.
    #[non_exhaustive]
    TooLarge {
        /// The index.
        index: Index,
        /// The letter of the number, as in B_12 or E_12.
        symbol: char,
        /// The estimated memory, in bytes.
        needed: u64,
        /// The memory limit in bytes, where that is what was passed.
        allowed: Option<u64>,
    },
    /// A check failed: of a value given to [`verify`](crate::verify), or of this crate's own work.
    Mismatch(String),
    /// The caller's [`Store`](crate::checkpoint::Store) failed.
    Storage(String),
    /// The caller's cancellation check returned true.
    Cancelled,
}

const AFTER_A_FAULT: &str = "run it again, and report a bug if the hardware is sound";

impl Error {
    /// Whether the request was refused, as opposed to work that failed.
    pub fn is_refusal(&self) -> bool {
        matches!(self, Self::Invalid(_) | Self::Limit(_) | Self::TooLarge { .. })
    }

    /// A failed check of this crate's own work.
    pub(crate) fn fault(what: fmt::Arguments<'_>) -> Self {
        Self::Mismatch(format!("{what}, so no value is given; {AFTER_A_FAULT}"))
    }

    /// The error, for work that rests on stored pieces. A wrong one would fail each run alike.
    pub(crate) fn with_stored_pieces(self) -> Self {
        const ADVICE: &str =
            "a stored piece may be wrong, so run it again with an empty checkpoint folder";
        match self {
            Self::Mismatch(text) => Self::Mismatch(text.replace(AFTER_A_FAULT, ADVICE)),
            other => other,
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Invalid(ref text)
            | Self::Limit(ref text)
            | Self::Mismatch(ref text)
            | Self::Storage(ref text) => f.write_str(text),
            Self::TooLarge { index, symbol, needed, allowed: Some(allowed) } => write!(
                f,
                "the exact {symbol}_{index} needs about {} of memory and the limit is {}; allow more",
                Bytes(needed),
                Bytes(allowed)
            ),
            Self::TooLarge { index, symbol, needed, allowed: None } => write!(
                f,
                "the exact {symbol}_{index} is past the largest exact index, {}, and would need {} {} of memory; use a smaller index",
                limits::EXACT_INDEX,
                if needed == u64::MAX { "over" } else { "about" },
                Bytes(needed)
            ),
            Self::Cancelled => f.write_str("the work was cancelled"),
        }
    }
}

impl core::error::Error for Error {}

/// A result whose error is this crate's, unless another is named.
pub type Result<T, E = Error> = core::result::Result<T, E>;

/// Why work inside the crate stopped. `?` makes one from an error of the ball arithmetic too.
#[derive(Debug, PartialEq)]
pub(crate) enum Halt {
    /// Boxed, so that results stay small.
    Error(Box<Error>),
    /// A ball is too wide for the next step. The cure is another attempt with more bits.
    TooWide,
}

pub(crate) type Outcome<T> = core::result::Result<T, Halt>;

/// The result, or `None` where it needs more bits.
pub(crate) fn if_narrow<T>(outcome: Outcome<T>) -> Outcome<Option<T>> {
    match outcome {
        Err(Halt::TooWide) => Ok(None),
        outcome => outcome.map(Some),
    }
}

/// Calls `attempt` with ever more guard bits until its balls are narrow enough.
pub(crate) fn with_enough_bits<T>(mut attempt: impl FnMut(u64) -> Outcome<T>) -> Outcome<T> {
    let mut guard_bits = 16;
    loop {
        match if_narrow(attempt(guard_bits))? {
            Some(result) => return Ok(result),
            None => guard_bits *= 2,
        }
    }
}

impl From<Error> for Halt {
    fn from(error: Error) -> Self {
        Self::Error(Box::new(error))
    }
}

impl From<bernoulli_bigfloat::Error> for Error {
    fn from(error: bernoulli_bigfloat::Error) -> Self {
        use bernoulli_bigfloat::Error::{
            Cancelled, DecimalOverflow, ExponentOverflow, PrecisionTooHigh,
        };
        match error {
            Cancelled => Self::Cancelled,
            DecimalOverflow | ExponentOverflow | PrecisionTooHigh => {
                Self::Limit(format!("{error}"))
            }
            _ => Self::Invalid(format!("{error}")),
        }
    }
}

impl From<bernoulli_bigfloat::Error> for Halt {
    fn from(error: bernoulli_bigfloat::Error) -> Self {
        use bernoulli_bigfloat::Error::{Cancelled, DivisorNearZero, NegativeRoot};
        match error {
            DivisorNearZero | NegativeRoot => Self::TooWide,
            Cancelled => Error::Cancelled.into(),
            error => Error::fault(format_args!("{error}")).into(),
        }
    }
}

impl From<Halt> for Error {
    fn from(halt: Halt) -> Self {
        match halt {
            Halt::Error(error) => *error,
            Halt::TooWide => Self::fault(format_args!("an interval does not narrow")),
        }
    }
}

/// A size in decimal units, to a tenth where it is below ten of them.
pub(crate) struct Bytes(pub(crate) u64);

impl fmt::Display for Bytes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let power = self.0.max(1).ilog10() / 3;
        let Some(prefix) = power.checked_sub(1).map(|i| char::from(b"kMGTPE"[i as usize])) else {
            return write!(f, "{} bytes", self.0);
        };
        // Rounded up, so that a limit of the size that is shown is enough.
        match self.0.div_ceil(10u64.pow(3 * power - 1)) {
            tenths @ ..100 => write!(f, "{}.{} {prefix}B", tenths / 10, tenths % 10),
            tenths => write!(f, "{} {prefix}B", tenths.div_ceil(10)),
        }
    }
}

/// Input as a message shows it: in quotes, with nothing that could steer a terminal, and cut if long.
pub(crate) fn quoted(text: &str) -> String {
    const SHOWN: usize = 40;
    let mut characters = text.chars();
    let visible = |c: char| match c {
        '\'' | '"' | '\\' | '\u{a0}' => c,
        _ if c.is_whitespace() => ' ',
        _ if c.escape_debug().len() > 1 => '\u{fffd}',
        _ => c,
    };
    let shown: String = characters.by_ref().take(SHOWN).map(visible).collect();
    format!("'{shown}{}'", if characters.next().is_some() { "..." } else { "" })
}

/// Text that is written only if it is shown.
pub(crate) fn lazily(write: impl Fn(&mut fmt::Formatter<'_>) -> fmt::Result) -> impl fmt::Display {
    struct Lazy<F>(F);
    impl<F: Fn(&mut fmt::Formatter<'_>) -> fmt::Result> fmt::Display for Lazy<F> {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            self.0(f)
        }
    }
    Lazy(write)
}

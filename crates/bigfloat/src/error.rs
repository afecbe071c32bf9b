//! Why an operation has no result.

use core::fmt;

/// Why an operation on balls has no result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// A divisor's radius is about half of its midpoint or more, so it is or may be zero.
    DivisorNearZero,
    /// The argument of a square root is or may be negative.
    NegativeRoot,
    /// The precision is above [`Precision::MAX`](crate::Precision::MAX).
    PrecisionTooHigh,
    /// The result's binary exponent is past 2^100 in size.
    ExponentOverflow,
    /// The context's cancellation check returned true.
    Cancelled,
    /// A double is a NaN or an infinity.
    NotFinite,
    /// The argument of a logarithm is or may be zero or negative.
    NotPositive,
    /// A text is not a decimal number or a ball.
    NotANumber,
    /// At the last precision that [`Context::digits`](crate::Context::digits) tries, the ball still holds zero or
    /// a boundary between two roundings.
    OnBoundary,
    /// No digit is asked for.
    NoDigits,
    /// A number's decimal exponent is past 2^64 in size.
    DecimalOverflow,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::DivisorNearZero => "the divisor is zero, or known too roughly to tell from zero",
            Self::NegativeRoot => "the argument of a square root is negative, or may be",
            Self::PrecisionTooHigh => "the precision is more than this target supports",
            Self::ExponentOverflow => "the result's binary exponent is past 2^100 in size",
            Self::NotFinite => "a NaN or an infinity is not a real number",
            Self::NotPositive => "the argument of a logarithm is not positive, or may not be",
            Self::NotANumber => "the text is not a number such as 0.1, -2.5e3 or [3.14 +/- 0.01]",
            Self::OnBoundary => {
                "the value is zero or on a boundary between two roundings, or too near one to tell"
            }
            Self::NoDigits => "0 significant digits show nothing",
            Self::DecimalOverflow => "the decimal exponent is past 2^64 in size",
            Self::Cancelled => "the work was cancelled",
        })
    }
}

impl core::error::Error for Error {}

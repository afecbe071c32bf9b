//! The choices that every subject takes.

use crate::arithmetic::Rounding;

/// Which part of a value in lowest terms is wanted.
///
/// A polynomial's denominator is the least that makes its coefficients integers. The parts of a
/// multiple of a power of pi are those of its coefficient.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    /// The value itself.
    Whole,
    /// The numerator, with the sign.
    Numerator,
    /// The denominator.
    Denominator,
}

/// How that part is given.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Form {
    /// Exactly.
    Exact,
    /// Exactly, with a rational number as decimal text, which is made on all threads.
    Text,
    /// Correctly rounded.
    Rounded(Rounding),
    /// Modulo this number.
    Residue(u64),
}

/// What to do at an index whose denominator shares a factor with the modulus, or whose divisor is zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Undefined {
    /// Refuse the request. Where the prime is in the denominator of B_n itself, that is before any work.
    Refuse,
    /// Leave that index out.
    Skip,
}

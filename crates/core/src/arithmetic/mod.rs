//! Fractions, their decimal text and their rounding.

mod balls;
mod digits;
mod estimates;
mod fixed_point;
mod fraction;
mod quotient;
mod rounding;

pub use balls::{ToBall, certain_digits};
#[cfg(feature = "files")]
pub(crate) use digits::digits_modulo;
pub(crate) use digits::{CHECK_PRIME, checked_text};
pub(crate) use estimates::log2_factorial;
pub(crate) use fixed_point::{fixed_point, size_exponent};
pub use fraction::{DecimalFraction, Fraction};
pub(crate) use fraction::{from_bigint, negated_text, padded, to_bigint};
pub(crate) use quotient::{FIRST_CHECKED_DEGREE, FIRST_CHECKED_TERM, Quotient};
pub(crate) use rounding::float::bits_of;
pub use rounding::target::{Rounded, Rounding};

//! The sequences: what each is, and its exact terms, rounded terms, residues and stored values.

#[cfg(feature = "files")]
mod check;
mod denominator;
mod exact;
mod factorial;
mod residue;
mod rounded;
mod sequence;
mod term_residue;
mod terms;

#[cfg(feature = "files")]
pub(crate) use check::{Check, Extent, StoredValue, check_seconds};
#[cfg(test)]
pub(crate) use factorial::is_by_series;
pub(crate) use factorial::{factorial_bytes, rounded_factorial};
pub(crate) use rounded::{BALL_BYTES_PER_BIT, RoundedTerms};
pub use sequence::Sequence;

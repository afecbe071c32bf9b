//! The sequences: what each is, and its exact terms, rounded terms, residues and stored values.

mod denominator;
mod exact;
mod factorial;
mod residue;
mod rounded;
mod sequence;
mod stored;
mod term_residue;
mod terms;
mod verify;

#[cfg(test)]
pub(crate) use factorial::is_by_series;
pub(crate) use factorial::{factorial_bytes, rounded_factorial};
pub(crate) use rounded::{BALL_BYTES_PER_BIT, RoundedTerms};
pub use sequence::Sequence;
pub(crate) use stored::check::Check;
pub(crate) use stored::readings::Stored;
pub use verify::Verified;
pub(crate) use verify::{check_indices, check_stored, verify_cost};

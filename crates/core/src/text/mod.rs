//! Numbers, indices and ranges, as people type them.

mod expression;
mod flaw;
mod kinds;
mod literal;
mod range;

pub use kinds::{parse_count, parse_index, parse_integer, parse_modulus, parse_rational};
#[cfg(feature = "files")]
pub(crate) use literal::is_grouped;
pub use range::parse_range;

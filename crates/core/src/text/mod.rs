//! What people write: typed numbers, and the tokens of their files.

pub mod tokens;
mod typed;

pub use typed::kinds::{parse_count, parse_index, parse_integer, parse_modulus, parse_rational};
pub(crate) use typed::literal::{is_grouped, narrowed};

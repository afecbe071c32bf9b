//! One module for each thing that a user asks for, with its own check of the arguments.

pub(crate) mod agoh;
#[cfg(test)]
mod bounds;
pub(crate) mod denominator;
pub(crate) mod irregular;
pub(crate) mod many;
pub(crate) mod pi;
pub(crate) mod polynomial;
pub(crate) mod polynomial_value;
pub(crate) mod power_sum;
pub(crate) mod residue;
pub(crate) mod rounded;
pub(crate) mod sequence;
pub(crate) mod stirling;
pub(crate) mod stored;
pub(crate) mod table;
pub(crate) mod term_residue;
pub(crate) mod value;
pub(crate) mod verify;
pub(crate) mod zeta;
pub(crate) mod zigzag;

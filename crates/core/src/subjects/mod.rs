//! The other subjects. Each file has a subject's check, its cost and its work.

mod agoh;
#[cfg(test)]
mod bounds;
mod characters;
mod evaluation;
mod irregular;
mod pi;
mod pieces;
mod polynomial;
mod polynomial_value;
mod power_sum;
mod zeta;

pub(crate) use agoh::agoh_plan;
pub(crate) use characters::character_plan;
pub use evaluation::check_evaluation;
pub(crate) use irregular::{check_search, irregular_plan};
pub(crate) use pi::pi_plan;
pub(crate) use polynomial::Kind;
pub(crate) use polynomial_value::values_plan;
pub(crate) use zeta::{ZETA_BIAS, zeta_plan};

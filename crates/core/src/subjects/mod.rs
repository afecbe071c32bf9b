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

pub(crate) use agoh::{agoh_plan, agoh_report};
pub(crate) use characters::character_plan;
pub use evaluation::check_evaluation;
pub(crate) use irregular::{check_search, irregular_plan};
pub(crate) use pi::{pi_decimals, pi_plan};
pub(crate) use polynomial::Kind;
pub(crate) use polynomial_value::{exact_value_at, values_plan};
pub(crate) use power_sum::sum_residue;
pub(crate) use zeta::{exact_zeta, one_rounded_zeta, zeta_plan};

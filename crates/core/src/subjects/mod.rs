//! The other subjects. Each file has a subject's check, its cost and its work.

mod agoh;
#[cfg(test)]
mod bound_tests;
mod character_residues;
mod characters;
mod evaluation;
mod exact_characters;
mod irregular;
mod pi;
mod pieces;
mod polynomial;
mod polynomial_residue;
mod polynomial_series;
mod polynomial_triangle;
mod polynomial_value;
mod power_sum;
mod rounded_characters;
mod rounded_zeta;
mod zeta;

pub(crate) use agoh::{agoh_report, agoh_schedule};
pub(crate) use characters::character_schedule;
pub use evaluation::check_evaluation;
pub(crate) use irregular::{check_search, irregular_schedule};
pub(crate) use pi::{pi_decimals, pi_schedule};
pub(crate) use polynomial::PolynomialKind;
pub(crate) use polynomial_residue::sum_residue;
pub(crate) use polynomial_value::{exact_value_at, values_schedule};
pub(crate) use zeta::{exact_zeta, one_rounded_zeta, zeta_schedule};

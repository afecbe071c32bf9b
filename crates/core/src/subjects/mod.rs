//! The other subjects. Each file has a subject's check, its cost and its work.

pub(crate) mod agoh;
#[cfg(test)]
mod bounds;
pub(crate) mod irregular;
pub(crate) mod pi;
pub(crate) mod polynomial;
pub(crate) mod polynomial_value;
pub(crate) mod power_sum;
pub(crate) mod zeta;

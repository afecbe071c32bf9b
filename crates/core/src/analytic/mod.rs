//! The high bits: the factors of |B_n| = 2 n! zeta(n) / (2 pi)^n, as balls.

pub(crate) mod alternating;
pub(crate) mod apery;
pub(crate) mod euler_product;
pub(crate) mod factorial;
pub(crate) mod formula;
pub(crate) mod odd_powers;
pub(crate) mod pi_power;
pub(crate) mod polynomial;
pub(crate) mod sine;

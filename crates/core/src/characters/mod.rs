//! Generalised Bernoulli numbers. For a character chi modulo q,
//!
//! B_(n, chi) = q^(n-1) times the sum of chi(a) B_n(a / q) over 1 <= a <= q, which is -n L(1 - n, chi).
//!
//! It is a polynomial in z = e^(2 pi i / d), where d is the order of chi.

pub(crate) mod character;
pub(crate) mod check;
pub(crate) mod cyclotomic;
pub(crate) mod l_function;
pub(crate) mod residue;
pub(crate) mod rounded;
#[cfg(test)]
mod route_tests;
pub(crate) mod series;
pub(crate) mod sums;
pub(crate) mod table;
pub(crate) mod value;

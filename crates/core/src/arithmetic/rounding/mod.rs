//! Rounding to nearest, of exact values and of balls.

pub(crate) mod decimal;
pub(crate) mod float;
pub(crate) mod target;

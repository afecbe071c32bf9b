//! Rounding to nearest, of exact values and of balls.

pub(crate) mod float;
pub(crate) mod target;

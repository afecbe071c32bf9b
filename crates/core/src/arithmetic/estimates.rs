//! Sizes in floating point. They steer the work, and never decide what is accepted.

use crate::runtime::Index;
use core::f64::consts::{LN_2, TAU};

/// Stirling's estimate of log2(n!), good to a hundredth.
pub(crate) fn log2_factorial(n: Index) -> f64 {
    let n = n.max(1) as f64;
    n * libm::log2(n) + libm::log2(TAU * n) / 2.0 + (1.0 / (12.0 * n) - n) / LN_2
}

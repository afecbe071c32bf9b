//! What the numerator N = 2 D n! L(s) / (c pi)^s is made from. No part depends on another.

use crate::analytic::euler_product::EulerProduct;
use crate::analytic::factorial::factorial;
use crate::multimodular::crt::Basis;
use crate::primes::primes_below;
use crate::runtime::{Job, Outcome};
use alloc::vec::Vec;
use bernoulli_bigfloat::Ball;
use dashu_int::UBig;

pub(crate) struct Ingredients {
    pub(crate) twice_d_factorial: Ball,
    pub(crate) pi_power: Ball,
    /// One minus the product of the Euler factors.
    pub(crate) deficit: Ball,
    /// Joins the residues into one number.
    pub(crate) basis: Basis,
    /// N modulo each prime of the basis.
    pub(crate) residues: Vec<u64>,
}

/// 2 D n!.
pub(crate) fn twice_d_factorial(
    job: Job<'_>,
    euler: EulerProduct,
    denominator: &UBig,
) -> Outcome<Ball> {
    let precision = euler.precision();
    let n = euler.number.n;
    let factorial = factorial(job, n, &primes_below(n + 1), precision)?;
    let twice_d = Ball::from(denominator.clone()).scaled(1);
    Ok(job.context.mul(&factorial, &twice_d, precision)?)
}

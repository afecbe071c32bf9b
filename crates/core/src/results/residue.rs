//! B_n modulo a prime.

use crate::base::admission::{at_most, check_index};
use crate::base::costs::Costs;
use crate::base::error::{Error, Result};
use crate::base::fraction::Fraction;
use crate::base::index::Index;
use crate::base::limits;
use crate::base::options::Options;
use crate::exact::sizes::Sizes;
use crate::modular::prime::Prime;
use crate::modular::sum::residue_by_sum;
use crate::number::Family;
use crate::primes::primality::is_prime;
use crate::primes::staudt_clausen::divides_denominator;
use crate::results::value::{bernoulli_with, check_exact};
use alloc::format;
use bernoulli_kernels::Modulus;
use dashu_int::Sign;

/// B_n modulo the prime p, in 0..p.
///
/// The time grows with the smaller of p and the square of n mod (p - 1).
///
/// ```
/// use bernoulli_core::{Options, residue};
///
/// assert_eq!(residue(12, 691, &Options::new())?, 0);
/// assert_eq!(residue(10u64.pow(18), 10007, &Options::new())?, 193);
/// # Ok::<(), bernoulli_core::Error>(())
/// ```
pub fn residue(n: Index, p: u64, options: &Options) -> Result<u64> {
    check_residue(n, p)?;
    if p == 2 {
        return Ok(u64::from(n == 0));
    }
    let modulus = Modulus::new(p);
    let reduce = |value: Fraction| {
        let denominator = modulus.residue(&value.denominator % p);
        let size = modulus.mul(modulus.residue(&value.numerator % p), modulus.invert(denominator));
        if value.sign == Sign::Negative { modulus.neg(size) } else { size }
    };
    if let Some(value) = Family::Bernoulli.at(n).trivial(options.convention) {
        return Ok(modulus.integer(reduce(value)));
    }
    // Kummer's congruence: B_n / n depends only on n modulo p - 1.
    let k = n % (p - 1);
    let (by_sum, by_value) = (
        Costs::of(options.level()).residue(p as f64),
        Sizes::new(Family::Bernoulli.at(k), options).seconds,
    );
    let of_k = if by_value < by_sum && check_exact(k, options).is_ok() {
        reduce(bernoulli_with(k, options)?)
    } else {
        options.run(by_sum, |job| residue_by_sum(job, &Prime::new(p), Family::Bernoulli.at(k)))?
    };
    let ratio = modulus.mul(modulus.residue(n), modulus.invert(modulus.residue(k)));
    Ok(modulus.integer(modulus.mul(of_k, ratio)))
}

/// Refuses what [`residue`](crate::residue) would.
pub fn check_residue(n: Index, p: u64) -> Result<()> {
    check_index(n)?;
    at_most("the modulus", p, limits::MODULUS)?;
    if !is_prime(p) {
        let kind = if p < 2 { "not prime" } else { "composite" };
        Err(Error::Invalid(format!("the modulus {p} is {kind}; use a prime")))
    } else if divides_denominator(p, n) {
        Err(Error::Invalid(format!(
            "{p} divides the denominator of B_{n}, so there is no residue; use another prime"
        )))
    } else {
        Ok(())
    }
}

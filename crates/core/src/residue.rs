//! B_n modulo a prime.

use crate::exact::{self, Costs, Sizes};
use crate::modular::Prime;
use crate::{Index, Options, Result, limits};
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
    limits::check_residue(n, p)?;
    if p == 2 {
        return Ok(u64::from(n == 0));
    }
    let modulus = Modulus::new(p);
    let reduce = |value: crate::Fraction| {
        let denominator = modulus.residue(&value.denominator % p);
        let size = modulus.mul(modulus.residue(&value.numerator % p), modulus.invert(denominator));
        if value.sign == Sign::Negative { modulus.neg(size) } else { size }
    };
    if exact::is_trivial(n) {
        return Ok(modulus.integer(reduce(exact::trivial(n, options.convention))));
    }
    // Kummer's congruence: B_n / n depends only on n modulo p - 1.
    let k = n % (p - 1);
    let (by_sum, by_value) =
        (Costs::of(options.level()).residue(p as f64), Sizes::new(k, options).seconds);
    let of_k = if by_value < by_sum && limits::check_exact(k, options).is_ok() {
        reduce(exact::bernoulli_with(k, options)?)
    } else {
        options.run(by_sum, |job| Prime::new(p).bernoulli(job, k))?
    };
    let ratio = modulus.mul(modulus.residue(n), modulus.invert(modulus.residue(k)));
    Ok(modulus.integer(modulus.mul(of_k, ratio)))
}

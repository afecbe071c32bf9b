//! Denominators, without their numerators.

use crate::arithmetic::to_bigint;
use crate::exact::value::exact_value;
use crate::modular::ring::Factored;
use crate::modular::routes::one_number;
use crate::number::Family;
use crate::primes::{denominator_of, divides_denominator, prime_factors};
use crate::runtime::{
    Costs, Index, Job, Outcome, Result, Seconds, check_index, is_trivial, limits,
};
use crate::sequences::sequence::Sequence;
use dashu_int::UBig;
use dashu_int::ops::Gcd;
use num_bigint::BigInt;

/// The denominator of B_n, at once for any index.
///
/// ```
/// assert_eq!(bernoulli_core::denominator(12)?, 2730.into());
/// # Ok::<(), bernoulli_core::Error>(())
/// ```
pub fn denominator(n: Index) -> Result<BigInt> {
    check_index(n)?;
    Ok(to_bigint(&denominator_of(n)))
}

impl Sequence {
    /// The denominator of a term. Only that of B_n / n! needs the exact value, since any irregular
    /// prime below n may cancel.
    pub(crate) fn denominator(self, job: Job<'_>, n: Index) -> Outcome<UBig> {
        Ok(match self {
            _ if self.is_whole() => UBig::ONE,
            Self::Bernoulli => denominator_of(n),
            _ if is_trivial(n) || self == Self::OverFactorial => {
                self.term(job, n, exact_value(job, Family::Bernoulli.at(n))?)?.denominator
            }
            Self::OverIndex => over_index(n),
            _ => over_index(n) * uncancelled(job, n)?,
        })
    }

    /// The mean time of that for even indices near n, but for B_n / n!.
    pub(crate) fn denominator_seconds(self, costs: Costs, n: Index) -> Seconds {
        // Each divisor is tested for a prime, and a long index is factored by Pollard's rho.
        let (size, bits) = (n as f64, libm::log2(n as f64 + 2.0));
        let divisors = Seconds(3e-9 * bits * bits + 6e-9 * libm::exp2(bits / 4.0));
        match self {
            _ if self.is_whole() => Seconds(1e-7),
            // The largest prime of n - 1 decides, unless it is so large that the series is short.
            Self::Stirling => {
                let prime = (size / bits).min(limits::SUM_PRIME as f64 / bits / 100.0);
                divisors * 2.0 + Seconds(1e-5) + costs.residue(prime)
            }
            _ => divisors,
        }
    }
}

/// For even n > 0. Of the primes in n, only those of B_n's own denominator stay in that of B_n / n
/// (von Staudt).
fn over_index(n: Index) -> UBig {
    let staying = prime_factors(n).into_iter().filter(|&p| divides_denominator(p, n));
    denominator_of(n) * staying.product::<u64>()
}

/// What is left of n - 1 once the numerator of B_n / n has cancelled. Where a prime p of n - 1 is
/// too large for sums, n modulo p - 1 is below 2^21, and so within the series' reach.
fn uncancelled(job: Job<'_>, n: Index) -> Outcome<u64> {
    let parts = if n > 2 { Factored::new(n - 1)?.parts } else { Default::default() };
    parts.into_iter().try_fold(n - 1, |left, part| {
        // Where p is in the denominator, this residue is a unit.
        Ok(left / one_number(job, Family::Bernoulli.at(n), part)?.gcd(part.ring.modulus))
    })
}

//! The functions for polynomials, sums of powers, zeta, pi and the searches.

use crate::arithmetic::{Fraction, Rounded, Rounding, from_bigint};
use crate::number::Family;
use crate::runtime::{Error, Index, Indices, Options, Result, inclusive};
use crate::schedule::{AgohReport, Polynomial, Request, Shape, ZetaValue};
use crate::subjects::{
    PolynomialKind, agoh_report, check_search, exact_value_at, exact_zeta, irregular_schedule,
    one_rounded_zeta, pi_decimals, sum_residue,
};
use alloc::string::String;
use core::ops::RangeBounds;
use num_bigint::BigInt;

/// The Bernoulli polynomial B_n(x), the sum of C(n, k) B_k x^(n-k) with B_1 = -1/2 always.
///
/// ```
/// use bernoulli_core::{Options, parse, polynomial};
///
/// let options = Options::new();
/// let b2 = polynomial(2, &options)?;
/// assert_eq!(b2.to_string(), "x^2 - x + 1/6");
/// assert_eq!(b2.evaluate(&parse::rational("1/3")?, &options)?.to_string(), "-1/18");
/// # Ok::<(), bernoulli_core::Error>(())
/// ```
pub fn polynomial(n: Index, options: &Options) -> Result<Polynomial> {
    PolynomialKind::Bernoulli.one(n, options)
}

/// The Euler polynomial E_n(x).
///
/// ```
/// use bernoulli_core::{Options, euler_polynomial};
///
/// assert_eq!(euler_polynomial(3, &Options::new())?.to_string(), "x^3 - 3/2*x^2 + 1/4");
/// # Ok::<(), bernoulli_core::Error>(())
/// ```
pub fn euler_polynomial(n: Index, options: &Options) -> Result<Polynomial> {
    PolynomialKind::Euler.one(n, options)
}

/// The polynomial whose value at a whole number x is the sum of k^power for k from 1 to x.
///
/// ```
/// use bernoulli_core::{Options, parse, power_sum};
///
/// let options = Options::new();
/// let cubes = power_sum(3, &options)?;
/// assert_eq!(cubes.to_string(), "1/4*x^4 + 1/2*x^3 + 1/4*x^2");
/// assert_eq!(cubes.evaluate(&parse::rational("10")?, &options)?.to_string(), "3025");
/// # Ok::<(), bernoulli_core::Error>(())
/// ```
pub fn power_sum(power: u64, options: &Options) -> Result<Polynomial> {
    PolynomialKind::PowerSum.one(power, options)
}

/// The sum of i^power for i from 1 to `last`. Few terms are added, and many go through
/// [`power_sum`](crate::power_sum).
///
/// ```
/// use bernoulli_core::{Options, power_sum_to};
///
/// assert_eq!(power_sum_to(3, &10.into(), &Options::new())?.to_string(), "3025");
/// # Ok::<(), bernoulli_core::Error>(())
/// ```
pub fn power_sum_to(power: u64, last: &BigInt, options: &Options) -> Result<Fraction> {
    check_last_term(last)?;
    exact_value_at(PolynomialKind::PowerSum, &last.clone().into(), power, options)
}

/// The sum of i^power for i from 1 to `last` modulo a number, with no long integer. The time follows the least
/// of the terms, the power and the modulus's largest prime.
///
/// ```
/// use bernoulli_core::{Options, power_sum_residue};
///
/// assert_eq!(power_sum_residue(3, &10.into(), 1000, &Options::new())?, 25);
/// # Ok::<(), bernoulli_core::Error>(())
/// ```
pub fn power_sum_residue(
    power: u64,
    last: &BigInt,
    modulus: u64,
    options: &Options,
) -> Result<u64> {
    check_last_term(last)?;
    sum_residue(power, from_bigint(last).into_parts().1, modulus, options)
}

fn check_last_term(last: &BigInt) -> Result<()> {
    if last.sign() == num_bigint::Sign::Minus {
        return Err(Error::Invalid(
            "the last term of the sum is negative; use a whole number from 0".into(),
        ));
    }
    Ok(())
}

/// zeta(s) for a positive even s, or for any s up to zero.
///
/// ```
/// use bernoulli_core::{Options, zeta};
///
/// assert_eq!(zeta(4, &Options::new())?.to_string(), "1/90*pi^4");
/// assert_eq!(zeta(-1, &Options::new())?.to_string(), "-1/12");
/// assert!(zeta(3, &Options::new()).is_err());
/// # Ok::<(), bernoulli_core::Error>(())
/// ```
pub fn zeta(s: i64, options: &Options) -> Result<ZetaValue> {
    exact_zeta(s, options)
}

/// zeta(s), correctly rounded, for any integer s but 1.
///
/// ```
/// use bernoulli_core::{Options, Rounding, rounded_zeta};
///
/// let apery = rounded_zeta(3, Rounding::Digits(8), &Options::new())?;
/// assert_eq!(apery.to_string(), "1.2020569e0");
/// # Ok::<(), bernoulli_core::Error>(())
/// ```
pub fn rounded_zeta(s: i64, rounding: Rounding, options: &Options) -> Result<Rounded> {
    one_rounded_zeta(s, rounding, options)
}

/// Pi, cut off after that many decimals.
///
/// ```
/// assert_eq!(bernoulli_core::pi(4, &bernoulli_core::Options::new())?, "3.1415");
/// # Ok::<(), bernoulli_core::Error>(())
/// ```
pub fn pi(decimals: u64, options: &Options) -> Result<String> {
    pi_decimals(decimals, options)
}

/// Checks Agoh's conjecture up to `limit` from the fractional parts, which are all that it depends on.
///
/// ```
/// let report = bernoulli_core::agoh(100, &bernoulli_core::Options::new())?;
/// assert_eq!((report.primes, report.composites), (25, 74));
/// assert!(report.counterexamples.is_empty());
/// # Ok::<(), bernoulli_core::Error>(())
/// ```
pub fn agoh(limit: u64, options: &Options) -> Result<AgohReport> {
    agoh_report(false, limit, options)
}

/// Checks Agoh's conjecture from the whole exact values, as Fee and Plouffe made it.
pub fn agoh_exact(limit: u64, options: &Options) -> Result<AgohReport> {
    agoh_report(true, limit, options)
}

/// A prime p and an even index k from 2 to p - 3 such that p divides the numerator of B_k.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct IrregularPair {
    /// The prime.
    pub p: u64,
    /// The index.
    pub k: Index,
}

/// The irregular pairs with p up to `limit`, in order. After an error the iterator ends.
///
/// ```
/// use bernoulli_core::{Options, irregular_pairs};
///
/// let pairs = irregular_pairs(100, &Options::new())?.map(|pair| pair.map(|pair| (pair.p, pair.k)));
/// assert_eq!(pairs.collect::<Result<Vec<_>, _>>()?, [(37, 32), (59, 44), (67, 58)]);
/// # Ok::<(), bernoulli_core::Error>(())
/// ```
pub fn irregular_pairs(
    limit: u64,
    options: &Options,
) -> Result<impl Iterator<Item = Result<IrregularPair>> + Send + use<>> {
    irregular_pairs_in(0..=limit, options)
}

/// Like [`irregular_pairs`], with p in a range.
pub fn irregular_pairs_in<Range: RangeBounds<u64>>(
    range: Range,
    options: &Options,
) -> Result<impl Iterator<Item = Result<IrregularPair>> + Send + use<Range>> {
    let range = inclusive(range)?.unwrap_or(0..=0);
    check_search(*range.end())?;
    let request = Request::new(&Indices::range(range, 1)?, Shape::EXACT, options)?;
    let pairs = irregular_schedule(Family::Bernoulli, request)?.start();
    Ok(pairs.map(|pair| pair.map(|(p, k)| IrregularPair { p, k })))
}

//! The functions for polynomials, sums of powers, zeta, pi and the searches.

use super::other_kind;
use crate::arithmetic::{Fraction, Rounded, Rounding};
use crate::plan::{AgohReport, Form, Polynomial, Request, Shape, Value, ZetaValue};
use crate::request::Subject;
use crate::runtime::{Error, Index, Indices, Options, Result, at_most, limits};
use crate::subjects::{ZETA_BIAS, check_search};
use alloc::string::String;
use core::ops::RangeInclusive;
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
    match only_value(Subject::BernoulliPolynomial(None), n, Form::Exact, options)? {
        Value::Polynomial(value) => Ok(value),
        _ => other_kind(),
    }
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
    match only_value(Subject::EulerPolynomial(None), n, Form::Exact, options)? {
        Value::Polynomial(value) => Ok(value),
        _ => other_kind(),
    }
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
    match only_value(Subject::PowerSum(None), power, Form::Exact, options)? {
        Value::Polynomial(value) => Ok(value),
        _ => other_kind(),
    }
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
    match only_value(sum_up_to(last)?, power, Form::Exact, options)? {
        Value::Exact(value) => Ok(value),
        _ => other_kind(),
    }
}

/// The sum of i^power for i from 1 to `last` modulo a number, with no long integer. The time grows with the smaller of the power and
/// each prime of the modulus.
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
    match only_value(sum_up_to(last)?, power, Form::Residue(modulus), options)? {
        Value::Residue(value) => Ok(value),
        _ => other_kind(),
    }
}

fn sum_up_to(last: &BigInt) -> Result<Subject> {
    if last.sign() == num_bigint::Sign::Minus {
        return Err(Error::Invalid(
            "the last term of the sum is negative; use a whole number from 0".into(),
        ));
    }
    Ok(Subject::PowerSum(Some(last.clone().into())))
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
    match only_value(Subject::Zeta, zeta_index(s)?, Form::Exact, options)? {
        Value::Zeta(value) => Ok(value),
        _ => other_kind(),
    }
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
    match only_value(Subject::Zeta, zeta_index(s)?, Form::Rounded(rounding), options)? {
        Value::Rounded(value) => Ok(value),
        _ => other_kind(),
    }
}

fn zeta_index(s: i64) -> Result<Index> {
    at_most("the size of zeta's argument", s.unsigned_abs(), limits::INDEX)?;
    Ok((s + ZETA_BIAS) as Index)
}

/// Pi, cut off after that many decimals.
///
/// ```
/// assert_eq!(bernoulli_core::pi(4, &bernoulli_core::Options::new())?, "3.1415");
/// # Ok::<(), bernoulli_core::Error>(())
/// ```
pub fn pi(decimals: u64, options: &Options) -> Result<String> {
    match only_value(Subject::Pi, decimals, Form::Exact, options)? {
        Value::Pi(value) => Ok(value),
        _ => other_kind(),
    }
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
    match only_value(Subject::Agoh, limit, Form::Exact, options)? {
        Value::Agoh(value) => Ok(value),
        _ => other_kind(),
    }
}

/// Checks Agoh's conjecture from the whole exact values, as Fee and Plouffe made it.
pub fn agoh_exact(limit: u64, options: &Options) -> Result<AgohReport> {
    match only_value(Subject::AgohExact, limit, Form::Exact, options)? {
        Value::Agoh(value) => Ok(value),
        _ => other_kind(),
    }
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
pub fn irregular_pairs_in(
    range: RangeInclusive<u64>,
    options: &Options,
) -> Result<impl Iterator<Item = Result<IrregularPair>> + Send + use<>> {
    check_search(*range.end())?;
    let request = Request::new(&Indices::range(range, 1)?, Shape::EXACT, options)?;
    let pairs = Subject::IrregularPairs.plan(request)?.start();
    Ok(pairs.map(|pair| match pair? {
        (p, Value::Irregular(k)) => Ok(IrregularPair { p, k }),
        _ => other_kind(),
    }))
}

/// The value at one index, which the subject's plan holds to its own limit.
fn only_value(subject: Subject, n: Index, form: Form, options: &Options) -> Result<Value> {
    let indices = Indices::unchecked([n]);
    let mut values = subject.plan(Request::new(&indices, Shape::whole(form), options)?)?.start();
    Ok(values.next().expect("an index without a value is refused")?.1)
}

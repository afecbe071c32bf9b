//! The functions for B_n itself.

use crate::arithmetic::{DecimalFraction, Fraction, Rounding, to_bigint};
use crate::exact::admission::exact_number;
use crate::number::Family;
use crate::primes::denominator_of;
use crate::runtime::{Index, Indices, Options, Result, Values, check_index};
use crate::sequences::Sequence;
use alloc::string::{String, ToString};
use core::ops::RangeBounds;
use num_bigint::BigInt;

/// The exact B_n, with B_1 = -1/2, on all cores.
///
/// For a loop over n, a [`Cache`](crate::Cache) is many times as fast.
pub fn bernoulli(n: Index) -> Result<Fraction> {
    bernoulli_with(n, &Options::new())
}

/// The exact B_n.
pub fn bernoulli_with(n: Index, options: &Options) -> Result<Fraction> {
    exact_number(Family::Bernoulli.at(n), options)
}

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

/// Each index in the range with its exact value, in order.
///
/// Neighbouring values share most of their work, unless the options name a method.
///
/// ```
/// use bernoulli_core::{Options, table};
///
/// let mut lines = Vec::new();
/// for entry in table(0..5, &Options::new())? {
///     let (n, value) = entry?;
///     lines.push(format!("{n} {value}"));
/// }
/// assert_eq!(lines, ["0 1", "1 -1/2", "2 1/6", "3 0", "4 -1/30"]);
/// # Ok::<(), bernoulli_core::Error>(())
/// ```
pub fn table(range: impl RangeBounds<Index>, options: &Options) -> Result<Values<Fraction>> {
    Sequence::Bernoulli.table(&Indices::range(range, 1)?, options)
}

/// Like [`table`], with the decimal text also made on all threads.
pub fn decimal_table(
    range: impl RangeBounds<Index>,
    options: &Options,
) -> Result<Values<DecimalFraction>> {
    Sequence::Bernoulli.decimal_table(&Indices::range(range, 1)?, options)
}

/// B_n to that many significant digits, rounded to nearest, in scientific notation. Zero is `0`.
///
/// No value is ever a tie: past B_1, each that is not zero has 3 in its denominator.
///
/// ```
/// use bernoulli_core::{Options, rounded};
///
/// assert_eq!(rounded(12, 10, &Options::new())?, "-2.531135531e-1");
/// assert_eq!(rounded(1_000_000_000, 5, &Options::new())?, "-8.6847e7767525654");
/// # Ok::<(), bernoulli_core::Error>(())
/// ```
pub fn rounded(n: Index, digits: u64, options: &Options) -> Result<String> {
    Ok(Sequence::Bernoulli.rounded(n, Rounding::Digits(digits), options)?.to_string())
}

/// The `f64` nearest to B_n. For even n from 260 that is an infinity with the value's sign.
///
/// ```
/// use bernoulli_core::{Options, to_f64};
///
/// assert_eq!(to_f64(4, &Options::new())?, -1.0 / 30.0);
/// assert_eq!(to_f64(260, &Options::new())?, f64::NEG_INFINITY);
/// # Ok::<(), bernoulli_core::Error>(())
/// ```
pub fn to_f64(n: Index, options: &Options) -> Result<f64> {
    // From here each even index overflows, so only its sign matters. That follows n modulo 4.
    const FIRST_INFINITE: Index = 260;
    check_index(n)?;
    Ok(bernoulli_with(n.min(FIRST_INFINITE + n % 4), options)?.to_f64())
}

/// B_n modulo a number that shares no factor with its denominator, from 0 to the modulus less one.
///
/// The time grows with the modulus's largest prime p, or with n mod (p - 1) if that is much smaller.
///
/// ```
/// use bernoulli_core::{Options, residue};
///
/// assert_eq!(residue(12, 691, &Options::new())?, 0);
/// assert_eq!(residue(10u64.pow(18), 10007, &Options::new())?, 193);
/// assert_eq!(residue(284, 37 * 37, &Options::new())?, 0);
/// # Ok::<(), bernoulli_core::Error>(())
/// ```
pub fn residue(n: Index, modulus: u64, options: &Options) -> Result<u64> {
    Sequence::Bernoulli.residue(n, modulus, options)
}

//! What is refused. A later release may raise a limit, and none will lower one.
//!
//! Every function checks its own arguments before it starts. The checks here let a caller with
//! many requests refuse them all before working on the first.

use crate::exact::{Sizes, is_trivial};
use crate::{Error, Index, Options, Result, primes, staudt_clausen};
use alloc::format;

/// Any index.
pub const INDEX: u64 = 1_000_000_000_000_000_000;
/// An even index whose exact value is wanted.
pub const EXACT_INDEX: u64 = if usize::BITS >= 64 { 1_000_000_000 } else { 10_000_000 };
/// The indices in one range.
pub const RANGE_LENGTH: u64 = 100_000_000;
/// Significant digits of a rounded value.
pub const DIGITS: u64 = 1_000_000;
/// Past this index a rounded value may have a tenth of [`DIGITS`].
pub const FULL_DIGITS_INDEX: u64 = 10_000_000;
/// The modulus of a residue.
pub const MODULUS: u64 = bernoulli_kernels::parity::LIMIT - 1;
/// Decimals of pi.
pub const PI_DECIMALS: u64 = if usize::BITS >= 64 { 1_000_000_000 } else { 10_000_000 };
/// The degree of a Bernoulli polynomial, or the power in a power sum.
pub const DEGREE: u64 = 20_000;
/// The degree of a polynomial times the bits in its argument.
pub const EVALUATION_BITS: u64 = 200_000_000;
/// A positive argument of zeta.
pub const ZETA_ARGUMENT: u64 = 1_000_000;
/// The search for irregular pairs.
pub const IRREGULAR: u64 = 1_000_000;
/// The check of Agoh's conjecture from fractional parts.
pub const AGOH: u64 = 4_000_000_000;
/// The check of Agoh's conjecture from exact values.
pub const AGOH_EXACT: u64 = 200_000;
/// The digits in a number that [`parse`](crate::parse) reads.
pub const PARSED_DIGITS: u64 = 100_000;
/// The shards of one computation.
pub const SHARDS: u64 = 100_000;
/// Threads. A higher count is lowered to this.
pub const THREADS: usize = 1024;

/// Refuses what [`bernoulli_with`](crate::bernoulli_with) would. Otherwise returns the estimated
/// peak memory in bytes, which covers the decimal text.
pub fn check_exact(n: Index, options: &Options) -> Result<u64> {
    check_index(n)?;
    if is_trivial(n) {
        return Ok(0);
    }
    let sizes = Sizes::new(n, options);
    check_memory(n, sizes.memory(options.threads_for(sizes.seconds)), options)
}

/// Refuses what [`rounded`](crate::rounded) would.
pub fn check_rounded(n: Index, digits: u64) -> Result<()> {
    check_index(n)?;
    if digits == 0 {
        Err(Error::Invalid("0 significant digits show nothing; ask for at least 1".into()))
    } else if n > FULL_DIGITS_INDEX && !is_trivial(n) {
        at_most("the number of digits for an index above 10000000", digits, DIGITS / 10)
    } else {
        at_most("the number of digits", digits, DIGITS)
    }
}

/// Refuses what [`residue`](crate::residue) would.
pub fn check_residue(n: Index, p: u64) -> Result<()> {
    check_index(n)?;
    at_most("the modulus", p, MODULUS)?;
    if !primes::is_prime(p) {
        let kind = if p < 2 { "not prime" } else { "composite" };
        Err(Error::Invalid(format!("the modulus {p} is {kind}; use a prime")))
    } else if staudt_clausen::divides_denominator(p, n) {
        Err(Error::Invalid(format!(
            "{p} divides the denominator of B_{n}, so there is no residue; use another prime"
        )))
    } else {
        Ok(())
    }
}

/// Refuses a range that is reversed, too long, or past [`INDEX`].
pub fn check_range(range: &core::ops::RangeInclusive<Index>) -> Result<()> {
    let (first, last) = (*range.start(), *range.end());
    check_index(first.max(last))?;
    if first > last {
        return Err(Error::Invalid(format!(
            "the range {first}..{last} runs backwards; put the smaller index first"
        )));
    }
    at_most("the length of a range", last - first + 1, RANGE_LENGTH)
}

/// Refuses what [`table`](crate::table) would.
pub fn check_table(range: &core::ops::RangeInclusive<Index>, options: &Options) -> Result<()> {
    check_range(range)?;
    let last_even = range.end() & !1;
    check_exact(if range.contains(&last_even) { last_even } else { 0 }, options).map(drop)
}

/// Refuses what [`Polynomial::evaluate`](crate::Polynomial::evaluate) would at that degree.
pub fn check_evaluation(degree: u64, x: &num_rational::BigRational) -> Result<()> {
    let bits = degree.saturating_mul(x.numer().bits().max(x.denom().bits()));
    at_most("the degree times the bits of the argument", bits, EVALUATION_BITS)
}

pub(crate) fn check_index(n: Index) -> Result<()> {
    at_most("the index", n, INDEX)
}

pub(crate) fn check_memory(index: Index, needed: u64, options: &Options) -> Result<u64> {
    match options.max_memory {
        _ if index > EXACT_INDEX => Err(Error::TooLarge { index, needed, allowed: None }),
        allowed @ Some(limit) if needed > limit => Err(Error::TooLarge { index, needed, allowed }),
        _ => Ok(needed),
    }
}

/// The memory limit, for work that has no rounded form to offer instead.
pub(crate) fn check_bytes(
    what: core::fmt::Arguments<'_>,
    needed: u64,
    options: &Options,
) -> Result<()> {
    use crate::error::Bytes;
    match options.max_memory {
        Some(allowed) if needed > allowed => Err(Error::Limit(format!(
            "{what} needs about {} of memory and the limit is {}; allow more, or ask for less",
            Bytes(needed),
            Bytes(allowed)
        ))),
        _ => Ok(()),
    }
}

pub(crate) fn at_most(what: &str, value: u64, limit: u64) -> Result<()> {
    if value <= limit {
        return Ok(());
    }
    Err(Error::Limit(format!("{value} is past the limit for {what}; use at most {limit}")))
}

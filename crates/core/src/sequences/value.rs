//! One exact value.

use crate::arithmetic::Fraction;
use crate::exact::sizes::{Sizes, check_memory};
use crate::exact::value::{exact_value, is_quick};
use crate::number::{Family, Number};
use crate::runtime::{Index, Options, Result, Seconds, check_index, is_trivial};

/// More than a value that needs no plan allocates.
const QUICK_BYTES: u64 = 200_000;

/// The exact B_n, with B_1 = -1/2, on all cores.
pub fn bernoulli(n: Index) -> Result<Fraction> {
    bernoulli_with(n, &Options::new())
}

/// The exact B_n.
pub fn bernoulli_with(n: Index, options: &Options) -> Result<Fraction> {
    exact_number(Family::Bernoulli.at(n), options)
}

pub(crate) fn exact_number(number: Number, options: &Options) -> Result<Fraction> {
    let (seconds, _) = admit(number, options)?;
    options.run(seconds, |job| exact_value(job, number))
}

/// Refuses what [`bernoulli_with`](crate::bernoulli_with) would. Otherwise returns the estimated
/// peak memory in bytes, which covers the decimal text.
pub fn check_exact(n: Index, options: &Options) -> Result<u64> {
    Ok(admit(Family::Bernoulli.at(n), options)?.1)
}

/// The estimated time and bytes of an exact value, unless it is refused.
pub(crate) fn admit(number: Number, options: &Options) -> Result<(Seconds, u64)> {
    check_index(number.n)?;
    if is_trivial(number.n) {
        return Ok((Seconds::ZERO, 0));
    }
    if is_quick(number, options) {
        return Ok((Seconds::ZERO, check_memory(number, QUICK_BYTES, options)?));
    }
    let sizes = Sizes::new(number, options);
    let bytes = sizes.memory(options.threads_for(sizes.seconds));
    Ok((sizes.seconds, check_memory(number, bytes, options)?))
}

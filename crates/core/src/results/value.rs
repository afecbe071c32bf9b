//! One exact value.

use crate::base::admission::{check_index, check_memory};
use crate::base::effort::Seconds;
use crate::base::error::Result;
use crate::base::fraction::Fraction;
use crate::base::index::{Index, is_trivial};
use crate::base::options::Options;
use crate::exact::sizes::Sizes;
use crate::exact::value::exact_value;
use crate::number::Family;

/// The exact B_n, with B_1 = -1/2, on all cores.
pub fn bernoulli(n: Index) -> Result<Fraction> {
    bernoulli_with(n, &Options::new())
}

/// The exact B_n.
pub fn bernoulli_with(n: Index, options: &Options) -> Result<Fraction> {
    check_exact(n, options)?;
    let seconds = if is_trivial(n) {
        Seconds::ZERO
    } else {
        Sizes::new(Family::Bernoulli.at(n), options).seconds
    };
    options.run(seconds, |job| exact_value(job, Family::Bernoulli.at(n)))
}

/// Refuses what [`bernoulli_with`](crate::bernoulli_with) would. Otherwise returns the estimated
/// peak memory in bytes, which covers the decimal text.
pub fn check_exact(n: Index, options: &Options) -> Result<u64> {
    check_index(n)?;
    if is_trivial(n) {
        return Ok(0);
    }
    let sizes = Sizes::new(Family::Bernoulli.at(n), options);
    check_memory(n, sizes.memory(options.threads_for(sizes.seconds)), options)
}

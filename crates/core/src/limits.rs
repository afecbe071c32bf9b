//! What is refused. A later release may raise a limit, and none will lower one.
//!
//! Every function checks its own arguments before it starts. The checks here let a caller with
//! many requests refuse them all before working on the first.

use crate::arithmetic::Rounding;
use crate::exact::admission::admit;
use crate::number::Family;
use crate::runtime::{Index, Indices, Options, Result};
use crate::schedule::Undefined;
use crate::sequences::Sequence;
use core::ops::RangeInclusive;

pub use crate::runtime::check_range;
pub use crate::runtime::limits::*;
pub use crate::subjects::check_evaluation;

/// Refuses what [`bernoulli_with`](crate::bernoulli_with) would. Otherwise returns the estimated
/// peak memory in bytes, which covers the decimal text.
pub fn check_exact(n: Index, options: &Options) -> Result<u64> {
    Ok(admit(Family::Bernoulli.at(n), options)?.bytes)
}

/// Refuses what [`table`](crate::table) would.
pub fn check_table(range: &RangeInclusive<Index>, options: &Options) -> Result<()> {
    Sequence::Bernoulli.terms(false).check_exact(&Indices::range(range.clone(), 1)?, options)
}

/// Refuses what [`rounded`](crate::rounded) would. The memory limit does not apply to it.
pub fn check_rounded(n: Index, digits: u64) -> Result<()> {
    Ok(Sequence::Bernoulli.check_rounded(&Indices::of([n])?, Rounding::Digits(digits))?)
}

/// Refuses what [`residue`](crate::residue) would, unless for lack of memory.
pub fn check_residue(n: Index, modulus: u64) -> Result<()> {
    let indices = Indices::of([n])?;
    Sequence::Bernoulli
        .residue_table(&indices, modulus, Undefined::Refuse, &Options::new())
        .map(drop)
}

//! The denominator alone.

use crate::base::admission::check_index;
use crate::base::error::Result;
use crate::base::fraction::to_bigint;
use crate::base::index::Index;
use crate::primes::staudt_clausen::denominator_of;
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

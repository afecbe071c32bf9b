//! The product of a list of primes.

use crate::runtime::Job;
use dashu_int::UBig;

/// The product of many words, by halves.
pub(crate) fn product_of<T: Copy + Into<u64> + Sync>(job: Job<'_>, words: &[T]) -> UBig {
    /// Up to this many words are taken in turn, and this many are worth another thread.
    const LEAF: usize = 64;
    const PARALLEL: usize = 4096;
    if words.len() <= LEAF {
        // Short words are gathered into one, which saves passes over the long product.
        let mut product = UBig::ONE;
        let mut gathered = 1u64;
        for word in words.iter().map(|&word| word.into()) {
            gathered = gathered.checked_mul(word).unwrap_or_else(|| {
                product *= gathered;
                word
            });
        }
        return product * gathered;
    }
    let (low, high) = words.split_at(words.len() / 2);
    let (low, high) = job
        .threads
        .when(words.len() >= PARALLEL)
        .join(|| product_of(job, low), || product_of(job, high));
    job.context.product(&low, &high)
}

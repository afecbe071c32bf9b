//! Irregular pairs: all B_k modulo a prime from one convolution.
//!
//! By Voronoi's congruence, p divides B_k exactly when it divides the sum that `modular::chirp` finds.

use crate::base::admission::at_most;
use crate::base::costs::Costs;
use crate::base::effort::{Seconds, Share};
use crate::base::error::{Error, Outcome, Result};
use crate::base::forecast::Cost;
use crate::base::index::Index;
use crate::base::indices::Indices;
use crate::base::job::Job;
use crate::base::limits;
use crate::base::options::Options;
use crate::base::values::Values;
use crate::modular::chirp::{chirp_bytes, chirp_sums, chirp_time, threads_that_fit};
use crate::modular::prime::Prime;
use crate::modular::ring::Ring;
use crate::modular::sum::residue_by_sum;
use crate::number::Family;
use crate::primes::sieve::primes_below;
use alloc::vec::Vec;
use bernoulli_kernels::Residue;
use core::ops::RangeInclusive;

/// The primes that each thread takes between two batches of output.
const PRIMES_PER_THREAD: usize = 16;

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
    check_irregular(*range.end())?;
    let pairs = pairs_among(&Indices::range(range, 1)?, options);
    Ok(pairs.map(|pair| pair.map(|(p, k)| IrregularPair { p, k })))
}

pub(crate) fn check_irregular(last: u64) -> Result<()> {
    at_most("the search for irregular pairs", last, limits::IRREGULAR)
}

/// The primes from 5 among the indices, in their order.
fn primes_among(indices: &Indices) -> Vec<u64> {
    let primes = primes_below(indices.last() + 1);
    indices.iter().filter(|&p| p > 3 && primes.binary_search(&(p as u32)).is_ok()).collect()
}

/// Each thread has a convolution of its own. The memory limit never refuses the first.
fn threads_up_to(last: u64, options: &Options) -> usize {
    threads_that_fit(last.max(5), last / 2, options).clamp(1, options.threads_for(Seconds::ENDLESS))
}

pub(crate) fn pairs_cost(indices: &Indices, options: &Options) -> Cost {
    let (primes, costs) = (primes_among(indices), Costs::of(options.level()));
    let last = primes.iter().copied().max().unwrap_or(5);
    let threads = threads_up_to(last, options).min(primes.len().max(1));
    let seconds = primes.iter().map(|&p| chirp_time(costs, p, p / 2) * 1.5).sum::<Seconds>();
    let idle = options.threads_for(seconds) as f64 / threads as f64;
    Cost::shared(seconds * idle.max(1.0), chirp_bytes(last, last / 2, 1) * threads as f64)
}

/// Each pair as p and k.
pub(crate) fn pairs_among(indices: &Indices, options: &Options) -> Values<Index> {
    let (primes, threads) = (primes_among(indices), threads_up_to(indices.last(), options));
    let options = options.clone().threads(threads);
    let (total, mut done, mut start) = (primes.iter().sum::<u64>(), 0, 0);
    Values::new(move || {
        let Some(batch) = primes[start..].chunks(PRIMES_PER_THREAD * threads).next() else {
            return Ok(None);
        };
        let (before, weight) = (done, batch.iter().sum::<u64>());
        (done, start) = (done + weight, start + batch.len());
        let stage = Share(before as f64 / total as f64)..Share(done as f64 / total as f64);
        let seconds = Costs::of(options.level()).product(32.0 * weight as f64);
        let found: Vec<_> = options.run_stage(stage, seconds, |job| {
            let one = job.serial().part(Share::of(1, batch.len()));
            job.threads.map(batch.iter(), |&p| pairs_of(one, p)).into_iter().collect()
        })?;
        Ok(Some(found.into_iter().flatten().map(|IrregularPair { p, k }| (p, k)).collect()))
    })
}

fn pairs_of(job: Job<'_>, p: u64) -> Outcome<Vec<IrregularPair>> {
    let (prime, ring, count) = (Prime::new(p), Ring::new(p), p / 2);
    let g = prime.generator();
    let sums = chirp_sums(job.part(Share::NONE), p, g, Family::Bernoulli.at(0), count as usize)?;
    let zeros = (0..).step_by(2).zip(&sums).filter(|&(k, &sum)| k > 0 && sum == 0);
    let pairs: Vec<_> = zeros.map(|(k, _)| IrregularPair { p, k }).collect();
    // Over a whole period only the first term, 1 - g, is left in the sums. That vouches for the
    // convolution, and the walks vouch for each pair.
    let mut sound = sums.iter().fold(0, |a, &b| ring.add(a, b)) == ring.mul(ring.sub(1, g), count);
    for pair in &pairs {
        sound &= residue_by_sum(job.part(Share::NONE), &prime, Family::Bernoulli.at(pair.k))?
            == Residue::ZERO;
    }
    if !sound {
        return Err(Error::fault(format_args!(
            "the Bernoulli numbers modulo {p} fail their check"
        ))
        .into());
    }
    job.advance(Share::ALL)?;
    Ok(pairs)
}

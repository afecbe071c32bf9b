//! Irregular pairs: all B_k modulo a prime from one convolution.
//!
//! With g a generator, m = (p - 1) / 2, x_i = g^i and c_i = 2 floor(g x_i / p) - g + 1, Voronoi's
//! congruence says that p divides B_2j exactly when it divides S_j, the sum over i < m of
//! c_i g^(i (2j - 1)). Since 2ij = i^2 + j^2 - (j - i)^2, S_j / g^(j^2) is a convolution of
//! c_i g^(i^2 - i) with g^(-t^2), whose sign changes by (-1)^m when t does by m.

use crate::base::admission::at_most;
use crate::base::costs::Costs;
use crate::base::effort::{Seconds, Share};
use crate::base::error::{Error, Outcome, Result};
use crate::base::index::Index;
use crate::base::job::Job;
use crate::base::limits;
use crate::base::options::Options;
use crate::modular::prime::Prime;
use crate::modular::sum::residue_by_sum;
use crate::number::Family;
use crate::primes::sieve::primes_below;
use alloc::vec;
use alloc::vec::Vec;
use bernoulli_kernels::{Modulus, Residue};
use dashu_int::UBig;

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
    at_most("the search for irregular pairs", limit, limits::IRREGULAR)?;
    let (options, primes) = (options.clone(), primes_below(limit + 1));
    let batch = PRIMES_PER_THREAD * options.threads_for(Seconds::ENDLESS);
    let total: u64 = primes.iter().skip(2).map(|&p| u64::from(p)).sum();
    let (mut done, mut failed) = (0, false);
    let batches = (2..primes.len()).step_by(batch).map_while(move |start| {
        let primes = &primes[start..primes.len().min(start + batch)];
        let (before, weight) = (done, primes.iter().map(|&p| u64::from(p)).sum::<u64>());
        done += weight;
        let stage = Share(before as f64 / total as f64)..Share(done as f64 / total as f64);
        let seconds = Costs::of(options.level()).product(32.0 * weight as f64);
        let found = (!failed).then(|| {
            options.run_stage(stage, seconds, |job| {
                let one = job.serial().part(Share::of(1, primes.len()));
                job.threads
                    .map(primes.iter(), |&p| pairs_of(one, p.into()))
                    .into_iter()
                    .collect::<Outcome<Vec<_>>>()
            })
        })?;
        failed = found.is_err();
        Some(found.map_or_else(
            |error| vec![Err(error)],
            |pairs| pairs.into_iter().flatten().map(Ok).collect(),
        ))
    });
    Ok(batches.flatten())
}

/// base^(i^2 - shift i) for i = 0, 1, ..., where `shift` is 0 or 1.
fn chirp(modulus: Modulus, base: Residue, shift: u64) -> impl Iterator<Item = Residue> {
    let square = modulus.mul(base, base);
    let first = (modulus.one(), modulus.pow(base, 1 - shift));
    core::iter::successors(Some(first), move |&(value, ratio)| {
        Some((modulus.mul(value, ratio), modulus.mul(ratio, square)))
    })
    .map(|(value, _)| value)
}

/// A polynomial as an integer with 64 bits a coefficient. Those of the product are below m p^2,
/// which fits for every prime within the limit.
fn pack(coefficients: impl Iterator<Item = u64>) -> UBig {
    const { assert!(limits::IRREGULAR.checked_pow(3).is_some()) };
    UBig::from_le_bytes(coefficients.map(u64::to_le_bytes).collect::<Vec<_>>().as_flattened())
}

fn pairs_of(job: Job<'_>, p: u64) -> Outcome<Vec<IrregularPair>> {
    let (prime, m) = (Prime::new(p), p as usize / 2);
    let (modulus, g) = (prime.modulus, prime.generator());
    let base = modulus.residue(g);
    let powers = core::iter::successors(Some(1), |&x| Some(modulus.scale(x, base)));
    let terms = powers
        .zip(chirp(modulus, base, 1))
        .map(|(x, chirp)| modulus.scale((2 * (g * x / p) + 1 + p - g) % p, chirp));
    let kernel = chirp(modulus, modulus.invert(base), 0).map(|value| modulus.integer(value));
    let mut bytes =
        job.context.product(&pack(terms.take(m)), &pack(kernel.take(m))).to_le_bytes().into_vec();
    bytes.resize(16 * m, 0);
    let (low, high) = bytes.as_chunks::<8>().0.split_at(m);

    let (mut pairs, mut total) = (Vec::new(), Residue::ZERO);
    for (j, ((&low, &high), chirp)) in low.iter().zip(high).zip(chirp(modulus, base, 0)).enumerate()
    {
        let [low, high] = [low, high].map(|bytes| modulus.residue(u64::from_le_bytes(bytes)));
        let sum = if m % 2 == 0 { modulus.add(low, high) } else { modulus.sub(low, high) };
        total = modulus.add(total, modulus.mul(sum, chirp));
        if sum == Residue::ZERO && j > 0 {
            pairs.push(IrregularPair { p, k: 2 * j as u64 });
        }
    }
    // The S_j sum to m c_0, which vouches for the whole convolution; the walks vouch for each pair.
    let mut sound = total == modulus.neg(modulus.residue(m as u64 * (g - 1)));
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

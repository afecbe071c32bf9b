//! The functions that check stored values of B_n.

use crate::runtime::{Index, Indices, Options, Result};
use crate::sequences::{Check, Sequence, Stored, check_indices, check_stored};
use core::ops::RangeInclusive;

/// Checks that `text` holds B_n, as [`verify_range`] does, with all its primes drawn from one seed.
///
/// That finds accidental damage as surely. It is weaker against a value that is built to pass: one
/// can be made to pass for far more than one seed in 2^64.
///
/// ```
/// use bernoulli_core::{Error, Options, verify};
///
/// let (seed, options) = (0x5eed, Options::new());
/// assert_eq!(verify(12, "-69\\\n1/2730\n", seed, &options), Ok(()));
/// assert!(matches!(verify(12, "-681/2730", seed, &options), Err(Error::Mismatch(_))));
/// ```
pub fn verify(n: Index, text: &str, seed: u64, options: &Options) -> Result<()> {
    let mut random = fastrand::Rng::with_seed(seed);
    verify_range(n..=n, text, || random.u64(..), options)
}

/// Checks that `text` holds B_n for each index of the range, in every row that it has for one: the
/// sign, the denominator, the length, and the residues modulo 32 primes.
///
/// `random` gives a seed for each prime. If those are fresh and independent, any one wrong value
/// passes with a chance below 2^-64.
///
/// The text is a fraction or a numerator as this and other programs print them, lines `n value`,
/// a vector, JSON, or a table with a header. A zero needs no row. A value that is understood and wrong is [`Error::Mismatch`](crate::Error::Mismatch). Text
/// that is not understood, or has no row for an index, is [`Error::Invalid`](crate::Error::Invalid).
///
/// ```
/// use bernoulli_core::{Options, verify_range};
///
/// let random = || getrandom::u64().expect("the system has a random source");
/// verify_range(2..=4, "2 1/6\n3 0\nB(4) = -1/30", random, &Options::new())?;
/// # Ok::<(), bernoulli_core::Error>(())
/// ```
pub fn verify_range(
    range: RangeInclusive<Index>,
    text: &str,
    mut random: impl FnMut() -> u64,
    options: &Options,
) -> Result<()> {
    let check = Check { sequence: Sequence::Bernoulli, seeds: &core::array::from_fn(|_| random()) };
    let indices = Indices::range(range, 1)?;
    check_indices(check.sequence, &indices, options)?;
    check_stored(check, &indices, &Stored::read(text)?, options).map(drop)
}

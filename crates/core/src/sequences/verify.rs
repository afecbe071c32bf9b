//! A check of a stored value that is far quicker than computing it.

use crate::runtime::{
    Cost, Costs, Error, Halt, Index, Indices, Job, Options, Outcome, Result, Seconds, Share,
    at_most, limits, quoted,
};
use crate::sequences::sequence::Sequence;
use crate::sequences::stored::check::{Check, Extent, check_seconds};
use crate::sequences::stored::lines::has_pair;
use crate::sequences::stored::read::Stored;
use crate::sequences::stored::row::not_understood;
use crate::sequences::stored::value::StoredValue;
use alloc::vec::Vec;
use alloc::{format, vec};
use core::ops::RangeInclusive;

/// A check holds its text about this many times over, the caller's copy included.
const TEXT_COPIES: f64 = 6.0;

/// What a check of stored values has passed.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Verified {
    /// The indices that had a value, in the order asked for. A zero need not be stored.
    pub indices: Vec<Index>,
    /// Whether some numerator was stored without its denominator.
    pub lacks_denominators: bool,
}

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
/// a vector, JSON, or a table with a header. A zero needs no row. A value that is understood and wrong is [`Error::Mismatch`]. Text
/// that is not understood, or has no row for an index, is [`Error::Invalid`].
///
/// ```
/// use bernoulli_core::{Options, verify_range};
/// use std::hash::{BuildHasher, RandomState};
///
/// let random = || RandomState::new().hash_one(0);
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
    check_text(check, &Indices::range(range, 1)?, text, options).map(drop)
}

/// The cost of checking a text of that many bytes, unless the indices are refused.
pub(crate) fn verify_cost(
    sequence: Sequence,
    indices: &Indices,
    bytes: u64,
    options: &Options,
) -> Result<Cost> {
    check_indices(sequence, indices, options)?;
    let one = |&n: &Index| {
        let denominator = if sequence == Sequence::OverFactorial {
            sequence.exact_cost(n, options)
        } else {
            Cost::default()
        };
        denominator.then(Cost::shared(check_seconds(sequence, n, Costs::of(options.level())), 0.0))
    };
    let values = Cost::sampled(indices, 0, 2, &|pair| {
        (pair.iter().map(one).fold(Cost::default(), Cost::then), pair.len())
    });
    Ok(values
        .then(Cost::serial(Seconds(3e-8) * bytes as f64, 0.0))
        .beside(TEXT_COPIES * bytes as f64))
}

fn check_indices(sequence: Sequence, indices: &Indices, options: &Options) -> Result<()> {
    let last = if sequence == Sequence::Zigzag { indices.last() } else { indices.last_even() };
    at_most("the index of a stored value", last, limits::EXACT_INDEX)?;
    // The denominator of B_n / n! needs the exact value.
    if sequence == Sequence::OverFactorial {
        sequence.terms(false).check_exact(indices, options)
    } else {
        sequence.check_divisors(indices)
    }
}

pub(crate) fn check_text(
    check: Check<'_>,
    indices: &Indices,
    text: &str,
    options: &Options,
) -> Result<Verified> {
    let (sequence, first) = (check.sequence, indices.iter().next().unwrap_or(0));
    check_indices(sequence, indices, options)?;
    let mut stored = Stored::read(text)?;
    let seconds = |n: Index| check_seconds(sequence, n, Costs::of(options.level())) + Seconds(1e-6);
    if indices.count() == 1 && !stored.lone.is_empty() && stored.rows_for(first).is_empty() {
        let extent = options.run(seconds(first), |job| check_lone(job, check, first, &stored))?;
        return Ok(Verified {
            indices: vec![first],
            lacks_denominators: extent == Extent::NumeratorAlone,
        });
    }
    let needed = indices.iter().filter(|&n| !sequence.is_zero_at(n));
    if let Some(n) = needed.clone().find(|&n| stored.rows_for(n).is_empty())
        && !stored.label_vector(indices.iter())
        && !stored.label_vector(needed)
    {
        return Err(stored.lacks(n));
    }
    let present: Vec<Index> = indices.iter().filter(|&n| !stored.rows_for(n).is_empty()).collect();
    if present.is_empty() {
        return Err(stored.lacks(first));
    }
    let (total, may_be_numerators) =
        (present.iter().copied().map(seconds).sum(), !stored.has_fractions());
    options.run(total, |job| {
        let mut lacks_denominators = false;
        for &n in &present {
            let rows = stored.rows_for(n);
            for row in rows {
                let job = job.part(seconds(n) / total).part(Share::of(1, rows.len()));
                let value = understood(sequence, n, &row.text)?;
                lacks_denominators |=
                    check.value(job, n, &value, may_be_numerators)? == Extent::NumeratorAlone;
            }
        }
        Ok(Verified { indices: present, lacks_denominators })
    })
}

fn understood(sequence: Sequence, n: Index, text: &str) -> Result<StoredValue> {
    let name = sequence.symbol(n);
    StoredValue::read(text).ok_or_else(|| match text.trim() {
        "" => not_understood(&format!("no value for {name}")),
        text if has_pair(text, 'E', '+') => Error::Invalid(format!(
            "the stored text has {} where {name} belongs, as a spreadsheet rounds a long number; check the file that was put into it, or keep its columns as text",
            quoted(text)
        )),
        text => not_understood(&format!("{} where {name} belongs", quoted(text))),
    })
}

/// Checks a text that does not name its index.
fn check_lone(job: Job<'_>, check: Check<'_>, n: Index, stored: &Stored) -> Outcome<Extent> {
    let mut mismatch = None;
    for value in stored.lone.iter().filter_map(|text| StoredValue::read(text)) {
        match check.value(job, n, &value, true) {
            Err(Halt::Error(error)) if matches!(*error, Error::Mismatch(_)) => {
                mismatch = mismatch.or(Some(Halt::Error(error)))
            }
            outcome => return outcome,
        }
    }
    Err(match mismatch {
        Some(mismatch) if stored.is_lone => mismatch,
        None if stored.is_lone => {
            return understood(check.sequence, n, &stored.lone[0])
                .and(Err(stored.lacks(n)))
                .map_err(Into::into);
        }
        _ => stored.lacks(n).into(),
    })
}

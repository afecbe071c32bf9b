//! A check of a stored value that is far quicker than computing it.

use crate::base::admission::{at_most, check_range};
use crate::base::costs::Costs;
use crate::base::digits::digits_modulo;
use crate::base::effort::Share;
use crate::base::error::{Error, Halt, Outcome, Result, quoted};
use crate::base::fraction::Fraction;
use crate::base::index::{Index, is_trivial};
use crate::base::job::Job;
use crate::base::limits;
use crate::base::options::Options;
use crate::modular::prime::Prime;
use crate::modular::sum::residue_by_sum;
use crate::number::Family;
use crate::primes::primality::is_prime;
use crate::primes::staudt_clausen::denominator_of;
use crate::results::stored::read::Stored;
use crate::results::stored::row::not_understood;
use crate::results::stored::value::StoredValue;
use alloc::format;
use alloc::string::ToString;
use core::f64::consts::{LOG2_10, LOG10_2};
use core::fmt;
use core::ops::RangeInclusive;
use dashu_int::Sign;
use dashu_int::ops::BitTest;

/// A wrong numerator of at most b bits differs from the right one by less than 2^(b + 1), so at most
/// (b + 1) / log2(L) primes above L divide the difference. There are more than 0.6 L / ln(L) primes
/// from L to 2L (Rosser and Schoenfeld). With L >= 5 (b + 1) it passes under a quarter of them, and
/// 32 independent draws with a chance below 2^-64.
const RANGE_PER_BIT: u64 = 5;
const DRAWS: usize = 32;
const LEAST_RANGE: u64 = 1 << 16;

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
/// JSON, or a table with a header. A value that is understood and wrong is [`Error::Mismatch`]. Text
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
    check_text(range, text, &core::array::from_fn(|_| random()), options)
}

fn check_text(
    range: RangeInclusive<Index>,
    text: &str,
    seeds: &[u64; DRAWS],
    options: &Options,
) -> Result<()> {
    check_range(&range)?;
    let (first, last) = (*range.start(), *range.end());
    if range.contains(&(last & !1)) {
        at_most("the index of a stored value", last & !1, limits::EXACT_INDEX)?;
    }
    let stored = Stored::read(text)?;
    let costs = Costs::of(options.level());
    let seconds = |n: Index| costs.residue(1.5 * least_prime(n) as f64) * DRAWS as f64;
    if first == last && !stored.lone.is_empty() && stored.rows_for(first).is_empty() {
        return options.run(seconds(first), |job| check_lone(job, first, &stored, seeds));
    }
    if let Some(n) = range.clone().find(|&n| stored.rows_for(n).is_empty()) {
        return Err(stored.lacks(n));
    }
    let total = range.clone().map(seconds).sum();
    options.run(total, |job| {
        for n in range {
            let rows = stored.rows_for(n);
            for row in rows {
                let job = job.part(seconds(n) / total).part(Share::of(1, rows.len()));
                check_value(job, n, &understood(n, &row.text)?, !stored.has_fractions, seeds)?;
            }
        }
        Ok(())
    })
}

fn understood(n: Index, text: &str) -> Result<StoredValue> {
    StoredValue::read(text).ok_or_else(|| match text.trim() {
        "" => not_understood(&format!("no value for B_{n}")),
        text => not_understood(&format!("{} where B_{n} belongs", quoted(text))),
    })
}

/// Checks a text that does not name its index.
fn check_lone(job: Job<'_>, n: Index, stored: &Stored, seeds: &[u64; DRAWS]) -> Outcome<()> {
    let mut mismatch = None;
    for value in stored.lone.iter().filter_map(|text| StoredValue::read(text)) {
        match check_value(job, n, &value, true, seeds) {
            Err(Halt::Error(error)) if matches!(*error, Error::Mismatch(_)) => {
                mismatch = mismatch.or(Some(Halt::Error(error)))
            }
            outcome => return outcome,
        }
    }
    Err(match mismatch {
        Some(mismatch) if stored.is_lone => mismatch,
        None if stored.is_lone => {
            return understood(n, &stored.lone[0]).map(drop).map_err(Into::into);
        }
        _ => stored.lacks(n).into(),
    })
}

/// The primes for an index are drawn from this to twice this.
fn least_prime(n: Index) -> u64 {
    if is_trivial(n) {
        return 0;
    }
    // A numerator that passes the check of its length has at most three digits too many.
    let bits =
        Family::Bernoulli.at(n).log2_size() + denominator_of(n).bit_len() as f64 + 3.0 * LOG2_10;
    (RANGE_PER_BIT * bits as u64).max(LEAST_RANGE)
}

/// With `may_be_numerator`, an integer stands for the numerator alone.
fn check_value(
    job: Job<'_>,
    n: Index,
    value: &StoredValue,
    may_be_numerator: bool,
    seeds: &[u64; DRAWS],
) -> Outcome<()> {
    let StoredValue { sign, numerator, denominator } = value;
    let wrong = |reason: fmt::Arguments<'_>| -> Outcome<()> {
        Err(Error::Mismatch(format!(
            "the stored value is not B_{n}: {reason}; check the index, or compute it again"
        ))
        .into())
    };
    let expected_denominator = denominator_of(n);
    let expected = Fraction::new(expected_denominator.clone(), 1u8).to_string();
    match denominator {
        None if may_be_numerator
            && *numerator == expected
            && expected != "1"
            && *sign == Sign::Positive =>
        {
            return Err(not_understood(&format!("the denominator of B_{n} alone")).into());
        }
        None if may_be_numerator => {}
        _ if denominator.as_deref().unwrap_or("1") == expected => {}
        _ => return wrong(format_args!("its denominator should be {expected}")),
    }
    if let Some(small) = Family::Bernoulli.at(n).trivial(job.options.convention) {
        let same = if small.numerator.is_zero() {
            numerator == "0"
        } else {
            numerator == "1" && *sign == small.sign
        };
        return if same {
            job.advance(Share::ALL)
        } else {
            wrong(format_args!("it should be {small}"))
        };
    }
    if *sign != Sign::from(n.is_multiple_of(4)) {
        return wrong(format_args!("it has the wrong sign"));
    }
    let expected =
        (Family::Bernoulli.at(n).log2_size() + expected_denominator.bit_len() as f64) * LOG10_2;
    if (numerator.len() as f64 - expected).abs() > 2.0 {
        let (found, expected) = (numerator.len(), expected as u64 + 1);
        return wrong(format_args!(
            "its numerator has {found} digits and should have about {expected}"
        ));
    }

    let (least, one) = (least_prime(n), job.serial().part(Share::of(1, DRAWS)));
    let check = |(): &mut (), &seed: &u64| {
        let mut random = fastrand::Rng::with_seed(seed);
        let p = core::iter::repeat_with(|| random.u64(least..2 * least)).find(|&p| is_prime(p));
        let prime = Prime::new(p.expect("the draws never end"));
        let (modulus, p) = (&prime.modulus, prime.modulus.value());
        let size = modulus.residue(digits_modulo(numerator.as_bytes(), modulus));
        let found = if *sign == Sign::Negative { modulus.neg(size) } else { size };
        if found
            != modulus.mul(
                modulus.residue(&expected_denominator % p),
                residue_by_sum(one, &prime, Family::Bernoulli.at(n))?,
            )
        {
            return wrong(format_args!("its numerator is wrong modulo {p}"));
        }
        Ok(())
    };
    job.threads.fold(seeds, check).map(drop)
}

//! A check of a stored value that is far quicker than computing it.

use crate::analytic::estimates::log2_bernoulli;
use crate::base::admission::{at_most, check_index};
use crate::base::costs::Costs;
use crate::base::digits::digits_modulo;
use crate::base::effort::Share;
use crate::base::error::{Error, Outcome, Result};
use crate::base::fraction::Fraction;
use crate::base::index::{Index, is_trivial};
use crate::base::job::Job;
use crate::base::limits;
use crate::base::options::Options;
use crate::base::stored::{Stored, parse_stored};
use crate::exact::value::trivial;
use crate::modular::prime::Prime;
use crate::primes::primality::is_prime;
use crate::primes::staudt_clausen::denominator_of;
use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::f64::consts::{LOG2_10, LOG10_2};
use dashu_int::Sign;
use dashu_int::ops::BitTest;

/// A wrong numerator of at most b bits differs from the right one by less than 2^(b + 1), so at most
/// (b + 1) / log2(L) primes above L divide the difference. There are more than 0.6 L / ln(L) primes
/// from L to 2L (Rosser and Schoenfeld). With L >= 5 (b + 1) it passes under a quarter of them, and
/// 32 independent draws with a chance below 2^-64.
const RANGE_PER_BIT: u64 = 5;
const DRAWS: usize = 32;
const LEAST_RANGE: u64 = 1 << 16;

/// Checks that `text` holds B_n: its sign, denominator and length, and its residues modulo 32
/// primes drawn by `seed`.
///
/// If the seed is fresh and random, a wrong value passes with a chance of about 2^-64 at most. The
/// text is a fraction, perhaps wrapped over lines with or without backslashes, or the command line's
/// text, JSON or CSV output. A wrong value is [`Error::Mismatch`]; text that holds no value is
/// [`Error::Invalid`].
///
/// ```
/// use bernoulli_core::{Error, Options, verify};
///
/// let (seed, options) = (0x5eed, Options::new());
/// assert_eq!(verify(12, "-69\\\n1/2730\n", seed, &options), Ok(()));
/// assert!(matches!(verify(12, "-681/2730", seed, &options), Err(Error::Mismatch(_))));
/// ```
pub fn verify(n: Index, text: &str, seed: u64, options: &Options) -> Result<()> {
    check_index(n)?;
    if !is_trivial(n) {
        at_most("the index of a stored value", n, limits::EXACT_INDEX)?;
    }
    let Stored { sign, numerator, denominator } = parse_stored(text, n)?;
    let expected_denominator = denominator_of(n);
    let expected = Fraction::new(expected_denominator.clone(), 1u8).to_string();
    if denominator != expected {
        return Err(wrong(n, format!("its denominator should be {expected}")));
    }
    let small = is_trivial(n).then(|| trivial(n, options.convention));
    if let Some(small) = small {
        let same = if small.numerator.is_zero() {
            numerator == "0"
        } else {
            numerator == "1" && sign == small.sign
        };
        return if same { Ok(()) } else { Err(wrong(n, format!("it should be {small}"))) };
    }
    if sign != Sign::from(n.is_multiple_of(4)) {
        return Err(wrong(n, "it has the wrong sign".into()));
    }
    let expected = (log2_bernoulli(n) + expected_denominator.bit_len() as f64) * LOG10_2;
    if (numerator.len() as f64 - expected).abs() > 2.0 {
        let (found, expected) = (numerator.len(), expected as u64 + 1);
        return Err(wrong(
            n,
            format!("its numerator has {found} digits and should have about {expected}"),
        ));
    }

    let least = (RANGE_PER_BIT * ((expected + 3.0) * LOG2_10) as u64).max(LEAST_RANGE);
    let mut random = fastrand::Rng::with_seed(seed);
    let draws = core::iter::repeat_with(|| random.u64(least..2 * least));
    let primes: Vec<u64> = draws.filter(|&p| is_prime(p)).take(DRAWS).collect();
    let check = |job: Job<'_>, p: u64| -> Outcome<()> {
        let prime = Prime::new(p);
        let modulus = &prime.modulus;
        let size = modulus.residue(digits_modulo(numerator.as_bytes(), modulus));
        let found = if sign == Sign::Negative { modulus.neg(size) } else { size };
        if found
            != modulus.mul(modulus.residue(&expected_denominator % p), prime.bernoulli(job, n)?)
        {
            return Err(wrong(n, format!("its numerator is wrong modulo {p}")).into());
        }
        Ok(())
    };
    options.run(Costs::of(options.level()).residue(1.5 * least as f64) * DRAWS as f64, |job| {
        let one = job.serial().part(Share::of(1, DRAWS));
        job.threads.fold(&primes, |(), &p| check(one, p)).map(drop)
    })
}

fn wrong(n: Index, reason: String) -> Error {
    Error::Mismatch(format!(
        "the stored value is not B_{n}: {reason}; check the index, or compute it again"
    ))
}

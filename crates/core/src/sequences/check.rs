//! The check of one stored value: its sign, denominator and length, and its numerator modulo primes.

use crate::arithmetic::{Fraction, digits_modulo};
use crate::multimodular::prime::Prime;
use crate::multimodular::sum::residue_by_sum;
use crate::number::Number;
use crate::primes::is_prime;
use crate::runtime::{Costs, Error, Index, Job, Outcome, Seconds, Share, is_trivial};
use crate::sequences::sequence::Sequence;
use alloc::format;
use alloc::string::{String, ToString};
use core::f64::consts::{LOG2_10, LOG10_2};
use core::fmt;
use dashu_int::ops::BitTest;
use dashu_int::{Sign, UBig};

/// A wrong numerator of at most b bits differs from the right one by less than 2^(b + 1), so at most
/// (b + 1) / log2(L) primes above L divide the difference. There are more than 0.6 L / ln(L) primes
/// from L to 2L (Rosser and Schoenfeld). With L >= 5 (b + 1) it passes under a quarter of them, and
/// 32 independent draws with a chance below 2^-64.
const RANGE_PER_BIT: f64 = 5.0;
const DRAWS: usize = 32;
const LEAST_RANGE: u64 = 1 << 16;

/// A value as it was stored. Its digits have no leading zero.
pub(crate) struct StoredValue<'a> {
    pub(crate) sign: Sign,
    pub(crate) numerator: &'a str,
    pub(crate) denominator: Option<&'a str>,
}

/// How much of a value was there to check.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Extent {
    Whole,
    NumeratorAlone,
}

#[derive(Clone, Copy)]
pub(crate) struct Check<'a> {
    /// Never [`Sequence::Numerator`].
    pub(crate) sequence: Sequence,
    /// Whether an integer stands for a numerator alone.
    pub(crate) are_numerators: bool,
    pub(crate) seeds: &'a [u64; DRAWS],
}

/// The primes are drawn from this to twice this. They are above n + 1, so each divisor is a unit.
fn least_prime(n: Index, numerator_bits: f64) -> u64 {
    // A numerator that passes the check of its length has at most three digits too many.
    ((RANGE_PER_BIT * (numerator_bits + 3.0 * LOG2_10)) as u64).max(LEAST_RANGE).max(n + 2)
}

/// The time of the residues for one value.
pub(crate) fn check_seconds(sequence: Sequence, n: Index, costs: Costs) -> Seconds {
    let number @ Number { n, .. } = sequence.number(n);
    let bits = number.log2_size();
    let each = costs.residue(1.5 * least_prime(n, bits) as f64) + Seconds(5e-6 + 1e-10 * bits);
    each * if is_trivial(n) { 0.0 } else { DRAWS as f64 }
}

impl Check<'_> {
    /// Advances the job to its end.
    pub(crate) fn value(self, job: Job<'_>, n: Index, value: &StoredValue<'_>) -> Outcome<Extent> {
        let StoredValue { sign, numerator, denominator: stored } = value;
        let sequence = self.sequence;
        let denominator = sequence.denominator(job.part(Share::NONE), n)?;
        let expected = decimal(&denominator);
        let extent = match *stored {
            _ if stored.unwrap_or("1") == expected => Extent::Whole,
            None if self.are_numerators => Extent::NumeratorAlone,
            _ if expected.len() > 200 => {
                return self.wrong(n, format_args!("its denominator differs"));
            }
            _ => return self.wrong(n, format_args!("its denominator should be {expected}")),
        };
        if let Some(number) = sequence.number(n).trivial(job.options.convention) {
            let term = sequence.term(job, n, number)?;
            if *numerator != decimal(&term.numerator) || *sign != term.sign {
                return self.wrong(n, format_args!("it should be {term}"));
            }
            return job.advance(Share::ALL).map(|()| extent);
        }
        if *sign != sequence.sign(n) {
            return self.wrong(n, format_args!("it has the wrong sign"));
        }
        let bits = sequence.log2_size(n) + denominator.bit_len() as f64;
        if (numerator.len() as f64 - bits * LOG10_2).abs() > 2.0 {
            let found = numerator.len();
            let expected = (bits * LOG10_2) as u64 + 1;
            return self.wrong(
                n,
                format_args!("its numerator has {found} digits and should have about {expected}"),
            );
        }

        let least = least_prime(sequence.number(n).n, bits);
        let one = job.serial().part(Share::of(1, DRAWS));
        let check = |(): &mut (), &seed: &u64| {
            let mut random = fastrand::Rng::with_seed(seed);
            let p = core::iter::repeat_with(|| random.u64(least..2 * least)).find(|&p| is_prime(p));
            let prime = Prime::new(p.expect("the draws never end"));
            let modulus = &prime.modulus;
            let p = prime.modulus.value();
            let size = modulus.residue(digits_modulo(numerator.as_bytes(), modulus));
            let found = if *sign == Sign::Negative { modulus.neg(size) } else { size };
            let [dividend, divisor] = sequence.factor(n, modulus);
            let term = modulus.mul(dividend, residue_by_sum(one, &prime, sequence.number(n))?);
            if modulus.mul(found, divisor) != modulus.mul(modulus.residue(&denominator % p), term) {
                return self.wrong(n, format_args!("its numerator is wrong modulo {p}"));
            }
            Ok(())
        };
        job.threads.fold(self.seeds, check).map(|_| extent)
    }

    fn wrong<T>(self, n: Index, reason: fmt::Arguments<'_>) -> Outcome<T> {
        let name = self.sequence.symbol(n);
        Err(Error::Mismatch(format!(
            "the stored value is not {name}: {reason}; check the index, or compute it again"
        ))
        .into())
    }
}

fn decimal(value: &UBig) -> String {
    Fraction::new(value.clone(), 1u8).to_string()
}

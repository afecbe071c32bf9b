//! L(s) at falling s, from terms that are computed once, in fixed point.
//!
//! The sum of chi(k) k^-s over odd k is L(s) for beta, and L(s) (1 - 2^-s) for zeta. Each step down by
//! two multiplies term k by k^2, which is one pass over its words.

use crate::analytic::euler_product::{EulerProduct, GUARD_BITS};
use crate::arithmetic::fixed_point;
use crate::number::Family;
use crate::primes::prime_factors;
use crate::runtime::{Job, Outcome};
use alloc::vec;
use alloc::vec::Vec;
use bernoulli_bigfloat::Ball;
use dashu_int::ops::BitTest;
use dashu_int::{DoubleWord, IBig, Sign, UBig, Word};

/// k^-s for the odd k from 3 that are below the cutoff, in units of 2^-point.
pub(crate) struct OddPowers {
    cutoff: u64,
    point: u64,
    /// The words of each, lowest first.
    terms: Vec<Vec<Word>>,
    /// The sums of the terms whose character is positive, and of the others.
    sums: [UBig; 2],
    /// Bounds the sum of the terms' errors, in units.
    error: UBig,
}

impl OddPowers {
    pub(crate) fn new(job: Job<'_>, euler: EulerProduct, cutoff: u64) -> Outcome<Self> {
        let point = euler.accuracy + GUARD_BITS / 2;
        let mut terms = Vec::new();
        let mut factors = Vec::<Ball>::new();
        for k in (3..cutoff).step_by(2) {
            // A composite's term is one product of two that were kept.
            let kept = |factor: u64| &factors[factor as usize / 2 - 1];
            let term = match prime_factors(k)[..] {
                [p, _, ..] => job.context.mul(kept(p), kept(k / p), euler.term_precision(k))?,
                _ => euler.term(job, k)?,
            };
            if 3 * k < cutoff {
                factors.push(term.clone());
            }
            terms.push(fixed_point(term, point)?.as_words().to_vec());
        }
        let error = UBig::from(2 * terms.len());
        let mut powers = Self { cutoff, point, error, terms, sums: Default::default() };
        powers.multiply(euler.number.family, |_| 1);
        Ok(powers)
    }

    /// Lowers s by two.
    pub(crate) fn step_down(&mut self, family: Family) {
        self.multiply(family, |k| k.checked_mul(k).expect("more terms than that are never shared"));
        self.error *= u128::from(self.cutoff).pow(2);
    }

    /// Multiplies each term by the factor for its k, and sums the terms in the same pass. A column
    /// has two words, so that no carry runs along a sum until the end.
    fn multiply(&mut self, family: Family, factor: impl Fn(Word) -> Word) {
        let longest = self.terms.iter().map(Vec::len).max().unwrap_or(0);
        let mut columns = [0; 2].map(|zero: DoubleWord| vec![zero; longest + 2]);
        for (k, term) in (3..).step_by(2).zip(&mut self.terms) {
            let is_negative = family.character(k) == Some(Sign::Negative);
            let factor = factor(k as Word);
            let columns = &mut columns[usize::from(is_negative)];
            let mut carry = 0;
            for (word, column) in term.iter_mut().zip(&mut *columns) {
                let product =
                    DoubleWord::from(*word) * DoubleWord::from(factor) + DoubleWord::from(carry);
                *word = product as Word;
                carry = (product >> Word::BITS) as Word;
                *column += DoubleWord::from(*word);
            }
            columns[term.len()] += DoubleWord::from(carry);
            term.extend((carry > 0).then_some(carry));
        }
        self.sums = columns.map(carried);
    }

    /// L(s) - 1, where `euler` has the s that the steps have reached.
    pub(crate) fn excess(&self, job: Job<'_>, euler: EulerProduct) -> Outcome<Ball> {
        let [mut sum, negative] = self.sums.clone();
        let mut error = self.error.clone();
        if euler.number.family.character(2).is_some() {
            // The even k multiply the whole sum, its first term included, by 1 + 2^-s + 4^-s + ...,
            // which is at most 4/3. Each shift drops less than 1, and those not made less than 2.
            error = 2u8 * error + 2u8;
            let one = UBig::ONE << self.point as usize;
            let s = euler.number.s() as usize;
            let mut shifted = (one + &sum) >> s;
            while !shifted.is_zero() {
                sum += &shifted;
                shifted >>= s;
                error += 1u8;
            }
        }
        let units = Ball::from(IBig::from(sum) - negative).widened(1, error.bit_len() as i64);
        // Each k that is still missing is at least the cutoff.
        Ok(units.scaled(-(self.point as i64)).widened(1, euler.tail(job, self.cutoff)?))
    }
}

/// The number whose columns these are, lowest first. The last has room for the carry.
fn carried(columns: Vec<DoubleWord>) -> UBig {
    let mut carry = 0;
    let word = |column: DoubleWord| {
        let sum = column + carry;
        carry = sum >> Word::BITS;
        sum as Word
    };
    UBig::from_words(&columns.into_iter().map(word).collect::<Vec<_>>())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::runtime::Options;
    use crate::runtime::Seconds;

    #[test]
    fn the_radius_covers_the_worst_errors_of_the_terms_and_the_shifts() {
        let euler = EulerProduct { number: Family::Bernoulli.at(10), accuracy: 0 };
        for (error, shifts) in (0..40u64).flat_map(|error| (1..20).map(move |n| (error, n))) {
            // Past this cutoff the tail is far below a unit.
            let (cutoff, point, terms) = (1 << 60, 10 * shifts, Vec::new());
            let powers =
                OddPowers { cutoff, point, terms, sums: Default::default(), error: error.into() };
            let ball = Options::new().run(Seconds::ZERO, |job| powers.excess(job, euler)).unwrap();
            let (radius, exponent) = ball.scaled(point as i64).radius();
            assert!(radius >> -exponent >= (4 * error).div_ceil(3) + shifts + 2);
        }
    }
}

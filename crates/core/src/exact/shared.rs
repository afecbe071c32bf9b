//! A block of values from shared work.
//!
//! The sum of chi(k) k^-s over odd k is L(s) for beta, and L(s) (1 - 2^-s) for zeta. Its terms are
//! computed once, in fixed point, for the block's last index. Each step down by two multiplies term
//! k by k^2, and the scale 2 n! / (c pi)^s by (c pi)^2 / (n (n - 1)).

use crate::analytic::euler_product::{EulerProduct, GUARD_BITS};
use crate::analytic::factorial::factorial;
use crate::analytic::pi_power::pi_multiple;
use crate::base::effort::{Seconds, Share};
use crate::base::error::{Outcome, if_narrow};
use crate::base::estimates::exp2;
use crate::base::fixed_point::fixed_point;
use crate::base::fraction::Fraction;
use crate::base::index::Index;
use crate::base::job::Job;
use crate::exact::numerator::proved;
use crate::exact::plan::accuracy;
use crate::exact::sizes::Sizes;
use crate::number::{Family, Number};
use crate::primes::factor::prime_factors;
use crate::primes::sieve::primes_below;
use alloc::vec;
use alloc::vec::Vec;
use bernoulli_bigfloat::{Ball, Precision};
use core::f64::consts::LN_2;
use dashu_int::ops::BitTest;
use dashu_int::{DoubleWord, IBig, Sign, UBig, Word};

/// One step of one bit of a term: a product by a word and a sum, at about three cycles a word.
const SECONDS_PER_TERM_BIT: Seconds = Seconds(11e-12);

/// The estimated seconds for `count` values, `steps` steps apart in all, that end at `top`, and the
/// bytes of their terms.
pub(crate) fn shared_cost(top: &Sizes, steps: u64, count: f64) -> (Seconds, f64) {
    let (n, costs) = (top.number.n, top.costs);
    // The odd numbers below the cutoff have terms of n / ln(2) bits on average.
    let term_bits = exp2(top.bits / n as f64) / 2.0 * n as f64 / LN_2;
    let set_up =
        costs.euler_product(n, top.bits) * 1.5 + costs.pi(top.bits) + costs.power(n, top.bits);
    let step = SECONDS_PER_TERM_BIT * term_bits + costs.product(top.bits);
    (set_up + step * steps as f64 + costs.product(top.bits) * count, 1.5 * term_bits / 8.0)
}

/// The numbers at rising even indices, proved and checked; `None` where the interval is too wide.
pub(crate) fn shared_values(
    job: Job<'_>,
    family: Family,
    indices: &[Index],
) -> Outcome<Vec<Option<Fraction>>> {
    let Some(&last) = indices.last() else { return Ok(Vec::new()) };
    let wanted: Vec<(EulerProduct, UBig)> = (indices.iter())
        .map(|&n| {
            let (number, denominator) = (family.at(n), family.at(n).denominator());
            (
                EulerProduct { number, accuracy: accuracy(number, &denominator, 0.0) + 1 },
                denominator,
            )
        })
        .collect();
    let cutoff = wanted.iter().map(|(euler, _)| euler.cutoff()).max().unwrap_or(2);
    // The terms' errors grow by up to the cutoff for each index down.
    let at_last = |euler: &EulerProduct| {
        euler.accuracy + ((last - euler.number.n) as f64 * libm::log2(cutoff as f64)) as u64
    };
    let top = EulerProduct {
        number: family.at(last),
        accuracy: wanted.iter().map(|(euler, _)| at_last(euler)).max().unwrap_or(0),
    };

    let (context, precision, mut terms) =
        (job.context, top.precision(), OddPowers::new(job, top, cutoff)?);
    let base = pi_multiple(job.part(Share::NONE), top.number, precision)?;
    let factorial = factorial(job, last, &primes_below(last + 1), precision)?.scaled(1);
    let mut scale =
        context.div(&factorial, &context.pow(&base, top.number.s(), precision)?, precision)?;
    let square = context.mul(&base, &base, precision)?;

    // Later steps need only the precision of the values that are still to come.
    let mut precisions: Vec<Precision> =
        wanted.iter().map(|(euler, _)| euler.precision()).collect();
    (1..precisions.len()).for_each(|i| precisions[i] = precisions[i].max(precisions[i - 1]));
    let (mut values, mut n) = (Vec::with_capacity(indices.len()), last);
    for ((euler, denominator), precision) in wanted.into_iter().zip(precisions).rev() {
        while n > euler.number.n {
            terms.step_down(family);
            scale = context.div(
                &context.mul(&scale, &square, precision)?,
                &Ball::from(n * (n - 1)),
                precision,
            )?;
            n -= 2;
        }
        // L(s) - 1 is below 2^(1 - s), so its product is that much shorter than the scale.
        let excess = terms.excess(euler.number).widened(1, euler.tail(job, cutoff)?);
        let short = Precision::bits(euler.precision().get().saturating_sub(euler.number.s() - 2));
        let size = context.add(&scale, &context.mul(&scale, &excess, short)?, euler.precision())?;
        values.push(if_narrow(proved(job, euler, &size, denominator))?);
        job.advance(Share::of(1, indices.len()))?;
    }
    values.reverse();
    Ok(values)
}

/// k^-s for the odd k from 3 to a cutoff, in units of 2^-point.
struct OddPowers {
    point: u64,
    /// The words of each, lowest first.
    terms: Vec<Vec<Word>>,
    /// The sums of the terms whose character is positive, and of the others.
    sums: [UBig; 2],
    /// Bounds the sum of the terms' errors, in units.
    error: UBig,
}

impl OddPowers {
    fn new(job: Job<'_>, euler: EulerProduct, cutoff: u64) -> Outcome<Self> {
        let point = euler.accuracy + GUARD_BITS / 2;
        let (mut terms, mut factors) = (Vec::new(), Vec::<Ball>::new());
        for k in (3..cutoff).step_by(2) {
            let term = match prime_factors(k)[..] {
                [p, _, ..] => job.context.mul(
                    &factors[p as usize / 2 - 1],
                    &factors[(k / p) as usize / 2 - 1],
                    euler.term_precision(k),
                )?,
                _ => euler.term(job, k)?,
            };
            if 3 * k < cutoff {
                factors.push(term.clone());
            }
            terms.push(fixed_point(term, point)?.as_words().to_vec());
        }
        let mut powers =
            Self { point, error: UBig::from(2 * terms.len()), terms, sums: Default::default() };
        powers.multiply(euler.number.family, |_| 1);
        Ok(powers)
    }

    fn step_down(&mut self, family: Family) {
        self.multiply(family, |k| k.checked_mul(k).expect("more terms than that are never shared"));
        self.error *= (2 * self.terms.len() as u64 + 1).pow(2);
    }

    /// Multiplies each term by the factor for its k, and sums the terms in the same pass. A column
    /// has two words, so that no carry runs along a sum until the end.
    fn multiply(&mut self, family: Family, factor: impl Fn(Word) -> Word) {
        let longest = self.terms.iter().map(Vec::len).max().unwrap_or(0);
        let mut columns = [0; 2].map(|zero: DoubleWord| vec![zero; longest + 2]);
        for (k, term) in (3..).step_by(2).zip(&mut self.terms) {
            let is_negative = family.character(k) == Some(Sign::Negative);
            let (factor, columns, mut carry) =
                (factor(k as Word), &mut columns[usize::from(is_negative)], 0);
            for (word, column) in term.iter_mut().zip(&mut *columns) {
                (*word, carry) = word.carrying_mul(factor, carry);
                *column += DoubleWord::from(*word);
            }
            columns[term.len()] += DoubleWord::from(carry);
            term.extend((carry > 0).then_some(carry));
        }
        self.sums = columns.map(|columns| {
            let mut carry = 0;
            let word = |column: DoubleWord| {
                let sum = column + carry;
                carry = sum >> Word::BITS;
                sum as Word
            };
            UBig::from_words(&columns.into_iter().map(word).collect::<Vec<_>>())
        });
    }

    /// L(s) - 1, less the tail.
    fn excess(&self, number: Number) -> Ball {
        let ([mut sum, negative], mut error) = (self.sums.clone(), 2u8 * &self.error + 2u8);
        if number.family.character(2).is_some() {
            // The even k multiply the whole sum, its first term included, by 1 + 2^-s + 4^-s + ...,
            // which is at most 4/3.
            let mut shifted = (&sum | UBig::ONE << self.point as usize) >> number.s() as usize;
            while !shifted.is_zero() {
                sum += &shifted;
                shifted >>= number.s() as usize;
                error += 1u8;
            }
        }
        Ball::from(IBig::from(sum) - negative)
            .widened(1, error.bit_len() as i64)
            .scaled(-(self.point as i64))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::options::{Method, Options};
    use crate::exact::value::exact_value;

    #[test]
    fn shared_work_proves_every_value_with_no_help() {
        let options = Options::new().method(Method::Multimodular);
        for family in [Family::Bernoulli, Family::Euler] {
            for (first, last, step) in
                [(2, 2, 2), (2, 510, 2), (512, 1022, 2), (386, 896, 34), (5000, 5040, 2)]
            {
                let indices: Vec<u64> = (first..=last).step_by(step).collect();
                let singly = |job: Job<'_>| {
                    indices.iter().map(|&n| exact_value(job, family.at(n)).map(Some)).collect()
                };
                let shared = options.run(Seconds::ZERO, |job| shared_values(job, family, &indices));
                assert!(
                    shared.is_ok() && shared == options.run(Seconds::ZERO, singly),
                    "{family:?} from {first}"
                );
            }
        }
    }
}

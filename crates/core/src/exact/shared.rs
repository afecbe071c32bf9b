//! A block of values from shared work.
//!
//! zeta(n) (1 - 2^-n) is the sum of k^-n over odd k. Those terms are computed once, in fixed point,
//! for the block's last index. Each step down by two multiplies term k by k^2, and 2 n! / (2 pi)^n
//! by (2 pi)^2 / (n (n - 1)).

use crate::analytic::euler_product::{EulerProduct, GUARD_BITS};
use crate::analytic::factorial::factorial;
use crate::analytic::pi_power::pi_multiple;
use crate::base::effort::{Seconds, Share};
use crate::base::error::{Outcome, if_narrow};
use crate::base::fixed_point::fixed_point;
use crate::base::fraction::Fraction;
use crate::base::index::Index;
use crate::base::job::Job;
use crate::exact::numerator::proved;
use crate::exact::plan::accuracy;
use crate::exact::sizes::Sizes;
use crate::number::Family;
use crate::primes::factor::prime_factors;
use crate::primes::sieve::primes_below;
use crate::primes::staudt_clausen::denominator_of;
use alloc::vec::Vec;
use bernoulli_bigfloat::Ball;
use core::f64::consts::{E, LN_2, TAU};
use dashu_int::UBig;
use dashu_int::ops::BitTest;

/// One step of one bit of a term: a product by a word and a sum, at about three cycles a word.
const SECONDS_PER_TERM_BIT: Seconds = Seconds(17e-12);

/// The estimated seconds for `count` values that end at `top`, and the bytes of their terms.
pub(crate) fn shared_cost(top: &Sizes, count: f64) -> (Seconds, f64) {
    let (n, costs) = (top.number.n as f64, top.costs);
    // There are n / (4 pi e) terms, of n / ln(2) bits on average.
    let term_bits = n / (2.0 * TAU * E) * n / LN_2;
    let set_up = costs.euler_product(top.number.n, top.bits) * 1.5
        + costs.pi(top.bits)
        + costs.power(top.number.n, top.bits);
    let step = SECONDS_PER_TERM_BIT * term_bits + costs.product(top.bits) * 2.0;
    (set_up + step * count, 1.5 * term_bits / 8.0)
}

/// B_n for neighbouring even indices, proved and checked; `None` where the interval is too wide.
pub(crate) fn shared_values(job: Job<'_>, indices: &[Index]) -> Outcome<Vec<Option<Fraction>>> {
    let Some(&last) = indices.last() else { return Ok(Vec::new()) };
    let wanted: Vec<(EulerProduct, UBig)> = (indices.iter())
        .map(|&n| {
            let denominator = denominator_of(n);
            (
                EulerProduct {
                    number: Family::Bernoulli.at(n),
                    accuracy: accuracy(Family::Bernoulli.at(n), &denominator, 0.0) + 1,
                },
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
        number: Family::Bernoulli.at(last),
        accuracy: wanted.iter().map(|(euler, _)| at_last(euler)).max().unwrap_or(0),
    };

    let (context, mut terms) = (job.context, OddPowers::new(job, top, cutoff)?);
    let precision = top.precision();
    let two_pi = pi_multiple(job.part(Share::NONE), top.number, precision)?;
    let square = context.mul(&two_pi, &two_pi, precision)?;
    let factorial = factorial(job, last, &primes_below(last + 1), precision)?.scaled(1);
    let mut scale =
        context.div(&factorial, &context.pow(&square, last / 2, precision)?, precision)?;

    let mut values = Vec::with_capacity(indices.len());
    for (euler, denominator) in wanted.into_iter().rev() {
        let n = euler.number.n;
        let zeta = terms.zeta(n).widened(2, euler.tail(job, cutoff)?);
        let size = context.mul(&scale, &zeta, euler.precision())?;
        values.push(if_narrow(proved(job, euler, &size, denominator))?);
        terms.step_down();
        scale = context.div(
            &context.mul(&scale, &square, precision)?,
            &Ball::from(n * (n - 1)),
            precision,
        )?;
        job.advance(Share::of(1, indices.len()))?;
    }
    values.reverse();
    Ok(values)
}

/// k^-n for the odd k below a cutoff, in units of 2^-point.
struct OddPowers {
    point: u64,
    terms: Vec<UBig>,
    /// Bounds the sum of the terms' errors, in units.
    error: UBig,
}

impl OddPowers {
    fn new(job: Job<'_>, euler: EulerProduct, cutoff: u64) -> Outcome<Self> {
        let point = euler.accuracy + GUARD_BITS / 2;
        let (mut terms, mut factors) = (Vec::new(), Vec::<Ball>::new());
        for k in (1..cutoff).step_by(2) {
            let term = match prime_factors(k)[..] {
                [p, _, ..] => job.context.mul(
                    &factors[p as usize / 2],
                    &factors[(k / p) as usize / 2],
                    euler.term_precision(k),
                )?,
                _ => euler.term(job, k)?,
            };
            if 3 * k < cutoff {
                factors.push(term.clone());
            }
            terms.push(fixed_point(term, point)?);
        }
        Ok(Self { point, error: UBig::from(2 * terms.len()), terms })
    }

    fn step_down(&mut self) {
        for (k, term) in (1u64..).step_by(2).zip(&mut self.terms) {
            *term *= k * k;
        }
        self.error *= (2 * self.terms.len() as u64).pow(2);
    }

    /// The sum of the terms over 1 - 2^-n, which is at most 4/3 of it.
    fn zeta(&self, n: Index) -> Ball {
        let mut sum = self.terms.iter().rev().fold(UBig::ZERO, |sum, term| sum + term);
        let (mut shifted, mut error) = (&sum >> n as usize, 2u8 * &self.error + 2u8);
        while !shifted.is_zero() {
            sum += &shifted;
            shifted >>= n as usize;
            error += 1u8;
        }
        Ball::from(sum).widened(1, error.bit_len() as i64).scaled(-(self.point as i64))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::options::Options;

    #[test]
    fn shared_work_proves_every_value_with_no_help() {
        for (first, last) in [(2, 2), (2, 510), (512, 1022), (5000, 5040)] {
            let indices: Vec<u64> = (first..=last).step_by(2).collect();
            let values =
                Options::new().run(Seconds::ZERO, |job| shared_values(job, &indices)).unwrap();
            assert_eq!(
                values,
                indices.iter().map(|&n| crate::bernoulli(n).ok()).collect::<Vec<_>>()
            );
        }
    }
}

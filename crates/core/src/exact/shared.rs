//! A block of values from shared work.
//!
//! The terms of L(s) and the scale 2 n! / (c pi)^s are computed once, for the block's last index. Each
//! step down by two multiplies the scale by (c pi)^2 / (n (n - 1)).

use crate::analytic::euler_product::EulerProduct;
use crate::analytic::factorial::factorial;
use crate::analytic::odd_powers::OddPowers;
use crate::analytic::pi_power::pi_multiple;
use crate::arithmetic::Fraction;
use crate::exact::numerator::proved;
use crate::exact::plan::accuracy;
use crate::exact::sizes::Sizes;
use crate::number::Family;
use crate::primes::primes_below;
use crate::runtime::{Index, Job, Outcome, Seconds, Share, if_narrow};
use alloc::vec::Vec;
use bernoulli_bigfloat::{Ball, Precision};
use core::f64::consts::LN_2;
use dashu_int::UBig;

/// One step of one bit of a term: a product by a word and a sum, at about three cycles a word.
const SECONDS_PER_TERM_BIT: Seconds = Seconds(11e-12);

/// The estimated seconds for `count` values, `steps` steps apart in all, that end at `top`, and the
/// bytes of their terms.
pub(crate) fn shared_cost(top: &Sizes, steps: u64, count: f64) -> (Seconds, f64) {
    let n = top.number.n;
    let costs = top.costs;
    // The odd numbers below the cutoff have terms of n / ln(2) bits on average.
    let term_bits = libm::exp2(top.bits / n as f64) / 2.0 * n as f64 / LN_2;
    let set_up =
        costs.euler_product(n, top.bits) * 1.5 + costs.pi(top.bits) + costs.power(n, top.bits);
    let step = SECONDS_PER_TERM_BIT * term_bits + costs.product(top.bits);
    (set_up + step * steps as f64 + costs.product(top.bits) * count, 1.5 * term_bits / 8.0)
}

/// The numbers at sorted even indices, proved and checked; `None` where the interval is too wide.
pub(crate) fn shared_values(
    job: Job<'_>,
    family: Family,
    indices: &[Index],
) -> Outcome<Vec<Option<Fraction>>> {
    let Some(&last) = indices.last() else { return Ok(Vec::new()) };
    let wanted_at = |&n: &Index| {
        let number = family.at(n);
        let denominator = family.at(n).denominator();
        (EulerProduct { number, accuracy: accuracy(number, &denominator, 0.0) + 1 }, denominator)
    };
    let wanted: Vec<(EulerProduct, UBig)> = indices.iter().map(wanted_at).collect();
    let cutoff = wanted.iter().map(|(euler, _)| euler.cutoff()).max().unwrap_or(2);
    // The terms' errors grow by up to the cutoff for each index down.
    let at_last = |euler: &EulerProduct| {
        euler.accuracy + ((last - euler.number.n) as f64 * libm::log2(cutoff as f64)) as u64
    };
    let top = EulerProduct {
        number: family.at(last),
        accuracy: wanted.iter().map(|(euler, _)| at_last(euler)).max().unwrap_or(0),
    };

    let context = job.context;
    let precision = top.precision();
    let mut terms = OddPowers::new(job, top, cutoff)?;
    let base = pi_multiple(job.part(Share::NONE), top.number, precision)?;
    let factorial = factorial(job, last, &primes_below(last + 1), precision)?.scaled(1);
    let power = context.pow(&base, top.number.s(), precision)?;
    let mut scale = context.div(&factorial, &power, precision)?;
    let square = context.mul(&base, &base, precision)?;

    // Later steps need only the precision of the values that are still to come.
    let mut precisions: Vec<Precision> =
        wanted.iter().map(|(euler, _)| euler.precision()).collect();
    (1..precisions.len()).for_each(|i| precisions[i] = precisions[i].max(precisions[i - 1]));
    let mut values = Vec::with_capacity(indices.len());
    let mut n = last;
    for ((euler, denominator), precision) in wanted.into_iter().zip(precisions).rev() {
        while n > euler.number.n {
            terms.step_down(family);
            scale = context.mul(&scale, &square, precision)?;
            scale = context.div(&scale, &Ball::from(n * (n - 1)), precision)?;
            n -= 2;
        }
        // L(s) - 1 is below 2^(1 - s), so its product is that much shorter than the scale.
        let excess = terms.excess(job, euler)?;
        let short = Precision::bits(euler.precision().get().saturating_sub(euler.number.s() - 2));
        let size = context.add(&scale, &context.mul(&scale, &excess, short)?, euler.precision())?;
        values.push(if_narrow(proved(job, euler, &size, denominator))?);
        job.advance(Share::of(1, indices.len()))?;
    }
    values.reverse();
    Ok(values)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::exact::value::exact_value;
    use crate::runtime::{Method, Options};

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

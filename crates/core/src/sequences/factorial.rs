//! n! for a huge n: sqrt(2 pi n) n^n exp(S - n), where S is Stirling's series, the sum over even k
//! of B_k / (k (k - 1) n^(k-1)). For real n > 0, the rest of S is less than its first term.

use crate::analytic::factorial::factorial;
use crate::arithmetic::size_exponent;
use crate::exact::block::all_values;
use crate::number::Family;
use crate::primes::primes_below;
use crate::runtime::{Index, Job, Outcome, Share};
use alloc::vec::Vec;
use bernoulli_bigfloat::{Ball, Precision};

/// The series is quicker than the product of all primes once n is this many times the bits, and also
/// past the square of the bits over the second number.
const STIRLING_RATIO: u64 = 100;
const SQUARE_DIVISOR: u64 = 300;

/// Past this the list of primes would take more memory than the series does.
const PRODUCT_INDEX: Index = 100_000_000;

/// The last term only bounds the rest, but its divisor must still be told from zero.
const LEAST_BITS: f64 = 32.0;

pub(crate) fn is_by_series(n: Index, precision: Precision) -> bool {
    let bits = precision.get();
    n > PRODUCT_INDEX.min(bits * STIRLING_RATIO.max(bits / SQUARE_DIVISOR))
}

/// The memory of [`rounded_factorial`]: the series' Bernoulli numbers, or the primes and their products.
pub(crate) fn factorial_bytes(n: Index, precision: Precision) -> f64 {
    if !is_by_series(n, precision) {
        return 1.8 * n as f64;
    }
    let last = precision.get() as f64 / libm::log2(n as f64 * 100.0 / precision.get() as f64);
    last * last * libm::log2(last + 2.0) / 20.0
}

/// n!, by the quicker route. Advances the job to its end.
pub(crate) fn rounded_factorial(job: Job<'_>, n: Index, precision: Precision) -> Outcome<Ball> {
    if !is_by_series(n, precision) {
        let factorial = factorial(job, n, &primes_below(n + 1), precision)?;
        return job.advance(Share::ALL).map(|()| factorial);
    }
    let context = job.context;
    let working = precision.plus(80);
    let base = Ball::from(n);
    let exponent = series_less_n(job.part(Share::of(5, 6)), n, precision, working)?;
    let two_pi = job.part(Share::of(1, 6)).pi(working)?.scaled(1);
    let root = context.sqrt(&context.mul(&two_pi, &base, working)?, working)?;
    let power = context.pow(&base, n, working)?;
    let exponential = context.exp(&exponent, working)?;
    Ok(context.mul(&root, &context.mul(&power, &exponential, working)?, working)?)
}

/// S - n, up to the first term below 2^-precision. Advances the job to its end.
fn series_less_n(
    job: Job<'_>,
    n: Index,
    precision: Precision,
    working: Precision,
) -> Outcome<Ball> {
    // n is far above the bits of the precision, so the terms fall far enough.
    let log2_term =
        |k: Index| Family::Bernoulli.at(k).log2_size() - (k - 1) as f64 * libm::log2(n as f64);
    let mut last = 2;
    while log2_term(last) > -(precision.get() as f64) {
        last += 2;
    }
    let indices: Vec<Index> = (2..=last).step_by(2).collect();
    let values = all_values(job.part(Share::of(2, 5)), Family::Bernoulli, &indices)?;

    let context = job.context;
    let square = Ball::from(u128::from(n).pow(2));
    let mut sum = -Ball::from(n);
    let mut power = Ball::from(n);
    for (&k, value) in indices.iter().zip(values) {
        let needed = Precision::bits((working.get() as f64 + log2_term(k)).max(LEAST_BITS) as u64);
        let denominator =
            context.mul(&power, &Ball::from(&value.denominator * (k * (k - 1))), needed)?;
        let term = context.div(&Ball::from(value.signed_numerator()), &denominator, needed)?;
        sum = if k == last {
            sum.widened(1, size_exponent(&term))
        } else {
            context.add(&sum, &term, working)?
        };
        power = context.mul(&power, &square, working)?;
        job.advance(Share::of(3, 5 * indices.len()))?;
    }
    Ok(sum)
}

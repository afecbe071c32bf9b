//! F(y) = B_m(y) / m as a ball, for m >= 3 and a rational y >= 0, in three pieces.
//!
//! - From 0 to 1, F(y) is -2 (m - 1)! / (2 pi)^m times the sum of cos(2 pi k y - m pi / 2) / k^m.
//! - Further on, F(y + 1) = F(y) + y^(m-1).
//! - Anywhere, m F(y) is the sum of C(m, k) B_k y^(m-k), whose first terms suffice for a large y.

use crate::analytic::euler_product::EulerProduct;
use crate::analytic::sine::sine_of_turn;
use crate::base::effort::Share;
use crate::base::error::Outcome;
use crate::base::estimates::exp2;
use crate::base::fraction::Fraction;
use crate::base::job::Job;
use crate::number::Family;
use bernoulli_bigfloat::{Ball, Exponent, Precision};
use dashu_int::UBig;
use dashu_int::ops::BitTest;

/// A rational number as a ball, which is exact where the denominator is a power of 2.
fn ball_of(job: Job<'_>, above: UBig, below: &UBig, precision: Precision) -> Outcome<Ball> {
    Ok(match below.trailing_zeros() {
        Some(twos) if twos + 1 == below.bit_len() => Ball::from(above).scaled(-(twos as i64)),
        _ => job.context.div(&above.into(), &below.clone().into(), precision)?,
    })
}

/// The Fourier series stops before this k. Its second term may be the first that is not zero.
pub(crate) fn wave_count(m: u64, precision: Precision) -> f64 {
    libm::floor(2.2 * exp2(precision.get() as f64 / (m - 2) as f64)) + 1.0
}

/// The sum of cos(2 pi k y - m pi / 2) / k^m over k >= 1. Advances the job to its end.
pub(crate) fn waves(job: Job<'_>, m: u64, y: &Fraction, precision: Precision) -> Outcome<Ball> {
    let (context, count) = (job.context, wave_count(m, precision) as u64);
    let (pi, below) = (job.part(Share::NONE).pi(precision)?, &y.denominator << 2);
    // Each cosine is the sine of k y + (1 - m) / 4 turns.
    let phase = &y.denominator * ((5 - m % 4) % 4);
    let wave =
        |k: u64| sine_of_turn(job, [&(&y.numerator * (4 * k) + &phase), &below], &pi, precision);
    let first = wave(1)?;
    let tail =
        |s: u64| EulerProduct { number: Family::Bernoulli.at(s), accuracy: 0 }.tail(job, count);
    // For odd m the waves are sines, and the k-th is at most k times the first.
    let rest = if m % 2 == 1 {
        tail(m - 1)?.saturating_add(first.log2_bound().max(i64::MIN.into()) as i64)
    } else {
        tail(m)?
    };
    let mut sum = first;
    for k in 2..count {
        let term =
            context.div(&wave(k)?, &context.pow(&Ball::from(k), m, precision)?, precision)?;
        sum = context.add(&sum, &term, precision)?;
        job.advance(Share::of(1, count as usize - 2))?;
    }
    Ok(sum.widened(1, rest))
}

/// F(y) less F at the fractional part of y: the sum of (y - j)^(m-1) for j from 1 to `whole`, which is
/// the floor of y. Its radius is zero if the precision holds the sum exactly.
pub(crate) fn steps(
    job: Job<'_>,
    m: u64,
    y: &Fraction,
    whole: u64,
    precision: Precision,
) -> Outcome<Ball> {
    let (context, mut sum) = (job.context, Ball::from(0u8));
    for j in 1..=whole {
        let base = ball_of(job, &y.numerator - &y.denominator * j, &y.denominator, precision)?;
        let term = context.pow(&base, m - 1, precision)?;
        sum = context.add(&sum, &term, precision)?;
        // The later terms are smaller than this one.
        let rest = term.log2_bound() + Exponent::from((whole - j).bit_len() as u64);
        if j < whole && rest < sum.log2_bound() - Exponent::from(precision.get()) {
            return Ok(sum.widened(1, rest.max(i64::MIN.into()) as i64));
        }
    }
    Ok(sum)
}

/// How many of the polynomial's terms are taken, and a g such that term k is at most 4 / 2^(g k) of
/// the first. That is so for 2^g <= 6 y / m, since |B_k| <= 4 k! / (2 pi)^k.
pub(crate) fn term_count(m: u64, y: &Fraction, precision: Precision) -> (u64, u64) {
    let g = (&y.numerator * 6u8 / (&y.denominator * m)).bit_len().saturating_sub(1) as u64;
    (precision.get().checked_div(g).map_or(m + 1, |count| (count + 4).min(m + 1)), g)
}

/// F(y) for y > 0, from B_2, B_4 and so on below the [`term_count`]. Advances the job to its end.
pub(crate) fn by_terms(
    job: Job<'_>,
    m: u64,
    y: &Fraction,
    even: &[Fraction],
    precision: Precision,
) -> Outcome<Ball> {
    let (context, (count, g)) = (job.context, term_count(m, y, precision));
    let y = ball_of(job, y.numerator.clone(), &y.denominator, precision)?;
    let inverse = context.reciprocal(&y, precision)?;
    let step = context.mul(&inverse, &inverse, precision)?;
    let second = context.mul(&inverse, &Ball::from(m), precision)?.scaled(-1);
    // The weight is C(m, k) / y^k.
    let (mut sum, mut weight) =
        (context.sub(&Ball::from(1u8), &second, precision)?, Ball::from(1u8));
    for (k, number) in (2..count).step_by(2).zip(even) {
        weight = context.mul(
            &context.mul(&weight, &step, precision)?,
            &Ball::from((m - k + 2) * (m - k + 1)),
            precision,
        )?;
        weight = context.div(&weight, &Ball::from(k * (k - 1)), precision)?;
        let term = context.mul(&weight, &Ball::from(number.signed_numerator()), precision)?;
        sum = context.add(
            &sum,
            &context.div(&term, &number.denominator.clone().into(), precision)?,
            precision,
        )?;
        job.advance(Share::of(1, (count as usize - 1) / 2))?;
    }
    if count <= m {
        sum = sum.widened(8, -((g * count) as i64));
    }
    let scale = context.div(&context.pow(&y, m, precision)?, &Ball::from(m), precision)?;
    Ok(context.mul(&sum, &scale, precision)?)
}

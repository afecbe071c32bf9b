//! F(y) = B_m(y) / m as a ball, for m >= 3 and a rational y >= 0, in three pieces.
//!
//! - From 0 to 1, F(y) is -2 (m - 1)! / (2 pi)^m times the sum of cos(2 pi k y - m pi / 2) / k^m.
//! - Further on, F(y + 1) = F(y) + y^(m-1).
//! - Anywhere, m F(y) is the sum of C(m, k) B_k y^(m-k), whose first terms suffice for a large y.

use crate::analytic::euler_product::EulerProduct;
use crate::analytic::sine::sine_of_turn;
use crate::arithmetic::{Fraction, size_exponent};
use crate::number::Family;
use crate::runtime::{Job, Outcome, Share};
use bernoulli_bigfloat::{Ball, Exponent, Precision};
use dashu_int::UBig;
use dashu_int::ops::BitTest;

/// A rational number as a ball, which is exact where the denominator is a power of 2.
fn ball_of(
    job: Job<'_>,
    numerator: UBig,
    denominator: &UBig,
    precision: Precision,
) -> Outcome<Ball> {
    Ok(match denominator.trailing_zeros() {
        Some(twos) if twos + 1 == denominator.bit_len() => {
            Ball::from(numerator).scaled(-(twos as i64))
        }
        _ => job.context.div(&numerator.into(), &denominator.clone().into(), precision)?,
    })
}

/// The Fourier series stops before this k. Its second term may be the first that is not zero.
pub(crate) fn wave_count(m: u64, precision: Precision) -> f64 {
    libm::floor(2.2 * libm::exp2(precision.get() as f64 / (m - 2) as f64)) + 1.0
}

/// Which sum over k >= 1 of the waves c(k y) / k^m is wanted, where c(t) is cos(2 pi t - m pi / 2).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Waves {
    All,
    /// Those at y less those at y + 1/2, which is twice those with odd k.
    LessHalfTurnOn,
    /// For even m, those at y less those at 0. Each is then 2 sin(pi k y)^2 / k^m in size.
    LessOrigin,
}

/// That sum, from the k below `count`, which is at least 2. The differences are taken term by term, so that
/// they keep their bits where the two sums would cancel. Advances the job to its end.
pub(crate) fn waves(
    job: Job<'_>,
    kind: Waves,
    m: u64,
    y: &Fraction,
    count: u64,
    precision: Precision,
) -> Outcome<Ball> {
    let context = job.context;
    let pi = job.part(Share::NONE).pi(precision)?;
    // Each cosine is the sine of k y + (1 - m) / 4 turns, a fraction over `turn`.
    let turn = &y.denominator << 2;
    let phase = &y.denominator * ((5 - m % 4) % 4);
    let wave = |k: u64| -> Outcome<Ball> {
        if kind != Waves::LessOrigin {
            return sine_of_turn(job, [&(&y.numerator * (4 * k) + &phase), &turn], &pi, precision);
        }
        let sine = sine_of_turn(job, [&(&y.numerator * (2 * k)), &turn], &pi, precision)?;
        let square = context.mul(&sine, &sine, precision)?;
        Ok(if m.is_multiple_of(4) { -square } else { square })
    };
    let tail =
        |s: u64| EulerProduct { number: Family::Bernoulli.at(s), accuracy: 0 }.tail(job, count);
    let mut sum = wave(1)?;
    // |sin(k t)| is at most k |sin(t)|, and for odd k the same holds for the cosine.
    let rest = match kind {
        Waves::All if m.is_multiple_of(2) => tail(m)?,
        Waves::All | Waves::LessHalfTurnOn => tail(m - 1)?.saturating_add(size_exponent(&sum)),
        Waves::LessOrigin => tail(m - 2)?.saturating_add(size_exponent(&sum)),
    };
    for k in 2..count {
        if k % 2 == 1 || kind != Waves::LessHalfTurnOn {
            let power = context.pow(&Ball::from(k), m, precision)?;
            sum = context.add(&sum, &context.div(&wave(k)?, &power, precision)?, precision)?;
        }
        job.advance(Share::of(1, count as usize - 2))?;
    }
    Ok(sum.widened(1, rest).scaled(i64::from(kind != Waves::All)))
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
    let context = job.context;
    let working = precision.plus(32);
    let mut sum = Ball::from(0u8);
    for j in 1..=whole {
        let base = ball_of(job, &y.numerator - &y.denominator * j, &y.denominator, working)?;
        let term = context.pow(&base, m - 1, working)?;
        sum = context.add(&sum, &term, working)?;
        // The later terms are smaller than this one, so together they are below 2^rest.
        let later = whole - j;
        let rest = size_exponent(&term.scaled(later.bit_len() as i64));
        if later > 0 && Exponent::from(rest) < sum.log2_bound() - Exponent::from(precision.get()) {
            return Ok(sum.widened(1, rest));
        }
    }
    Ok(sum)
}

/// A g such that the polynomial's term k is at most 4 / 2^(g k) of the first, or 0. That is so for
/// 2^g <= 6 y / m, since |B_k| <= 4 k! / (2 pi)^k.
fn decay_bits(m: u64, y: &Fraction) -> u64 {
    (&y.numerator * 6u8 / (&y.denominator * m)).bit_len().saturating_sub(1) as u64
}

/// The polynomial's terms are needed below this k.
pub(crate) fn term_count(m: u64, y: &Fraction, precision: Precision) -> u64 {
    precision.get().checked_div(decay_bits(m, y)).map_or(m + 1, |count| (count + 4).min(m + 1))
}

/// F(y) for y > 0, from the terms with B_0, B_1 and `even`, which is B_2, B_4 and so on. Unless the
/// terms decay, those must go up to B_m, and they never go further. Advances the job to its end.
pub(crate) fn by_terms(
    job: Job<'_>,
    m: u64,
    y: &Fraction,
    even: &[Fraction],
    precision: Precision,
) -> Outcome<Ball> {
    let context = job.context;
    let decay = decay_bits(m, y);
    let y = ball_of(job, y.numerator.clone(), &y.denominator, precision)?;
    let inverse = context.reciprocal(&y, precision)?;
    let step = context.mul(&inverse, &inverse, precision)?;
    // The sum is in units of y^m. Its first terms are 1 - m / (2 y), and B_k weighs C(m, k) / y^k.
    let second = context.mul(&inverse, &Ball::from(m), precision)?.scaled(-1);
    let mut sum = context.sub(&Ball::from(1u8), &second, precision)?;
    let mut weight = Ball::from(1u8);
    let mut k = 2;
    for number in even {
        let [numerator, denominator] = [(m - k + 2) * (m - k + 1), k * (k - 1)].map(Ball::from);
        weight = context.mul(&weight, &step, precision)?;
        weight =
            context.div(&context.mul(&weight, &numerator, precision)?, &denominator, precision)?;
        let term = context.mul(&weight, &number.signed_numerator().into(), precision)?;
        let term = context.div(&term, &number.denominator.clone().into(), precision)?;
        sum = context.add(&sum, &term, precision)?;
        k += 2;
        job.advance(Share::of(1, even.len()))?;
    }
    if k <= m {
        // The bounds of the terms from k on at least halve at each step.
        debug_assert!(decay > 0);
        sum = sum.widened(8, -((decay * k) as i64));
    }
    let scale = context.div(&context.pow(&y, m, precision)?, &Ball::from(m), precision)?;
    Ok(context.mul(&sum, &scale, precision)?)
}

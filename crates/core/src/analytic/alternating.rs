//! Zeta at any integers from 2, from its alternating series, as Cohen, Rodriguez Villegas and Zagier
//! speed that up.
//!
//! (1 - 2^(1-s)) zeta(s) is the sum of (-1)^k (k + 1)^-s, whose terms are the moments of a positive
//! measure on [0, 1]. Let w_j be the sizes of the coefficients of Chebyshev's T_N(1 - 2x), and d
//! their sum. Weighting term k < N by the w_j with j > k, over d, misses by at most 1/d of the sum.
//!
//! The weights do not depend on s. So each weight is divided only once, for the highest s, and is multiplied from there
//! down to the others. A product by a word takes a tenth of a division's time.

use crate::runtime::{Costs, Job, Outcome, Seconds, Share};
use alloc::vec;
use alloc::vec::Vec;
use bernoulli_bigfloat::{Ball, Precision};
use dashu_int::ops::BitTest;
use dashu_int::{IBig, UBig};
use num_modular::DivExactAssign;

/// d is above 2 to this times N, less one.
const BITS_PER_TERM: f64 = 2.54;

/// N. Each term is rounded, so d has the bits of N more than the precision.
fn term_count(precision: Precision) -> u64 {
    (precision.plus(precision.get().bit_len() as u64).get() as f64 / BITS_PER_TERM) as u64 + 2
}

/// The time for some rising s.
pub(crate) fn alternating_seconds(costs: Costs, sorted: &[u64], precision: Precision) -> Seconds {
    /// Besides its bits, a step on one term takes as long as for this many more.
    const STEP_BITS: f64 = 900.0;
    let count = term_count(precision) as f64;
    let bits = precision.get() as f64;
    let weights = costs.pass(bits + STEP_BITS) * (0.7 * count);
    let Some(&highest) = sorted.last() else { return Seconds::ZERO };
    let log2_j = libm::log2(count);
    let length = 0.85 * bits + bits.min((highest - sorted[0]) as f64 * log2_j);
    let divisor_bits = (highest as f64 * log2_j).min(bits);
    let divisions =
        costs.pass(STEP_BITS + (length - divisor_bits).max(0.0)) * (2.0 + divisor_bits / 500.0);
    let mut seconds = weights + divisions * count.min(libm::exp2(bits / sorted[0] as f64));
    for pair in sorted.windows(2) {
        let terms = count.min(libm::exp2(bits / pair[0] as f64));
        let words = 1.0 + (pair[1] - pair[0]) as f64 * log2_j / 128.0;
        let term_bits = (length - pair[0] as f64 * log2_j).max(0.3 * length);
        seconds += costs.pass(3.0 * STEP_BITS + term_bits) * (0.3 * words * terms);
    }
    seconds
}

/// Zeta at each of some rising s. Advances the job to its end.
pub(crate) fn alternating_zetas(
    job: Job<'_>,
    sorted: &[u64],
    precision: Precision,
) -> Outcome<Vec<Ball>> {
    by_terms(job, sorted, term_count(precision), precision)
}

/// The same from N terms.
pub(crate) fn by_terms(
    job: Job<'_>,
    sorted: &[u64],
    count: u64,
    precision: Precision,
) -> Outcome<Vec<Ball>> {
    let context = job.context;
    // From the last term back: `coefficient` is w_j, and `weight` the sum of those from j on.
    let mut coefficient = UBig::ONE << (2 * count as usize - 1);
    let mut weight = UBig::ZERO;
    let mut sums = Sums::new(sorted, count);
    for j in (1..=count).rev() {
        weight += &coefficient;
        sums.add_terms(job, j, &weight);
        coefficient *= j * (2 * j - 1);
        let is_whole = coefficient.div_exact_assign(2 * (count + j - 1) * (count - j + 1), &());
        assert!(is_whole, "each w_j is an integer");
        job.advance(Share::of(1, count as usize))?;
    }
    debug_assert!(coefficient.is_one(), "w_0 is 1");
    let working = precision.plus(32);
    let d = Ball::from(weight + 1u8);
    // The true sum is below 1, so the weighted one misses d times it by less than 1. Each term falls short by
    // less than 1 too, and those of odd and of even j miss in opposite ways.
    let missed = 1 + count.div_ceil(2);
    let zeta = |(&s, sum): (&u64, IBig)| {
        let divisor = context.sub(&d, &d.clone().scaled(1 - i128::from(s)), working)?;
        Ok(context.div(
            &Ball::from(sum).scaled(-(sums.point as i64)).widened(missed, 0),
            &divisor,
            working,
        )?)
    };
    sorted.iter().zip(sums.sums).map(zeta).collect()
}

/// The weighted sum at each s, in fixed point.
struct Sums<'a> {
    sorted: &'a [u64],
    sums: Vec<IBig>,
    /// The bits after the point. 2 to this is at least any j^(t - s), for two s and t at which term j is added.
    point: usize,
}

/// The floor of 4 log2(j). That is exact for j = 2, and at least 6/7 of the truth for any higher j.
fn quarter_bits(j: u64) -> u64 {
    u128::from(j).pow(4).ilog2().into()
}

impl<'a> Sums<'a> {
    fn new(sorted: &'a [u64], count: u64) -> Self {
        let span = sorted.last().map_or(0, |highest| highest - sorted[0]);
        // A weight is below 6^N, which has under 2.6 N bits. At an s that is added, j^s has less than 7/6 of its bits.
        let longest_power = 31 * count / 10 + 2;
        let point = span.saturating_mul(count.bit_len() as u64).min(longest_power) as usize;
        Self { sorted, sums: vec![IBig::ZERO; sorted.len()], point }
    }

    /// Adds the weight over j^s to each sum, with the sign of term j. A term that is surely below 1 is left out.
    ///
    /// The one floor is less than a unit of the last place short. Its products by j then stay less than 1 short.
    fn add_terms(&mut self, job: Job<'_>, j: u64, weight: &UBig) {
        let is_added = |s: &u64| s.saturating_mul(quarter_bits(j)) < 4 * weight.bit_len() as u64;
        let added = &self.sorted[..self.sorted.partition_point(is_added)];
        let Some(&(mut above)) = added.last() else { return };
        // Unless j is 1, that bounds each s.
        let long_power = |exponent: u64| job.context.power(&j.into(), exponent as u32);
        let mut term = (weight << self.point) / long_power(above);
        for (sum, &s) in self.sums.iter_mut().zip(added).rev() {
            match j.checked_pow((above - s) as u32) {
                Some(1) => {}
                Some(factor) => term *= factor,
                None => term = job.context.product(&term, &long_power(above - s)),
            }
            above = s;
            if j % 2 == 1 {
                *sum += &term;
            } else {
                *sum -= &term;
            }
        }
    }
}

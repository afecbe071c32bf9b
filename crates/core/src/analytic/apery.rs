//! Apery's constant, by binary splitting of Amdeberhan and Zeilberger's series:
//!
//! 64 zeta(3) is the sum over k >= 0 of (-1)^k h_k (205 k^2 + 250 k + 77), where h_k = k!^10 / (2k + 1)!^5.
//!
//! h_k / h_(k-1) is k^5 / (32 (2k + 1)^5), which is below 2^-10. So the terms alternate and shrink, and the rest
//! is less than its first term.

use crate::runtime::{Job, Outcome, Share};
use bernoulli_bigfloat::{Ball, Precision};
use core::ops::Range;
use dashu_int::UBig;

const BITS_PER_TERM: u64 = 10;

/// The twos in the denominator of each ratio.
const TWOS: usize = 5;

/// Some terms, over h of the term before them: h changes by p / (q 2^(TWOS count)) across them, and with the
/// first counted as positive they sum to t / (q 2^(TWOS count)).
struct PartialSum {
    p: UBig,
    q: UBig,
    t: UBig,
}

fn polynomial(k: u64) -> u64 {
    205 * k * k + 250 * k + 77
}

/// Advances the job to its end.
pub(crate) fn zeta_of_three(job: Job<'_>, precision: Precision) -> Outcome<Ball> {
    let count = precision.plus(2 * u64::from(precision.get().ilog2())).get() / BITS_PER_TERM + 2;
    from_terms(job, count, precision)
}

/// From the terms before k = `count`, which is at least 2.
pub(crate) fn from_terms(job: Job<'_>, count: u64, precision: Precision) -> Outcome<Ball> {
    let context = job.context;
    let working = precision.plus(8);
    let PartialSum { q, t, .. } = partial_sum(job, 1..count);
    let later =
        context.div(&t.into(), &q.into(), working)?.scaled(-((TWOS as u64 * (count - 1)) as i64));
    let sum = context.sub(&polynomial(0).into(), &later, working)?;
    job.advance(Share::ALL)?;
    Ok(sum.widened(polynomial(count), -((BITS_PER_TERM * count) as i64)).scaled(-6))
}

fn partial_sum(job: Job<'_>, Range { start, end }: Range<u64>) -> PartialSum {
    if end - start == 1 {
        let p = UBig::from(u128::from(start).pow(5));
        let q = UBig::from(u128::from(2 * start + 1).pow(5));
        return PartialSum { t: &p * polynomial(start), p, q };
    }
    let middle = start.midpoint(end);
    let early = partial_sum(job, start..middle);
    let late = partial_sum(job, middle..end);
    let product = |a, b| job.context.product(a, b);
    let of_early = product(&early.t, &late.q) << (TWOS * (end - middle) as usize);
    let of_late = product(&late.t, &early.p);
    let t = if (middle - start) % 2 == 0 { of_early + of_late } else { of_early - of_late };
    PartialSum { p: product(&early.p, &late.p), q: product(&early.q, &late.q), t }
}

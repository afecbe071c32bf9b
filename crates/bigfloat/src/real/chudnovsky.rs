//! Pi by the Chudnovskys' series, summed by binary splitting.
//!
//! 426880 sqrt(10005) / pi is the sum over k >= 0 of (-1)^k (A + B k) h(k), where h(0) = 1 and
//! h(k) / h(k - 1) = (6k - 5)(2k - 1)(6k - 1) / (k^3 640320^3 / 24), which is below 2^-47.

use super::{Ball, Precision};
use crate::{Context, Error};
use core::ops::Range;
use dashu_int::UBig;

const A: u64 = 13_591_409;
const B: u64 = 545_140_134;
const BITS_PER_TERM: u64 = 47;

/// 640320^3 / 24 is this odd number times 2^TWOS. The power of two is applied as a shift.
const ODD_PART: u128 = 333_833_583_375;
const TWOS: usize = 15;

/// Up to this many terms are taken one by one.
const LEAF_TERMS: u64 = 12;

/// This many terms are worth another thread.
const PARALLEL_TERMS: u64 = 256;

/// Fewer terms than this report their progress as one, and the series is this share of the work.
const REPORTED_TERMS: u64 = 8192;
const SERIES_SHARE: f64 = 0.85;

/// Some terms, over h of the term before them: h changes by p / (q 2^(TWOS count)) across them,
/// and with the first counted as positive they sum to t / (q 2^(TWOS count)).
struct PartialSum {
    p: UBig,
    q: UBig,
    t: UBig,
}

impl Context<'_> {
    /// Pi, with a radius below 2^(3 - precision) of it.
    pub fn pi(self, precision: Precision) -> Result<Ball, Error> {
        self.pi_with_progress(precision, &|_| ())
    }

    /// Like [`pi`](Self::pi). `advance` is told, from any thread, each further share of the work
    /// that is done; the shares sum to 1.
    pub fn pi_with_progress(
        self,
        precision: Precision,
        advance: &(dyn Fn(f64) + Sync),
    ) -> Result<Ball, Error> {
        let working = precision.plus(8);
        self.admit(working)?;
        let count = working.get() / BITS_PER_TERM + 2;
        let (terms, root) = self.threads.when(count >= PARALLEL_TERMS).join(
            || self.split(1..count + 1, false, SERIES_SHARE, advance),
            || self.sqrt(&Ball::from(426_880u64.pow(2) * 10_005), working),
        );
        let PartialSum { q, t, .. } = terms?;
        let q = Ball::from(q).scaled(TWOS as i64 * count as i64);
        let mut sum = self.sub(&self.mul(&q, &Ball::from(A), working)?, &Ball::from(t), working)?;
        // The terms alternate and shrink, so the rest is less than the first of them.
        let rest = Ball::from(A + B * (count + 1)).scaled(-((BITS_PER_TERM * (count + 1)) as i64));
        sum.radius = sum.radius.plus(rest.size().times(q.size()));
        let (top, bottom) = self
            .threads
            .when(count >= PARALLEL_TERMS)
            .join(|| self.mul(&root?, &q, working), || self.reciprocal(&sum, working));
        self.mul(&top?, &bottom?, precision).inspect(|_| advance(1.0 - SERIES_SHARE))
    }

    /// The last terms of the series have no use for p, and skip it. These terms stand for `share`
    /// of the work, of which each level of the tree takes about the same.
    fn split(
        self,
        range: Range<u64>,
        with_p: bool,
        share: f64,
        advance: &(dyn Fn(f64) + Sync),
    ) -> Result<PartialSum, Error> {
        let count = range.end - range.start;
        let below = if count < REPORTED_TERMS {
            0.0
        } else {
            0.5 * share * (1.0 - 1.0 / f64::from(count.ilog2() - 3))
        };
        let terms = if count <= LEAF_TERMS {
            one_by_one(range)
        } else {
            self.admit(Precision::MAX)?;
            // An even number of terms on the left keeps the right's sum positive.
            let middle = range.start + count / 4 * 2;
            let (left, right) = self.threads.when(count >= PARALLEL_TERMS).join(
                || self.split(range.start..middle, true, below, advance),
                || self.split(middle..range.end, with_p, below, advance),
            );
            let (left, right) = (left?, right?);
            let shift = TWOS * (range.end - middle) as usize;
            PartialSum {
                t: (self.product(&left.t, &right.q) << shift) + self.product(&left.p, &right.t),
                q: self.product(&left.q, &right.q),
                p: if with_p { self.product(&left.p, &right.p) } else { UBig::ZERO },
            }
        };
        if share > 0.0 {
            advance(share - 2.0 * below);
        }
        Ok(terms)
    }
}

/// Horner's rule from the last term back. The precision limit keeps k^3 ODD_PART below 2^128.
fn one_by_one(range: Range<u64>) -> PartialSum {
    let mut terms = PartialSum { p: UBig::ONE, q: UBig::ONE, t: UBig::ZERO };
    for (taken, k) in range.rev().enumerate() {
        let (linear, k) = (A + B * k, u128::from(k));
        let p = UBig::from((6 * k - 5) * (2 * k - 1) * (6 * k - 1));
        terms.t = (((&terms.q * linear) << (TWOS * taken)) - terms.t) * &p;
        terms.q *= k.pow(3) * ODD_PART;
        terms.p *= p;
    }
    terms
}

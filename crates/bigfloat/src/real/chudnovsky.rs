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
const GUARD: u64 = 8;

/// 640320^3 / 24 is this odd number times 2^TWOS. The power of two is applied as a shift.
const ODD_PART: u64 = 333_833_583_375;
const TWOS: usize = 15;

/// Up to this many terms are taken one by one.
const LEAF_TERMS: u64 = 20;

/// From this many terms, a division costs less than the exact products that it spares.
const HALVED_TERMS: u64 = 512;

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
        self.admit(precision.plus(GUARD))?;
        let count = precision.plus(GUARD).get() / BITS_PER_TERM + 3;
        self.pi_from_terms(count, precision, advance)
    }

    /// Pi from the terms before k = `count`, which is at least 2, and a bound on the others.
    pub(super) fn pi_from_terms(
        self,
        count: u64,
        precision: Precision,
        advance: &(dyn Fn(f64) + Sync),
    ) -> Result<Ball, Error> {
        let (working, threads) = (precision.plus(GUARD), self.threads.when(count > PARALLEL_TERMS));
        let (terms, root) = threads.join(
            || self.tail(1..count, working, SERIES_SHARE, advance),
            || self.sqrt(&Ball::from(426_880u64.pow(2) * 10_005), working),
        );
        // Those terms sum to A - t / q, which is `sum` over q.
        let [t, q] = terms?;
        let mut sum = self.sub(&self.mul(&q, &Ball::from(A), working)?, &t, working)?;
        drop(t);
        // The terms alternate and shrink, so the rest is less than the first of them.
        let rest = Ball::from(linear_factor(count)).scaled(-((BITS_PER_TERM * count) as i64));
        sum.radius = sum.radius.plus(rest.size().times(q.size()));
        let (above, inverse) =
            threads.join(|| self.mul(&root?, &q, working), || self.reciprocal(&sum, working));
        self.mul(&above?, &inverse?, precision).inspect(|_| advance(1.0 - SERIES_SHARE))
    }

    /// The last terms' sum, as a dividend and a divisor. Exact sums would be twice as long as the
    /// precision. So the later half, which needs half of the bits, is divided out first.
    fn tail(
        self,
        range: Range<u64>,
        precision: Precision,
        share: f64,
        advance: &(dyn Fn(f64) + Sync),
    ) -> Result<[Ball; 2], Error> {
        let count = range.end - range.start;
        let first = if count < HALVED_TERMS { count } else { count / 4 * 2 };
        let (middle, below) = (range.start + first, share_of_half(count, share));
        let short = Precision::bits(precision.get().saturating_sub(BITS_PER_TERM * first));
        let later = || {
            let [t, q] = self.tail(middle..range.end, short, below, advance)?;
            self.div(&t, &q, short)
        };
        let (earlier, later) = self.threads.when(count >= HALVED_TERMS).join(
            || self.split(range.start..middle, below, advance),
            || (middle < range.end).then(later).transpose(),
        );
        let PartialSum { p, q, t } = earlier?;
        let mut t = Ball::from(t);
        if let Some(later) = later? {
            t = self.add(&t, &self.mul(&Ball::from(p), &later, short)?, precision)?;
        }
        if share > 0.0 {
            advance(share - 2.0 * below);
        }
        Ok([t, Ball::from(q).scaled(TWOS as i64 * first as i64)])
    }

    /// Some terms, exactly. They stand for `share` of the work.
    fn split(
        self,
        range: Range<u64>,
        share: f64,
        advance: &(dyn Fn(f64) + Sync),
    ) -> Result<PartialSum, Error> {
        let count = range.end - range.start;
        let below = share_of_half(count, share);
        let terms = if count <= LEAF_TERMS {
            one_by_one(range)
        } else {
            self.admit(Precision::MAX)?;
            // An even number of terms on the left keeps the right's sum positive.
            let middle = range.start + count / 4 * 2;
            let (left, right) = self.threads.when(count >= PARALLEL_TERMS).join(
                || self.split(range.start..middle, below, advance),
                || self.split(middle..range.end, below, advance),
            );
            let (left, right) = (left?, right?);
            let shift = TWOS * (range.end - middle) as usize;
            PartialSum {
                t: (self.product(&left.t, &right.q) << shift) + self.product(&left.p, &right.t),
                q: self.product(&left.q, &right.q),
                p: self.product(&left.p, &right.p),
            }
        };
        if share > 0.0 {
            advance(share - 2.0 * below);
        }
        Ok(terms)
    }
}

fn linear_factor(k: u64) -> u64 {
    A + B * k
}

/// The share of the work in half of some terms. Each level of the tree takes about the same.
fn share_of_half(count: u64, share: f64) -> f64 {
    if count < REPORTED_TERMS {
        0.0
    } else {
        0.5 * share * (1.0 - 1.0 / f64::from(count.ilog2() - 3))
    }
}

/// Horner's rule from the last term back. The precision limit keeps k^3 ODD_PART below 2^128.
fn one_by_one(range: Range<u64>) -> PartialSum {
    let mut terms = PartialSum { p: UBig::ONE, q: UBig::ONE, t: UBig::ZERO };
    for (taken, k) in range.rev().enumerate() {
        let (mut factors, mut odd_part) = ([6 * k - 5, 2 * k - 1, 6 * k - 1], ODD_PART);
        // The primes of ODD_PART often divide a factor too. Cancelling them shortens every product.
        for factor in &mut factors {
            for prime in [3, 5, 23, 29] {
                while factor.is_multiple_of(prime) && odd_part.is_multiple_of(prime) {
                    (*factor, odd_part) = (*factor / prime, odd_part / prime);
                }
            }
        }
        let p = UBig::from(factors.map(u128::from).iter().product::<u128>());
        let own = (&terms.q * linear_factor(k)) << (TWOS * taken);
        terms.t = (own - terms.t) * &p;
        terms.q *= u128::from(k).pow(3) * u128::from(odd_part);
        terms.p *= p;
    }
    terms
}

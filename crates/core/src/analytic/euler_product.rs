//! 1 / L(s) as the product of 1 - chi(p) p^-s. For B_n that is 1 / zeta(n).
//!
//! A partial product is kept as its deficit from 1. That is as short as its largest term, so the
//! precision falls as the primes grow, and past the square root of the cutoff terms are only added.

use crate::arithmetic::size_exponent;
use crate::number::Number;
use crate::runtime::{Job, Outcome, Share};
use bernoulli_bigfloat::{Ball, Exponent, Precision};
use dashu_int::Sign;

/// Bits beyond the wanted accuracy that the arithmetic carries. They make a retry rare; whether a
/// result is accepted depends on its radius alone.
pub(crate) const GUARD_BITS: u64 = 48;

/// The Euler product for one number, to within about 2^-accuracy.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct EulerProduct {
    pub(crate) number: Number,
    pub(crate) accuracy: u64,
}

impl EulerProduct {
    /// The precision of the factors beside this one.
    pub(crate) fn precision(self) -> Precision {
        Precision::bits(self.accuracy).plus(GUARD_BITS)
    }

    /// The precision that a number near 2^log2_size needs.
    fn precision_at(self, log2_size: Exponent) -> Precision {
        Precision::bits((Exponent::from(self.precision().get()) + log2_size).max(0) as u64)
    }

    /// A cutoff whose [`tail`](Self::tail) is estimated to be below 2^-accuracy.
    pub(crate) fn cutoff(self) -> u64 {
        let s = self.number.s() as f64;
        let wanted = self.accuracy as f64;
        let accuracy_at =
            |cutoff: f64| s * libm::log2(cutoff) - libm::log2(2.0 + cutoff / (s - 1.0));
        let mut cutoff = libm::floor(libm::exp(wanted / s * core::f64::consts::LN_2)).max(2.0);
        while accuracy_at(cutoff) < wanted {
            cutoff += libm::ceil(cutoff / s);
        }
        cutoff as u64
    }

    /// An e such that the sum of k^-s over all k >= cutoff is below 2^e. By the integral, that sum
    /// is at most cutoff^-s (1 + cutoff / (s - 1)).
    pub(crate) fn tail(self, job: Job<'_>, cutoff: u64) -> Outcome<i64> {
        let s = self.number.s();
        let rough = Precision::bits(32);
        let power = job.context.pow(&Ball::from(cutoff), s, rough)?;
        let factor = Ball::from(1 + cutoff.div_ceil(s - 1));
        Ok(size_exponent(&job.context.div(&factor, &power, rough)?))
    }

    /// The precision that k^-s needs.
    pub(crate) fn term_precision(self, k: u64) -> Precision {
        let log2_power = self.number.s() as f64 * libm::log2(k as f64);
        self.precision_at(-(log2_power as Exponent)).max(Precision::bits(16))
    }

    /// k^-s.
    pub(crate) fn term(self, job: Job<'_>, k: u64) -> Outcome<Ball> {
        if k == 2 {
            return Ok(Ball::from(1u8).scaled(-(self.number.s() as i64)));
        }
        let precision = self.term_precision(k);
        let power = job.context.pow(&Ball::from(k), self.number.s(), precision)?;
        Ok(job.context.reciprocal(&power, precision)?)
    }

    /// The deficit of the product over `primes`. Advances the job to its end.
    pub(crate) fn deficit(self, job: Job<'_>, primes: &[u32]) -> Outcome<Ball> {
        self.deficit_with(job, Ball::from(0u8), primes, &|p| self.number.family.character(p))
    }

    /// The deficit of the product over `primes` for any real character, together with a product whose deficit is `known`.
    pub(crate) fn deficit_with(
        self,
        job: Job<'_>,
        known: Ball,
        primes: &[u32],
        character: &dyn Fn(u64) -> Option<Sign>,
    ) -> Outcome<Ball> {
        if primes.is_empty() {
            job.advance(Share::ALL)?;
        }
        primes.iter().rev().try_fold(known, |deficit, &p| {
            let deficit = match character(p.into()) {
                Some(Sign::Positive) => self.merge(job, &deficit, &self.term(job, p.into())?)?,
                Some(Sign::Negative) => self.merge(job, &deficit, &-self.term(job, p.into())?)?,
                None => deficit,
            };
            job.advance(Share::of(1, primes.len()))?;
            Ok(deficit)
        })
    }

    /// The deficit of a product of two: 1 - (1 - s)(1 - t) = s + t - s t.
    pub(crate) fn merge(self, job: Job<'_>, s: &Ball, t: &Ball) -> Outcome<Ball> {
        let s_size = s.log2_bound();
        let t_size = t.log2_bound();
        let precision = self.precision_at(s_size.max(t_size));
        let sum = job.context.add(s, t, precision)?;
        let negligible = -(self.precision().get() as i64);
        if s_size + t_size <= negligible.into() {
            return Ok(sum.widened(1, negligible));
        }
        let cross = job.context.mul(s, t, self.precision_at(s_size + t_size))?;
        Ok(job.context.sub(&sum, &cross, precision)?)
    }

    /// 1 / L(s), from the deficit of all primes below `cutoff`.
    ///
    /// 1 / L(s) is the sum of mu(k) chi(k) k^-s, for any real character. The product is that sum over
    /// the k with no prime factor from the cutoff on, so they differ by at most the tail.
    pub(crate) fn inverse_sum(self, job: Job<'_>, deficit: &Ball, cutoff: u64) -> Outcome<Ball> {
        let product = job.context.sub(&Ball::from(1u8), deficit, self.precision())?;
        Ok(product.widened(1, self.tail(job, cutoff)?))
    }
}

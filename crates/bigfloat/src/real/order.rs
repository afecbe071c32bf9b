//! Signs and order. A ball stands for any of its numbers, so either may be unknown.

use super::magnitude::Magnitude;
use super::{Ball, Exponent, Precision};
use crate::Context;
use core::cmp::Ordering;
use dashu_int::Sign;
use dashu_int::ops::BitTest;

impl Ball {
    /// A ball that holds the absolute value of each number in this one.
    #[must_use]
    pub fn abs(self) -> Self {
        Self { sign: Sign::Positive, ..self }
    }

    /// How each number in the ball compares with zero, or `None` if they differ in that.
    ///
    /// ```
    /// use bernoulli_bigfloat::Ball;
    /// use std::cmp::Ordering;
    ///
    /// assert_eq!(Ball::from(-3).widened(2, 0).sign(), Some(Ordering::Less));
    /// assert_eq!(Ball::from(-3).widened(3, 0).sign(), None);
    /// ```
    pub fn sign(&self) -> Option<Ordering> {
        if self.size().is_zero() {
            return Some(Ordering::Equal);
        }
        // The radius has as many bits as the top of the midpoint, so only at a tie do the others count.
        let top = Magnitude::below(&self.mantissa, self.exponent);
        let lowest_bit = self.exponent + self.mantissa.trailing_zeros()? as Exponent;
        let is_clear = top > self.radius || (top == self.radius && lowest_bit < top.exponent);
        is_clear.then_some(if self.sign == Sign::Negative {
            Ordering::Less
        } else {
            Ordering::Greater
        })
    }

    /// How each number in this ball compares with each in the other. It is `None` where they overlap, or where
    /// the gap between them is below about a billionth of their radii.
    pub fn compare(&self, other: &Self) -> Option<Ordering> {
        // Midpoints of about one size then have an exact difference.
        let bits = self.mantissa.bit_len().max(other.mantissa.bit_len());
        Context::new().sub(self, other, Precision::bits(bits as u64 + 64)).ok()?.sign()
    }
}

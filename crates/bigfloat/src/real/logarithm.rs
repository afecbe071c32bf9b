//! The logarithm: Newton's iteration proposes, and one exponential proves.

use super::magnitude::Magnitude;
use super::{Ball, Exponent, Precision};
use crate::{Context, Error};
use core::cmp::Ordering;
use dashu_int::ops::BitTest;

/// The floor of 2^128 ln(2).
const LN_2: u128 = 0xb172_17f7_d1cf_79ab_c9e3_b398_03f2_f6af;

/// No logarithm has more bits than this before its point.
const WHOLE_BITS: u64 = 104;

const GUARD: u64 = 12;

impl Context<'_> {
    /// The natural logarithm, if all of the ball is positive. For an exact operand the radius is below
    /// 2^(3 - precision) of the result, however near to 1 the operand is.
    ///
    /// ```
    /// use bernoulli_bigfloat::{Context, Precision};
    ///
    /// let logarithm = Context::new().ln(&"0.1".parse()?, Precision::digits(50))?;
    /// assert_eq!(format!("{logarithm:.10}"), "[-2.302585093 +/- 6e-12]");
    /// # Ok::<(), bernoulli_bigfloat::Error>(())
    /// ```
    pub fn ln(self, x: &Ball, precision: Precision) -> Result<Ball, Error> {
        self.admit(precision)?;
        if x.sign() != Some(Ordering::Greater) {
            return Err(Error::NotPositive);
        }
        let midpoint = x.clone().without_radius();
        // Enough for a difference from the midpoint to be exact wherever it cancels.
        let exact = Precision::bits(x.mantissa.bit_len() as u64 + 64);
        let of_midpoint = self.ln_of_point(&midpoint, exact, precision)?;
        let spread = self.spread_of_ln(x, exact)?;
        Ball { radius: of_midpoint.radius.plus(spread), ..of_midpoint }.finished(precision)
    }

    /// A bound on how far the logarithm strays from the midpoint's. Its slope is steepest at the ball's lower end.
    fn spread_of_ln(self, x: &Ball, exact: Precision) -> Result<Magnitude, Error> {
        if x.radius.is_zero() {
            return Ok(Magnitude::ZERO);
        }
        // In the midpoint's units, so that the quotient does not pass the largest exponent on its way.
        let radius = Ball::from(x.radius.mantissa).scaled(x.radius().1 - x.exponent);
        let lower_end = self.sub(&Ball::from(x.mantissa.clone()), &radius, exact)?;
        Ok(self.div(&radius, &lower_end, Precision::bits(32))?.size())
    }

    fn ln_of_point(self, x: &Ball, exact: Precision, precision: Precision) -> Result<Ball, Error> {
        // Near 1 the logarithm is about x - 1, so it needs that many more bits after the point.
        let excess = self.sub(x, &Ball::from(1u8), exact)?;
        let zeros = (-excess.log2_bound()).max(0);
        if zeros > precision.plus(GUARD).get().into() {
            return Ok(ln_of_one_plus(excess));
        }
        let bits = precision.get() + GUARD + zeros as u64;
        self.ln_from(x, &self.rough_ln(x, bits / 2 + 1)?, bits)
    }

    /// ln(x) is y + ln(x e^-y), for any y. This takes a y within 1/4 of it, and works to that many bits after the point.
    pub(super) fn ln_from(self, x: &Ball, y: &Ball, bits: u64) -> Result<Ball, Error> {
        let rest = ln_of_one_plus(self.residual(x, y, bits)?);
        self.add(y, &rest, Precision::bits(bits + WHOLE_BITS))
    }

    /// Close to ln(x), to about that many bits after the point, with no claim on its error.
    fn rough_ln(self, x: &Ball, bits: u64) -> Result<Ball, Error> {
        let y = if bits > 2 {
            self.rough_ln(x, bits / 2 + 1)?
        } else {
            // This is at most ln(2) too high, and one step then gives two bits.
            let twos = Ball::from(x.exponent + x.mantissa.bit_len() as Exponent);
            self.mul(&twos, &Ball::from(LN_2).scaled(-128), Precision::bits(128))?.without_radius()
        };
        let step = self.residual(x, &y, bits + GUARD)?;
        Ok(self.add(&y, &step, Precision::bits(bits + GUARD + WHOLE_BITS))?.without_radius())
    }

    /// x e^-y - 1. The power comes in two halves, since the whole of it may be past the largest exponent.
    fn residual(self, x: &Ball, y: &Ball, bits: u64) -> Result<Ball, Error> {
        let precision = Precision::bits(bits);
        let half = self.exp(&-y.clone().scaled(-1), precision)?;
        let ratio = self.mul(&self.mul(x, &half, precision)?, &half, precision)?;
        self.sub(&ratio, &Ball::from(1u8), precision)
    }
}

/// For |d| <= 1/2, ln(1 + d) is within d^2 of d.
fn ln_of_one_plus(d: Ball) -> Ball {
    let size = d.size();
    assert!(size <= Magnitude::new(1, -1), "Newton's iteration has come near");
    Ball { radius: d.radius.plus(size.times(size)), ..d }
}

//! The square root: Newton's iteration proposes, and one squaring proves.

use super::magnitude::Magnitude;
use super::{Ball, Exponent, Precision};
use crate::{Context, Error};
use dashu_int::Sign;
use dashu_int::ops::BitTest;

/// The iteration starts from the root of two words, at this precision.
const START: Precision = Precision::bits(48);

const GUARD: u64 = 8;

impl Context<'_> {
    /// The square root. For an exact operand the radius is below 2^(3 - precision) of the result,
    /// and it is zero if the root fits the precision.
    pub fn sqrt(self, a: &Ball, precision: Precision) -> Result<Ball, Error> {
        self.admit(precision)?;
        if a.size().is_zero() {
            return Ok(Ball::from(0u8));
        }
        if a.sign == Sign::Negative || a.radius > Magnitude::below(&a.mantissa, a.exponent) {
            return Err(Error::NegativeRoot);
        }
        let working = precision.plus(GUARD);
        let root = self.mul(a, &self.inverse_root(a, working)?, working)?.without_radius();
        // For x >= 0 and s > 0: |sqrt(x) - s| = |x - s^2| / (sqrt(x) + s) <= |x - s^2| / s.
        let residual = self.sub(a, &self.mul(&root, &root, working)?, working)?;
        let radius = residual.size().times(self.reciprocal(&root, Precision::bits(32))?.size());
        let root = Ball { radius, ..root };
        self.exact_root(a, &root, precision).unwrap_or(root).finished(precision)
    }

    /// Close to 1 / sqrt(midpoint), with no claim on its error.
    fn inverse_root(self, a: &Ball, precision: Precision) -> Result<Ball, Error> {
        if precision <= START {
            let top = a.exponent + a.mantissa.bit_len() as Exponent;
            let exponent = top / 2 - Exponent::from(precision.get() + GUARD);
            let root = u128::try_from(a.in_units(2 * exponent).0).expect("113 bits fit").isqrt();
            return self
                .reciprocal(&Ball { exponent, ..Ball::from(root) }, precision)
                .map(Ball::without_radius);
        }
        let half = Precision::bits(precision.get() / 2 + GUARD);
        let y = self.inverse_root(a, half)?;
        let square = self.mul(&y, &y, precision)?;
        let error = self.sub(&Ball::from(1u8), &self.mul(a, &square, precision)?, precision)?;
        self.add(&y, &self.mul(&y, &error, half)?.scaled(-1), precision).map(Ball::without_radius)
    }
}

//! The exponential: Taylor's series at a much smaller argument, then squarings.

use super::{Ball, Exponent, Precision};
use crate::{Context, Error};

/// Past 2^this, the result's exponent would overflow.
const MAX_ARGUMENT_BITS: Exponent = 99;

impl Context<'_> {
    /// e to that power. For an exact operand the radius is below 2^(3 - precision) of the result.
    pub fn exp(self, x: &Ball, precision: Precision) -> Result<Ball, Error> {
        self.admit(precision)?;
        if x.log2_bound() > MAX_ARGUMENT_BITS {
            return Err(Error::ExponentOverflow);
        }
        // Below 2^-sqrt(precision), the terms and the squarings are equally many.
        let halvings = (x.log2_bound() + Exponent::from(precision.get().isqrt())).max(0) as u64;
        let working = precision.plus(halvings + 32);
        let small = x.clone().scaled(-(halvings as i64));
        let mut power = self.taylor(&small, -Exponent::from(working.get()), working)?;
        for _ in 0..halvings {
            power = self.mul(&power, &power, working)?;
        }
        power.finished(precision)
    }

    /// e^x for |x| < 1/2, from the terms up to the first whose bound is below 2^least.
    pub(super) fn taylor(
        self,
        x: &Ball,
        least: Exponent,
        precision: Precision,
    ) -> Result<Ball, Error> {
        debug_assert!(x.log2_bound() < 0);
        let (mut sum, mut term, mut k) = (Ball::from(1u8), Ball::from(1u8), 0u64);
        while term.log2_bound() >= least {
            k += 1;
            let needed =
                Precision::bits(precision.get().saturating_add_signed(term.log2_bound() as i64));
            term = self.div(&self.mul(&term, x, needed)?, &Ball::from(k), needed)?;
            sum = self.add(&sum, &term, precision)?;
        }
        // Each later term is below half of the one before, so they sum to less than the last one taken.
        Ok(Ball { radius: sum.radius.plus(term.size()), ..sum })
    }
}

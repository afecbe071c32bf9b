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

        let (mut sum, mut term) = (Ball::from(1u8), Ball::from(1u8));
        for k in 1u64.. {
            let Ok(needed) = u64::try_from(Exponent::from(working.get()) + term.log2_bound())
            else {
                break;
            };
            let needed = Precision::bits(needed);
            term = self.div(&self.mul(&term, &small, needed)?, &Ball::from(k), needed)?;
            sum = self.add(&sum, &term, working)?;
        }
        // The argument is below 1/2, so the terms left out sum to less than the last one taken.
        sum.radius = sum.radius.plus(term.size());
        for _ in 0..halvings {
            sum = self.mul(&sum, &sum, working)?;
        }
        sum.finished(precision)
    }
}

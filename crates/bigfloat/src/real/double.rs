//! Between balls and doubles.

use super::{Ball, Exponent};
use crate::Error;
use dashu_int::Sign;
use dashu_int::ops::BitTest;

/// The bits that a double stores of its mantissa. One more is implied, unless it is subnormal.
const STORED_BITS: u32 = 52;

/// The smallest subnormal double is 2 to this power, and finite doubles are below 2 to the second.
const LEAST: Exponent = -1074;
const END: Exponent = 1024;

impl Ball {
    /// Exactly that double. A NaN or an infinity is [`Error::NotFinite`].
    ///
    /// Rust allows no `TryFrom<f64>` beside the `From` for every integer, so this is a plain function.
    pub fn try_from(double: f64) -> Result<Self, Error> {
        if !double.is_finite() {
            return Err(Error::NotFinite);
        }
        // The bits are hidden from the compiler, since a comparison of floats may take a tiny one for zero.
        let bits = core::hint::black_box(double.abs().to_bits());
        let shift = (bits >> STORED_BITS).saturating_sub(1);
        let size = Self::from(bits - (shift << STORED_BITS)).scaled(shift as i64 + LEAST as i64);
        Ok(if double.is_sign_negative() && bits != 0 { -size } else { size })
    }

    /// The double nearest to the midpoint, with ties to even. It may be a signed zero or an infinity.
    pub fn to_f64(&self) -> f64 {
        let size = self.nearest_size();
        if self.sign == Sign::Negative && !self.mantissa.is_zero() { -size } else { size }
    }

    fn nearest_size(&self) -> f64 {
        let top = self.exponent + self.mantissa.bit_len() as Exponent;
        if self.mantissa.is_zero() || top < LEAST {
            return 0.0;
        }
        if top > END {
            return f64::INFINITY;
        }
        // The place of the last bit that is kept. The count of half units has one bit more.
        let unit = (top - Exponent::from(STORED_BITS + 1)).max(LEAST);
        let (halves, lost) = self.in_units(unit - 1);
        let halves = u64::try_from(halves.into_parts().1).expect("at most 54 bits");
        let rounds_up = halves % 2 == 1 && (!lost.is_zero() || halves % 4 == 3);
        // The implied bit, and any carry, add to the exponent's field.
        f64::from_bits((((unit - LEAST) as u64) << STORED_BITS) + halves / 2 + u64::from(rounds_up))
    }
}

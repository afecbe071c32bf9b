//! Upper bounds for radii. Every operation here rounds up, except `below`.

use super::Exponent;
use dashu_int::ops::BitTest;
use dashu_int::{UBig, Word};

const MANTISSA_BITS: u32 = 31;

/// mantissa 2^exponent, with exactly 31 bits in a non-zero mantissa, so that the order of the
/// fields is the order of the values.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Magnitude {
    pub(super) exponent: Exponent,
    pub(super) mantissa: u64,
}

impl Magnitude {
    pub(super) const ZERO: Self = Self { exponent: Exponent::MIN / 4, mantissa: 0 };

    /// At least mantissa 2^exponent.
    pub(super) fn new(mantissa: u64, exponent: Exponent) -> Self {
        let Some(top) = mantissa.checked_ilog2() else { return Self::ZERO };
        if top < MANTISSA_BITS {
            let shift = MANTISSA_BITS - 1 - top;
            Self { mantissa: mantissa << shift, exponent: exponent - Exponent::from(shift) }
        } else {
            // Rounding up may carry into a 32nd bit, which the next call shifts out exactly.
            let shift = top + 1 - MANTISSA_BITS;
            Self::new(((mantissa - 1) >> shift) + 1, exponent + Exponent::from(shift))
        }
    }

    /// At least value 2^exponent.
    pub(super) fn above(value: &UBig, exponent: Exponent) -> Self {
        let (top, dropped) = top_bits(value);
        Self::new(top + u64::from(dropped > 0), exponent + dropped)
    }

    /// At most value 2^exponent.
    pub(super) fn below(value: &UBig, exponent: Exponent) -> Self {
        let (top, dropped) = top_bits(value);
        Self::new(top, exponent + dropped)
    }

    pub(super) fn is_zero(self) -> bool {
        self.mantissa == 0
    }

    /// The value is below 2 to this power.
    pub(super) fn top(self) -> Exponent {
        self.exponent + Exponent::from(MANTISSA_BITS)
    }

    /// At least the value, in units of 2^unit.
    pub(super) fn in_units(self, unit: Exponent) -> UBig {
        match usize::try_from(self.exponent - unit) {
            Ok(shift) => UBig::from(self.mantissa) << shift,
            Err(_) => self.mantissa.div_ceil(1 << (unit - self.exponent).min(63)).into(),
        }
    }

    pub(super) fn scaled(self, exponent: Exponent) -> Self {
        Self::new(self.mantissa, self.exponent + exponent)
    }

    pub(super) fn plus(self, other: Self) -> Self {
        let (large, small) = (self.max(other), self.min(other));
        let gap = (large.exponent - small.exponent).min(63) as u32;
        let aligned = (small.mantissa + ((1 << gap) - 1)) >> gap;
        Self::new(large.mantissa + aligned, large.exponent)
    }

    pub(super) fn times(self, other: Self) -> Self {
        Self::new(self.mantissa * other.mantissa, self.exponent + other.exponent)
    }

    /// The divisor is not zero.
    pub(super) fn over(self, divisor: Self) -> Self {
        let quotient = (self.mantissa << 32).div_ceil(divisor.mantissa);
        Self::new(quotient, self.exponent - 32 - divisor.exponent)
    }
}

/// The top 31 bits, and the number of bits below them.
fn top_bits(value: &UBig) -> (u64, Exponent) {
    let dropped = value.bit_len().saturating_sub(MANTISSA_BITS as usize);
    // They lie in at most two words, of either size.
    let words = value.as_words()[dropped / Word::BITS as usize..].iter().rev();
    let top = words.fold(0, |top, &word| top << Word::BITS | u128::from(word));
    ((top >> (dropped % Word::BITS as usize)) as u64, dropped as Exponent)
}

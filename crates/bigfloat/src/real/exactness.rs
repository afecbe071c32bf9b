//! Whether a quotient or a root of exact operands is itself exact.
//!
//! Its odd part is then an integer near the approximation. The low words tell which, and one product proves it. So a
//! result that is not exact costs next to nothing more.

use super::{Ball, Exponent, Precision};
use crate::Context;
use dashu_int::ops::BitTest;
use dashu_int::{UBig, Word};

/// An integer below 2^p is within this of its approximation to p bits, whose radius is below 2^(3 - p) of its size.
const REACH: u8 = 16;

/// An exact number that is not zero, as an odd integer times 2^exponent.
struct Odd<'a> {
    mantissa: &'a UBig,
    zeros: usize,
    exponent: Exponent,
}

impl<'a> Odd<'a> {
    fn of(ball: &'a Ball) -> Option<Self> {
        let zeros = ball.mantissa.trailing_zeros().filter(|_| ball.radius.is_zero())?;
        Some(Self { mantissa: &ball.mantissa, zeros, exponent: ball.exponent + zeros as Exponent })
    }

    fn bits(&self) -> u64 {
        (self.mantissa.bit_len() - self.zeros) as u64
    }

    fn integer(&self) -> UBig {
        self.mantissa >> self.zeros
    }

    fn low_word(&self) -> Word {
        let words = &self.mantissa.as_words()[self.zeros / Word::BITS as usize..];
        let shift = self.zeros as u32 % Word::BITS;
        let next = words.get(1).copied().unwrap_or(0);
        words[0] >> shift | next.unbounded_shl(Word::BITS - shift)
    }
}

impl Context<'_> {
    /// a / b, if both are exact and it fits the precision. `near` is the quotient to that precision.
    pub(super) fn exact_quotient(
        self,
        a: &Ball,
        b: &Ball,
        near: &Ball,
        precision: Precision,
    ) -> Option<Ball> {
        let (a, b) = (Odd::of(a)?, Odd::of(b)?);
        if a.bits().checked_sub(b.bits())? > precision.get() {
            return None;
        }
        let fits = |low: Word| low.wrapping_mul(b.low_word()) == a.low_word();
        let is_quotient = |odd: &UBig| self.product(odd, &b.integer()) == a.integer();
        near.exact_multiple(a.exponent - b.exponent, &fits, &is_quotient)
    }

    /// The root of a, if that is exact and it fits the precision. `near` is the root to that precision.
    pub(super) fn exact_root(self, a: &Ball, near: &Ball, precision: Precision) -> Option<Ball> {
        let a = Odd::of(a)?;
        if a.exponent % 2 != 0 || a.bits() > 2 * precision.get() {
            return None;
        }
        let fits = |low: Word| low.wrapping_mul(low) == a.low_word();
        let is_root = |odd: &UBig| self.product(odd, odd) == a.integer();
        near.exact_multiple(a.exponent / 2, &fits, &is_root)
    }
}

impl Ball {
    /// An integer times 2^unit near the midpoint, if there is one whose low word `fits` and which `is_right`.
    fn exact_multiple(
        &self,
        unit: Exponent,
        fits: &dyn Fn(Word) -> bool,
        is_right: &dyn Fn(&UBig) -> bool,
    ) -> Option<Self> {
        let middle = self.in_units(unit).0.into_parts().1;
        let least = middle.max(REACH.into()) - REACH;
        let low = least.as_words().first().copied().unwrap_or(0);
        let steps = (0..=2 * Word::from(REACH)).filter(|&step| fits(low.wrapping_add(step)));
        let mantissa = steps.map(|step| &least + step).find(|integer| is_right(integer))?;
        Some(Self { sign: self.sign, exponent: unit, ..Self::from(mantissa) })
    }
}

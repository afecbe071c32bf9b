//! The size of a transform, and the bound that makes it exact.
//!
//! Operands are cut into coefficients of b = 64 or 96 bits. If the shorter operand has m of them,
//! a coefficient of the cyclic product is a sum of at most m products, and so below m 2^(2b). It
//! is recovered exactly when the product of the primes is at least that.

use super::primes::{ADICITY, VALUES};
use crate::Simd;

/// The shortest transform: one tile of the recombination.
const MIN_POINTS: usize = super::recombine::TILE;

/// The 32-bit limbs in a coefficient and the number of primes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Layout {
    pub(super) limbs: usize,
    pub(super) primes: usize,
    /// The largest m that the bound allows, rounded down.
    max_terms: u64,
}

pub(super) const LAYOUTS: [Layout; 4] =
    [Layout::new(2, 5), Layout::new(2, 6), Layout::new(3, 7), Layout::new(3, 8)];

impl Layout {
    const fn new(limbs: usize, primes: usize) -> Self {
        // The product of the primes is at least mantissa 2^exponent.
        let (mut mantissa, mut exponent, mut index) = (1u128, 0, 0);
        while index < primes {
            mantissa *= VALUES[index] as u128;
            let excess = (mantissa.ilog2() + 1).saturating_sub(64);
            mantissa >>= excess;
            exponent += excess;
            index += 1;
        }
        Self { limbs, primes, max_terms: (mantissa >> (64 * limbs as u32 - exponent)) as u64 }
    }

    const fn bits(self) -> u64 {
        32 * self.limbs as u64
    }
}

/// A transform that multiplies modulo 2^[`bits`](Self::bits) - 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shape {
    pub(super) simd: Simd,
    pub(super) layout: Layout,
    /// The number of coefficients, a power of two.
    pub(super) points: usize,
}

impl Shape {
    /// The cheapest shape of at least `bits` bits, for products in which one operand has at most
    /// `shorter_bits`. There is none past [`Self::max_bits`].
    pub fn new(simd: Simd, bits: u64, shorter_bits: u64) -> Option<Self> {
        let max_points = Self::max_points(simd);
        let shapes = LAYOUTS.into_iter().filter_map(|layout| {
            let points = bits.div_ceil(layout.bits()).next_power_of_two().max(MIN_POINTS as u64);
            let terms = shorter_bits.div_ceil(layout.bits()).min(points);
            (points <= max_points && terms <= layout.max_terms).then_some(Self {
                simd,
                layout,
                points: points as usize,
            })
        });
        shapes.min_by_key(|shape| shape.points * shape.layout.primes)
    }

    /// The size of the largest shape.
    pub fn max_bits(simd: Simd) -> u64 {
        Self::max_points(simd) * LAYOUTS[3].bits()
    }

    fn max_points(simd: Simd) -> u64 {
        (simd.lanes() as u64) << ADICITY
    }

    /// The size of the ring.
    pub fn bits(self) -> u64 {
        self.points as u64 * self.layout.bits()
    }

    /// Whether the bound holds for operands of these many coefficients.
    pub(super) fn holds(self, a: usize, b: usize) -> bool {
        a.max(b) <= self.points && a.min(b) as u64 <= self.layout.max_terms
    }

    /// The operand sizes, in bits, past which a layout needs one more prime.
    pub fn bound_thresholds() -> [u64; 2] {
        [LAYOUTS[2], LAYOUTS[0]].map(|layout| layout.max_terms * layout.bits())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use dashu_int::UBig;

    #[test]
    fn the_primes_hold_the_largest_coefficient() {
        for layout in LAYOUTS {
            let product: UBig = VALUES[..layout.primes].iter().map(|&p| UBig::from(p)).product();
            assert_eq!(UBig::from(layout.max_terms), product >> (64 * layout.limbs));
        }
    }
}

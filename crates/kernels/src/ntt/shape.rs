//! The size of a transform, and the bound that makes it exact.
//!
//! Operands are cut into coefficients of b bits. If the shorter operand has m of them, a
//! coefficient of the cyclic product is a sum of at most m products, and so below m 2^(2b). It is
//! recovered exactly when the product of the primes is at least that.

use super::narrow::primes as narrow;
use super::wide::primes as wide;
use crate::{Simd, WideUnit};

/// Runs of coefficients are whole multiples of this many, and so is the shortest transform.
pub(super) const TILE: usize = 64;

/// The bytes in a coefficient and the number of primes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Layout {
    pub(super) bytes: usize,
    pub(super) primes: usize,
    /// The largest m that the bound allows, rounded down.
    max_terms: u64,
}

const NARROW_LAYOUTS: [Layout; 4] =
    Layout::all(&narrow::PRIME_VALUES, [(8, 5), (8, 6), (12, 7), (12, 8)]);
const WIDE_LAYOUTS: [Layout; 4] =
    Layout::all(&wide::PRIME_VALUES, [(8, 3), (11, 4), (14, 5), (16, 6)]);

impl Layout {
    /// From the bytes and the number of primes of each.
    const fn all(values: &[u64], sizes: [(usize, usize); 4]) -> [Self; 4] {
        [
            Self::new(values, sizes[0]),
            Self::new(values, sizes[1]),
            Self::new(values, sizes[2]),
            Self::new(values, sizes[3]),
        ]
    }

    const fn new(values: &[u64], (bytes, primes): (usize, usize)) -> Self {
        // The product of the primes is at least mantissa 2^exponent.
        let (mut mantissa, mut exponent, mut index) = (1u128, 0, 0);
        while index < primes {
            mantissa *= values[index] as u128;
            let excess = (mantissa.ilog2() + 1).saturating_sub(64);
            mantissa >>= excess;
            exponent += excess;
            index += 1;
        }
        Self { bytes, primes, max_terms: (mantissa >> (16 * bytes as u32 - exponent)) as u64 }
    }

    const fn bits(self) -> u64 {
        8 * self.bytes as u64
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Lanes {
    Narrow(Simd),
    Wide(WideUnit),
}

impl Lanes {
    fn of(simd: Simd) -> Self {
        WideUnit::of(simd).map_or(Self::Narrow(simd), Self::Wide)
    }

    pub(super) fn layouts(self) -> &'static [Layout; 4] {
        if let Self::Narrow(_) = self { &NARROW_LAYOUTS } else { &WIDE_LAYOUTS }
    }

    /// The primes have roots of unity for so many leaves, of one vector each.
    fn max_points(self) -> u64 {
        match self {
            Self::Narrow(simd) => (simd.lanes() as u64) << narrow::ADICITY,
            Self::Wide(_) => (crate::simd::wide::LANES as u64) << wide::ADICITY,
        }
    }
}

/// A transform that multiplies modulo 2^[`bits`](Self::bits) - 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shape {
    pub(super) lanes: Lanes,
    pub(super) layout: Layout,
    /// The number of coefficients, a power of two.
    pub(super) points: usize,
}

impl Shape {
    /// The cheapest shape of at least `bits` bits, for products in which one operand has at most
    /// `shorter_bits`. There is none past the longest transform that the level's primes allow.
    pub fn new(simd: Simd, bits: u64, shorter_bits: u64) -> Option<Self> {
        Self::around(simd, bits, shorter_bits, false).min_by_key(|shape| shape.cost())
    }

    /// The longest shape of each layout that falls short of `bits` bits.
    pub fn shorter_than(simd: Simd, bits: u64, shorter_bits: u64) -> impl Iterator<Item = Self> {
        Self::around(simd, bits, shorter_bits, true).filter(move |shape| shape.bits() < bits)
    }

    fn around(simd: Simd, bits: u64, shorter_bits: u64, below: bool) -> impl Iterator<Item = Self> {
        let lanes = Lanes::of(simd);
        let max_points = lanes.max_points();
        lanes.layouts().iter().filter_map(move |&layout| {
            let points = (bits.div_ceil(layout.bits()).next_power_of_two() >> u32::from(below))
                .max(TILE as u64);
            let terms = shorter_bits.div_ceil(layout.bits()).min(points);
            (points <= max_points && terms <= layout.max_terms).then_some(Self {
                lanes,
                layout,
                points: points as usize,
            })
        })
    }

    /// The size of the ring.
    pub fn bits(self) -> u64 {
        self.points as u64 * self.layout.bits()
    }

    /// A measure of a product's time, to compare with other shapes of the same level.
    pub fn cost(self) -> u64 {
        self.points as u64 * self.layout.primes as u64
    }

    /// The number of an integer's coefficients, up to the last that is not zero.
    pub(super) fn coefficients(self, words: &[u64]) -> usize {
        let bits =
            words.last().map_or(0, |top| 64 * words.len() as u64 - u64::from(top.leading_zeros()));
        bits.div_ceil(self.layout.bits()) as usize
    }

    /// Whether the bound holds for operands of these many coefficients.
    pub(super) fn holds(self, [a, b]: [usize; 2]) -> bool {
        a.max(b) <= self.points && a.min(b) as u64 <= self.layout.max_terms
    }

    /// For tests: the bits in a coefficient of each layout, and the operand size in bits past which
    /// the bound rules that layout out.
    pub fn bound_thresholds(simd: Simd) -> [(u64, u64); 4] {
        Lanes::of(simd).layouts().map(|layout| (layout.bits(), layout.max_terms * layout.bits()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use dashu_int::UBig;

    #[test]
    fn the_primes_hold_the_largest_coefficient() {
        for (values, layouts) in
            [(&narrow::PRIME_VALUES[..], NARROW_LAYOUTS), (&wide::PRIME_VALUES, WIDE_LAYOUTS)]
        {
            for layout in layouts {
                let product: UBig =
                    values[..layout.primes].iter().map(|&p| UBig::from(p)).product();
                assert_eq!(UBig::from(layout.max_terms), product >> (16 * layout.bytes));
            }
        }
    }
}

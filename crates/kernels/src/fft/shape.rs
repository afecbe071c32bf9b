//! The size of a transform and of its digits, and the bound that makes a product exact.
//!
//! # The bound
//!
//! Let u = 2^-53, and let x and y be the operands' vectors of digits. Each digit of the product is
//! computed to within E u |x| |y|, in Euclidean norms, for the E of [`Shape::error_units`]. The
//! argument is Percival's (Math. Comp. 72, 2003), for the steps as they are built here.
//!
//! A sum is within u of its size. A complex product is within sqrt(5) u (Brent, Percival and
//! Zimmermann, 2007), or 2 u if it is fused (Jeannerod, Kornerup, Louvet and Muller, 2017). A twiddle
//! is within 1.7 u. So these are the steps' relative errors, fused or not:
//!
//! | Step | Roundings | In u |
//! |---|---|---|
//! | Radix 2 | A twiddle, a product and a sum | 5 |
//! | Radix 4 | A twiddle, a product and two sums | 6 |
//! | Radix 3 | Each output is within 5 u of the sum of the inputs' sizes, which is 5 sqrt(3) in norm | 9 |
//!
//! Let S be their sum over the steps of one transform, and M the number of leaves.
//!
//! 1. Each step is a multiple of a unitary map. So the spectra X and Y are within S u of themselves
//!    in norm, and |X| |Y| = M |x| |y|.
//! 2. Leaf j is a product of polynomials of L terms modulo X^L - w. By Cauchy and Schwarz, the
//!    terms of one coefficient add up to at most |X_j| |Y_j| in size. Its w is within 5 u, the
//!    product by w within 2.3 u, and the chain of 2L roundings in each part within 2 sqrt(2) L u.
//! 3. An output is the mean of one coefficient from each leaf, times a root of unity. On its way,
//!    each gains a relative error of S u, and 2 u more for the division by M.
//! 4. By Cauchy and Schwarz again, the mean of |X_j| |Y_j| is at most |x| |y|.
//!
//! So E = 3 S + 3 L + 10. That is rounded up by over 0.5, which covers the products of errors, below
//! E^2 u, any underflow, and a first digit that is larger by 1. A digit of b bits is at most 2^(b - 1) in size, so operands of p and q
//! digits have |x| |y| <= sqrt(p q) 4^(b - 1). The error is then below 1/2 if
//!
//! ```text
//! p q E^2 < 2^(108 - 4 b).
//! ```

use super::twiddles::BLOCKS;
use crate::FloatUnit;
use core::ops::RangeInclusive;

/// The bits in a digit.
pub(super) const WIDTHS: RangeInclusive<usize> = 12..=19;

/// Each half of the digits is whole groups of eight, and the last step has radix 4.
const LEAST_POINTS: usize = 64;

/// A transform that multiplies modulo 2^[`bits`](Self::bits) + 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shape {
    pub(super) unit: FloatUnit,
    /// The number of complex points: a power of two, or three times one.
    pub(super) points: usize,
    /// The bits in a digit.
    pub(super) width: usize,
}

impl Shape {
    /// The shortest shape with a ring of at least `bits` bits, for operands of at most those many.
    /// A longer one must be reduced to the ring first. There is no shape past the last twiddle.
    pub fn new(unit: FloatUnit, bits: usize, operands: [usize; 2]) -> Option<Self> {
        let least = bits.div_ceil(2 * WIDTHS.end()).max(LEAST_POINTS);
        let power = least.next_power_of_two();
        let lengths = [power / 4 * 3, power, power / 2 * 3, 2 * power];
        let shapes = lengths.into_iter().filter(|&points| points >= least).map(|points| Self {
            unit,
            points,
            width: bits.div_ceil(2 * points).max(*WIDTHS.start()),
        });
        shapes.filter(|shape| shape.has_twiddles()).find(|shape| shape.holds(operands))
    }

    /// The shape of the next length down with the longest ring, for operands of at most those many bits.
    pub fn shorter(self, operands: [usize; 2]) -> Option<Self> {
        let points = if self.rows() == 3 { self.points / 3 * 2 } else { self.points / 4 * 3 };
        let mut shapes = WIDTHS.rev().map(|width| Self { points, width, ..self });
        shapes.find(|shape| points >= LEAST_POINTS && shape.has_twiddles() && shape.holds(operands))
    }

    /// The size of the ring.
    pub fn bits(self) -> usize {
        2 * self.points * self.width
    }

    /// The number of complex points, which a product's time and memory follow.
    pub fn points(self) -> usize {
        self.points
    }

    /// Three where the transform starts with a step of radix 3, and otherwise one.
    pub(super) fn rows(self) -> usize {
        if self.points.is_power_of_two() { 1 } else { 3 }
    }

    /// The vectors in a row, a power of two.
    pub(super) fn columns(self) -> usize {
        1 << (self.points.trailing_zeros() - self.unit.lanes().trailing_zeros())
    }

    /// Whether the tables reach its last block. They may reach a longer shape's, if that has three rows.
    fn has_twiddles(self) -> bool {
        self.columns() <= BLOCKS
    }

    /// The digits of an integer of that many bits. The last may only undo a borrow.
    pub(super) fn digits(self, bits: usize) -> usize {
        (bits / self.width + 1).min(2 * self.points)
    }

    /// The E of the bound.
    pub(super) fn error_units(self) -> u32 {
        let levels = self.columns().ilog2();
        let steps = 6 * (levels / 2) + 5 * (levels % 2) + 9 * u32::from(self.rows() == 3);
        3 * steps + 3 * self.unit.lanes() as u32 + 10
    }

    /// Whether the product of operands of those many bits is exact.
    pub(super) fn holds(self, operands: [usize; 2]) -> bool {
        let [p, q] = operands.map(|bits| self.digits(bits) as u64);
        let error_squared = u64::from(self.error_units()).pow(2);
        (p * q * error_squared).ilog2() < 108 - 4 * self.width as u32
    }
}

#[cfg(test)]
#[test]
fn the_longest_shape_offers_no_shorter_one_that_lacks_twiddles() {
    for unit in crate::Simd::available().filter_map(FloatUnit::of) {
        let points = 3 * BLOCKS * unit.lanes();
        let longest = Shape { unit, points, width: 12 };
        assert!(longest.has_twiddles() && longest.shorter([1000, 1000]).is_none());
    }
}

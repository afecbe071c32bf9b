//! Eight lanes of `u64` with 52-bit products and byte operations: what AVX-512 gains from IFMA,
//! VBMI, VNNI, GFNI and BITALG. No other level has these, so their kernels are extras.

use crate::Modulus;

pub(crate) const LANES: usize = 8;

/// The bits of a lane that a product reads.
pub(crate) const LIMB_BITS: u32 = 52;
pub(crate) const LIMB_MASK: u64 = (1 << LIMB_BITS) - 1;

/// As [`Kernel`](super::Kernel), for wide lanes.
pub(crate) trait WideKernel {
    type Output;
    fn run<W: Wide>(self) -> Self::Output;
}

/// Arithmetic wraps. Bytes are numbered from the low end of the first lane.
pub(crate) trait Wide: Copy {
    fn splat(value: u64) -> Self;
    /// Reads the first eight values.
    fn load(values: &[u64]) -> Self;
    /// Writes the first eight values.
    fn store(self, values: &mut [u64]);
    fn load_bytes(bytes: &[u8; 64]) -> Self;

    fn add(self, other: Self) -> Self;
    fn sub(self, other: Self) -> Self;
    fn min(self, other: Self) -> Self;
    fn and(self, other: Self) -> Self;
    fn or(self, other: Self) -> Self;
    fn xor(self, other: Self) -> Self;
    /// Shifts each lane by its own count. A count of 64 or more gives zero.
    fn shift_left_by(self, counts: Self) -> Self;
    fn shift_right_by(self, counts: Self) -> Self;
    fn is_zero(self) -> bool;

    /// The low 64 bits of the product.
    fn mul_low(self, other: Self) -> Self;
    /// Adds the low 52 bits of the product of the low 52 bits of `a` and `b`.
    fn add_low(self, a: Self, b: Self) -> Self;
    /// Adds the high 52 bits of that product.
    fn add_high(self, a: Self, b: Self) -> Self;

    /// Replaces each lane, taken modulo 16, by that lane of `low` and then `high`.
    fn pick_lanes(self, low: Self, high: Self) -> Self;
    /// Replaces each byte, taken modulo 64, by that byte of `table`.
    fn pick_bytes(self, table: Self) -> Self;
    /// Replaces each byte, taken modulo 128, by that byte of `low` and then `high`.
    fn pick_bytes_of_two(self, low: Self, high: Self) -> Self;
    /// In each lane, bit j of byte 7 - i becomes bit i of byte j.
    fn transpose_bits(self) -> Self;
    /// Replaces each byte by the number of its bits that are set.
    fn count_bits(self) -> Self;
    /// Adds to each 32-bit half of a lane the four products of its bytes in the operands.
    fn add_byte_products(self, unsigned: Self, signed: Self) -> Self;
    /// The same for the two products of its signed 16-bit fields.
    fn add_field_products(self, a: Self, b: Self) -> Self;
    /// Joins each byte with the same byte of `high` in a 16-bit field. From each pair of lanes, the
    /// first result takes the even one's bytes, and the second the odd one's.
    fn zip_bytes(self, high: Self) -> [Self; 2];
    /// The sum of each lane's halves, which are signed.
    fn add_halves(self) -> Self;

    #[inline(always)]
    fn zero() -> Self {
        Self::splat(0)
    }

    #[inline(always)]
    fn shift_left(self, bits: u32) -> Self {
        self.shift_left_by(Self::splat(bits.into()))
    }

    #[inline(always)]
    fn shift_right(self, bits: u32) -> Self {
        self.shift_right_by(Self::splat(bits.into()))
    }

    /// Each lane moved up by `count`, with the last lanes of `before` moving in.
    #[inline(always)]
    fn after(self, before: Self, count: usize) -> Self {
        Self::load(&[0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15][LANES - count..])
            .pick_lanes(before, self)
    }

    #[inline(always)]
    fn to_array(self) -> [u64; LANES] {
        let mut values = [0; LANES];
        self.store(&mut values);
        values
    }
}

/// Montgomery arithmetic with the radix 2^52, for an odd modulus below 2^50 in each lane.
#[derive(Clone, Copy)]
pub(crate) struct WideModulus<W> {
    pub(crate) p: W,
    /// 1 / p modulo 2^64.
    pub(crate) inverse: W,
}

impl<W: Wide> WideModulus<W> {
    /// The same modulus in every lane.
    #[inline(always)]
    pub(crate) fn splat(modulus: &Modulus) -> Self {
        Self { p: W::splat(modulus.value()), inverse: W::splat(modulus.inverse()) }
    }

    /// `x factor / 2^52` in 1..2p, for x below 2^52 and a factor below p. `companion` is the factor
    /// times the inverse. The low halves of the two products are equal, so they cancel.
    #[inline(always)]
    pub(crate) fn mul_prepared(self, x: W, factor: W, companion: W) -> W {
        let quotient = W::zero().add_low(x, companion);
        self.p.add_high(x, factor).sub(W::zero().add_high(quotient, self.p))
    }

    /// The same, for any factors whose product is below p 2^52.
    #[inline(always)]
    pub(crate) fn mul(self, x: W, factor: W) -> W {
        self.mul_prepared(x, factor, W::zero().add_low(factor, self.inverse))
    }

    /// From below 2p to below p.
    #[inline(always)]
    pub(crate) fn reduced(self, x: W) -> W {
        x.min(x.sub(self.p))
    }

    /// From below 4p to below 2p.
    #[inline(always)]
    pub(crate) fn halved(self, x: W) -> W {
        x.min(x.sub(self.p.add(self.p)))
    }
}

/// An array whose entry `$i` is `$entry`, for constants.
macro_rules! table {
    ($length:expr, |$i:ident| $entry:expr) => {{
        let (mut entries, mut $i) = ([0; $length], 0);
        while $i < $length {
            entries[$i] = $entry;
            $i += 1;
        }
        entries
    }};
}
pub(crate) use table;

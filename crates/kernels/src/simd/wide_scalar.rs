//! The scalar twin of the wide lanes: the meaning of each operation, in plain Rust.

use super::wide::{LANES, LIMB_BITS, LIMB_MASK, Wide};
use core::array::from_fn;

#[derive(Clone, Copy)]
pub(super) struct Scalar([u64; LANES]);

impl Scalar {
    fn zip(self, other: Self, operation: fn(u64, u64) -> u64) -> Self {
        Self(from_fn(|i| operation(self.0[i], other.0[i])))
    }

    fn byte(self, place: usize) -> u8 {
        (self.0[place / 8] >> (8 * (place % 8))) as u8
    }

    fn add_to_halves(self, addend: impl Fn(usize) -> i32) -> Self {
        let half = |half: usize| {
            let before = (self.0[half / 2] >> (32 * (half % 2))) as i32;
            u64::from(before.wrapping_add(addend(half)) as u32)
        };
        Self(from_fn(|lane| half(2 * lane) | half(2 * lane + 1) << 32))
    }

    fn of_bytes(byte: impl Fn(usize) -> u8) -> Self {
        Self(from_fn(|lane| u64::from_le_bytes(from_fn(|i| byte(8 * lane + i)))))
    }
}

fn product(a: u64, b: u64) -> u128 {
    u128::from(a & LIMB_MASK) * u128::from(b & LIMB_MASK)
}

impl Wide for Scalar {
    fn splat(value: u64) -> Self {
        Self([value; LANES])
    }

    fn load(values: &[u64]) -> Self {
        Self(from_fn(|i| values[i]))
    }

    fn store(self, values: &mut [u64]) {
        values[..LANES].copy_from_slice(&self.0);
    }

    fn load_bytes(bytes: &[u8; 64]) -> Self {
        Self::of_bytes(|i| bytes[i])
    }

    fn add(self, other: Self) -> Self {
        self.zip(other, u64::wrapping_add)
    }

    fn sub(self, other: Self) -> Self {
        self.zip(other, u64::wrapping_sub)
    }

    fn min(self, other: Self) -> Self {
        self.zip(other, u64::min)
    }

    fn and(self, other: Self) -> Self {
        self.zip(other, |a, b| a & b)
    }

    fn or(self, other: Self) -> Self {
        self.zip(other, |a, b| a | b)
    }

    fn xor(self, other: Self) -> Self {
        self.zip(other, |a, b| a ^ b)
    }

    fn shift_left_by(self, counts: Self) -> Self {
        self.zip(counts, |a, count| if count < 64 { a << count } else { 0 })
    }

    fn shift_right_by(self, counts: Self) -> Self {
        self.zip(counts, |a, count| if count < 64 { a >> count } else { 0 })
    }

    fn is_zero(self) -> bool {
        self.0 == [0; LANES]
    }

    fn mul_low(self, other: Self) -> Self {
        self.zip(other, u64::wrapping_mul)
    }

    fn add_low(self, a: Self, b: Self) -> Self {
        self.add(a.zip(b, |a, b| product(a, b) as u64 & LIMB_MASK))
    }

    fn add_high(self, a: Self, b: Self) -> Self {
        self.add(a.zip(b, |a, b| (product(a, b) >> LIMB_BITS) as u64))
    }

    fn pick_lanes(self, low: Self, high: Self) -> Self {
        Self(self.0.map(|place| [low, high][place as usize / 8 % 2].0[place as usize % 8]))
    }

    fn pick_bytes(self, table: Self) -> Self {
        self.pick_bytes_of_two(table, table)
    }

    fn pick_bytes_of_two(self, low: Self, high: Self) -> Self {
        Self::of_bytes(|i| {
            [low, high][usize::from(self.byte(i) / 64 % 2)].byte(usize::from(self.byte(i) % 64))
        })
    }

    fn transpose_bits(self) -> Self {
        Self::of_bytes(|place| {
            (0..8).map(|i| (self.byte(place / 8 * 8 + 7 - i) >> (place % 8) & 1) << i).sum()
        })
    }

    fn count_bits(self) -> Self {
        Self::of_bytes(|i| self.byte(i).count_ones() as u8)
    }

    fn add_byte_products(self, unsigned: Self, signed: Self) -> Self {
        let product = |i| i32::from(unsigned.byte(i)) * i32::from(signed.byte(i) as i8);
        self.add_to_halves(|half| (4 * half..4 * half + 4).map(product).sum())
    }

    fn add_field_products(self, a: Self, b: Self) -> Self {
        let field = |of: Self, i: usize| i32::from((of.0[i / 4] >> (16 * (i % 4))) as i16);
        let product = |i| field(a, i) * field(b, i);
        self.add_to_halves(|half| product(2 * half).wrapping_add(product(2 * half + 1)))
    }

    fn zip_bytes(self, high: Self) -> [Self; 2] {
        [0, 8].map(|first| {
            Self::of_bytes(|i| [self, high][i % 2].byte(i / 16 * 16 + first + i % 16 / 2))
        })
    }

    fn add_halves(self) -> Self {
        Self(self.0.map(|lane| (i64::from(lane as i32) + (lane as i64 >> 32)) as u64))
    }
}

//! The scalar twin of every vector type: the meaning of each operation, in plain Rust.

use super::{Kernel, Vector};
use core::array::from_fn;

#[derive(Clone, Copy)]
struct Scalar([u32; 4]);

#[inline(never)]
pub(super) fn run<K: Kernel>(kernel: K) -> K::Output {
    kernel.run::<Scalar>()
}

/// Implements each `fn ... => |lane| expression;` lane by lane.
macro_rules! lanewise {
    ($(fn $name:ident($($parameter:tt)*) => $lane:expr;)*) => {$(
        #[inline(always)]
        fn $name($($parameter)*) -> Self {
            Self(from_fn($lane))
        }
    )*};
}

impl Vector for Scalar {
    const LANES: usize = 4;
    type Wide = [u64; 4];
    type Dots = Self;

    lanewise! {
        fn splat(value: u32) => |_| value;
        fn load(values: &[u32]) => |i| values[..4][i];
        fn add(self, other: Self) => |i| self.0[i].wrapping_add(other.0[i]);
        fn sub(self, other: Self) => |i| self.0[i].wrapping_sub(other.0[i]);
        fn min(self, other: Self) => |i| self.0[i].min(other.0[i]);
        fn and(self, other: Self) => |i| self.0[i] & other.0[i];
        fn xor(self, other: Self) => |i| self.0[i] ^ other.0[i];
        fn shift_left(self, bits: u32) => |i| self.0[i] << bits;
        fn shift_right(self, bits: u32) => |i| self.0[i] >> bits;
        fn mul_lanes(self, other: Self) => |i| self.0[i].wrapping_mul(other.0[i]);
        fn signs(self) => |i| (self.0[i] as i32 >> 31) as u32;
        fn into_dots(self) => |i| self.0[i];
        fn of_dots(dots: Self) => |i| dots.0[i];
        fn add_dots(self, dots: Self, pair: u32) => |i| {
            let half = |shift: u32| i32::from((self.0[i] >> shift) as i16) * i32::from((pair >> shift) as i16);
            dots.0[i].wrapping_add_signed(half(0)).wrapping_add_signed(half(16))
        };
        fn add_odd_bytes(self, other: Self) => |i| self.0[i] + (other.0[i] >> 8 & 0x00ff_00ff);
        fn look_up(self, table: &[u8; 16]) =>
            |i| u32::from_le_bytes(self.0[i].to_le_bytes().map(|byte| table[usize::from(byte)]));
        fn low(wide: [u64; 4]) => |i| wide[i] as u32;
        fn high(wide: [u64; 4]) => |i| (wide[i] >> 32) as u32;
    }

    #[inline(always)]
    fn store(self, values: &mut [u32]) {
        values[..4].copy_from_slice(&self.0);
    }

    #[inline(always)]
    fn zip_bytes(self, other: Self) -> [Self; 2] {
        let byte =
            |place: usize| [self, other][place % 2].0[place / 8].to_le_bytes()[place / 2 % 4];
        from_fn(|half| {
            Self(from_fn(|i| u32::from_le_bytes(from_fn(|b| byte(16 * half + 4 * i + b)))))
        })
    }

    #[inline(always)]
    fn widen(self) -> [u64; 4] {
        from_fn(|i| u64::from(self.0[i]))
    }

    #[inline(always)]
    fn mul_wide_lanes(self, other: Self) -> [u64; 4] {
        from_fn(|i| u64::from(self.0[i]) * u64::from(other.0[i]))
    }

    #[inline(always)]
    fn add_wide(a: [u64; 4], b: [u64; 4]) -> [u64; 4] {
        from_fn(|i| a[i].wrapping_add(b[i]))
    }
}

//! WebAssembly's simd128. A host without it refuses the module before anything runs.
//! A wide value is the low lanes, then the high lanes.

use super::float::{Float, FloatKernel};
use super::{Kernel, Simd, Vector};
use core::arch::wasm32::*;

pub(super) fn has(level: Simd) -> bool {
    level == Simd::Simd128
}

#[inline(always)]
pub(super) fn run<K: Kernel>(level: Simd, kernel: K) -> Result<K::Output, K> {
    if has(level) { Ok(kernel.run::<Simd128>()) } else { Err(kernel) }
}

#[derive(Clone, Copy)]
struct Simd128(v128);

impl Vector for Simd128 {
    const LANES: usize = 4;
    type Wide = [v128; 2];
    type Dots = Self;

    intrinsics! {
        fn splat(value: u32) -> Self => Self(u32x4_splat(value));
        fn load(values: &[u32]) -> Self => Self(v128_load(values[..4].as_ptr().cast()));
        fn store(self, values: &mut [u32]) -> () => v128_store(values[..4].as_mut_ptr().cast(), self.0);
        fn add(self, other: Self) -> Self => Self(u32x4_add(self.0, other.0));
        fn sub(self, other: Self) -> Self => Self(u32x4_sub(self.0, other.0));
        fn min(self, other: Self) -> Self => Self(u32x4_min(self.0, other.0));
        fn and(self, other: Self) -> Self => Self(v128_and(self.0, other.0));
        fn xor(self, other: Self) -> Self => Self(v128_xor(self.0, other.0));
        fn shift_left(self, bits: u32) -> Self => Self(u32x4_shl(self.0, bits));
        fn shift_right(self, bits: u32) -> Self => Self(u32x4_shr(self.0, bits));
        fn mul_lanes(self, other: Self) -> Self => Self(u32x4_mul(self.0, other.0));
        fn signs(self) -> Self => Self(i32x4_shr(self.0, 31));
        fn into_dots(self) -> Self => self;
        fn of_dots(dots: Self) -> Self => dots;
        fn add_dots(self, dots: Self, pair: u32) -> Self =>
            dots.add(Self(i32x4_dot_i16x8(self.0, u32x4_splat(pair))));
        fn zip_bytes(self, other: Self) -> [Self; 2] => [
            Self(u8x16_shuffle::<0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23>(self.0, other.0)),
            Self(u8x16_shuffle::<8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31>(self.0, other.0)),
        ];
        fn add_odd_bytes(self, other: Self) -> Self => self.add(Self(u16x8_shr(other.0, 8)));
        fn look_up(self, table: &[u8; 16]) -> Self =>
            Self(u8x16_swizzle(v128_load(table.as_ptr().cast()), self.0));
        fn widen(self) -> Self::Wide => [u64x2_extend_low_u32x4(self.0), u64x2_extend_high_u32x4(self.0)];
        fn mul_wide_lanes(self, other: Self) -> Self::Wide =>
            [u64x2_extmul_low_u32x4(self.0, other.0), u64x2_extmul_high_u32x4(self.0, other.0)];
        fn add_wide(a: Self::Wide, b: Self::Wide) -> Self::Wide =>
            [u64x2_add(a[0], b[0]), u64x2_add(a[1], b[1])];
        fn low(wide: Self::Wide) -> Self => Self(u32x4_shuffle::<0, 2, 4, 6>(wide[0], wide[1]));
        fn high(wide: Self::Wide) -> Self => Self(u32x4_shuffle::<1, 3, 5, 7>(wide[0], wide[1]));
    }
}

pub(super) fn float_lanes(level: Simd) -> Option<usize> {
    has(level).then_some(Doubles::LANES)
}

/// Plain Rust has as many lanes, so a module needs only this form.
#[inline(always)]
pub(super) fn run_float<K: FloatKernel>(_: Simd, kernel: K) -> K::Output {
    kernel.run::<Doubles>()
}

#[derive(Clone, Copy)]
struct Doubles(v128);

impl Float for Doubles {
    const LANES: usize = 2;

    intrinsics! {
        fn splat(value: f64) -> Self => Self(f64x2_splat(value));
        fn load(values: &[f64]) -> Self => Self(v128_load(values[..2].as_ptr().cast()));
        fn store(self, values: &mut [f64]) -> () => v128_store(values[..2].as_mut_ptr().cast(), self.0);
        fn add(self, other: Self) -> Self => Self(f64x2_add(self.0, other.0));
        fn sub(self, other: Self) -> Self => Self(f64x2_sub(self.0, other.0));
        fn mul(self, other: Self) -> Self => Self(f64x2_mul(self.0, other.0));
        fn shift_in(self, below: Self, _: usize) -> Self => Self(u64x2_shuffle::<1, 2>(below.0, self.0));
    }
}

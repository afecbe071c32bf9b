//! NEON, which this target always has. A wide value is the low lanes, then the high lanes.

use super::float::{Float, FloatKernel, Plain};
use super::{Kernel, Simd, Vector, even_fields};
use core::arch::aarch64::*;

pub(super) fn has(level: Simd) -> bool {
    level == Simd::Neon
}

#[inline(always)]
pub(super) fn run<K: Kernel>(level: Simd, kernel: K) -> Result<K::Output, K> {
    if has(level) { Ok(kernel.run::<Neon>()) } else { Err(kernel) }
}

#[derive(Clone, Copy)]
struct Neon(uint32x4_t);

impl Neon {
    intrinsics! {
        fn bytes(self) -> uint8x16_t => vreinterpretq_u8_u32(self.0);
        fn of_bytes(bytes: uint8x16_t) -> Self => Self(vreinterpretq_u32_u8(bytes));
    }
}

impl Vector for Neon {
    const LANES: usize = 4;
    type Wide = [uint64x2_t; 2];
    /// Each half has a lane of its own.
    type Dots = [int32x4_t; 2];

    intrinsics! {
        fn splat(value: u32) -> Self => Self(vdupq_n_u32(value));
        fn load(values: &[u32]) -> Self => Self(vld1q_u32(values[..4].as_ptr()));
        fn store(self, values: &mut [u32]) -> () => vst1q_u32(values[..4].as_mut_ptr(), self.0);
        fn add(self, other: Self) -> Self => Self(vaddq_u32(self.0, other.0));
        fn sub(self, other: Self) -> Self => Self(vsubq_u32(self.0, other.0));
        fn min(self, other: Self) -> Self => Self(vminq_u32(self.0, other.0));
        fn and(self, other: Self) -> Self => Self(vandq_u32(self.0, other.0));
        fn xor(self, other: Self) -> Self => Self(veorq_u32(self.0, other.0));
        fn shift_left(self, bits: u32) -> Self => Self(vshlq_u32(self.0, vdupq_n_s32(bits as i32)));
        fn shift_right(self, bits: u32) -> Self => Self(vshlq_u32(self.0, vdupq_n_s32(-(bits as i32))));
        fn mul_lanes(self, other: Self) -> Self => Self(vmulq_u32(self.0, other.0));
        fn signs(self) -> Self => Self(vcltzq_s32(vreinterpretq_s32_u32(self.0)));
        fn into_dots(self) -> Self::Dots =>
            self.widen().map(|wide| vreinterpretq_s32_u64(wide));
        fn of_dots(dots: Self::Dots) -> Self => Self(vreinterpretq_u32_s32(vpaddq_s32(dots[0], dots[1])));
        fn add_dots(self, dots: Self::Dots, pair: u32) -> Self::Dots => {
            let (fields, pair) = (vreinterpretq_s16_u32(self.0), vreinterpretq_s16_u32(vdupq_n_u32(pair)));
            [vmlal_s16(dots[0], vget_low_s16(fields), vget_low_s16(pair)), vmlal_high_s16(dots[1], fields, pair)]
        };
        fn zip_bytes(self, other: Self) -> [Self; 2] =>
            [vzip1q_u8(self.bytes(), other.bytes()), vzip2q_u8(self.bytes(), other.bytes())].map(Self::of_bytes);
        fn exchange(self, other: Self, bits: u32) -> [Self; 2] => {
            let (a, b, even) = (self.bytes(), other.bytes(), Self::splat(even_fields(bits)).bytes());
            match bits {
                4 => [vsliq_n_u8::<4>(a, b), vsriq_n_u8::<4>(b, a)],
                _ => [vbslq_u8(even, a, other.shift_left(bits).bytes()), vbslq_u8(even, self.shift_right(bits).bytes(), b)],
            }
            .map(Self::of_bytes)
        };
        fn add_odd_bytes(self, other: Self) -> Self =>
            Self(vreinterpretq_u32_u16(vsraq_n_u16::<8>(vreinterpretq_u16_u32(self.0), vreinterpretq_u16_u32(other.0))));
        fn look_up(self, table: &[u8; 16]) -> Self =>
            Self::of_bytes(vqtbl1q_u8(vld1q_u8(table.as_ptr()), self.bytes()));
        fn widen(self) -> Self::Wide => [vmovl_u32(vget_low_u32(self.0)), vmovl_high_u32(self.0)];
        fn mul_wide_lanes(self, other: Self) -> Self::Wide =>
            [vmull_u32(vget_low_u32(self.0), vget_low_u32(other.0)), vmull_high_u32(self.0, other.0)];
        fn add_wide(a: Self::Wide, b: Self::Wide) -> Self::Wide =>
            [vaddq_u64(a[0], b[0]), vaddq_u64(a[1], b[1])];
        fn low(wide: Self::Wide) -> Self =>
            Self(vuzp1q_u32(vreinterpretq_u32_u64(wide[0]), vreinterpretq_u32_u64(wide[1])));
        fn high(wide: Self::Wide) -> Self =>
            Self(vuzp2q_u32(vreinterpretq_u32_u64(wide[0]), vreinterpretq_u32_u64(wide[1])));
    }
}

pub(super) fn float_lanes(level: Simd) -> Option<usize> {
    has(level).then_some(Doubles::LANES)
}

#[inline(always)]
pub(super) fn run_float<K: FloatKernel>(level: Simd, kernel: K) -> K::Output {
    if has(level) { kernel.run::<Doubles>() } else { kernel.run::<Plain>() }
}

#[derive(Clone, Copy)]
struct Doubles(float64x2_t);

impl Float for Doubles {
    const LANES: usize = 2;

    intrinsics! {
        fn splat(value: f64) -> Self => Self(vdupq_n_f64(value));
        fn load(values: &[f64]) -> Self => Self(vld1q_f64(values[..2].as_ptr()));
        fn store(self, values: &mut [f64]) -> () => vst1q_f64(values[..2].as_mut_ptr(), self.0);
        fn add(self, other: Self) -> Self => Self(vaddq_f64(self.0, other.0));
        fn sub(self, other: Self) -> Self => Self(vsubq_f64(self.0, other.0));
        fn mul(self, other: Self) -> Self => Self(vmulq_f64(self.0, other.0));
        fn add_product(self, a: Self, b: Self) -> Self => Self(vfmaq_f64(self.0, a.0, b.0));
        fn sub_product(self, a: Self, b: Self) -> Self => Self(vfmsq_f64(self.0, a.0, b.0));
        fn shift_in(self, below: Self, _: usize) -> Self => Self(vextq_f64::<1>(below.0, self.0));
    }
}

//! NEON, which this target always has. A wide value is the low lanes, then the high lanes.

use super::{Kernel, Simd, Vector};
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

impl Vector for Neon {
    const LANES: usize = 4;
    type Wide = [uint64x2_t; 2];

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
        fn mul_low(self, factor: u32) -> Self => Self(vmulq_n_u32(self.0, factor));
        fn dot_pairs(self, pair: u32) -> Self => Self(vmlal_n_u16(
            vmull_n_u16(vmovn_u32(self.0), pair as u16),
            vshrn_n_u32::<16>(self.0),
            (pair >> 16) as u16,
        ));
        fn odd_bytes(self) -> Self =>
            Self(vreinterpretq_u32_u16(vshrq_n_u16::<8>(vreinterpretq_u16_u32(self.0))));
        fn look_up(self, table: &[u8; 16]) -> Self =>
            Self(vreinterpretq_u32_u8(vqtbl1q_u8(vld1q_u8(table.as_ptr()), vreinterpretq_u8_u32(self.0))));
        fn widen(self) -> Self::Wide => [vmovl_u32(vget_low_u32(self.0)), vmovl_high_u32(self.0)];
        fn mul_wide(self, factor: u32) -> Self::Wide =>
            [vmull_n_u32(vget_low_u32(self.0), factor), vmull_high_n_u32(self.0, factor)];
        fn add_wide(a: Self::Wide, b: Self::Wide) -> Self::Wide =>
            [vaddq_u64(a[0], b[0]), vaddq_u64(a[1], b[1])];
        fn low(wide: Self::Wide) -> Self =>
            Self(vuzp1q_u32(vreinterpretq_u32_u64(wide[0]), vreinterpretq_u32_u64(wide[1])));
        fn high(wide: Self::Wide) -> Self =>
            Self(vuzp2q_u32(vreinterpretq_u32_u64(wide[0]), vreinterpretq_u32_u64(wide[1])));
    }
}

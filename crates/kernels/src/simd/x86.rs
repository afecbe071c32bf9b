//! AVX2 and AVX-512. A wide value is the even lanes, then the odd lanes.

use super::float::{Float, FloatKernel, Plain};
use super::{Kernel, Simd, Vector};
use core::arch::x86_64::*;

#[cfg(feature = "std")]
pub(super) use std::is_x86_feature_detected as detected;

#[cfg(not(feature = "std"))]
macro_rules! detected {
    ($feature:tt) => {
        cfg!(target_feature = $feature)
    };
}

#[cfg(not(feature = "std"))]
pub(super) use detected;

#[inline]
pub(super) fn has(level: Simd) -> bool {
    // Enabling AVX-512 also lets the compiler use AVX2, FMA and F16C.
    let needs: &[bool] = match level {
        Simd::Avx2 => &[detected!("avx2")],
        Simd::Avx512 | Simd::Avx512F => &[
            detected!("avx512f"),
            detected!("avx512bw"),
            detected!("avx2"),
            detected!("fma"),
            detected!("f16c"),
        ],
        _ => &[false],
    };
    !needs.contains(&false)
}

#[inline(always)]
pub(super) fn run<K: Kernel>(level: Simd, kernel: K) -> Result<K::Output, K> {
    match level {
        // SAFETY: `has` found AVX2, the one feature that `with_avx2` enables.
        Simd::Avx2 if has(level) => Ok(unsafe { with_avx2(kernel) }),
        // SAFETY: `has` found each feature that `with_avx512` enables.
        Simd::Avx512 | Simd::Avx512F if has(level) => Ok(unsafe { with_avx512(kernel) }),
        _ => Err(kernel),
    }
}

#[target_feature(enable = "avx2")]
fn with_avx2<K: Kernel>(kernel: K) -> K::Output {
    kernel.run::<Avx2>()
}

#[target_feature(enable = "avx512f,avx512bw")]
fn with_avx512<K: Kernel>(kernel: K) -> K::Output {
    kernel.run::<Avx512>()
}

/// Shuffles that copy each odd lane down, and each even lane up.
const ODD_DOWN: i32 = 0b11_11_01_01;
const EVEN_UP: i32 = 0b10_10_00_00;

#[derive(Clone, Copy)]
struct Avx2(__m256i);

impl Vector for Avx2 {
    const LANES: usize = 8;
    type Wide = [__m256i; 2];
    type Dots = Self;

    intrinsics! {
        fn splat(value: u32) -> Self => Self(_mm256_set1_epi32(value as i32));
        fn load(values: &[u32]) -> Self => Self(_mm256_loadu_si256(values[..8].as_ptr().cast()));
        fn store(self, values: &mut [u32]) -> () =>
            _mm256_storeu_si256(values[..8].as_mut_ptr().cast(), self.0);
        fn add(self, other: Self) -> Self => Self(_mm256_add_epi32(self.0, other.0));
        fn sub(self, other: Self) -> Self => Self(_mm256_sub_epi32(self.0, other.0));
        fn min(self, other: Self) -> Self => Self(_mm256_min_epu32(self.0, other.0));
        fn and(self, other: Self) -> Self => Self(_mm256_and_si256(self.0, other.0));
        fn xor(self, other: Self) -> Self => Self(_mm256_xor_si256(self.0, other.0));
        fn shift_left(self, bits: u32) -> Self => Self(_mm256_sllv_epi32(self.0, Self::splat(bits).0));
        fn shift_right(self, bits: u32) -> Self => Self(_mm256_srlv_epi32(self.0, Self::splat(bits).0));
        fn mul_lanes(self, other: Self) -> Self => Self(_mm256_mullo_epi32(self.0, other.0));
        fn signs(self) -> Self => Self(_mm256_srai_epi32::<31>(self.0));
        fn tally(self, weight: Self, sign: Self) -> Self => self.add(Self(_mm256_sign_epi32(weight.0, sign.0)));
        fn signed_sum(self, _: Self) -> Self => self;
        fn into_dots(self) -> Self => self;
        fn of_dots(dots: Self) -> Self => dots;
        fn add_dots(self, dots: Self, pair: u32) -> Self =>
            dots.add(Self(_mm256_madd_epi16(self.0, Self::splat(pair).0)));
        fn zip_bytes(self, other: Self) -> [Self; 2] =>
            [Self(_mm256_unpacklo_epi8(self.0, other.0)), Self(_mm256_unpackhi_epi8(self.0, other.0))];
        fn add_odd_bytes(self, other: Self) -> Self => self.add(Self(_mm256_srli_epi16::<8>(other.0)));
        fn look_up(self, table: &[u8; 16]) -> Self => Self(_mm256_shuffle_epi8(
            _mm256_broadcastsi128_si256(_mm_loadu_si128(table.as_ptr().cast())),
            self.0,
        ));
        fn widen(self) -> Self::Wide => [
            _mm256_and_si256(self.0, _mm256_set1_epi64x(0xffff_ffff)),
            _mm256_srli_epi64::<32>(self.0),
        ];
        fn mul_wide_lanes(self, other: Self) -> Self::Wide => [
            _mm256_mul_epu32(self.0, other.0),
            _mm256_mul_epu32(_mm256_shuffle_epi32::<ODD_DOWN>(self.0), _mm256_shuffle_epi32::<ODD_DOWN>(other.0)),
        ];
        fn load_mul_wide(values: &[u32], factor: u32) -> Self::Wide => [
            _mm256_mul_epu32(Self::load(values).0, Self::splat(factor).0),
            _mm256_mul_epu32(Self::load(&values[1..]).0, Self::splat(factor).0),
        ];
        fn add_wide(a: Self::Wide, b: Self::Wide) -> Self::Wide =>
            [_mm256_add_epi64(a[0], b[0]), _mm256_add_epi64(a[1], b[1])];
        fn low(wide: Self::Wide) -> Self =>
            Self(_mm256_blend_epi32::<0xaa>(wide[0], _mm256_shuffle_epi32::<EVEN_UP>(wide[1])));
        fn high(wide: Self::Wide) -> Self =>
            Self(_mm256_blend_epi32::<0xaa>(_mm256_shuffle_epi32::<ODD_DOWN>(wide[0]), wide[1]));
    }
}

#[derive(Clone, Copy)]
struct Avx512(__m512i);

impl Vector for Avx512 {
    const LANES: usize = 16;
    type Wide = [__m512i; 2];
    type Dots = Self;

    intrinsics! {
        fn splat(value: u32) -> Self => Self(_mm512_set1_epi32(value as i32));
        fn load(values: &[u32]) -> Self => Self(_mm512_loadu_si512(values[..16].as_ptr().cast()));
        fn store(self, values: &mut [u32]) -> () =>
            _mm512_storeu_si512(values[..16].as_mut_ptr().cast(), self.0);
        fn add(self, other: Self) -> Self => Self(_mm512_add_epi32(self.0, other.0));
        fn sub(self, other: Self) -> Self => Self(_mm512_sub_epi32(self.0, other.0));
        fn min(self, other: Self) -> Self => Self(_mm512_min_epu32(self.0, other.0));
        fn and(self, other: Self) -> Self => Self(_mm512_and_si512(self.0, other.0));
        fn xor(self, other: Self) -> Self => Self(_mm512_xor_si512(self.0, other.0));
        fn shift_left(self, bits: u32) -> Self => Self(_mm512_sllv_epi32(self.0, Self::splat(bits).0));
        fn shift_right(self, bits: u32) -> Self => Self(_mm512_srlv_epi32(self.0, Self::splat(bits).0));
        fn mul_lanes(self, other: Self) -> Self => Self(_mm512_mullo_epi32(self.0, other.0));
        fn signs(self) -> Self => Self(_mm512_srai_epi32::<31>(self.0));
        fn into_dots(self) -> Self => self;
        fn of_dots(dots: Self) -> Self => dots;
        fn add_dots(self, dots: Self, pair: u32) -> Self =>
            dots.add(Self(_mm512_madd_epi16(self.0, Self::splat(pair).0)));
        fn zip_bytes(self, other: Self) -> [Self; 2] =>
            [Self(_mm512_unpacklo_epi8(self.0, other.0)), Self(_mm512_unpackhi_epi8(self.0, other.0))];
        fn add_odd_bytes(self, other: Self) -> Self => self.add(Self(_mm512_srli_epi16::<8>(other.0)));
        fn look_up(self, table: &[u8; 16]) -> Self => Self(_mm512_shuffle_epi8(
            _mm512_broadcast_i32x4(_mm_loadu_si128(table.as_ptr().cast())),
            self.0,
        ));
        fn widen(self) -> Self::Wide =>
            [_mm512_maskz_mov_epi32(0x5555, self.0), _mm512_srli_epi64::<32>(self.0)];
        fn mul_wide_lanes(self, other: Self) -> Self::Wide => [
            _mm512_mul_epu32(self.0, other.0),
            _mm512_mul_epu32(_mm512_shuffle_epi32::<ODD_DOWN>(self.0), _mm512_shuffle_epi32::<ODD_DOWN>(other.0)),
        ];
        fn load_mul_wide(values: &[u32], factor: u32) -> Self::Wide => [
            _mm512_mul_epu32(Self::load(values).0, Self::splat(factor).0),
            _mm512_mul_epu32(Self::load(&values[1..]).0, Self::splat(factor).0),
        ];
        fn add_wide(a: Self::Wide, b: Self::Wide) -> Self::Wide =>
            [_mm512_add_epi64(a[0], b[0]), _mm512_add_epi64(a[1], b[1])];
        fn low(wide: Self::Wide) -> Self =>
            Self(_mm512_mask_shuffle_epi32::<EVEN_UP>(wide[0], 0xaaaa, wide[1]));
        fn high(wide: Self::Wide) -> Self =>
            Self(_mm512_mask_shuffle_epi32::<ODD_DOWN>(wide[1], 0x5555, wide[0]));
    }
}

#[inline]
pub(super) fn float_lanes(level: Simd) -> Option<usize> {
    let lanes = if level == Simd::Avx2 { Avx2Doubles::LANES } else { Avx512Doubles::LANES };
    (has(level) && detected!("fma")).then_some(lanes)
}

#[inline(always)]
pub(super) fn run_float<K: FloatKernel>(level: Simd, kernel: K) -> K::Output {
    match float_lanes(level) {
        // SAFETY: `float_lanes` found AVX2 and FMA.
        Some(Avx2Doubles::LANES) => unsafe { with_avx2_doubles(kernel) },
        // SAFETY: `float_lanes` found each feature that `with_avx512_doubles` enables.
        Some(_) => unsafe { with_avx512_doubles(kernel) },
        None => kernel.run::<Plain>(),
    }
}

#[target_feature(enable = "avx2,fma")]
fn with_avx2_doubles<K: FloatKernel>(kernel: K) -> K::Output {
    kernel.run::<Avx2Doubles>()
}

#[target_feature(enable = "avx512f,avx512bw")]
fn with_avx512_doubles<K: FloatKernel>(kernel: K) -> K::Output {
    kernel.run::<Avx512Doubles>()
}

#[derive(Clone, Copy)]
struct Avx2Doubles(__m256d);

impl Float for Avx2Doubles {
    const LANES: usize = 4;

    intrinsics! {
        fn splat(value: f64) -> Self => Self(_mm256_set1_pd(value));
        fn load(values: &[f64]) -> Self => Self(_mm256_loadu_pd(values[..4].as_ptr()));
        fn store(self, values: &mut [f64]) -> () => _mm256_storeu_pd(values[..4].as_mut_ptr(), self.0);
        fn add(self, other: Self) -> Self => Self(_mm256_add_pd(self.0, other.0));
        fn sub(self, other: Self) -> Self => Self(_mm256_sub_pd(self.0, other.0));
        fn mul(self, other: Self) -> Self => Self(_mm256_mul_pd(self.0, other.0));
        fn add_product(self, a: Self, b: Self) -> Self => Self(_mm256_fmadd_pd(a.0, b.0, self.0));
        fn sub_product(self, a: Self, b: Self) -> Self => Self(_mm256_fnmadd_pd(a.0, b.0, self.0));
        fn shift_in(self, below: Self, count: usize) -> Self => {
            let by_two = _mm256_permute2f128_pd::<0x21>(below.0, self.0);
            Self(match count {
                1 => _mm256_shuffle_pd::<0b0101>(by_two, self.0),
                2 => by_two,
                _ => _mm256_shuffle_pd::<0b0101>(below.0, by_two),
            })
        };
    }
}

#[derive(Clone, Copy)]
struct Avx512Doubles(__m512d);

impl Float for Avx512Doubles {
    const LANES: usize = 8;

    intrinsics! {
        fn splat(value: f64) -> Self => Self(_mm512_set1_pd(value));
        fn load(values: &[f64]) -> Self => Self(_mm512_loadu_pd(values[..8].as_ptr()));
        fn store(self, values: &mut [f64]) -> () => _mm512_storeu_pd(values[..8].as_mut_ptr(), self.0);
        fn add(self, other: Self) -> Self => Self(_mm512_add_pd(self.0, other.0));
        fn sub(self, other: Self) -> Self => Self(_mm512_sub_pd(self.0, other.0));
        fn mul(self, other: Self) -> Self => Self(_mm512_mul_pd(self.0, other.0));
        fn add_product(self, a: Self, b: Self) -> Self => Self(_mm512_fmadd_pd(a.0, b.0, self.0));
        fn sub_product(self, a: Self, b: Self) -> Self => Self(_mm512_fnmadd_pd(a.0, b.0, self.0));
        fn shift_in(self, below: Self, count: usize) -> Self => {
            let lanes = _mm512_setr_epi64(8, 9, 10, 11, 12, 13, 14, 15);
            let sources = _mm512_sub_epi64(lanes, _mm512_set1_epi64(count as i64));
            Self(_mm512_permutex2var_pd(below.0, sources, self.0))
        };
    }
}

#[cfg(test)]
#[test]
fn doubles_are_used_only_while_they_round_to_nearest() {
    const DEFAULT: u32 = 0x1f80;
    const FLUSH_TO_ZERO: u32 = 0x8040;
    const DOWN: u32 = 0x2000;
    const UP: u32 = 0x4000;
    // SAFETY: the register belongs to this thread, no exception is unmasked, and the default is set again.
    let set = |mode: u32| unsafe { core::arch::asm!("ldmxcsr [{}]", in(reg) &(DEFAULT | mode)) };
    let has_unit = [0, FLUSH_TO_ZERO, DOWN, UP, DOWN | UP].map(|mode| {
        set(mode);
        let unit = core::hint::black_box(crate::FloatUnit::of(Simd::Scalar));
        set(0);
        unit.is_some()
    });
    assert_eq!(has_unit, [true, true, false, false, false]);
}

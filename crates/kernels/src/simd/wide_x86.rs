//! Wide lanes on AVX-512.

use super::native::{detected, has};
use super::wide::{Wide, WideKernel};
use crate::Simd;
use core::arch::x86_64::*;

/// Exists only once the processor is known to have every feature that `with_wide` enables.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Detected(());

impl Detected {
    #[inline]
    pub(super) fn find() -> Option<Self> {
        let needs = [
            has(Simd::Avx512),
            detected!("avx512dq"),
            detected!("avx512ifma"),
            detected!("avx512vbmi"),
            detected!("avx512vnni"),
            detected!("avx512bitalg"),
            detected!("gfni"),
        ];
        (!needs.contains(&false)).then_some(Self(()))
    }

    #[inline]
    pub(super) fn run<K: WideKernel>(self, kernel: K) -> K::Output {
        // SAFETY: `find` made `self`, after it found each feature that `with_wide` enables.
        unsafe { with_wide(kernel) }
    }
}

#[target_feature(
    enable = "avx512f,avx512bw,avx512dq,avx512ifma,avx512vbmi,avx512vnni,avx512bitalg,gfni"
)]
fn with_wide<K: WideKernel>(kernel: K) -> K::Output {
    kernel.run::<Ifma>()
}

/// Byte j has bit j alone, so that an affine map reads column j of its matrix.
const UNIT_BITS: u64 = 0x8040_2010_0804_0201;

#[derive(Clone, Copy)]
struct Ifma(__m512i);

impl Wide for Ifma {
    intrinsics! {
        fn splat(value: u64) -> Self => Self(_mm512_set1_epi64(value as i64));
        fn load(values: &[u64]) -> Self => Self(_mm512_loadu_si512(values[..8].as_ptr().cast()));
        fn store(self, values: &mut [u64]) -> () =>
            _mm512_storeu_si512(values[..8].as_mut_ptr().cast(), self.0);
        fn load_bytes(bytes: &[u8; 64]) -> Self => Self(_mm512_loadu_si512(bytes.as_ptr().cast()));
        fn add(self, other: Self) -> Self => Self(_mm512_add_epi64(self.0, other.0));
        fn sub(self, other: Self) -> Self => Self(_mm512_sub_epi64(self.0, other.0));
        fn min(self, other: Self) -> Self => Self(_mm512_min_epu64(self.0, other.0));
        fn and(self, other: Self) -> Self => Self(_mm512_and_si512(self.0, other.0));
        fn or(self, other: Self) -> Self => Self(_mm512_or_si512(self.0, other.0));
        fn xor(self, other: Self) -> Self => Self(_mm512_xor_si512(self.0, other.0));
        fn shift_left_by(self, counts: Self) -> Self => Self(_mm512_sllv_epi64(self.0, counts.0));
        fn shift_right_by(self, counts: Self) -> Self => Self(_mm512_srlv_epi64(self.0, counts.0));
        fn is_zero(self) -> bool => _mm512_test_epi64_mask(self.0, self.0) == 0;
        fn mul_low(self, other: Self) -> Self => Self(_mm512_mullo_epi64(self.0, other.0));
        fn add_low(self, a: Self, b: Self) -> Self => Self(_mm512_madd52lo_epu64(self.0, a.0, b.0));
        fn add_high(self, a: Self, b: Self) -> Self => Self(_mm512_madd52hi_epu64(self.0, a.0, b.0));
        fn pick_lanes(self, low: Self, high: Self) -> Self =>
            Self(_mm512_permutex2var_epi64(low.0, self.0, high.0));
        fn pick_bytes(self, table: Self) -> Self => Self(_mm512_permutexvar_epi8(self.0, table.0));
        fn pick_bytes_of_two(self, low: Self, high: Self) -> Self =>
            Self(_mm512_permutex2var_epi8(low.0, self.0, high.0));
        fn transpose_bits(self) -> Self =>
            Self(_mm512_gf2p8affine_epi64_epi8::<0>(Self::splat(UNIT_BITS).0, self.0));
        fn count_bits(self) -> Self => Self(_mm512_popcnt_epi8(self.0));
        fn add_byte_products(self, unsigned: Self, signed: Self) -> Self =>
            Self(_mm512_dpbusd_epi32(self.0, unsigned.0, signed.0));
        fn add_field_products(self, a: Self, b: Self) -> Self =>
            Self(_mm512_dpwssd_epi32(self.0, a.0, b.0));
        fn zip_bytes(self, high: Self) -> [Self; 2] =>
            [Self(_mm512_unpacklo_epi8(self.0, high.0)), Self(_mm512_unpackhi_epi8(self.0, high.0))];
        fn add_halves(self) -> Self => Self(_mm512_add_epi64(
            _mm512_srai_epi64::<32>(self.0),
            _mm512_srai_epi64::<32>(_mm512_slli_epi64::<32>(self.0)),
        ));
    }
}

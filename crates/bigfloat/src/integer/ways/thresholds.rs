//! Where each way to multiply takes over. `cargo xtask calibrate` prints the times behind these.

use bernoulli_kernels::{FloatUnit, Simd, WideUnit};
use dashu_int::Word;

/// The sizes, in bits, from which one way to multiply beats the one before it.
#[derive(Clone, Copy)]
pub(crate) struct Threshold {
    pub(super) shorter: usize,
    pub(super) product: usize,
}

impl Threshold {
    pub(super) fn is_met(self, shorter: usize, product: usize) -> bool {
        shorter >= self.shorter && product >= self.product
    }
}

/// Where long multiplication with IFMA beats dashu.
pub(super) const SCHOOLBOOK: Threshold = Threshold { shorter: 300, product: 2_000 };

#[derive(Clone, Copy)]
pub(crate) struct Thresholds {
    /// Where the quicker transform beats long multiplication.
    pub(super) transform: Option<Threshold>,
    /// Where the integer transform does, for a ring that must be modulo 2^k - 1.
    pub(super) integer_transform: Option<Threshold>,
    /// The longest transform in doubles. It takes three times the memory of the integer one, and
    /// loses its lead outside the caches.
    pub(super) most_points: usize,
    /// Up to this many bits, the decimal text of many integers is quickest by dashu's long division.
    pub(super) plain_decimal_bits: usize,
}

const fn from(shorter: usize, product: usize) -> Option<Threshold> {
    Some(Threshold { shorter, product })
}

const INTEGERS_IN_VECTORS: Option<Threshold> = from(6_000, 21_000);

const IFMA: Thresholds = Thresholds::without_doubles(from(12_000, 34_000));
const AVX2: Thresholds = Thresholds {
    transform: from(2_500, 8_000),
    integer_transform: INTEGERS_IN_VECTORS,
    most_points: 98_304,
    plain_decimal_bits: 20_000,
};
const OTHER_VECTORS: Thresholds = Thresholds {
    transform: from(2_000, 6_000),
    most_points: 65_536,
    plain_decimal_bits: 12_000,
    ..AVX2
};
const SCALAR: Thresholds = Thresholds {
    transform: from(5_000, 16_000),
    integer_transform: None,
    most_points: 196_608,
    plain_decimal_bits: 40_000,
};

/// With words of 32 bits, dashu is slower.
const NARROW_VECTORS: Thresholds = Thresholds {
    transform: from(800, 2_500),
    most_points: 786_432,
    plain_decimal_bits: 1_200,
    ..AVX2
};
const NARROW_SCALAR: Thresholds =
    Thresholds { integer_transform: from(20_000, 60_000), ..NARROW_VECTORS };

impl Thresholds {
    const fn without_doubles(integer_transform: Option<Threshold>) -> Self {
        Self {
            transform: integer_transform,
            integer_transform,
            most_points: 0,
            plain_decimal_bits: if Word::BITS == 64 { 8_000 } else { 1_200 },
        }
    }

    pub(crate) fn of(simd: Simd) -> &'static Self {
        match (simd, Word::BITS, FloatUnit::of(simd)) {
            _ if WideUnit::of(simd).is_some() => &IFMA,
            (Simd::Scalar, 64, Some(_)) => &SCALAR,
            (Simd::Scalar, 64, None) => &const { Self::without_doubles(None) },
            (Simd::Scalar, _, Some(_)) => &NARROW_SCALAR,
            (Simd::Scalar, _, None) => {
                &const { Self::without_doubles(NARROW_SCALAR.integer_transform) }
            }
            (_, _, None) => &const { Self::without_doubles(INTEGERS_IN_VECTORS) },
            (_, 32, _) => &NARROW_VECTORS,
            (Simd::Avx2, ..) => &AVX2,
            _ => &OTHER_VECTORS,
        }
    }
}

//! The levels of vector instructions.

/// A level of vector instructions. Every level gives the same results.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Simd {
    /// Plain Rust, for any processor.
    Scalar,
    /// WebAssembly's 128-bit vectors, in a module built with them.
    Simd128,
    /// NEON on 64-bit Arm.
    Neon,
    /// AVX2 on x86-64.
    Avx2,
    /// AVX-512 F and BW on x86-64, with IFMA, VBMI, VNNI, GFNI and BITALG where the processor has
    /// them all, as from Ice Lake and Zen 4.
    Avx512,
    /// AVX-512 F and BW alone, even where the processor has more.
    Avx512F,
}

/// Slowest first.
const LEVELS: [Simd; 6] =
    [Simd::Scalar, Simd::Simd128, Simd::Neon, Simd::Avx2, Simd::Avx512F, Simd::Avx512];

impl Simd {
    /// The levels that this processor has, slowest first.
    ///
    /// Without the `std` feature these are the levels that the build enables. Without `fast` there is only [`Self::Scalar`].
    pub fn available() -> impl Iterator<Item = Self> {
        LEVELS.into_iter().filter(|level| level.is_available())
    }

    /// The fastest level that this processor has.
    pub fn best() -> Self {
        LEVELS.into_iter().rfind(|level| level.is_available()).unwrap_or(Self::Scalar)
    }
}

impl core::fmt::Display for Simd {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.pad(match self {
            Self::Scalar => "scalar",
            Self::Simd128 => "simd128",
            Self::Neon => "neon",
            Self::Avx2 => "avx2",
            Self::Avx512 => "avx512",
            Self::Avx512F => "avx512f",
        })
    }
}

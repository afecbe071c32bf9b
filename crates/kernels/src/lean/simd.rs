//! Stands in for the vector levels in the lean build, which has none.

use crate::level::Simd;

impl Simd {
    /// Whether the level can be used, as only plain Rust can in this build.
    pub fn is_available(self) -> bool {
        self == Self::Scalar
    }
}

/// Whether that level has lanes of 64 bits here.
pub fn is_wide(_: Simd) -> bool {
    false
}

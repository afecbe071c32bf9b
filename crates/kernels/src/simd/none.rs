//! Targets with no vector form.

use super::{Kernel, Simd};

pub(super) fn has(_: Simd) -> bool {
    false
}

#[inline(always)]
pub(super) fn run<K: Kernel>(_: Simd, kernel: K) -> Result<K::Output, K> {
    Err(kernel)
}

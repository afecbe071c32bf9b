//! Targets with no vector form.

use super::float::{FloatKernel, Plain};
use super::{Kernel, Simd};

pub(super) fn has(_: Simd) -> bool {
    false
}

#[inline(always)]
pub(super) fn run<K: Kernel>(_: Simd, kernel: K) -> Result<K::Output, K> {
    Err(kernel)
}

pub(super) fn float_lanes(_: Simd) -> Option<usize> {
    None
}

#[inline(always)]
pub(super) fn run_float<K: FloatKernel>(_: Simd, kernel: K) -> K::Output {
    kernel.run::<Plain>()
}

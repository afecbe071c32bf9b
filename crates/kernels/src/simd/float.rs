//! Lanes of `f64`, for the floating-point transform.

use super::{Simd, native};
use crate::rounding::rounds_to_nearest;

/// Whether the processor rounds each operation on doubles once, to the nearest, and is quick at it.
/// The x87 rounds twice, and software is slow.
const HAS_DOUBLES: bool = cfg!(any(
    target_feature = "sse2",
    all(target_arch = "aarch64", target_feature = "neon"),
    all(target_arch = "arm", target_abi = "eabihf", target_os = "linux"),
    all(any(target_arch = "riscv64", target_arch = "loongarch64"), target_os = "linux"),
    target_arch = "powerpc64",
    target_arch = "s390x",
    target_family = "wasm",
));

/// A vector level at which kernels on doubles can run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FloatUnit {
    level: Simd,
    lanes: usize,
}

impl FloatUnit {
    /// The unit, if the processor has that level and all that its doubles need, and now rounds to nearest.
    pub fn of(level: Simd) -> Option<Self> {
        let lanes = if level == Simd::Scalar { Plain::LANES } else { native::float_lanes(level)? };
        (HAS_DOUBLES && rounds_to_nearest()).then_some(Self { level, lanes })
    }

    pub(crate) fn lanes(self) -> usize {
        self.lanes
    }

    #[inline(always)]
    pub(crate) fn run<K: FloatKernel>(self, kernel: K) -> K::Output {
        native::run_float(self.level, kernel)
    }
}

/// As [`Kernel`](super::Kernel), for doubles.
pub(crate) trait FloatKernel {
    type Output;
    fn run<F: Float>(self) -> Self::Output;
}

/// Two, four or eight doubles. Each operation is IEEE 754's.
pub(crate) trait Float: Copy {
    const LANES: usize;

    fn splat(value: f64) -> Self;
    /// Reads the first `LANES` values.
    fn load(values: &[f64]) -> Self;
    /// Writes the first `LANES` values.
    fn store(self, values: &mut [f64]);

    fn add(self, other: Self) -> Self;
    fn sub(self, other: Self) -> Self;
    fn mul(self, other: Self) -> Self;

    /// Moves the lanes up by `count`, from 1 to `LANES - 1`. The top lanes of `below` come in.
    fn shift_in(self, below: Self, count: usize) -> Self;

    /// `self + a b`, with one rounding or two.
    #[inline(always)]
    fn add_product(self, a: Self, b: Self) -> Self {
        self.add(a.mul(b))
    }

    /// `self - a b`, with one rounding or two.
    #[inline(always)]
    fn sub_product(self, a: Self, b: Self) -> Self {
        self.sub(a.mul(b))
    }
}

/// Plain Rust. Two lanes cost what one would, and most compilers' targets have them as a vector.
#[derive(Clone, Copy)]
pub(super) struct Plain([f64; 2]);

impl Float for Plain {
    const LANES: usize = 2;

    #[inline(always)]
    fn splat(value: f64) -> Self {
        Self([value; 2])
    }

    #[inline(always)]
    fn load(values: &[f64]) -> Self {
        Self([values[0], values[1]])
    }

    #[inline(always)]
    fn store(self, values: &mut [f64]) {
        values[..2].copy_from_slice(&self.0)
    }

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self([self.0[0] + other.0[0], self.0[1] + other.0[1]])
    }

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        Self([self.0[0] - other.0[0], self.0[1] - other.0[1]])
    }

    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        Self([self.0[0] * other.0[0], self.0[1] * other.0[1]])
    }

    #[inline(always)]
    fn shift_in(self, below: Self, _: usize) -> Self {
        Self([below.0[1], self.0[0]])
    }
}

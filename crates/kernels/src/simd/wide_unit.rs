//! The choice of a processor's wide lanes, at run time.

use super::wide::WideKernel;
#[cfg(test)]
use super::wide_scalar::Scalar;
#[cfg(target_arch = "x86_64")]
use super::wide_x86::Detected;
use crate::Simd;

/// Proof that wide kernels can run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct WideUnit(Unit);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Unit {
    #[cfg(target_arch = "x86_64")]
    Processor(Detected),
    /// Lets any machine test the kernels.
    #[cfg(test)]
    Scalar,
}

impl WideUnit {
    /// The unit, if that level may use it and the processor has it.
    #[inline]
    pub fn of(simd: Simd) -> Option<Self> {
        #[cfg(target_arch = "x86_64")]
        if simd == Simd::Avx512 {
            return Detected::find().map(|found| Self(Unit::Processor(found)));
        }
        let _ = simd;
        None
    }

    /// The scalar twin, and the processor's unit if it has one.
    #[cfg(test)]
    pub(crate) fn all() -> impl Iterator<Item = Self> + Clone {
        [Self(Unit::Scalar)].into_iter().chain(Self::of(Simd::Avx512))
    }

    #[inline]
    pub(crate) fn run<K: WideKernel>(self, kernel: K) -> K::Output {
        let _ = &kernel;
        match self.0 {
            #[cfg(target_arch = "x86_64")]
            Unit::Processor(found) => found.run(kernel),
            #[cfg(test)]
            Unit::Scalar => kernel.run::<Scalar>(),
        }
    }
}

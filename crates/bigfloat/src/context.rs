//! The resources that arithmetic may use.

use crate::{Error, Precision};
use bernoulli_kernels::{Schoolbook, Simd, Threads, WideUnit};

/// A vector level, threads and a cancellation check. All arithmetic is a method of this type.
///
/// Results do not depend on the vector level or the threads. A context holds no cache.
#[derive(Clone, Copy)]
pub struct Context<'a> {
    pub(crate) simd: Simd,
    pub(crate) is_wide: bool,
    pub(crate) schoolbook: Option<Schoolbook>,
    pub(crate) threads: Threads,
    cancelled: Option<&'a (dyn Fn() -> bool + Sync)>,
}

impl<'a> Context<'a> {
    /// The best vector level, on the calling thread.
    pub fn new() -> Self {
        let plain = Self {
            simd: Simd::Scalar,
            is_wide: false,
            schoolbook: None,
            threads: Threads::ONE,
            cancelled: None,
        };
        plain.with_simd(Simd::best())
    }

    /// Uses that vector level, or plain Rust if the processor lacks it.
    #[must_use]
    pub fn with_simd(self, simd: Simd) -> Self {
        let simd = if simd.is_available() { simd } else { Simd::Scalar };
        Self {
            simd,
            is_wide: WideUnit::of(simd).is_some(),
            schoolbook: Schoolbook::of(simd),
            ..self
        }
    }

    /// Makes operations on balls stop with [`Error::Cancelled`] once `cancelled` returns true. It
    /// is asked between products.
    #[must_use]
    pub fn with_cancellation(self, cancelled: &'a (dyn Fn() -> bool + Sync)) -> Self {
        Self { cancelled: Some(cancelled), ..self }
    }

    /// Runs `work` with a context whose large operations share `count` threads.
    ///
    /// Without the `parallel` feature, or if no thread can start, it uses the calling thread.
    pub fn in_threads<R: Send>(self, count: usize, work: impl FnOnce(Self) -> R + Send) -> R {
        Threads::scope(count, |threads| work(self.with_threads(threads)))
    }

    /// For `bernoulli-core`, which shares its pool with this crate. Not a stable interface.
    #[doc(hidden)]
    #[must_use]
    pub fn with_threads(self, threads: Threads) -> Self {
        Self { threads, ..self }
    }

    /// What every operation on balls checks first.
    pub(crate) fn admit(self, precision: Precision) -> Result<(), Error> {
        if precision > Precision::MAX {
            Err(Error::PrecisionTooHigh)
        } else if self.cancelled.is_some_and(|cancelled| cancelled()) {
            Err(Error::Cancelled)
        } else {
            Ok(())
        }
    }
}

impl Default for Context<'_> {
    fn default() -> Self {
        Self::new()
    }
}

impl core::fmt::Debug for Context<'_> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        let threads = self.threads.count();
        f.debug_struct("Context").field("simd", &self.simd).field("threads", &threads).finish()
    }
}

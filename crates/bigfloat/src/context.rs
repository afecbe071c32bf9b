//! The resources that arithmetic may use.

use crate::integer::Ways;
use crate::{Error, Precision};
use bernoulli_kernels::{Simd, Threads};

/// A vector level, threads and a cancellation check. All arithmetic is a method of this type.
///
/// Results do not depend on the vector level or the threads. A context holds no cache.
#[derive(Clone, Copy)]
pub struct Context<'a> {
    pub(crate) simd: Simd,
    pub(crate) ways: Ways,
    pub(crate) threads: Threads,
    cancelled: Option<&'a (dyn Fn() -> bool + Sync)>,
}

impl<'a> Context<'a> {
    /// The best vector level, on the calling thread.
    pub fn new() -> Self {
        Self::at_level(Simd::best())
    }

    fn at_level(simd: Simd) -> Self {
        Self { simd, ways: Ways::of(simd), threads: Threads::ONE, cancelled: None }
    }

    /// Uses that vector level, or plain Rust if the processor lacks it.
    #[must_use]
    pub fn with_simd(self, simd: Simd) -> Self {
        if simd == self.simd {
            return self;
        }
        let simd = if simd.is_available() { simd } else { Simd::Scalar };
        Self { threads: self.threads, cancelled: self.cancelled, ..Self::at_level(simd) }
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

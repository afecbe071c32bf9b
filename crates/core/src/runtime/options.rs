//! The options that every computation takes.

use crate::runtime::effort::{Seconds, Share};
use crate::runtime::limits;
use crate::runtime::memory::Memory;
use alloc::sync::Arc;
use bernoulli_kernels::{Simd, Threads};
use core::fmt;
use core::ops::Range;

/// The sign of B_1, which is all that the two conventions differ in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Convention {
    /// B_1 = -1/2.
    #[default]
    Minus,
    /// B_1 = 1/2.
    Plus,
}

/// How an exact value is computed. All methods give the same result. Without the feature `fast`, each is [`Self::Zeta`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// The quickest mix of the others.
    #[default]
    Auto,
    /// Fee and Plouffe's method alone: every bit from zeta's Euler product.
    Zeta,
    /// Every bit from residues modulo small primes.
    Multimodular,
}

/// What [`Options::trace`] is told. The texts are for people, and may change.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Trace<'a> {
    /// A line that describes the plan, or a change to it.
    Plan(&'a str),
    /// The calling thread starts a share of the named phase.
    Begin(&'static str),
    /// The calling thread ends the share that it began last.
    End(&'static str),
}

type Tracer = dyn Fn(Trace<'_>) + Send + Sync;

/// How to compute. The callbacks may be called from any of the threads.
///
/// ```
/// use bernoulli_core::{Convention, Options, bernoulli_with};
///
/// let options = Options::new().convention(Convention::Plus).threads(1).max_memory(100_000_000);
/// assert_eq!(bernoulli_with(1, &options)?.to_string(), "1/2");
/// assert!(bernoulli_with(10_000_000, &options).is_err());
/// # Ok::<(), bernoulli_core::Error>(())
/// ```
#[derive(Clone, Default)]
#[must_use]
pub struct Options {
    pub(crate) convention: Convention,
    pub(crate) method: Method,
    threads: usize,
    simd: Option<Simd>,
    pub(crate) memory: Memory,
    pub(crate) progress: Option<Arc<dyn Fn(f64) + Send + Sync>>,
    pub(crate) cancelled: Option<Arc<dyn Fn() -> bool + Send + Sync>>,
    pub(crate) trace: Option<Arc<Tracer>>,
}

impl Options {
    /// B_1 = -1/2, the quickest method and vector level, all cores, and no memory limit.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the sign of B_1.
    pub fn convention(self, convention: Convention) -> Self {
        Self { convention, ..self }
    }

    /// Sets the method for exact values.
    pub fn method(self, method: Method) -> Self {
        Self { method, ..self }
    }

    /// Uses at most that many threads, or one a core for 0. Short work stays on the calling thread.
    /// Longer work has threads of its own, and blocks a caller in any pool as it would a plain thread.
    pub fn threads(self, threads: usize) -> Self {
        Self { threads: threads.min(limits::THREADS), ..self }
    }

    /// Uses that vector level. One that the processor lacks is an error when work is asked for.
    pub fn simd(self, simd: Simd) -> Self {
        Self { simd: Some(simd), ..self }
    }

    /// Work takes shorter blocks or fewer threads, so that its [`Estimate::bytes`](crate::Estimate::bytes) fit in that many.
    /// A [`Question`](crate::Question) that cannot fit is refused. Of the other calls, exact values and polynomials are.
    ///
    /// A limit below 7 MB does not count all of the program's own memory, so that short work is not refused.
    pub fn max_memory(self, bytes: u64) -> Self {
        Self { memory: Memory::limited_to(bytes), ..self }
    }

    /// Reports the estimated share of the work that is done, from 0 to 1. Reports from different
    /// threads can arrive out of order, and instant work makes none.
    pub fn progress(self, report: impl Fn(f64) + Send + Sync + 'static) -> Self {
        Self { progress: Some(Arc::new(report)), ..self }
    }

    /// Stops with [`Error::Cancelled`](crate::Error::Cancelled) once `cancelled` returns true. It is
    /// asked often, so it should be quick.
    pub fn cancel_when(self, cancelled: impl Fn() -> bool + Send + Sync + 'static) -> Self {
        Self { cancelled: Some(Arc::new(cancelled)), ..self }
    }

    /// Reports the plan and the phases of single exact values, for a caller with a clock to time.
    pub fn trace(self, report: impl Fn(Trace<'_>) + Send + Sync + 'static) -> Self {
        Self { trace: Some(Arc::new(report)), ..self }
    }

    /// The options for one stage of some work, whose progress fills that part of the caller's.
    pub(crate) fn staged(&self, Range { start, end }: Range<Share>) -> Self {
        match self.progress.clone() {
            Some(report) => {
                self.clone().progress(move |done| report(start.0 + done * (end.0 - start.0)))
            }
            None => self.clone(),
        }
    }

    /// The bytes that work adapts to, which may be infinite.
    pub(crate) fn allowed_bytes(&self) -> f64 {
        self.memory.budget()
    }

    /// The options for work that should adapt to that many bytes. Only the limit itself refuses it.
    pub(crate) fn within(&self, bytes: f64) -> Self {
        Self { memory: self.memory.within(bytes), ..self.clone() }
    }

    pub(crate) fn level(&self) -> Simd {
        self.simd.unwrap_or_else(Simd::best)
    }

    /// The threads for work of that estimated length.
    pub(crate) fn threads_for(&self, seconds: Seconds) -> usize {
        /// Starting and joining a thread takes about a fifth of this.
        const SECONDS_PER_THREAD: Seconds = Seconds(0.0005);
        let useful = (seconds.0 / SECONDS_PER_THREAD.0) as usize;
        match self.threads {
            _ if useful < 2 || !cfg!(feature = "parallel") => 1,
            0 => Threads::cores().min(useful),
            threads => threads.min(useful),
        }
    }

    /// Those threads, or as many fewer as the memory limit needs, down to one. `bytes` gives the work's peak on some threads.
    pub(crate) fn threads_within(&self, seconds: Seconds, bytes: impl Fn(usize) -> f64) -> usize {
        let mut threads = self.threads_for(seconds);
        while threads > 1 && self.memory.is_limited() && bytes(threads) > self.allowed_bytes() {
            threads = 3 * threads / 4;
        }
        threads
    }
}

impl fmt::Debug for Options {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Options")
            .field("convention", &self.convention)
            .field("method", &self.method)
            .field("threads", &self.threads)
            .field("simd", &self.simd)
            .field("max_memory", &self.memory.limit())
            .finish_non_exhaustive()
    }
}

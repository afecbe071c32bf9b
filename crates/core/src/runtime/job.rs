//! Work under way: its threads, its share of the progress, and cancellation.

use crate::runtime::built_in::built_in_pi;
use crate::runtime::effort::{Seconds, Share};
use crate::runtime::error::{Error, Outcome, Result};
use crate::runtime::options::{Options, Trace};
use alloc::format;
use bernoulli_bigfloat::{Ball, Context, Precision};
use bernoulli_kernels::{Simd, Threads};
use core::fmt;
use core::ops::Range;
use core::sync::atomic::{AtomicU32, Ordering};

/// Progress is counted in whole units, since not every target has wide atomics.
const PROGRESS_UNITS: f64 = (1u32 << 30) as f64;

#[derive(Clone, Copy)]
pub(crate) struct Job<'a> {
    pub(crate) options: &'a Options,
    pub(crate) context: Context<'a>,
    pub(crate) threads: Threads,
    pub(crate) simd: Simd,
    done: &'a AtomicU32,
    /// How much of the caller's progress this job stands for.
    share: Share,
}

impl Options {
    /// Runs work of that estimated length.
    pub(crate) fn run<T: Send>(
        &self,
        seconds: Seconds,
        work: impl FnOnce(Job<'_>) -> Outcome<T> + Send,
    ) -> Result<T> {
        self.run_stage(Share::NONE..Share::ALL, seconds, work)
    }

    /// Runs work that takes the caller's progress through `stage`.
    pub(crate) fn run_stage<T: Send>(
        &self,
        stage: Range<Share>,
        seconds: Seconds,
        work: impl FnOnce(Job<'_>) -> Outcome<T> + Send,
    ) -> Result<T> {
        // Only this wrapper is compiled once for each caller.
        let mut work = Some(work);
        let mut result = None;
        self.start(stage, seconds, &mut |job| {
            result = work.take().map(|work| work(job)).transpose()?;
            Ok(())
        })?;
        Ok(result.expect("the work has run"))
    }

    fn start(
        &self,
        stage: Range<Share>,
        seconds: Seconds,
        work: &mut (dyn FnMut(Job<'_>) -> Outcome<()> + Send),
    ) -> Result<()> {
        let simd = self.level();
        if !simd.is_available() {
            let best = Simd::best();
            return Err(Error::Invalid(format!(
                "this processor has no {simd}; use {best}, its best vector level"
            )));
        }
        let done = AtomicU32::new(units(stage.start));
        let mut context = Context::new().with_simd(simd);
        if let Some(cancelled) = &self.cancelled {
            context = context.with_cancellation(&**cancelled);
        }
        let outcome = Threads::scope(self.threads_for(seconds), |threads| {
            let context = context.with_threads(threads);
            let share = Share(stage.end.0 - stage.start.0);
            let job = Job { options: self, context, threads, simd, done: &done, share };
            job.poll().and_then(|()| work(job))
        });
        Ok(outcome?)
    }
}

fn units(share: Share) -> u32 {
    libm::ceil(share.0 * PROGRESS_UNITS) as u32
}

impl Job<'_> {
    /// The job for that share of this one's progress.
    pub(crate) fn part(self, share: Share) -> Self {
        Self { share: Share(self.share.0 * share.0), ..self }
    }

    /// The job on the calling thread alone.
    pub(crate) fn serial(self) -> Self {
        Self { threads: Threads::ONE, context: self.context.with_threads(Threads::ONE), ..self }
    }

    /// Reports that much more of this job as done, and stops if it is cancelled.
    pub(crate) fn advance(self, share: Share) -> Outcome<()> {
        self.report(share);
        self.poll()
    }

    /// Pi, as the whole of this job's progress.
    pub(crate) fn pi(self, precision: Precision) -> Outcome<Ball> {
        if let Some(pi) = built_in_pi(precision) {
            self.report(Share::ALL);
            return Ok(pi);
        }
        self.pi_by_series(precision)
    }

    /// The same, however much of it is built in.
    pub(crate) fn pi_by_series(self, precision: Precision) -> Outcome<Ball> {
        Ok(self.context.pi_with_progress(precision, &|share| self.report(Share(share)))?)
    }

    fn report(self, share: Share) {
        let step = units(self.part(share).share);
        if let Some(report) = self.options.progress.as_ref().filter(|_| step > 0) {
            let done = self.done.fetch_add(step, Ordering::Relaxed).saturating_add(step);
            report((f64::from(done) / PROGRESS_UNITS).min(1.0));
        }
    }

    /// Stops if the job is cancelled.
    pub(crate) fn poll(self) -> Outcome<()> {
        match &self.options.cancelled {
            Some(cancelled) if cancelled() => Err(Error::Cancelled.into()),
            _ => Ok(()),
        }
    }

    /// Runs `work` as a share of the named phase.
    pub(crate) fn phase<T>(self, name: &'static str, work: impl FnOnce() -> T) -> T {
        self.tell(Trace::Begin(name));
        let result = work();
        self.tell(Trace::End(name));
        result
    }

    /// Traces a line of the plan.
    pub(crate) fn describe(self, line: impl fmt::Display) {
        if self.options.trace.is_some() {
            self.tell(Trace::Plan(&format!("{line}")));
        }
    }

    fn tell(self, event: Trace<'_>) {
        if let Some(trace) = &self.options.trace {
            trace(event);
        }
    }
}

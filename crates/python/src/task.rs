//! Short work runs at once. Other work has a thread of its own, which Python waits for in short turns. Between turns the interpreter
//! takes signals and calls `progress` by itself, so no Python code runs under a Rust frame. No thread
//! outlives its work, so `fork` is safe.

use crate::failure::exception;
use crate::plain::{Plain, plain};
use bernoulli_core::{Answers, Estimate, Options, Refusal};
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::mpsc::{Receiver, RecvTimeoutError, channel};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

const TURN: Duration = Duration::from_millis(50);

/// To start a thread and to read the system's limits takes a good part of this. Python's own threads take longer turns.
const SHORT_SECONDS: f64 = 0.002;

/// Any process has room for this much more.
const SHORT_BYTES: u64 = Estimate::PROGRAM_BYTES + 4_000_000;

/// Whether work with that estimate, on one thread, runs at once on the calling thread.
pub fn is_short(expected: Estimate) -> bool {
    expected.seconds <= SHORT_SECONDS
        && expected.bytes.saturating_add(expected.text_bytes) <= SHORT_BYTES
}

/// How many of a request's `count` values repay the start of a thread.
pub fn batch_length(expected: Estimate, count: u64) -> usize {
    let share = SHORT_SECONDS / expected.seconds;
    (share.min(1.0) * count as f64).max(1.0) as usize
}

/// What the work and its caller share.
#[derive(Default)]
pub struct Watch {
    is_cancelled: AtomicBool,
    /// The bits of the share that is done. They rise as that does, since it is not negative.
    done: AtomicU64,
}

impl Watch {
    /// A watch, and the options that report to it.
    pub fn over(options: Options) -> (Arc<Self>, Options) {
        let watch = Arc::new(Self::default());
        let cancelling = Arc::clone(&watch);
        let reporting = Arc::clone(&watch);
        let options = options
            .cancel_when(move || cancelling.is_cancelled.load(Relaxed))
            .progress(move |done| _ = reporting.done.fetch_max(done.to_bits(), Relaxed));
        (watch, options)
    }
}

/// What a task ends with.
#[derive(IntoPyObject)]
pub enum Outcome {
    /// Seconds and bytes.
    Estimate(f64, u64),
    /// Some indices with their values, and the answers that are left, unless none is.
    Values(Vec<(i64, Plain)>, Option<Rest>),
}

/// The answers that are not computed yet.
#[pyclass]
pub struct Rest {
    /// Gone once a task has them.
    answers: Option<Answers>,
    /// Each task takes at least this many.
    batch_length: usize,
    /// What ended the answers. It waits until the values before it have been taken.
    failure: Option<Box<Refusal>>,
    /// The options for the values' text, if that is wanted.
    text: Option<Options>,
    /// Short work has none.
    watch: Option<Arc<Watch>>,
}

impl Rest {
    pub fn new(
        answers: Answers,
        batch_length: usize,
        text: Option<Options>,
        watch: Option<Arc<Watch>>,
    ) -> Self {
        Self { answers: Some(answers), batch_length, failure: None, text, watch }
    }

    /// The next batch of values, with those that were computed beside them.
    pub fn next_values(mut self) -> Result<Outcome, Refusal> {
        let mut values = Vec::new();
        while let Some(answers) = &mut self.answers
            && (values.len() < self.batch_length || answers.is_ready())
        {
            let entry = answers.next().map(|entry| {
                entry.and_then(|(n, value)| Ok((n, plain(value, self.text.as_ref())?)))
            });
            match entry {
                Some(Ok(value)) => values.push(value),
                end => {
                    self.answers = None;
                    self.failure = end.and_then(Result::err).map(|error| Box::new(error.into()));
                }
            }
        }
        if let Some(failure) = self.failure.take_if(|_| values.is_empty()) {
            return Err(*failure);
        }
        let has_more = self.answers.is_some() || self.failure.is_some();
        Ok(Outcome::Values(values, has_more.then_some(self)))
    }
}

#[pymethods]
impl Rest {
    fn resume(&mut self) -> PyResult<Task> {
        let rest = Self {
            answers: self.answers.take(),
            batch_length: self.batch_length,
            failure: self.failure.take(),
            text: self.text.clone(),
            watch: self.watch.clone(),
        };
        match &self.watch {
            Some(watch) => Task::spawn(watch, || rest.next_values()),
            None => Ok(Task::finished(rest.next_values())),
        }
    }
}

type Ending = Result<Outcome, Refusal>;

#[pyclass(frozen)]
pub struct Task(State);

enum State {
    /// Empty once the outcome is taken.
    Finished(Mutex<Option<Ending>>),
    Running(Mutex<Receiver<Ending>>, Arc<Watch>),
}

impl Task {
    pub fn finished(ending: Ending) -> Self {
        Self(State::Finished(Some(ending).into()))
    }

    pub fn spawn(
        watch: &Arc<Watch>,
        work: impl FnOnce() -> Ending + Send + 'static,
    ) -> PyResult<Self> {
        let (sender, receiver) = channel();
        std::thread::Builder::new().spawn(move || drop(sender.send(work())))?;
        Ok(Self(State::Running(receiver.into(), Arc::clone(watch))))
    }

    fn watch(&self) -> Option<&Watch> {
        if let State::Running(_, watch) = &self.0 { Some(watch) } else { None }
    }
}

#[pymethods]
impl Task {
    /// Waits for one turn without the interpreter's lock. Gives nothing if the work goes on.
    fn wait(&self, py: Python<'_>) -> PyResult<Option<Outcome>> {
        let received = match &self.0 {
            State::Finished(ending) => {
                let ending = ending.lock().unwrap_or_else(PoisonError::into_inner).take();
                ending.ok_or(RecvTimeoutError::Disconnected)
            }
            State::Running(receiver, _) => py.detach(|| {
                receiver.lock().unwrap_or_else(PoisonError::into_inner).recv_timeout(TURN)
            }),
        };
        match received {
            Ok(outcome) => outcome.map(Some).map_err(exception),
            Err(RecvTimeoutError::Timeout) => Ok(None),
            Err(RecvTimeoutError::Disconnected) => Err(PyRuntimeError::new_err(
                "the work stopped with a fault; please report the call",
            )),
        }
    }

    /// The share of the request that is done.
    fn done(&self) -> f64 {
        self.watch().map_or(0.0, |watch| f64::from_bits(watch.done.load(Relaxed)))
    }

    /// Stops the work at its next step.
    fn cancel(&self) {
        if let Some(watch) = self.watch() {
            watch.is_cancelled.store(true, Relaxed);
        }
    }
}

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
    /// The options for the values' text, if that is wanted.
    text: Option<Options>,
    /// Short work has none.
    watch: Option<Arc<Watch>>,
}

impl Rest {
    pub fn new(answers: Answers, text: Option<Options>, watch: Option<Arc<Watch>>) -> Self {
        Self { answers: Some(answers), text, watch }
    }

    /// The next value, with those that were computed beside it.
    pub fn next_values(mut self) -> Result<Outcome, Refusal> {
        let mut values = Vec::new();
        while let Some(answers) = &mut self.answers
            && (values.is_empty() || answers.is_ready())
        {
            match answers.next().transpose()? {
                Some((n, value)) => values.push((n, plain(value, self.text.as_ref())?)),
                None => self.answers = None,
            }
        }
        Ok(Outcome::Values(values, self.answers.is_some().then_some(self)))
    }
}

#[pymethods]
impl Rest {
    fn resume(&mut self) -> PyResult<Task> {
        let rest = Self {
            answers: self.answers.take(),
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

//! Long work runs on a thread of its own. The caller's thread waits without the interpreter's lock,
//! and wakes to take signals and to report progress. No thread outlives its work, so `fork` is safe.

use bernoulli_core::Options;
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

/// Work that is expected to be shorter than this is not worth a thread.
const SHORT_SECONDS: f64 = 0.02;
const BETWEEN_WAKINGS: Duration = Duration::from_millis(50);

/// What the work and its caller share.
#[derive(Clone)]
pub struct Watch(Arc<Shared>);

struct Shared {
    is_cancelled: AtomicBool,
    /// The bits of the share that is done. They rise as that does, since it is not negative.
    done: AtomicU64,
    callback: Option<Py<PyAny>>,
}

impl Watch {
    /// A watch, and the options that report to it.
    pub fn over(options: Options, callback: Option<Py<PyAny>>) -> (Self, Options) {
        let shared = Arc::new(Shared { is_cancelled: false.into(), done: 0.into(), callback });
        let (cancelling, reporting) = (Arc::clone(&shared), Arc::clone(&shared));
        let mut options = options.cancel_when(move || cancelling.is_cancelled.load(Relaxed));
        if shared.callback.is_some() {
            options =
                options.progress(move |done| _ = reporting.done.fetch_max(done.to_bits(), Relaxed));
        }
        (Self(shared), options)
    }

    /// On an exception this returns at once, and the work stops at its next step.
    pub fn wait_for<T: Send + 'static>(
        &self,
        py: Python<'_>,
        seconds: f64,
        work: impl FnOnce() -> T + Send + 'static,
    ) -> PyResult<T> {
        if seconds < SHORT_SECONDS {
            return Ok(py.detach(work));
        }
        let (sender, mut receiver) = channel();
        std::thread::Builder::new().spawn(move || drop(sender.send(work())))?;
        loop {
            let outcome;
            (outcome, receiver) =
                py.detach(move || (receiver.recv_timeout(BETWEEN_WAKINGS), receiver));
            self.attend(py).inspect_err(|_| self.0.is_cancelled.store(true, Relaxed))?;
            match outcome {
                Ok(result) => return Ok(result),
                Err(RecvTimeoutError::Timeout) => {}
                Err(_) => {
                    return Err(PyRuntimeError::new_err(
                        "the work stopped with a fault; please report the call",
                    ));
                }
            }
        }
    }

    fn attend(&self, py: Python<'_>) -> PyResult<()> {
        py.check_signals()?;
        let done = f64::from_bits(self.0.done.load(Relaxed));
        self.0.callback.iter().try_for_each(|callback| callback.call1(py, (done,)).map(drop))
    }
}

//! The library's cache, which Python's threads take in turns.

use crate::asked::accept;
use crate::failure::exception;
use crate::plain::{Plain, plain};
use crate::request::Request;
use crate::task::{Outcome, Task, Watch, is_short};
use bernoulli_core::{AnswerCache, Options, Refusal, Result, Value};
use pyo3::prelude::*;
use std::sync::{Arc, Mutex, PoisonError, TryLockError};

#[pyclass(frozen)]
pub struct Terms(Arc<Shared>);

struct Shared {
    request: Request,
    cache: Mutex<AnswerCache>,
}

impl Shared {
    /// The outcome for an index, with no value if it is left out.
    fn outcome(
        &self,
        cache: &mut AnswerCache,
        n: i64,
        options: &Options,
    ) -> Result<Outcome, Refusal> {
        let found = cache.get(n.unsigned_abs(), options)?;
        let found = found.map(|value| self.plain(value)).transpose()?;
        Ok(Outcome::Values(found.map(|value| (n, value)).into_iter().collect(), None))
    }

    fn plain(&self, value: &Value) -> Result<Plain> {
        plain(value.clone(), self.request.text.then(Options::new).as_ref())
    }

    fn compute(&self, n: i64, options: Options) -> Result<Outcome, Refusal> {
        let mut cache = self.cache.lock().unwrap_or_else(PoisonError::into_inner);
        let allowance = self.request.allowance();
        let options = allowance.applied_to(options);
        accept(&self.request.question(&[(n, n, 1)])?, &options, allowance.limit, 1)?;
        self.outcome(&mut cache, n, &options)
    }
}

#[pymethods]
impl Terms {
    #[new]
    fn new(request: Request) -> PyResult<Self> {
        let cache = request.question(&[]).and_then(AnswerCache::new).map_err(exception)?;
        Ok(Self(Arc::new(Shared { request, cache: cache.into() })))
    }

    /// The term, if it takes no work and no waiting.
    fn kept(&self, n: u64) -> PyResult<Option<Plain>> {
        let Ok(cache) = self.0.cache.try_lock() else { return Ok(None) };
        cache.kept(n).map(|value| self.0.plain(value)).transpose().map_err(exception)
    }

    /// Whether some thread is working on it.
    fn is_busy(&self) -> bool {
        matches!(self.0.cache.try_lock(), Err(TryLockError::WouldBlock))
    }

    /// Ends with the term, or with no value if it is left out.
    fn compute(&self, n: i64) -> PyResult<Task> {
        let options = self.0.request.options().map_err(exception)?;
        let alone = options.clone().threads(1);
        let index = n.unsigned_abs();
        if let Ok(mut cache) = self.0.cache.try_lock()
            && (cache.has(index) || cache.estimate(index, &alone).is_ok_and(is_short))
        {
            return Ok(Task::finished(self.0.outcome(&mut cache, n, &alone)));
        }
        let shared = Arc::clone(&self.0);
        let (watch, options) = Watch::over(options);
        Task::spawn(&watch, move || shared.compute(n, options))
    }
}

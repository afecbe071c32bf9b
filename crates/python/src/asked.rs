//! A request at some indices, and the tasks that can be made of it.

use crate::failure::exception;
use crate::request::{Request, Run};
use crate::task::{Outcome, Rest, Task, Watch};
use bernoulli_core::files::Layout;
use bernoulli_core::{Accepted, Error, Options, Question, Refusal};
use bernoulli_host::Allowance;
use pyo3::prelude::*;
use std::sync::Arc;

/// The longest of a range's values is at most about this many times their mean.
const LONGEST_OVER_MEAN: u64 = 3;

#[pyclass(frozen)]
pub struct Asked(Arc<Shared>);

/// What each task of a request needs.
struct Shared {
    request: Request,
    question: Question,
    /// The number of indices.
    count: u64,
    options: Options,
    watch: Arc<Watch>,
}

/// The question, unless the memory limit cannot hold its work and the copy of a value. The command prints a
/// polynomial in pieces, but here each of the `count` values is copied whole.
pub fn accept(
    question: &Question,
    options: &Options,
    limit: u64,
    count: u64,
) -> Result<Accepted, Refusal> {
    let accepted = question.accept(options)?;
    let mut expected = accepted.estimate();
    let copy = expected.text_bytes / count.div_ceil(LONGEST_OVER_MEAN).max(1);
    expected.bytes = expected.bytes.saturating_add(copy);
    if expected.bytes <= limit {
        return Ok(accepted);
    }
    question.accept(&options.clone().max_memory(limit.saturating_sub(copy))).map_err(|_| {
        let megabytes = limit / 1_000_000;
        let reason = format!(
            "this call takes {expected} of memory, and the limit is {megabytes} MB; allow more, or ask for less"
        );
        Error::Limit(reason).into()
    })
}

impl Shared {
    fn start(&self, accepted: Accepted, options: Options) -> Rest {
        let text = self.request.text.then(|| options.progress(|_| ()));
        Rest::new(accepted.answers(), text, Arc::clone(&self.watch))
    }

    fn start_within(&self, allowance: Allowance) -> Result<Rest, Refusal> {
        let options = self.options_within(allowance);
        let accepted = accept(&self.question, &options, allowance.limit, self.count)?;
        Ok(self.start(accepted, options))
    }

    fn options_within(&self, allowance: Allowance) -> Options {
        allowance.applied_to(self.options.clone())
    }
}

impl Asked {
    /// The memory is measured on the task's thread, since that takes some of it.
    fn spawn(
        &self,
        work: impl FnOnce(&Shared, Allowance) -> Result<Outcome, Refusal> + Send + 'static,
    ) -> PyResult<Task> {
        let shared = Arc::clone(&self.0);
        Task::spawn(&self.0.watch, move || work(&shared, shared.request.allowance()))
    }
}

#[pymethods]
impl Asked {
    #[new]
    fn new(request: Request, runs: Vec<Run>) -> PyResult<Self> {
        let question = request.question(&runs).map_err(exception)?;
        let length = |&(first, last, step): &Run| first.abs_diff(last) / step.unsigned_abs() + 1;
        let count = runs.iter().map(length).sum();
        let (watch, options) = Watch::over(request.options().map_err(exception)?);
        Ok(Self(Arc::new(Shared { request, question, count, options, watch })))
    }

    fn estimate(&self) -> PyResult<Task> {
        self.spawn(|shared, allowance| {
            // What a request would need is of most use where the memory is lacking.
            let within = shared.question.estimate(&shared.options_within(allowance));
            let estimate = within.or_else(|_| shared.question.estimate(&shared.options))?;
            Ok(Outcome::Estimate(estimate.seconds, estimate.bytes))
        })
    }

    /// Ends with no value yet, unless the request is refused.
    fn check(&self) -> PyResult<Task> {
        self.spawn(|shared, allowance| {
            Ok(Outcome::Values(Vec::new(), Some(shared.start_within(allowance)?)))
        })
    }

    fn first_values(&self) -> PyResult<Task> {
        self.spawn(|shared, allowance| shared.start_within(allowance)?.next_values())
    }

    /// The first values, on the calling thread, for work that cannot be long or large.
    fn at_once(&self) -> PyResult<Outcome> {
        let accepted = self.0.question.accept(&self.0.options).map_err(exception)?;
        self.0.start(accepted, self.0.options.clone()).next_values().map_err(exception)
    }

    fn verify(
        &self,
        text: String,
        column: Option<String>,
        by_position: bool,
        seeds: [u64; 32],
    ) -> PyResult<Task> {
        let column = column.as_deref().map(str::parse).transpose().map_err(exception)?;
        let layout = Layout::new().column(column).by_position(by_position);
        self.spawn(move |shared, allowance| {
            let options = shared.options_within(allowance);
            let mut seeds = seeds.into_iter();
            let random = || seeds.next().expect("a check takes 32 seeds");
            shared.question.verify_with(&text, &layout, random, &options)?;
            Ok(Outcome::Values(Vec::new(), None))
        })
    }
}

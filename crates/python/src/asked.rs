//! A request at some indices, and the tasks that can be made of it.

use crate::failure::exception;
use crate::request::{Request, Run};
use crate::task::{Outcome, Rest, Task, Watch, batch_length, is_short};
use bernoulli_core::files::Layout;
use bernoulli_core::{Accepted, Error, Options, Question, Refusal};
use bernoulli_host::Allowance;
use pyo3::prelude::*;
use std::sync::Arc;

/// The longest of a range's values is at most about this many times their mean.
const LONGEST_OVER_MEAN: u64 = 3;

/// More runs of indices than this are never short work, and even their estimate takes a while.
const MOST_SHORT_RUNS: usize = 4000;

#[pyclass(frozen)]
pub struct Asked(Arc<Shared>);

/// What each task of a request needs.
struct Shared {
    request: Request,
    question: Question,
    /// The number of indices.
    count: u64,
    may_be_short: bool,
    /// With only the limits that the caller has set.
    options: Options,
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
    fn start(&self, accepted: Accepted, options: Options, watch: Option<Arc<Watch>>) -> Rest {
        let text = self.request.text.then(|| options.progress(|_| ()));
        // Short work needs no thread, and one value needs no batch.
        let is_batched = watch.is_some() && self.count > 1;
        let length = if is_batched { batch_length(accepted.estimate(), self.count) } else { 1 };
        Rest::new(accepted.answers(), length, text, watch)
    }

    /// The answers, if they are short work.
    fn short_start(&self) -> Option<Rest> {
        let options = self.may_be_short.then(|| self.options.clone().threads(1))?;
        let accepted = self.question.accept(&options).ok()?;
        is_short(accepted.estimate()).then(|| self.start(accepted, options, None))
    }
}

/// What long work is given on its own thread.
struct Means {
    /// With the system's limits, and reporting to the watch.
    options: Options,
    allowance: Allowance,
    watch: Arc<Watch>,
}

impl Asked {
    /// The memory is measured on the task's thread, since that takes some of it.
    fn spawn(
        &self,
        work: impl FnOnce(&Shared, Means) -> Result<Outcome, Refusal> + Send + 'static,
    ) -> PyResult<Task> {
        let shared = Arc::clone(&self.0);
        let (watch, options) = Watch::over(shared.options.clone());
        Task::spawn(&Arc::clone(&watch), move || {
            let allowance = shared.request.allowance();
            work(&shared, Means { options: allowance.applied_to(options), allowance, watch })
        })
    }

    /// Checks the request, and ends with what `first` makes of its answers.
    fn start(&self, first: fn(Rest) -> Result<Outcome, Refusal>) -> PyResult<Task> {
        if let Some(rest) = self.0.short_start() {
            return Ok(Task::finished(first(rest)));
        }
        self.spawn(move |shared, Means { options, allowance, watch }| {
            let accepted = accept(&shared.question, &options, allowance.limit, shared.count)?;
            first(shared.start(accepted, options, Some(watch)))
        })
    }
}

#[pymethods]
impl Asked {
    #[new]
    fn new(request: Request, runs: Vec<Run>) -> PyResult<Self> {
        let question = request.question(&runs).map_err(exception)?;
        let length = |&(first, last, step): &Run| first.abs_diff(last) / step.unsigned_abs() + 1;
        let count = runs.iter().map(length).sum();
        let may_be_short = runs.len() <= MOST_SHORT_RUNS;
        let options = request.options().map_err(exception)?;
        Ok(Self(Arc::new(Shared { request, question, count, may_be_short, options })))
    }

    fn estimate(&self) -> PyResult<Task> {
        self.spawn(|shared, means| {
            // What a request would need is of most use where the memory is lacking.
            let within = shared.question.estimate(&means.options);
            let estimate = within.or_else(|_| shared.question.estimate(&shared.options))?;
            Ok(Outcome::Estimate(estimate.seconds, estimate.bytes))
        })
    }

    /// Ends with no value yet, unless the request is refused.
    fn check(&self) -> PyResult<Task> {
        self.start(|rest| Ok(Outcome::Values(Vec::new(), Some(rest))))
    }

    fn first_values(&self) -> PyResult<Task> {
        self.start(Rest::next_values)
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
        let alone = self.0.options.clone().threads(1);
        let bytes = text.len() as u64;
        let check = move |question: &Question, options: &Options| {
            let mut seeds = seeds.into_iter();
            let random = || seeds.next().expect("a check takes 32 seeds");
            question.verify_with(&text, &layout, random, options)?;
            Ok(Outcome::Values(Vec::new(), None))
        };
        if self.0.may_be_short && self.0.question.estimate_verify(bytes, &alone).is_ok_and(is_short)
        {
            return Ok(Task::finished(check(&self.0.question, &alone)));
        }
        self.spawn(move |shared, means| check(&shared.question, &means.options))
    }
}

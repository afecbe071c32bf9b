//! A request that has passed its checks, with the one piece of work that gives both its cost and its answers.

use crate::arithmetic::Fraction;
use crate::plan::form::Undefined;
use crate::plan::shape::Shape;
use crate::plan::value::Value;
use crate::runtime::{Cost, Estimate, Index, Indices, Options, Result, Values};
use alloc::boxed::Box;

/// What is asked of a subject.
#[derive(Clone)]
pub(crate) struct Request {
    pub(crate) indices: Indices,
    pub(crate) shape: Shape,
    pub(crate) options: Options,
}

impl Request {
    /// Refuses a form that no subject takes.
    pub(crate) fn new(indices: &Indices, shape: Shape, options: &Options) -> Result<Self> {
        shape.check()?;
        Ok(Self { indices: indices.clone(), shape, options: options.clone() })
    }

    /// The request without the indices below `first`, if those with no value are to be left out.
    pub(crate) fn skipping_below(mut self, first: Index) -> Self {
        if self.shape.undefined == Undefined::Skip && first > 0 {
            self.indices = self.indices.at_least(first);
        }
        self
    }
}

/// A way to answer a request.
pub(crate) trait Work: Send + Sync + 'static {
    fn cost(&self, request: &Request) -> Cost;

    /// Starts no work until the first value is taken.
    fn start(self: Box<Self>, request: Request) -> Values<Value>;
}

/// A checked request and its work.
pub(crate) struct Plan {
    work: Box<dyn Work>,
    request: Request,
}

impl Plan {
    pub(crate) fn new(work: impl Work, request: Request) -> Self {
        Self { work: Box::new(work), request }
    }

    pub(crate) fn cost(&self) -> Cost {
        self.work.cost(&self.request)
    }

    pub(crate) fn estimate(&self) -> Estimate {
        self.cost().with_indices(&self.request.indices).estimate(&self.request.options)
    }

    pub(crate) fn start(self) -> Values<Value> {
        self.work.start(self.request)
    }

    /// The values of a plan for exact numbers.
    pub(crate) fn fractions(self) -> Values<Fraction> {
        self.start().converted(|_, value| match value {
            Value::Exact(value) => Ok(Some(value)),
            _ => unreachable!("the plan is for exact numbers"),
        })
    }

    /// The plan with a last step for each value, which has that cost and may leave it out.
    pub(crate) fn map(
        self,
        each: Cost,
        convert: impl Fn(Index, Value) -> Result<Option<Value>> + Send + Sync + 'static,
    ) -> Self {
        Self::new(Mapped { work: self.work, each, convert: Box::new(convert) }, self.request)
    }
}

type Convert = dyn Fn(Index, Value) -> Result<Option<Value>> + Send + Sync;

struct Mapped {
    work: Box<dyn Work>,
    each: Cost,
    convert: Box<Convert>,
}

impl Work for Mapped {
    fn cost(&self, request: &Request) -> Cost {
        match request.indices.count() {
            0 => Cost::default(),
            count => self.work.cost(request).and(self.each.times(count as f64)),
        }
    }

    fn start(self: Box<Self>, request: Request) -> Values<Value> {
        /// The step may lengthen the values, so it makes only this much text at once.
        const TEXT_BYTES: f64 = 1e5;
        let at_once = (TEXT_BYTES / self.each.text_bytes) as usize;
        self.work.start(request).converted_by(at_once, self.convert)
    }
}

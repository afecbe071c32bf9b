//! A request that has passed its checks, with the one piece of work that gives both its cost and its answers.

use crate::runtime::{Checked, Cost, Estimate, Index, Indices, Options, Result, Values};
use crate::schedule::form::Undefined;
use crate::schedule::shape::Shape;
use crate::schedule::value::Value;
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
    pub(crate) fn new(indices: &Indices, shape: Shape, options: &Options) -> Checked<Self> {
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

/// A way to answer a request. A typed call has an `Item` of its own, so that it links no other form.
pub(crate) trait Work<Item = Value>: Send + Sync + 'static {
    fn cost(&self, request: &Request) -> Cost;

    /// Starts no work until the first value is taken.
    fn start(self: Box<Self>, request: Request) -> Values<Item>;
}

/// What threads can make and hand over.
pub(crate) trait Sendable: Clone + Send + Sync + 'static {}

impl<T: Clone + Send + Sync + 'static> Sendable for T {}

/// A checked request and its work.
pub(crate) struct Schedule<Item = Value> {
    work: Box<dyn Work<Item>>,
    request: Request,
    /// The cost with that of the indices, once it is known.
    whole_cost: Option<Cost>,
}

impl<Item: Sendable> Schedule<Item> {
    pub(crate) fn new(work: impl Work<Item>, request: Request) -> Self {
        Self { work: Box::new(work), request, whole_cost: None }
    }

    pub(crate) fn cost(&self) -> Cost {
        self.work.cost(&self.request)
    }

    fn whole_cost(&self) -> Cost {
        self.whole_cost.unwrap_or_else(|| self.cost().with_indices(&self.request.indices))
    }

    /// The schedule with its cost kept, and its bytes as an estimate counts them.
    pub(crate) fn settled(self) -> (Self, f64) {
        let cost = self.whole_cost();
        (Self { whole_cost: Some(cost), ..self }, libm::floor(cost.bytes))
    }

    pub(crate) fn estimate(&self) -> Estimate {
        self.whole_cost().estimate(&self.request.options)
    }

    pub(crate) fn start(self) -> Values<Item> {
        self.work.start(self.request)
    }

    /// The item of a request for one index, which is not to be left out.
    pub(crate) fn only(self) -> Result<Item> {
        Ok(self.start().next().expect("an index without a value is refused")?.1)
    }

    /// The same, with each item as an answer.
    pub(crate) fn into_values(self, value: fn(Item) -> Value) -> Schedule {
        self.map(Cost::default(), move |_, item| Ok(Some(value(item))))
    }

    /// The same, with a last step for each item, which has that cost and may leave it out.
    pub(crate) fn map(
        self,
        each: Cost,
        convert: impl Fn(Index, Item) -> Result<Option<Value>> + Send + Sync + 'static,
    ) -> Schedule {
        Schedule::new(Mapped { work: self.work, each, convert: Box::new(convert) }, self.request)
    }
}

type Convert<Item> = dyn Fn(Index, Item) -> Result<Option<Value>> + Send + Sync;

struct Mapped<Item> {
    work: Box<dyn Work<Item>>,
    each: Cost,
    convert: Box<Convert<Item>>,
}

impl<Item: Sendable> Work for Mapped<Item> {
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
        self.work.start(request).converted(at_once, self.convert)
    }
}

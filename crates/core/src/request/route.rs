//! A checked question's way to its answers, and the two ways that most subjects take.

use crate::request::answers::Value;
use crate::runtime::{Cost, Index, Indices, Options, Result, Run, Seconds, Share, Values};
use crate::sequences::many::{Work, many, many_cost};
use alloc::boxed::Box;
use alloc::vec;

pub(crate) trait Route {
    fn cost(&self, indices: &Indices, options: &Options) -> Cost;

    /// Starts no work until the first value is taken.
    fn start(self: Box<Self>, indices: &Indices, options: &Options) -> Values<Value>;
}

/// Work that neighbouring indices share, and the kind of answer that it gives.
pub(crate) struct InBlocks<W: Work>(pub(crate) W, pub(crate) fn(W::Value) -> Value);

impl<W: Work> Route for InBlocks<W> {
    fn cost(&self, indices: &Indices, options: &Options) -> Cost {
        many_cost(&self.0, indices, options)
    }

    fn start(self: Box<Self>, indices: &Indices, options: &Options) -> Values<Value> {
        many(Box::new(self.0), indices, options).converted(self.1)
    }
}

/// Work on one index at a time, with all the threads.
pub(crate) trait Single: Send + Sync + 'static {
    /// The index at which the work is least.
    fn zero(&self) -> Index {
        0
    }

    fn cost(&self, n: Index, options: &Options) -> Cost;

    /// `None` for an index that is left out.
    fn value(&self, n: Index, options: &Options) -> Result<Option<Value>>;
}

pub(crate) fn one_by_one(single: impl Single) -> Box<dyn Route> {
    Box::new(OneByOne(Box::new(single)))
}

struct OneByOne(Box<dyn Single>);

impl OneByOne {
    /// Even the quickest value is checked, and has its turn.
    fn cost_of(&self, n: Index, options: &Options) -> Cost {
        self.0.cost(n, options).then(Cost::serial(Seconds(3e-6), 0.0))
    }
}

impl Route for OneByOne {
    fn cost(&self, indices: &Indices, options: &Options) -> Cost {
        // Odd and even indices often differ, so they are taken in pairs.
        Cost::sampled(indices, self.0.zero(), 2, &|pair| {
            (
                pair.iter().map(|&n| self.cost_of(n, options)).fold(Cost::default(), Cost::then),
                pair.len(),
            )
        })
    }

    fn start(self: Box<Self>, indices: &Indices, options: &Options) -> Values<Value> {
        let shows_shares = options.progress.is_some() && indices.count() > 1;
        let total = shows_shares.then(|| self.cost(indices, options).total());
        let (options, mut done) = (options.clone(), Share::NONE);
        let mut unread = indices.runs.clone().into_iter().flat_map(Run::iter).peekable();
        Values::new(move || {
            let Some(n) = unread.next() else { return Ok(None) };
            let own = total
                .filter(|_| unread.peek().is_some())
                .map_or(Share::ALL, |total| self.cost_of(n, &options).total() / total);
            let stage = done..Share((done.0 + own.0).min(1.0));
            done = stage.end;
            Ok(Some(
                self.0.value(n, &options.staged(stage))?.map_or(vec![], |value| vec![(n, value)]),
            ))
        })
    }
}

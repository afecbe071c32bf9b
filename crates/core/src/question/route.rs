//! A checked question's way to its answers, and the two ways that most subjects take.

use crate::base::effort::{Seconds, Share};
use crate::base::error::Result;
use crate::base::index::Index;
use crate::base::indices::{Indices, Run};
use crate::base::options::Options;
use crate::base::values::Values;
use crate::question::answers::Value;
use crate::results::many::{Work, many};
use alloc::boxed::Box;
use alloc::vec;

pub(crate) trait Route {
    /// Starts no work until the first value is taken.
    fn start(self: Box<Self>, indices: &Indices, options: &Options) -> Values<Value>;
}

/// Work that neighbouring indices share, and the kind of answer that it gives.
pub(crate) struct InBlocks<W: Work>(pub(crate) W, pub(crate) fn(W::Value) -> Value);

impl<W: Work> Route for InBlocks<W> {
    fn start(self: Box<Self>, indices: &Indices, options: &Options) -> Values<Value> {
        many(self.0, indices, options).converted(self.1)
    }
}

/// The answer at one index, or `None` if that is left out.
type Answerer = dyn Fn(Index, &Options) -> Result<Option<Value>> + Send + Sync;

/// Work on one index at a time, with all the threads.
pub(crate) struct OneByOne {
    value: Box<Answerer>,
}

impl OneByOne {
    pub(crate) fn route(
        value: impl Fn(Index, &Options) -> Result<Option<Value>> + Send + Sync + 'static,
    ) -> Box<dyn Route> {
        Box::new(Self { value: Box::new(value) })
    }
}

impl Route for OneByOne {
    fn start(self: Box<Self>, indices: &Indices, options: &Options) -> Values<Value> {
        let (options, mut unread) =
            (options.clone(), indices.runs.clone().into_iter().flat_map(Run::iter));
        let (total, mut done) = (Seconds(indices.count() as f64), Seconds::ZERO);
        Values::new(move || {
            let Some(n) = unread.next() else { return Ok(None) };
            let start = done / total;
            done += Seconds(1.0);
            let value = (self.value)(n, &options.staged(start..Share((done / total).0)))?;
            Ok(Some(value.map_or(vec![], |value| vec![(n, value)])))
        })
    }
}

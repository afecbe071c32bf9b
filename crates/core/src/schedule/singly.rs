//! Work on one index at a time, with all the threads.

use crate::runtime::{Cost, Index, Indices, Options, Result, Seconds, Share, Values};
use crate::schedule::value::Value;
use crate::schedule::work::{Request, Schedule, Work};
use alloc::boxed::Box;

/// The checks and the bookkeeping of even the quickest value take this long.
const SECONDS_PER_VALUE: Seconds = Seconds(3e-6);

/// A subject whose values share no work.
pub(crate) trait SingleWork: Send + Sync + 'static {
    fn cost(&self, n: Index, options: &Options) -> Cost;

    /// `None` for an index that is left out.
    fn value(&self, n: Index, options: &Options) -> Result<Option<Value>>;
}

pub(crate) fn singly(work: impl SingleWork, request: Request) -> Schedule {
    Schedule::new(Singly(Box::new(work)), request)
}

struct Singly(Box<dyn SingleWork>);

type CostAt<'a> = dyn Fn(Index, &Options) -> Cost + 'a;

/// The cost of such work, where each index has the threads that fit.
pub(crate) fn singly_cost(indices: &Indices, options: &Options, cost_at: &CostAt<'_>) -> Cost {
    Cost::of_each(indices, &|n| fitted(n, options, cost_at).1)
}

/// The options with the threads that fit, and the cost with those.
fn fitted(n: Index, options: &Options, cost_at: &CostAt<'_>) -> (Options, Cost) {
    let (options, cost) = options.fitted(|options| cost_at(n, options));
    (options, cost.then(Cost::serial(SECONDS_PER_VALUE, 0.0)))
}

impl Work for Singly {
    fn cost(&self, Request { indices, options, .. }: &Request) -> Cost {
        singly_cost(indices, options, &|n, options| self.0.cost(n, options))
    }

    fn start(self: Box<Self>, request: Request) -> Values<Value> {
        let shows_shares = request.options.progress.is_some() && request.indices.count() > 1;
        let total = shows_shares.then(|| self.cost(&request).total());
        let mut unread = request.indices.stream().peekable();
        let mut done = Share::NONE;
        Values::new(move || {
            let Some(n) = unread.next() else { return Ok(None) };
            // A cost can take as long as a short value.
            let (options, cost) = if shows_shares || request.options.memory.is_limited() {
                fitted(n, &request.options, &|n, options| self.0.cost(n, options))
            } else {
                (request.options.clone(), Cost::default())
            };
            let share = match total {
                Some(total) if unread.peek().is_some() => cost.total() / total,
                _ => Share::ALL,
            };
            let stage = done..Share((done.0 + share.0).min(1.0));
            done = stage.end;
            let options = options.staged(stage);
            let value = self.0.value(n, &options)?;
            Ok(Some(value.map(|value| (n, value)).into_iter().collect()))
        })
    }
}

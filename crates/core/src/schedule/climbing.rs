//! Work that climbs through all indices from 0 once, and gives the wanted values on its way.

use crate::runtime::{Cost, Index, Options, Result, Values};
use crate::schedule::blocks::SLOT_BYTES;
use crate::schedule::value::Value;
use crate::schedule::work::{Request, Schedule, Work};
use alloc::boxed::Box;
use alloc::vec::Vec;

/// Gives the value at each index in turn, or `None` for one that is left out. The indices rise.
pub(crate) type Climb = Box<dyn FnMut(Index) -> Result<Option<Value>> + Send + Sync>;

pub(crate) trait ClimbingWork: Send + Sync + 'static {
    /// The cost of the climb to that index, without the values on the way.
    fn climb_cost(&self, last: Index, options: &Options) -> Cost;

    /// What one wanted value adds.
    fn value_cost(&self, n: Index, options: &Options) -> Cost;

    /// How many values are given out together.
    fn values_at_once(&self) -> usize;

    /// The climb reports its own progress.
    fn start(&self, last: Index, options: &Options) -> Result<Climb>;
}

/// The climb, if it fits the memory and is quicker than the other schedule for the same request.
pub(crate) fn climbing_or(work: impl ClimbingWork, request: Request, other: Schedule) -> Schedule {
    if request.indices.count() < 2 {
        return other;
    }
    let climbing = Climbing(Box::new(work));
    let cost = climbing.cost(&request);
    let seconds = |cost: Cost| cost.estimate(&request.options).seconds;
    if cost.bytes <= request.options.allowed_bytes() && seconds(cost) < seconds(other.cost()) {
        return Schedule::new(climbing, request);
    }
    other
}

struct Climbing(Box<dyn ClimbingWork>);

impl Work for Climbing {
    fn cost(&self, Request { indices, options, .. }: &Request) -> Cost {
        let values = Cost::of_each(indices, &|n| self.0.value_cost(n, options));
        // Values that are asked for out of order all wait for the climb's end.
        let waiting = match indices.is_rising() {
            true => 0.0,
            false => values.text_bytes + SLOT_BYTES * indices.count() as f64,
        };
        self.0.climb_cost(indices.last(), options).and(values).beside(waiting)
    }

    fn start(self: Box<Self>, Request { indices, options, .. }: Request) -> Values<Value> {
        let at_once = self.0.values_at_once();
        Values::deferred(move || {
            let mut value_at = self.0.start(indices.last(), &options)?;
            if !indices.is_rising() {
                value_at = in_any_order(value_at, indices.iter().collect())?;
            }
            let mut unread = indices.stream().peekable();
            Ok(Values::new(move || {
                if unread.peek().is_none() {
                    return Ok(None);
                }
                let mut found = Vec::new();
                for n in unread.by_ref().take(at_once) {
                    found.extend(value_at(n)?.map(|value| (n, value)));
                }
                Ok(Some(found))
            }))
        })
    }
}

/// Climbs to the end at once, and then gives the values at those indices in any order.
fn in_any_order(mut value_at: Climb, mut indices: Vec<Index>) -> Result<Climb> {
    indices.sort_unstable();
    indices.dedup();
    let values = indices.iter().map(|&n| value_at(n)).collect::<Result<Vec<_>>>()?;
    Ok(Box::new(move |n| Ok(values[indices.partition_point(|&lower| lower < n)].clone())))
}

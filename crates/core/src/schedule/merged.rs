//! A request that is answered in two halves, such as its even and its odd indices.

use crate::runtime::{Cost, Index, Indices, Result, Values};
use crate::schedule::work::{Request, Schedule, Sendable, Work};
use alloc::boxed::Box;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::iter::Peekable;
use core::sync::atomic::{AtomicU32, Ordering};

/// The half that answers an index, and the index by which that half knows it.
pub(crate) type Locate = fn(Index) -> (usize, Index);

impl Request {
    /// A request for each of two lists. Their reports add up to this one's progress.
    pub(crate) fn halves(&self, lists: [Indices; 2]) -> [Self; 2] {
        const UNITS: f64 = 1e9;
        let counts = lists.each_ref().map(|list| list.count() as f64);
        let done = Arc::<[AtomicU32; 2]>::default();
        let mut halves = lists.map(|indices| Self { indices, ..self.clone() });
        for (half, request) in halves.iter_mut().enumerate() {
            let Some(report) = self.options.progress.clone() else { continue };
            let done = Arc::clone(&done);
            let weight = counts[half] / (counts[0] + counts[1]);
            request.options = self.options.clone().progress(move |share| {
                done[half].store((share * weight * UNITS) as u32, Ordering::Relaxed);
                report(share * weight + f64::from(done[1 - half].load(Ordering::Relaxed)) / UNITS);
            });
        }
        halves
    }
}

/// The values of both halves, in the order of the request's indices.
pub(crate) fn merged<Item: Sendable>(
    halves: [Schedule<Item>; 2],
    locate: Locate,
    request: Request,
) -> Schedule<Item> {
    Schedule::new(Merged { halves, locate }, request)
}

struct Merged<Item> {
    halves: [Schedule<Item>; 2],
    locate: Locate,
}

impl<Item: Sendable> Work<Item> for Merged<Item> {
    fn cost(&self, _: &Request) -> Cost {
        self.halves[0].cost().and(self.halves[1].cost())
    }

    fn start(self: Box<Self>, request: Request) -> Values<Item> {
        const AT_ONCE: usize = 1 << 12;
        let locate = self.locate;
        let mut halves: [Peekable<_>; 2] = self.halves.map(|half| half.start().peekable());
        let mut unread = request.indices.stream().peekable();
        Values::new(move || {
            let mut found = Vec::new();
            while let Some(&n) = unread.peek() {
                let (half, own_index) = locate(n);
                let values = &mut halves[half];
                // Only the first of them may have to be waited for.
                let is_ready = values.size_hint().0 > 0;
                if found.len() == AT_ONCE || !(found.is_empty() || is_ready) {
                    break;
                }
                unread.next();
                // A half that goes on to another index has left this one out.
                let is_due = |entry: &Result<(Index, Item)>| match entry {
                    Ok((index, _)) => *index == own_index,
                    Err(_) => true,
                };
                found.extend(values.next_if(is_due).transpose()?.map(|(_, value)| (n, value)));
            }
            Ok((!found.is_empty()).then_some(found))
        })
    }
}

//! Lists of indices, kept as runs so that a long range takes no room.

use crate::runtime::admission::{check_index, count_steps, inclusive};
use crate::runtime::error::Result;
use crate::runtime::index::Index;
use crate::runtime::limits;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::ops::{RangeBounds, RangeInclusive};

/// Indices in any order, perhaps with repeats.
///
/// ```
/// use bernoulli_core::Indices;
///
/// let mut indices = Indices::range(0..=7, 3)?;
/// indices.append(&Indices::of([100, 2])?);
/// assert!(indices.iter().eq([0, 3, 6, 100, 2]));
/// # Ok::<(), bernoulli_core::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Indices {
    pub(crate) runs: Arc<Vec<Progression>>,
}

/// What an index costs when it is asked for again.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Repeats {
    /// Nothing, since its value is still at hand.
    Shared,
    /// As much as the first time.
    Counted,
}

/// Gives the index at a place in a list.
type Lookup<'a> = dyn Fn(u64) -> Index + 'a;

/// `count` indices that rise by `step`. Neither is zero.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Progression {
    pub(crate) first: Index,
    pub(crate) step: u64,
    pub(crate) count: u64,
    /// Whether they are wanted from the last to the first.
    pub(crate) is_reversed: bool,
}

impl Progression {
    pub(crate) fn new(first: Index, step: u64, count: u64) -> Self {
        Self { first, step, count, is_reversed: false }
    }

    /// The indices in the order in which they are wanted.
    fn in_order(self) -> impl Iterator<Item = Index> + Clone {
        (0..self.count).map(move |i| self.at(if self.is_reversed { self.count - 1 - i } else { i }))
    }

    /// How many of the indices are below `bound`.
    fn count_below(self, bound: Index) -> u64 {
        bound.saturating_sub(self.first).div_ceil(self.step).min(self.count)
    }

    pub(crate) fn at(self, position: u64) -> Index {
        self.first + position * self.step
    }

    pub(crate) fn last(self) -> Index {
        self.at(self.count - 1)
    }

    pub(crate) fn iter(self) -> impl DoubleEndedIterator<Item = Index> + Clone {
        (0..self.count).map(move |position| self.at(position))
    }
}

impl Indices {
    /// Every `step`-th index of the range, from its first. There may be
    /// [`RANGE_LENGTH`](crate::limits::RANGE_LENGTH) of them.
    pub fn range(range: impl RangeBounds<Index>, step: u64) -> Result<Self> {
        let Some(range) = inclusive(range)? else { return Ok(Self::default()) };
        check_index(*range.start().max(range.end()))?;
        let mut all = Self::default();
        all.add(range, step).map(|()| all)
    }

    /// Adds such a range at the end.
    pub(crate) fn add(&mut self, range: RangeInclusive<Index>, step: u64) -> Result<()> {
        let count = count_steps(&range, step)?;
        self.push(Progression::new(*range.start(), step.min(2 * limits::INDEX), count));
        Ok(())
    }

    /// Adds every `step`-th index of the range, from its last down.
    pub(crate) fn add_falling(&mut self, range: RangeInclusive<Index>, step: u64) -> Result<()> {
        let count = count_steps(&range, step)?;
        let step = step.min(2 * limits::INDEX);
        let first = range.end() - (count - 1) * step;
        self.push(Progression { first, step, count, is_reversed: true });
        Ok(())
    }

    /// These indices.
    pub fn of(indices: impl IntoIterator<Item = Index>) -> Result<Self> {
        let mut all = Self::default();
        for first in indices {
            check_index(first)?;
            all.push(Progression::new(first, 1, 1));
        }
        Ok(all)
    }

    /// These indices, which some other check holds to a limit.
    pub(crate) fn unchecked(indices: impl IntoIterator<Item = Index>) -> Self {
        let mut all = Self::default();
        indices.into_iter().for_each(|n| all.push(Progression::new(n, 1, 1)));
        all
    }

    /// Adds more at the end.
    pub fn append(&mut self, more: &Self) {
        more.runs.iter().for_each(|&run| self.push(run));
    }

    /// Each index in turn.
    pub fn iter(&self) -> impl Iterator<Item = Index> + Clone {
        self.runs.iter().flat_map(|run| run.in_order())
    }

    /// Each index in turn, from an iterator that borrows nothing.
    pub(crate) fn stream(&self) -> impl Iterator<Item = Index> + use<> {
        let runs = Arc::clone(&self.runs);
        (0..runs.len()).flat_map(move |i| runs[i].in_order())
    }

    /// The list with each run changed. One that becomes empty is left out.
    pub(crate) fn map_runs(&self, change: impl Fn(Progression) -> Progression) -> Self {
        let runs = self.runs.iter().copied().map(change);
        Self { runs: Arc::new(runs.filter(|run| run.count > 0).collect()) }
    }

    /// The indices below `bound`.
    pub(crate) fn below(&self, bound: Index) -> Self {
        self.map_runs(|run| Progression { count: run.count_below(bound), ..run })
    }

    /// The indices from `bound` on.
    pub(crate) fn at_least(&self, bound: Index) -> Self {
        self.map_runs(|run| {
            let dropped = run.count_below(bound);
            Progression { first: run.at(dropped), count: run.count - dropped, ..run }
        })
    }

    /// The indices that leave that remainder modulo 2.
    pub(crate) fn with_parity(&self, parity: u64) -> Self {
        self.map_runs(|run| match (run.first % 2 == parity, run.step % 2) {
            (true, 0) => run,
            (false, 0) => Progression { count: 0, ..run },
            (true, _) => Progression { step: 2 * run.step, count: run.count.div_ceil(2), ..run },
            (false, _) => {
                Progression { first: run.at(1), step: 2 * run.step, count: run.count / 2, ..run }
            }
        })
    }

    pub(crate) fn push(&mut self, run: Progression) {
        let runs = Arc::make_mut(&mut self.runs);
        if let Some(last) = runs.last_mut()
            && let Some(gap @ 1..) = run.first.checked_sub(last.last())
            && [*last, run]
                .iter()
                .all(|run| !run.is_reversed && (run.count == 1 || run.step == gap))
        {
            last.step = gap;
            last.count += run.count;
        } else {
            runs.push(run);
        }
    }

    pub(crate) fn count(&self) -> u64 {
        self.runs.iter().map(|run| run.count).sum()
    }

    /// Calls `visit` for lists that together have every index, with the length of each and a way to
    /// look into it. Each list is sorted.
    pub(crate) fn in_sorted_lists(
        &self,
        repeats: Repeats,
        visit: &mut dyn FnMut(u64, &Lookup<'_>),
    ) {
        if !self.is_scattered() {
            return self.runs.iter().for_each(|run| visit(run.count, &|position| run.at(position)));
        }
        let mut sorted: Vec<Index> = self.iter().collect();
        sorted.sort_unstable();
        if repeats == Repeats::Shared {
            sorted.dedup();
        }
        visit(sorted.len() as u64, &|position| sorted[position as usize]);
    }

    /// Whether the list has many short runs, or is short enough to treat as if it had.
    pub(crate) fn is_scattered(&self) -> bool {
        const SHORT_RUN: u64 = 16;
        self.runs.len() > 1 && self.count() <= (SHORT_RUN * self.runs.len() as u64).max(1 << 16)
    }

    /// Whether each index is above the one before it.
    pub(crate) fn is_rising(&self) -> bool {
        let rises = |run: &Progression| run.count == 1 || (run.step > 0 && !run.is_reversed);
        self.runs.iter().all(rises) && self.runs.is_sorted_by(|a, b| a.last() < b.first)
    }

    /// The largest index, or 0 without one.
    pub(crate) fn last(&self) -> Index {
        self.runs.iter().map(|run| run.last()).max().unwrap_or(0)
    }

    /// The largest even index, which decides most limits. Without one, 0.
    pub(crate) fn last_even(&self) -> Index {
        let of_run = |run: &Progression| run.iter().rev().take(2).find(|n| n % 2 == 0);
        self.runs.iter().filter_map(of_run).max().unwrap_or(0)
    }
}

//! Lists of indices, kept as runs so that a long range takes no room.

use crate::runtime::admission::{check_index, count_steps};
use crate::runtime::error::Result;
use crate::runtime::index::Index;
use crate::runtime::limits;
use alloc::vec::Vec;
use core::ops::RangeInclusive;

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
    pub(crate) runs: Vec<Run>,
}

/// Gives the index at a place in a list.
type Lookup<'a> = dyn Fn(u64) -> Index + 'a;

/// `count` indices that rise by `step`. Neither is zero.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Run {
    pub(crate) first: Index,
    pub(crate) step: u64,
    pub(crate) count: u64,
}

impl Run {
    pub(crate) fn at(self, place: u64) -> Index {
        self.first + place * self.step
    }

    pub(crate) fn last(self) -> Index {
        self.at(self.count - 1)
    }

    pub(crate) fn iter(self) -> impl DoubleEndedIterator<Item = Index> + Clone {
        (0..self.count).map(move |place| self.at(place))
    }
}

impl Indices {
    /// Every `step`-th index of the range, from its first. There may be
    /// [`RANGE_LENGTH`](crate::limits::RANGE_LENGTH) of them.
    pub fn range(range: RangeInclusive<Index>, step: u64) -> Result<Self> {
        check_index(*range.start().max(range.end()))?;
        let mut all = Self::default();
        all.add(range, step, 0).map(|()| all)
    }

    /// Adds such a range at the end. The user gave its ends lower by `bias`.
    pub(crate) fn add(&mut self, range: RangeInclusive<Index>, step: u64, bias: i64) -> Result<()> {
        let count = count_steps(&range, step, bias)?;
        self.push(Run { first: *range.start(), step: step.min(2 * limits::INDEX), count });
        Ok(())
    }

    /// These indices.
    pub fn of(indices: impl IntoIterator<Item = Index>) -> Result<Self> {
        let mut all = Self::default();
        for first in indices {
            check_index(first)?;
            all.push(Run { first, step: 1, count: 1 });
        }
        Ok(all)
    }

    /// Adds more at the end.
    pub fn append(&mut self, more: &Self) {
        more.runs.iter().for_each(|&run| self.push(run));
    }

    /// Each index in turn.
    pub fn iter(&self) -> impl Iterator<Item = Index> + Clone {
        self.runs.iter().flat_map(|run| run.iter())
    }

    pub(crate) fn push(&mut self, run: Run) {
        if let Some(last) = self.runs.last_mut()
            && let Some(gap @ 1..) = run.first.checked_sub(last.last())
            && [*last, run].iter().all(|run| run.count == 1 || run.step == gap)
        {
            (last.step, last.count) = (gap, last.count + run.count);
        } else {
            self.runs.push(run);
        }
    }

    pub(crate) fn count(&self) -> u64 {
        self.runs.iter().map(|run| run.count).sum()
    }

    /// Calls `visit` for lists that together have every index, with the length of each and a way to
    /// look into it. Each list rises.
    pub(crate) fn in_rising_lists(&self, visit: &mut dyn FnMut(u64, &Lookup<'_>)) {
        /// Runs are merged unless their mean length is more than this.
        const SHORT_RUN: u64 = 16;
        if self.runs.len() < 2 || self.count() > (SHORT_RUN * self.runs.len() as u64).max(1 << 16) {
            return self.runs.iter().for_each(|run| visit(run.count, &|place| run.at(place)));
        }
        let mut rising: Vec<Index> = self.iter().collect();
        rising.sort_unstable();
        rising.dedup();
        visit(rising.len() as u64, &|place| rising[place as usize]);
    }

    /// The largest index, or 0 without one.
    pub(crate) fn last(&self) -> Index {
        self.runs.iter().map(|run| run.last()).max().unwrap_or(0)
    }

    /// The largest even index, which decides most limits. Without one, 0.
    pub(crate) fn last_even(&self) -> Index {
        let of_run = |run: &Run| run.iter().rev().take(2).find(|n| n % 2 == 0);
        self.runs.iter().filter_map(of_run).max().unwrap_or(0)
    }
}

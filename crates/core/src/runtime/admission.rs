//! The checks against the limits that many kinds of request share.

use crate::runtime::error::{Bytes, Error, Result};
use crate::runtime::index::Index;
use crate::runtime::limits;
use crate::runtime::memory::least_limit;
use crate::runtime::objection::{Argument, Checked, Objection};
use crate::runtime::options::Options;
use alloc::format;
use core::fmt;
use core::ops::{Bound, RangeBounds, RangeInclusive};

/// Refuses a range that is reversed, too long, or past [`INDEX`](crate::limits::INDEX).
pub fn check_range(range: &RangeInclusive<Index>) -> Result<()> {
    check_index(*range.start().max(range.end()))?;
    count_steps(range, 1).map(drop)
}

/// The first and the last index of any kind of range, or `None` if it is empty as `3..3` is.
pub(crate) fn inclusive(range: impl RangeBounds<Index>) -> Result<Option<RangeInclusive<Index>>> {
    let first = match range.start_bound() {
        Bound::Included(&first) => first,
        Bound::Excluded(before) => before.saturating_add(1),
        Bound::Unbounded => 0,
    };
    match range.end_bound() {
        Bound::Included(&last) => Ok(Some(first..=last)),
        Bound::Excluded(&end) => {
            check_order(first, end)?;
            Ok((first < end).then(|| first..=end - 1))
        }
        Bound::Unbounded => Err(Error::Invalid(format!(
            "the range {first}.. has no end; give it one, or keep a Cache"
        ))),
    }
}

pub(crate) fn check_order<End: PartialOrd + fmt::Display>(first: End, last: End) -> Result<()> {
    if first <= last {
        return Ok(());
    }
    Err(Error::Invalid(format!(
        "the range {first}..{last} runs backwards; put the smaller index first"
    )))
}

/// The number of every `step`-th index of a range, unless it is reversed or too long.
pub(crate) fn count_steps(range: &RangeInclusive<Index>, step: u64) -> Result<u64> {
    let first = *range.start();
    let last = *range.end();
    check_order(first, last)?;
    let no_step = || Error::Invalid("a step of 0 goes nowhere; use at least 1".into());
    let count = (last - first).checked_div(step).ok_or_else(no_step)? + 1;
    at_most("the length of a range", count, limits::RANGE_LENGTH).map(|()| count)
}

pub(crate) fn check_index(n: Index) -> Result<()> {
    at_most("the index", n, limits::INDEX)
}

/// Refuses work that needs more than the memory limit.
pub(crate) fn check_bytes(
    what: fmt::Arguments<'_>,
    work_bytes: u64,
    options: &Options,
) -> Checked<()> {
    match options.memory.passed_by(work_bytes) {
        Some(_) => Err(too_little_memory(what, work_bytes, options)),
        None => Ok(()),
    }
}

pub(crate) fn too_little_memory(
    what: fmt::Arguments<'_>,
    work_bytes: u64,
    options: &Options,
) -> Objection {
    Argument::Memory.refused(Error::Limit(format!(
        "{what} needs about {} of memory and the limit is {}; allow more, or ask for less",
        Bytes(least_limit(work_bytes)),
        Bytes(options.memory.limit().unwrap_or(u64::MAX))
    )))
}

pub(crate) fn at_most(what: &str, value: u64, limit: u64) -> Result<()> {
    if value <= limit {
        return Ok(());
    }
    Err(Error::Limit(format!("{value} is past the limit for {what}; use at most {limit}")))
}

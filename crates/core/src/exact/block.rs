//! Exact values at several indices: by shared work where they lie close, and otherwise singly.

use crate::arithmetic::Fraction;
use crate::exact::shared::{shared_cost, shared_values};
use crate::exact::sizes::Sizes;
use crate::exact::value::{exact_value, is_free};
use crate::number::Family;
use crate::runtime::{Index, Job, Method, Options, Outcome, Seconds, Share, if_narrow, is_trivial};
use alloc::vec::Vec;

/// A block spans at most this many indices, and its values have at most this many bits.
const BLOCK_SPAN: u64 = 512;
pub(crate) const BLOCK_BITS: f64 = 128e6;

/// The most memory that the shared terms of one block may take.
const MAX_TERM_BYTES: f64 = 256e6;

/// Values that are computed singly go into blocks of about this length. A longer value has all the
/// threads to itself.
pub(crate) const SINGLES_SECONDS: Seconds = Seconds(0.02);

/// A value and its text take 3.4 times the value's bytes.
pub(crate) const BYTES_PER_BIT: f64 = 0.45;

/// The first few of some sorted indices, to be computed together.
#[derive(Clone, Copy)]
pub(crate) struct Block {
    pub(crate) length: usize,
    /// Whether the values share work, which one thread then does.
    pub(crate) is_shared: bool,
    pub(crate) seconds: Seconds,
    pub(crate) bytes: f64,
}

/// The block that `sorted` starts with.
pub(crate) fn first_block(family: Family, sorted: &[Index], options: &Options) -> Block {
    let Some(start) = sorted.iter().position(|&n| !is_free(family.at(n), options)) else {
        return Block {
            length: sorted.len(),
            is_shared: false,
            seconds: Seconds::ZERO,
            bytes: 0.0,
        };
    };
    let first = Sizes::new(family.at(sorted[start]), options);
    // The length of a block with at most that many even indices, then their number and the last.
    let up_to = |count: f64| {
        let near = sorted
            .iter()
            .enumerate()
            .skip(start)
            .take_while(|&(_, &n)| n - first.number.n < BLOCK_SPAN);
        let evens = near.filter(|&(_, &n)| !is_trivial(n)).take((count as usize).max(1));
        evens.fold((0, 0.0, 0), |(_, count, _), (place, &n)| (place + 1, count + 1.0, n))
    };
    let (length, count, last) = up_to(BLOCK_BITS / first.bits);
    let top = if count > 1.0 { Sizes::new(family.at(last), options) } else { first };
    let (seconds, term_bytes) = shared_cost(&top, (last - first.number.n) / 2, count);
    let bytes = term_bytes + BYTES_PER_BIT * count * top.bits + top.memory(1) as f64;
    let fits = term_bytes <= MAX_TERM_BYTES && bytes <= options.allowed_bytes();
    if options.method == Method::Auto && count > 1.0 && fits && seconds < top.seconds * count {
        return Block { length, is_shared: true, seconds, bytes };
    }
    let (length, count, _) = up_to(SINGLES_SECONDS.0 / top.seconds.0);
    Block { length, is_shared: false, seconds: top.seconds * count, bytes: top.memory(1) as f64 }
}

/// The time for all B_n up to that index. A value's share of it grows faster than n^2.
pub(crate) fn seconds_up_to(last: Index, options: &Options) -> Seconds {
    let highest: Vec<Index> = (last.saturating_sub(BLOCK_SPAN - 1)..=last).collect();
    let block = first_block(Family::Bernoulli, &highest, options);
    (block.seconds * (1.0 / block.length as f64) + Seconds(1e-6)) * (last as f64 / 3.0)
}

/// The values of a block. Advances the job to its end.
pub(crate) fn block_values(
    job: Job<'_>,
    family: Family,
    indices: &[Index],
    is_shared: bool,
) -> Outcome<Vec<Fraction>> {
    let is_work = |n: &Index| !is_free(family.at(*n), job.options);
    let wanted: Vec<Index> = indices.iter().copied().filter(is_work).collect();
    let shared = if is_shared { if_narrow(shared_values(job, family, &wanted))? } else { None };
    let mut shared = shared.unwrap_or_default().into_iter();
    let single = job.part(if is_shared { Share::NONE } else { Share::of(1, wanted.len()) });
    if wanted.is_empty() {
        job.advance(Share::ALL)?;
    }
    let value = |n: &Index| match is_work(n).then(|| shared.next().flatten()) {
        Some(Some(value)) => Ok(value),
        Some(None) => exact_value(single, family.at(*n)),
        None => exact_value(job.part(Share::NONE), family.at(*n)),
    };
    indices.iter().map(value).collect()
}

/// The values at sorted indices, all at once, on the job's threads. Advances the job to its end.
pub(crate) fn all_values(
    job: Job<'_>,
    family: Family,
    mut sorted: &[Index],
) -> Outcome<Vec<Fraction>> {
    let mut blocks = Vec::new();
    while !sorted.is_empty() {
        let block = first_block(family, sorted, job.options);
        blocks.push((block, &sorted[..block.length]));
        sorted = &sorted[block.length..];
    }
    let inner = if blocks.len() > 1 { job.serial() } else { job };
    let count = blocks.len();
    let made = job.threads.map(blocks.into_iter(), |(block, indices)| {
        block_values(inner.part(Share::of(1, count)), family, indices, block.is_shared)
    });
    Ok(made.into_iter().collect::<Outcome<Vec<_>>>()?.into_iter().flatten().collect())
}

//! Ranges of values, streamed in order.
//!
//! A range is cut into blocks, and each wave computes one block a thread. Only the current wave is
//! held, so memory does not grow with the output.

use crate::base::admission::check_range;
use crate::base::effort::{Seconds, Share};
use crate::base::error::{Outcome, Result, if_narrow};
use crate::base::fraction::{DecimalFraction, Fraction};
use crate::base::index::{Index, is_trivial};
use crate::base::job::Job;
use crate::base::limits;
use crate::base::options::{Method, Options};
use crate::exact::shared::{shared_cost, shared_values};
use crate::exact::sizes::Sizes;
use crate::exact::value::exact_value;
use crate::number::Family;
use crate::results::value::check_exact;
use alloc::vec;
use alloc::vec::Vec;
use bernoulli_bigfloat::Decimal;
use core::ops::RangeInclusive;

/// A block has at most this many indices, and its values at most this many bits.
const BLOCK_INDICES: u64 = 512;
const BLOCK_BITS: f64 = 128e6;

/// The most memory that the shared terms of one block may take.
const MAX_TERM_BYTES: f64 = 256e6;

/// Values that are computed singly go into blocks of about this length. A longer value has all the
/// threads to itself.
const SINGLES_SECONDS: Seconds = Seconds(0.02);

/// Each index in the range with its exact value, in order. After an error the iterator ends.
///
/// Neighbouring values share most of their work, unless the options name a method. The lower end
/// of `size_hint` counts the values that are ready, so at 0 it is time to flush any output.
///
/// ```
/// use bernoulli_core::{Options, table};
///
/// let mut lines = Vec::new();
/// for entry in table(0..=4, &Options::new())? {
///     let (n, value) = entry?;
///     lines.push(format!("{n} {value}"));
/// }
/// assert_eq!(lines, ["0 1", "1 -1/2", "2 1/6", "3 0", "4 -1/30"]);
/// # Ok::<(), bernoulli_core::Error>(())
/// ```
pub fn table(
    range: RangeInclusive<Index>,
    options: &Options,
) -> Result<impl Iterator<Item = Result<(Index, Fraction)>> + Send + use<>> {
    Table::new(range, options, |_, values| Ok(values))
}

/// Like [`table`], with the decimal text also made on all threads.
pub fn decimal_table(
    range: RangeInclusive<Index>,
    options: &Options,
) -> Result<impl Iterator<Item = Result<(Index, DecimalFraction)>> + Send + use<>> {
    Table::new(range, options, |job, values| {
        let decimal =
            Decimal::new(job.context, values.iter().map(Fraction::bits).max().unwrap_or(0));
        values
            .into_iter()
            .map(|value| job.poll().and_then(|()| value.decimal_by(job.context, &decimal)))
            .collect()
    })
}

/// What becomes of a block's values on the thread that made them.
type Finish<T> = fn(Job<'_>, Vec<Fraction>) -> Outcome<Vec<T>>;

struct Table<T> {
    whole: RangeInclusive<Index>,
    options: Options,
    finish: Finish<T>,
    /// The index of the next value in `ready`, which the next wave starts from once that is empty.
    next: Index,
    ready: vec::IntoIter<T>,
}

struct Block {
    indices: RangeInclusive<Index>,
    shared: bool,
    seconds: Seconds,
    bytes: f64,
}

impl<T: Send> Table<T> {
    fn new(whole: RangeInclusive<Index>, options: &Options, finish: Finish<T>) -> Result<Self> {
        check_table(&whole, options)?;
        let mut options = options.clone();
        options.trace = None;
        Ok(Self { next: *whole.start(), whole, options, finish, ready: Vec::new().into_iter() })
    }

    /// The block that starts at `first`.
    fn block(&self, first: Index) -> Block {
        let (end, options) = (*self.whole.end(), &self.options);
        let sizes = |last: Index| {
            Sizes::new(Family::Bernoulli.at((last & !1).clamp(2, limits::EXACT_INDEX)), options)
        };
        let last_of = |count: f64| end.min(first + (2 * count as u64).clamp(1, BLOCK_INDICES) - 1);

        let last = last_of(BLOCK_BITS / sizes(first).bits);
        let (top, count) = (sizes(last), (last - first + 1) as f64 / 2.0);
        let (seconds, term_bytes) = shared_cost(&top, count);
        // A value and its text take 3.4 times the value's bytes.
        let bytes = term_bytes + 0.45 * count * top.bits + top.memory(1) as f64;
        let fits = term_bytes <= MAX_TERM_BYTES
            && options.max_memory.is_none_or(|limit| bytes <= limit as f64);
        if options.method == Method::Auto && fits && seconds < top.seconds * count {
            return Block { indices: first..=last, shared: true, seconds, bytes };
        }
        let last = last_of(SINGLES_SECONDS.0 / top.seconds.0);
        let evens = (last / 2 + 1 - first.div_ceil(2)) as f64;
        Block {
            indices: first..=last,
            shared: false,
            seconds: top.seconds * evens,
            bytes: top.memory(1) as f64,
        }
    }

    /// The share of the work that lies below index n. A value costs about the square of its index.
    fn progress_at(&self, n: Index) -> Share {
        let first = *self.whole.start();
        let cubes = |n: Index| {
            let (first, gap) = (first as f64, (n - first) as f64);
            gap * (3.0 * first * (first + gap) + gap * gap)
        };
        Share(cubes(n) / cubes(self.whole.end() + 1))
    }

    fn wave(&self) -> Result<Vec<T>> {
        let mut blocks = vec![self.block(self.next)];
        let (first, mut end) = (&blocks[0], blocks[0].indices.end() + 1);
        let alone = !first.shared && first.seconds > SINGLES_SECONDS;
        let mut bytes = first.bytes;
        while !alone
            && self.whole.contains(&end)
            && blocks.len() < self.options.threads_for(Seconds::ENDLESS)
        {
            let block = self.block(end);
            bytes += block.bytes;
            if self.options.max_memory.is_some_and(|limit| bytes > limit as f64) {
                break;
            }
            end = block.indices.end() + 1;
            blocks.push(block);
        }
        let stage = self.progress_at(self.next)..self.progress_at(end);
        let finish = self.finish;
        self.options.run_stage(stage, blocks.iter().map(|block| block.seconds).sum(), |job| {
            let inner =
                if blocks.len() > 1 { job.serial() } else { job }.part(Share::of(1, blocks.len()));
            let made = job.threads.map(blocks.iter(), |block| finish(inner, block.values(inner)?));
            Ok(made.into_iter().collect::<Outcome<Vec<_>>>()?.into_iter().flatten().collect())
        })
    }
}

impl Block {
    fn values(&self, job: Job<'_>) -> Outcome<Vec<Fraction>> {
        let evens: Vec<Index> = self.indices.clone().filter(|&n| !is_trivial(n)).collect();
        let mut proved = if self.shared {
            if_narrow(shared_values(job, &evens))?.unwrap_or_default()
        } else {
            Vec::new()
        }
        .into_iter();
        let single = job.part(if self.shared { Share::NONE } else { Share::of(1, evens.len()) });
        if evens.is_empty() {
            job.advance(Share::ALL)?;
        }
        let value = |n| match (!is_trivial(n)).then(|| proved.next().flatten()).flatten() {
            Some(value) => Ok(value),
            None => exact_value(single, Family::Bernoulli.at(n)),
        };
        self.indices.clone().map(value).collect()
    }
}

impl<T: Send> Iterator for Table<T> {
    type Item = Result<(Index, T)>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.ready.len() == 0 && self.whole.contains(&self.next) {
            self.ready = Vec::new().into_iter();
            match self.wave() {
                Ok(values) => self.ready = values.into_iter(),
                Err(error) => {
                    self.next = self.whole.end() + 1;
                    return Some(Err(error));
                }
            }
        }
        let value = self.ready.next()?;
        self.next += 1;
        Some(Ok((self.next - 1, value)))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.ready.len(), None)
    }
}

/// Refuses what [`table`](crate::table) would.
pub fn check_table(range: &RangeInclusive<Index>, options: &Options) -> Result<()> {
    check_range(range)?;
    let last_even = range.end() & !1;
    check_exact(if range.contains(&last_even) { last_even } else { 0 }, options).map(drop)
}

//! Work that neighbouring indices share, in whatever order they come, with bounded memory.
//!
//! The indices are read a [`Window`] at a time.

use crate::exact::block::{BLOCK_BITS, BYTES_PER_BIT, Block};
use crate::plan::value::Value;
use crate::plan::window::{Task, Window};
use crate::plan::work::{Plan, Request, Work};
use crate::runtime::{
    Cost, Index, Indices, Job, Options, Outcome, PROGRAM_BYTES, Repeats, Result, Seconds, Share,
    Values,
};
use alloc::boxed::Box;
use alloc::vec::Vec;
use core::iter::Peekable;
use core::ops::Range;

/// What a window's values may take, unless the threads need more or the memory limit is lower.
const WINDOW_BYTES: f64 = 128e6;

/// An index takes this much in a window, without what its value points to.
pub(crate) const SLOT_BYTES: f64 = 130.0;

/// The indices that an estimate looks at together. Only a block that costs nothing is longer.
const SAMPLE: u64 = 4096;

/// A block of up to this many indices is not cut in parts for the threads.
const UNCUT_LENGTH: usize = 64;

/// A subject whose values come in blocks of neighbours.
pub(crate) trait BlockWork: Send + Sync + 'static {
    /// The memory that a finished value takes, with its slot.
    fn held_bytes(&self, n: Index) -> f64;
    /// The length of a value's text.
    fn text_bytes(&self, n: Index) -> f64;
    /// The block that some sorted indices start with.
    fn first_block(&self, sorted: &[Index], options: &Options) -> Block;
    /// The cost of a block, with the memory of a whole wave of such blocks.
    fn cost(&self, block: Block, indices: &[Index], options: &Options) -> Cost;
    /// The values of a block, or `None` for an index that is left out. Advances the job to its end.
    fn values(&self, job: Job<'_>, block: Block, indices: &[Index]) -> Outcome<Vec<Option<Value>>>;
}

pub(crate) fn in_blocks(work: impl BlockWork, request: Request) -> Plan {
    Plan::new(InBlocks(Box::new(work)), request)
}

struct InBlocks(Box<dyn BlockWork>);

impl InBlocks {
    /// The indices of the next window, and the memory of their values.
    fn read_window(
        &self,
        unread: &mut Peekable<impl Iterator<Item = Index>>,
        options: &Options,
    ) -> (Vec<Index>, f64) {
        let mut asked = Vec::new();
        let mut bytes = 0.0;
        let mut read_up_to = |room: f64| {
            while let Some(n) = unread.next_if(|_| bytes < room || asked.is_empty()) {
                bytes += self.0.held_bytes(n);
                asked.push(n);
            }
            unread.peek().is_some()
        };
        // To count the cores takes as long as a short request.
        if read_up_to(WINDOW_BYTES.min(options.allowed_bytes() / 4.0)) {
            read_up_to(window_bytes(options));
        }
        (asked, bytes)
    }

    /// The most indices that a block may have. A short range is cut evenly among the threads, though each part
    /// then has its own set-up.
    fn longest_block(&self, asked: &[Index], options: &Options) -> usize {
        if asked.len() <= UNCUT_LENGTH || !asked.is_sorted_by(|a, b| a < b) {
            return usize::MAX;
        }
        let first = self.0.first_block(asked, options);
        if !first.is_shared || 2 * first.length <= asked.len() {
            return usize::MAX;
        }
        asked.len().div_ceil(options.threads_for(first.seconds)).max(UNCUT_LENGTH)
    }

    fn run_wave(
        &self,
        window: &mut Window,
        wave: &[Task],
        stage: Range<Share>,
        options: &Options,
    ) -> Result<()> {
        let seconds = wave.iter().map(|task| task.block.seconds).sum();
        let threads = match wave {
            [task] => options.threads_within(seconds, |threads| {
                let indices = &window.sorted[task.positions.clone()];
                PROGRAM_BYTES
                    + self.0.cost(task.block, indices, &options.clone().threads(threads)).bytes
            }),
            _ => options.threads_for(seconds).min(wave.len()),
        };
        let made = options.clone().threads(threads).run_stage(stage, seconds, |job| {
            // Several blocks take a thread each, and a lone one takes them all.
            let own = if wave.len() > 1 { job.serial() } else { job };
            let own = own.part(Share::of(1, wave.len()));
            // The later blocks are mostly the longer ones, so they start first.
            let tasks: Vec<&Task> = wave.iter().rev().collect();
            job.threads.fold(&tasks, |made: &mut Vec<_>, &task| {
                let values =
                    self.0.values(own, task.block, &window.sorted[task.positions.clone()])?;
                made.push((task, values));
                Ok(())
            })
        })?;
        made.into_iter().flatten().for_each(|(task, values)| window.store(task, values));
        Ok(())
    }

    /// The time of all the blocks, from a sample.
    fn block_seconds(&self, request: &Request) -> Seconds {
        let first_block = |sorted: &[Index]| {
            let block = self.0.first_block(sorted, &request.options);
            (Cost::serial(block.seconds, 0.0), block.length)
        };
        Cost::sampled(&request.indices, Repeats::Shared, SAMPLE, &first_block).serial
    }

    /// The cost of the first blocks of some sorted indices, and how many those cover, which is at least `least` if there are so many.
    fn cost_of_first(&self, sorted: &[Index], least: usize, request: &Request) -> (Cost, usize) {
        let mut total = Cost::default();
        let mut covered = 0;
        while covered < least.min(sorted.len()) {
            let block = self.0.first_block(&sorted[covered..], &request.options);
            let indices = &sorted[covered..][..block.length];
            // A shared block has one thread, and the others have work only if there are more blocks.
            let is_all = block.is_shared
                && block.length <= UNCUT_LENGTH
                && block.length as u64 == request.indices.count();
            let cost = match is_all {
                true => self.0.cost(block, indices, &request.options.clone().threads(1)).unshared(),
                false if block.length == 1 => {
                    request.options.fitted(|options| self.0.cost(block, indices, options)).1
                }
                false => self.0.cost(block, indices, &request.options),
            };
            total = total.then(cost);
            covered += block.length;
        }
        (total, covered)
    }

    /// For a few long runs.
    fn cost_by_runs(&self, request: &Request) -> Cost {
        let indices = &request.indices;
        // Two indices take in an odd and an even one.
        let cost = Cost::sampled(indices, Repeats::Shared, SAMPLE, &|sorted| {
            self.cost_of_first(sorted, 2, request)
        });
        let cost = cost.printing(indices.sampled_sum(&|n| self.0.text_bytes(n)));
        // Values wait for their turn in a window only where they are asked for out of order.
        let is_sorted = matches!(&indices.runs[..], [run] if !run.is_reversed);
        let all = indices.sampled_sum(&|n| self.0.held_bytes(n));
        let windows =
            if all > WINDOW_BYTES { (all / window_bytes(&request.options)).max(1.0) } else { 1.0 };
        let slots = SLOT_BYTES * indices.count() as f64;
        cost.beside(if is_sorted { slots.min(all / windows) } else { all / windows })
    }

    /// For a list of scattered indices. Those in different windows share no work, however near they lie.
    fn cost_by_windows(&self, request: &Request) -> Cost {
        /// Scattered indices are unlike, so a sample has at least this many.
        const LEAST_SAMPLE: usize = 16;
        /// After this many windows, one stands for several.
        const SAMPLED_WINDOWS: usize = 8;
        let mut unread = request.indices.stream().peekable();
        let mut total = Cost::default();
        let mut latest = Cost::default();
        for number in 0usize.. {
            let (asked, held) = self.read_window(&mut unread, &request.options);
            if asked.is_empty() {
                break;
            }
            let text = asked.iter().map(|&n| self.0.text_bytes(n)).sum();
            if number.is_multiple_of(1 + number / SAMPLED_WINDOWS) || unread.peek().is_none() {
                let indices = Indices::unchecked(asked);
                latest = Cost::sampled(&indices, Repeats::Shared, SAMPLE, &|sorted| {
                    self.cost_of_first(sorted, LEAST_SAMPLE, request)
                });
            }
            total = total.then(latest.beside(held)).printing(text);
        }
        total
    }
}

/// The most that a window's values take.
fn window_bytes(options: &Options) -> f64 {
    let for_threads = options.threads_for(Seconds::ENDLESS) as f64 * BYTES_PER_BIT * BLOCK_BITS;
    WINDOW_BYTES.max(for_threads).min(options.allowed_bytes() / 4.0)
}

impl Work for InBlocks {
    fn cost(&self, request: &Request) -> Cost {
        let Request { indices, options, .. } = request;
        let cost = if indices.is_scattered() {
            self.cost_by_windows(request)
        } else {
            self.cost_by_runs(request)
        };
        // Only a value that is alone goes past the memory limit.
        let (alone, _) = self.cost_of_first(&[indices.last_even()], 1, request);
        Cost { bytes: cost.bytes.min(options.allowed_bytes().max(alone.bytes)), ..cost }
    }

    fn start(self: Box<Self>, mut request: Request) -> Values<Value> {
        // The phases of many values would run into one another.
        if request.indices.count() > 1 {
            request.options.trace = None;
        }
        let mut unread = request.indices.stream().peekable();
        let mut window = Window::default();
        let mut total = None;
        let mut done = Seconds::ZERO;
        Values::new(move || {
            if let Some(ready) = window.take_ready() {
                return Ok(Some(ready));
            }
            let options = &request.options;
            if window.is_finished() {
                if unread.peek().is_none() {
                    return Ok(None);
                }
                window = Window::default();
                let (asked, _) = self.read_window(&mut unread, options);
                let longest = self.longest_block(&asked, options);
                window = Window::new(asked, &|sorted| {
                    self.0.first_block(&sorted[..longest.min(sorted.len())], options)
                });
            }
            let is_last_window = unread.peek().is_none();
            let total =
                *total.get_or_insert_with(|| match is_last_window || options.progress.is_none() {
                    true => window.seconds_left,
                    false => self.block_seconds(&request),
                });
            let wave = window.next_wave(options);
            let start = done.min(total) / total;
            done += wave.iter().map(|task| task.block.seconds).sum();
            let end = if is_last_window && window.is_all_started() {
                Share::ALL
            } else {
                done.min(total) / total
            };
            self.run_wave(&mut window, &wave, start..end, options)?;
            Ok(window.take_ready())
        })
    }
}

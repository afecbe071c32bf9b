//! Work that neighbouring indices share, in whatever order they come, with bounded memory.
//!
//! The indices are read a window at a time.

use crate::exact::block::{BLOCK_BITS, BYTES_PER_BIT, Block};
use crate::runtime::{Cost, Index, Indices, Options, Repeats, Seconds};
use crate::schedule::work::Request;
use alloc::vec::Vec;
use core::iter::Peekable;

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
}

/// How a subject's indices are cut, and what that costs.
pub(super) struct Blocks<'a>(pub(super) &'a dyn BlockWork);

impl Blocks<'_> {
    pub(super) fn cost(&self, request: &Request) -> Cost {
        if request.indices.is_scattered() {
            self.cost_by_windows(request)
        } else {
            self.cost_by_runs(request)
        }
    }

    /// The indices of the next window, and the memory of their values.
    pub(super) fn read_window(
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
    pub(super) fn longest_block(&self, asked: &[Index], options: &Options) -> usize {
        if asked.len() <= UNCUT_LENGTH || !asked.is_sorted_by(|a, b| a < b) {
            return usize::MAX;
        }
        let first = self.0.first_block(asked, options);
        if !first.is_shared || 2 * first.length <= asked.len() {
            return usize::MAX;
        }
        asked.len().div_ceil(options.threads_for(first.seconds)).max(UNCUT_LENGTH)
    }

    /// The time of all the blocks, from a sample.
    pub(super) fn block_seconds(&self, request: &Request) -> Seconds {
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

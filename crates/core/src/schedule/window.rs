//! The indices that are under way, and the order in which their blocks are computed.
//!
//! A window is sorted and cut into blocks of neighbours. Each wave takes a few blocks a thread, choosing those that
//! are wanted soonest, and values wait in the window until their turn. So sorted indices hold only one wave's values.

use crate::exact::block::{Block, SINGLES_SECONDS};
use crate::runtime::{Index, Options, Seconds};
use alloc::vec::Vec;
use core::ops::Range;

/// Threads end a wave more nearly together if each has this many blocks, as far as this many bytes go.
const BLOCKS_PER_THREAD: usize = 4;
const WAVE_BYTES: f64 = 100e6;

/// The memory of a wave of blocks like this one.
pub(crate) fn wave_bytes(block: Block, options: &Options) -> f64 {
    if runs_alone(block) {
        return block.bytes;
    }
    let unlimited = match options.threads_for(block.seconds * 2.0) as f64 {
        // Quick blocks go together.
        1.0 if block.seconds < SINGLES_SECONDS => 2.0 * block.bytes,
        1.0 => block.bytes,
        threads => (block.bytes * threads)
            .max(WAVE_BYTES.min(block.bytes * threads * BLOCKS_PER_THREAD as f64)),
    };
    // A wave ends before it passes the limit, but has at least one block.
    unlimited.min(options.allowed_bytes().max(block.bytes))
}

/// A block, and the positions of its indices among the window's sorted ones.
#[derive(Clone)]
pub(crate) struct PlacedBlock {
    pub(crate) block: Block,
    pub(crate) positions: Range<usize>,
    is_started: bool,
}

/// Whether the block is one long value, which has all the threads to itself.
fn runs_alone(block: Block) -> bool {
    !block.is_shared && block.seconds > SINGLES_SECONDS
}

/// The values of each task, from when they are computed until their last use.
pub(crate) type Slots<Item> = Vec<Vec<Option<Item>>>;

#[derive(Default)]
pub(crate) struct Window {
    asked: Vec<Index>,
    /// The asked indices in order, without repeats.
    pub(crate) sorted: Vec<Index>,
    /// How often each sorted index is still to be given. Empty if `asked` is the same list.
    uses: Vec<u32>,
    tasks: Vec<PlacedBlock>,
    /// How many of `asked` are given, and how many are in tasks that have started.
    given: usize,
    started: usize,
    /// The time of the tasks that have not started.
    pub(crate) seconds_left: Seconds,
}

impl Window {
    pub(crate) fn new(asked: Vec<Index>, first_block: &dyn Fn(&[Index]) -> Block) -> Self {
        let mut window = Self { sorted: asked.clone(), asked, ..Self::default() };
        if !window.sorted.is_sorted_by(|a, b| a < b) {
            window.sorted.sort_unstable();
            window.uses =
                window.sorted.chunk_by(|a, b| a == b).map(|same| same.len() as u32).collect();
            window.sorted.dedup();
        }
        let mut start = 0;
        while start < window.sorted.len() {
            let block = first_block(&window.sorted[start..]);
            window.tasks.push(PlacedBlock {
                block,
                positions: start..start + block.length,
                is_started: false,
            });
            window.seconds_left += block.seconds;
            start += block.length;
        }
        window
    }

    pub(crate) fn is_finished(&self) -> bool {
        self.given == self.asked.len()
    }

    pub(crate) fn is_all_started(&self) -> bool {
        self.started == self.asked.len()
    }

    /// The position in `sorted` of an entry of `asked`.
    fn position_of(&self, entry: usize) -> usize {
        if self.uses.is_empty() {
            entry
        } else {
            self.sorted.partition_point(|&n| n < self.asked[entry])
        }
    }

    /// The number of the task that has a position in `sorted`.
    fn task_of(&self, position: usize) -> usize {
        self.tasks.partition_point(|task| task.positions.end <= position)
    }

    /// The tasks that are wanted soonest.
    pub(crate) fn next_wave(&mut self, options: &Options) -> Vec<PlacedBlock> {
        let threads = options.threads_for(self.seconds_left);
        let mut wave: Vec<PlacedBlock> = Vec::new();
        let mut bytes = 0.0;
        let mut seconds = Seconds::ZERO;
        while !self.is_all_started() {
            let number = self.task_of(self.position_of(self.started));
            let task = &mut self.tasks[number];
            if !task.is_started {
                bytes += task.block.bytes;
                seconds += task.block.seconds;
                // Quick blocks go together, so that their values are not given out one by one.
                let is_long_enough = wave.len() >= threads && seconds > SINGLES_SECONDS;
                let is_balanced =
                    threads == 1 || wave.len() >= BLOCKS_PER_THREAD * threads || bytes > WAVE_BYTES;
                let is_full = (is_long_enough && is_balanced) || bytes > options.allowed_bytes();
                if wave.first().is_some_and(|first| {
                    is_full || runs_alone(first.block) || runs_alone(task.block)
                }) {
                    break;
                }
                task.is_started = true;
                self.seconds_left.0 -= task.block.seconds.0;
                wave.push(task.clone());
            }
            self.started = if self.uses.is_empty() { task.positions.end } else { self.started + 1 };
        }
        wave
    }

    /// Room for the values of each task.
    pub(crate) fn slots<Item: Clone>(&self) -> Slots<Item> {
        alloc::vec![Vec::new(); self.tasks.len()]
    }

    /// Keeps the values of a task.
    pub(crate) fn store<Item>(
        &self,
        slots: &mut Slots<Item>,
        task: &PlacedBlock,
        values: Vec<Option<Item>>,
    ) {
        slots[self.task_of(task.positions.start)] = values;
    }

    /// The next few of the values whose turn has come. None once a wave is needed.
    pub(crate) fn take_ready<Item: Clone>(
        &mut self,
        slots: &mut Slots<Item>,
    ) -> Option<Vec<(Index, Item)>> {
        /// An index may be asked for very many times, and its value is copied for each.
        const COPIES_AT_ONCE: usize = 64;
        let mut ready = Vec::new();
        let mut copies = 0;
        let first = self.given;
        while self.given < self.started && copies < COPIES_AT_ONCE {
            let position = self.position_of(self.given);
            let uses_left = self.uses.get_mut(position).map_or(0, |uses| {
                *uses -= 1;
                *uses
            });
            let number = self.task_of(position);
            let positions = &self.tasks[number].positions;
            let slot = &mut slots[number][position - positions.start];
            let value = if uses_left == 0 { slot.take() } else { slot.clone() };
            if self.uses.is_empty() && position + 1 == positions.end {
                slots[number] = Vec::new();
            }
            ready.extend(value.map(|value| (self.sorted[position], value)));
            copies += usize::from(uses_left > 0);
            self.given += 1;
        }
        (self.given > first).then_some(ready)
    }
}

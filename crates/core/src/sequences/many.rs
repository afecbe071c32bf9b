//! Values at many indices, in any order, with bounded memory.
//!
//! Indices are read a window at a time. A window is sorted and cut into blocks of neighbours. Each
//! wave computes a few blocks a thread, choosing those that are wanted soonest, and values wait in the
//! window until their turn. So rising indices hold only one wave's values.

use crate::exact::block::{BLOCK_BITS, BYTES_PER_BIT, Block, SINGLES_SECONDS};
use crate::runtime::{Cost, Index, Indices, Job, Options, Outcome, Run, Seconds, Share, Values};
use alloc::boxed::Box;
use alloc::vec::Vec;
use core::ops::Range;

/// Threads end a wave more nearly together if each has this many blocks, as far as this many bytes go.
const BLOCKS_PER_THREAD: usize = 4;
const WAVE_BYTES: f64 = 100e6;

/// What a window's values may take, unless the threads need more or the memory limit is lower.
const WINDOW_BYTES: f64 = 128e6;

/// The places of an index in a window, without its value.
const SLOT_BYTES: f64 = 100.0;

/// The memory of a wave of blocks like this one.
pub(crate) fn wave_bytes(block: Block, options: &Options) -> f64 {
    match options.threads_for(block.seconds * 2.0) as f64 {
        1.0 => block.bytes,
        threads => (block.bytes * threads)
            .max(WAVE_BYTES.min(block.bytes * threads * BLOCKS_PER_THREAD as f64)),
    }
}

/// What is computed for each index.
pub(crate) trait Work: Send + Sync + 'static {
    type Value: Clone + Send + Sync + 'static;

    /// The memory that a finished value takes, with its index and its places in the window.
    fn bytes(&self, n: Index) -> f64;
    /// Rises with a value's time, and steers the progress.
    fn weight(&self, n: Index) -> f64;
    fn first_block(&self, rising: &[Index], options: &Options) -> Block;
    /// The whole cost of a block.
    fn cost(&self, block: Block, _indices: &[Index], _options: &Options) -> Cost {
        Cost::shared(block.seconds, block.bytes)
    }
    /// The values of a block, or `None` for an index that is left out. Advances the job to its end.
    fn values(
        &self,
        job: Job<'_>,
        block: Block,
        indices: &[Index],
    ) -> Outcome<Vec<Option<Self::Value>>>;
}

/// Starts no work until the first value is taken.
pub(crate) fn many<T: Clone + Send + Sync + 'static>(
    work: Box<dyn Work<Value = T>>,
    indices: &Indices,
    options: &Options,
) -> Values<T> {
    let mut options = options.clone();
    // The phases of many values would run into one another.
    if indices.iter().nth(1).is_some() {
        options.trace = None;
    }
    let total: f64 =
        indices.runs.iter().map(|run| estimated_weight(*run, &|n| work.weight(n))).sum();
    let mut unread = indices.runs.clone().into_iter().flat_map(Run::iter).peekable();
    let (mut window, mut slots, mut weight_read) = (Window::default(), Vec::new(), 0.0);
    Values::new(move || {
        if window.given == window.asked.len() {
            let threads = options.threads_for(Seconds::ENDLESS) as f64;
            let allowed = options.allowed_bytes() / 4.0;
            let (mut room, mut asked) =
                (WINDOW_BYTES.max(threads * BYTES_PER_BIT * BLOCK_BITS).min(allowed), Vec::new());
            let start = window.stage.end;
            while let Some(n) = unread.next_if(|_| room > 0.0 || asked.is_empty()) {
                (room, weight_read) = (room - work.bytes(n), weight_read + work.weight(n));
                asked.push(n);
            }
            if asked.is_empty() {
                return Ok(None);
            }
            let end =
                if unread.peek().is_some() { f64::min(weight_read / total, 1.0) } else { 1.0 };
            window = Window::new(asked, start..end, &|rising| work.first_block(rising, &options));
            slots.clear();
            slots.resize(window.rising.len(), None);
        }
        let (wave, stage) = window.next_wave(&options);
        let seconds = wave.iter().map(|(block, _)| block.seconds).sum();
        let made = options.run_stage(stage, seconds, |job| {
            // Several blocks take a thread each, and a lone one takes them all.
            let inner = if wave.len() > 1 { job.serial() } else { job };
            let inner = inner.part(Share::of(1, wave.len()));
            let values = |(block, places): &(Block, Range<usize>)| {
                work.values(inner, *block, &window.rising[places.clone()])
            };
            // The later blocks are mostly the longer ones, so they start first.
            let places: Vec<usize> = (0..wave.len()).rev().collect();
            let made = job.threads.fold(&places, |made: &mut Vec<_>, &place| {
                values(&wave[place]).map(|values| made.push((place, values)))
            })?;
            Ok(made.into_iter().flatten().collect::<Vec<_>>())
        })?;
        for (place, values) in made {
            slots[wave[place].1.clone()]
                .iter_mut()
                .zip(values)
                .for_each(|(slot, value)| *slot = value);
        }
        let mut ready = Vec::new();
        while let Some((n, place, is_last_use)) = window.next_ready() {
            let value = if is_last_use { slots[place].take() } else { slots[place].clone() };
            ready.extend(value.map(|value| (n, value)));
        }
        Ok(Some(ready))
    })
}

/// The cost of [`many`], from the blocks that it would make of a sample.
pub(crate) fn many_cost(work: &impl Work, indices: &Indices, options: &Options) -> Cost {
    /// No block is longer than the first, and the second takes in odd and even indices.
    const SAMPLE: u64 = 4096;
    const LEAST_COVERED: usize = 2;
    let one_thread = options.clone().threads(1);
    let near = |rising: &[Index]| {
        let (mut cost, mut covered) = (Cost::default(), 0);
        while covered < LEAST_COVERED.min(rising.len()) {
            let block = work.first_block(&rising[covered..], options);
            let own = |options| work.cost(block, &rising[covered..][..block.length], options);
            // A shared block has one thread, and the others have work only if there are more blocks.
            cost = cost.then(match block.is_shared && block.length as u64 == indices.count() {
                true => {
                    let alone = own(&one_thread);
                    Cost::serial(alone.total(), alone.bytes)
                }
                false => own(options),
            });
            covered += block.length;
        }
        (cost, covered)
    };
    let cost = Cost::sampled(indices, 0, SAMPLE, &near);
    // Values wait for their turn in a window only where they are asked for out of order.
    let waiting = if indices.runs.len() > 1 { work.bytes(indices.last_even()) } else { SLOT_BYTES };
    let window = (waiting * indices.count() as f64)
        .min(WINDOW_BYTES * waiting / work.bytes(indices.last_even()));
    // Only a value that is alone goes past the memory limit.
    let alone = near(&[indices.last_even()]).0.bytes;
    Cost { bytes: (cost.bytes + window).min(options.allowed_bytes().max(alone)), ..cost }
}

/// The sum of the weights, from a sample. An odd stride meets odd and even indices alike.
fn estimated_weight(run: Run, weight: &dyn Fn(Index) -> f64) -> f64 {
    let stride = (run.count / 64) | 1;
    let samples =
        (stride / 2..run.count).step_by(stride as usize).map(|place| weight(run.at(place)));
    let (sum, count) = samples.fold((0.0, 0.0), |(sum, count), weight| (sum + weight, count + 1.0));
    sum / count * run.count as f64
}

#[derive(Default)]
struct Window {
    asked: Vec<Index>,
    /// The same, sorted and without repeats.
    rising: Vec<Index>,
    /// How often each of those is still to be given. Empty if `asked` is the same list.
    uses: Vec<u32>,
    /// Each block, its places in `rising`, and whether a wave has taken it.
    blocks: Vec<(Block, Range<usize>, bool)>,
    /// How many of `asked` are given, and how many are in blocks that waves have taken.
    given: usize,
    taken: usize,
    /// The caller's progress that is still to be made in this window, and the time for it.
    stage: Range<f64>,
    seconds_left: f64,
}

impl Window {
    fn new(asked: Vec<Index>, stage: Range<f64>, first_block: &dyn Fn(&[Index]) -> Block) -> Self {
        let (mut rising, mut uses, mut blocks) = (asked.clone(), Vec::new(), Vec::new());
        if !rising.is_sorted_by(|a, b| a < b) {
            rising.sort_unstable();
            uses = rising.chunk_by(|a, b| a == b).map(|same| same.len() as u32).collect();
            rising.dedup();
        }
        let (mut start, mut seconds_left) = (0, 0.0);
        while start < rising.len() {
            let block = first_block(&rising[start..]);
            blocks.push((block, start..start + block.length, false));
            (start, seconds_left) = (start + block.length, seconds_left + block.seconds.0);
        }
        Self { asked, rising, uses, blocks, given: 0, taken: 0, stage, seconds_left }
    }

    /// The place in `rising` of an entry of `asked`.
    fn place_of(&self, entry: usize) -> usize {
        if self.uses.is_empty() {
            entry
        } else {
            self.rising.partition_point(|&n| n < self.asked[entry])
        }
    }

    /// The blocks that are wanted soonest, and their stage of the progress.
    fn next_wave(&mut self, options: &Options) -> (Vec<(Block, Range<usize>)>, Range<Share>) {
        let (mut wave, mut bytes, mut time) =
            (Vec::<(Block, Range<usize>)>::new(), 0.0, Seconds::ZERO);
        let is_alone = |block: &Block| !block.is_shared && block.seconds > SINGLES_SECONDS;
        let threads = options.threads_for(Seconds::ENDLESS);
        while self.taken < self.asked.len() {
            let place = self.place_of(self.taken);
            let number = self.blocks.partition_point(|(_, places, _)| places.end <= place);
            let (block, places, is_taken) = &mut self.blocks[number];
            if !*is_taken {
                (bytes, time) = (bytes + block.bytes, time + block.seconds);
                // Quick blocks go together, so that their values are not given out one by one.
                let is_full = (wave.len() >= threads
                    && time > SINGLES_SECONDS
                    && (threads == 1
                        || wave.len() >= BLOCKS_PER_THREAD * threads
                        || bytes > WAVE_BYTES))
                    || options.max_memory.is_some_and(|limit| bytes > limit as f64);
                if wave
                    .first()
                    .is_some_and(|(first, _)| is_full || is_alone(first) || is_alone(block))
                {
                    break;
                }
                *is_taken = true;
                wave.push((*block, places.clone()));
            }
            self.taken = if self.uses.is_empty() { places.end } else { self.taken + 1 };
        }
        let (seconds, Range { start, end }) =
            (wave.iter().map(|(block, _)| block.seconds.0).sum::<f64>(), self.stage.clone());
        let share = if self.taken < self.asked.len() {
            (Seconds(seconds) / Seconds(self.seconds_left)).0.min(1.0)
        } else {
            1.0
        };
        (self.stage.start, self.seconds_left) =
            (start + share * (end - start), self.seconds_left - seconds);
        (wave, Share(start)..Share(self.stage.start))
    }

    /// The next index whose value is computed, its place, and whether it is not asked for again.
    fn next_ready(&mut self) -> Option<(Index, usize, bool)> {
        let entry = Some(self.given).filter(|&entry| entry < self.taken)?;
        let place = self.place_of(entry);
        self.given += 1;
        let uses_left = self.uses.get_mut(place).map_or(0, |uses| {
            *uses -= 1;
            *uses
        });
        Some((self.asked[entry], place, uses_left == 0))
    }
}

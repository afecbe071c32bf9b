//! The values of blocks, computed a wave at a time.

use crate::exact::block::Block;
use crate::runtime::{Cost, Index, Job, Options, Outcome, Result, Seconds, Share, Values};
use crate::schedule::blocks::{BlockWork, Blocks};
use crate::schedule::window::{PlacedBlock, Slots, Window};
use crate::schedule::work::{Request, Schedule, Sendable, Work};
use alloc::boxed::Box;
use alloc::vec::Vec;
use core::ops::Range;

pub(crate) trait BlockValues: BlockWork {
    type Item: Sendable;

    /// The values of a block, or `None` for an index that is left out. Advances the job to its end.
    fn values(
        &self,
        job: Job<'_>,
        block: Block,
        indices: &[Index],
    ) -> Outcome<Vec<Option<Self::Item>>>;
}

pub(crate) fn in_blocks<Subject: BlockValues>(
    work: Subject,
    request: Request,
) -> Schedule<Subject::Item> {
    Schedule::new(InBlocks(Box::new(work)), request)
}

struct InBlocks<Item>(Box<dyn BlockValues<Item = Item>>);

impl<Item: Sendable> InBlocks<Item> {
    fn blocks(&self) -> Blocks<'_> {
        Blocks(&*self.0)
    }

    fn run_wave(
        &self,
        window: &Window,
        slots: &mut Slots<Item>,
        wave: &[PlacedBlock],
        stage: Range<Share>,
        options: &Options,
    ) -> Result<()> {
        let seconds = wave.iter().map(|task| task.block.seconds).sum();
        let threads = match wave {
            [task] => options.threads_within(seconds, |threads| {
                let indices = &window.sorted[task.positions.clone()];
                self.0.cost(task.block, indices, &options.clone().threads(threads)).bytes
            }),
            _ => options.threads_for(seconds).min(wave.len()),
        };
        let made = options.clone().threads(threads).run_stage(stage, seconds, |job| {
            // Several blocks take a thread each, and a lone one takes them all.
            let own = if wave.len() > 1 { job.serial() } else { job };
            let own = own.part(Share::of(1, wave.len()));
            // The later blocks are mostly the longer ones, so they start first.
            let tasks: Vec<&PlacedBlock> = wave.iter().rev().collect();
            job.threads.fold(&tasks, |made: &mut Vec<_>, &task| {
                let values =
                    self.0.values(own, task.block, &window.sorted[task.positions.clone()])?;
                made.push((task, values));
                Ok(())
            })
        })?;
        made.into_iter().flatten().for_each(|(task, values)| window.store(slots, task, values));
        Ok(())
    }
}

impl<Item: Sendable> Work<Item> for InBlocks<Item> {
    fn cost(&self, request: &Request) -> Cost {
        self.blocks().cost(request)
    }

    fn start(self: Box<Self>, mut request: Request) -> Values<Item> {
        // The phases of many values would run into one another.
        if request.indices.count() > 1 {
            request.options.trace = None;
        }
        let mut unread = request.indices.stream().peekable();
        let mut window = Window::default();
        let mut slots = Slots::new();
        let mut total = None;
        let mut done = Seconds::ZERO;
        Values::new(move || {
            if let Some(ready) = window.take_ready(&mut slots) {
                return Ok(Some(ready));
            }
            let options = &request.options;
            if window.is_finished() {
                if unread.peek().is_none() {
                    return Ok(None);
                }
                // The last window's memory is free before the next is made.
                drop((core::mem::take(&mut window), core::mem::take(&mut slots)));
                let (asked, _) = self.blocks().read_window(&mut unread, options);
                let longest = self.blocks().longest_block(&asked, options);
                window = Window::new(asked, &|sorted| {
                    self.0.first_block(&sorted[..longest.min(sorted.len())], options)
                });
                slots = window.slots();
            }
            let is_last_window = unread.peek().is_none();
            let total =
                *total.get_or_insert_with(|| match is_last_window || options.progress.is_none() {
                    true => window.seconds_left,
                    false => self.blocks().block_seconds(&request),
                });
            let wave = window.next_wave(options);
            let start = done.min(total) / total;
            done += wave.iter().map(|task| task.block.seconds).sum();
            let end = if is_last_window && window.is_all_started() {
                Share::ALL
            } else {
                done.min(total) / total
            };
            self.run_wave(&window, &mut slots, &wave, start..end, options)?;
            Ok(window.take_ready(&mut slots))
        })
    }
}

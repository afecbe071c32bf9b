//! The transform modulo one prime, depth first, so that each block is finished while in cache.

use super::PARALLEL_POINTS;
use super::butterflies::{Butterflies, all_levels, radix4};
use crate::Threads;

/// Blocks up to this size take all their levels in turn. With the other operand they fill 32 KB.
const CACHED_BYTES: usize = 16_384;

/// What happens at the leaves.
#[derive(Clone, Copy)]
pub(super) enum Goal<'a, Word> {
    /// Stop: the data becomes its spectrum.
    Spectrum,
    /// Multiply by that spectrum, or square, and transform back. A product comes out multiplied by
    /// the number of leaves and divided by the Montgomery radix.
    Product(Option<&'a [Word]>),
}

/// Work on one block that needs no other thread.
pub(super) struct Step<'a, Word> {
    number: usize,
    data: &'a mut [Word],
    levels: Levels<'a, Word>,
}

enum Levels<'a, Word> {
    TwoForward,
    TwoBack,
    All(Goal<'a, Word>),
}

impl<Word> Step<'_, Word> {
    #[inline(always)]
    pub(super) fn run<B: Butterflies<Word = Word>>(self, forward: B, inverse: B) {
        let Self { number, data, levels } = self;
        match levels {
            Levels::TwoForward => radix4::<B, true>(forward, number, data),
            Levels::TwoBack => radix4::<B, false>(inverse, number, data),
            Levels::All(goal) => {
                all_levels::<B, true>(forward, number, data);
                if let Goal::Product(other) = goal {
                    forward.multiply_leaves(number * (data.len() / B::LANES), data, other);
                    all_levels::<B, false>(inverse, number, data);
                }
            }
        }
    }
}

/// Takes the block with this number to the goal. `run` does each step with the prime's arithmetic.
pub(super) fn transform<Word: Copy + Send + Sync>(
    threads: Threads,
    number: usize,
    data: &mut [Word],
    goal: Goal<'_, Word>,
    run: &(impl Fn(Step<'_, Word>) + Sync),
) {
    if size_of_val(data) <= CACHED_BYTES {
        return run(Step { number, data, levels: Levels::All(goal) });
    }
    let quarter = data.len() / 4;
    run(Step { number, data, levels: Levels::TwoForward });
    threads.when(quarter >= PARALLEL_POINTS).map(
        data.chunks_mut(quarter).enumerate(),
        |(i, data)| {
            let goal = match goal {
                Goal::Product(Some(other)) => Goal::Product(Some(&other[i * quarter..][..quarter])),
                goal => goal,
            };
            transform(threads, 4 * number + i, data, goal, run);
        },
    );
    if let Goal::Product(_) = goal {
        run(Step { number, data, levels: Levels::TwoBack });
    }
}

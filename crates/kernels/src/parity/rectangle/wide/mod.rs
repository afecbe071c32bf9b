//! Rectangles in wide lanes: a strip fills a vector. A word of 64 steps costs a Montgomery step, a
//! transposition of bits, and one dot product for each byte of the weights.

mod walk;
mod weights;

use super::{Geometry, Job, Sums};
use crate::simd::wide::{LANES, Wide, WideKernel};
use crate::{Residue, WideUnit};
use walk::Walk;
use weights::fill_weights;

const WORD_STEPS: u64 = 64;

/// The strips that are walked at once, since each one's steps wait on one another.
const IN_FLIGHT: usize = 4;

pub(super) const GEOMETRY: Geometry =
    Geometry { word_steps: WORD_STEPS, in_flight: IN_FLIGHT as u64, strip_words: 14 };

/// The most words that one table of weights covers. With six bytes a weight it takes 24 KB.
const MAX_BLOCK: usize = 64;

/// A weight's bytes are signed, and six hold one for any modulus below `LIMIT`.
const MAX_PLANES: usize = 6;

pub(super) const TABLE_LENGTH: usize = MAX_BLOCK * MAX_PLANES * LANES;

pub(super) fn sums(unit: WideUnit, job: Job<'_>, table: &mut [u64]) -> [Sums; 2] {
    // Centred on zero, a weight fits bytes from -128 to 127 if p is below 254/255 of their range.
    let p = job.modulus.value();
    match (p + p / 128).ilog2() / 8 {
        ..3 => unit.run(Planes::<3>(job, table)),
        3 => unit.run(Planes::<4>(job, table)),
        4 => unit.run(Planes::<5>(job, table)),
        _ => unit.run(Planes::<6>(job, table)),
    }
}

/// The job, with that many bytes in a weight.
struct Planes<'a, const P: usize>(Job<'a>, &'a mut [u64]);

impl<const P: usize> WideKernel for Planes<'_, P> {
    type Output = [Sums; 2];

    #[inline(always)]
    fn run<W: Wide>(self) -> [Sums; 2] {
        let Self(Job { modulus, pattern, rectangles }, table) = self;
        let words = rectangles.map(|rectangle| rectangle.steps.div_ceil(WORD_STEPS));
        let area: u64 = rectangles
            .iter()
            .zip(words)
            .map(|(rectangle, words)| rectangle.strips.len() as u64 * words)
            .sum();
        // A word of the table costs about as much as closing a strip's block.
        let block =
            (2 * area).isqrt().min(words[0].max(words[1])).clamp(1, MAX_BLOCK as u64) as usize;
        let table = &mut table.as_chunks_mut::<LANES>().0.as_chunks_mut::<P>().0[..block];
        let block_ratio = fill_weights::<W, P>(modulus, pattern.ratio, table);

        let mut sums = [Sums { counted: Residue::ZERO, ratios: Residue::ZERO }; 2];
        for (sums, rectangle) in
            sums.iter_mut().zip(rectangles).filter(|(_, rectangle)| rectangle.steps > 0)
        {
            let walk = Walk::<W, P>::new(modulus, pattern, table, block_ratio, rectangle.steps);
            *sums = Sums { counted: walk.strips(rectangle.strips), ratios: walk.ratios() };
        }
        sums
    }
}

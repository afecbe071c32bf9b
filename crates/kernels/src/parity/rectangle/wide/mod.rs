//! Rectangles in wide lanes: a strip fills a vector. A word of 64 steps costs a Montgomery step, a
//! transposition of bits, and one dot product for each byte of the weights.
//!
//! The multipliers set the pace. So where a weight has four bytes or more, a double strip is quicker:
//! its two vectors' bytes pair up in 16-bit fields, and three planes of fields hold a weight.

mod walk;
mod weights;

use super::{Geometry, Job, Sums, Tally};
use crate::simd::wide::{LANES, Wide, WideKernel};
use crate::{Residue, WideUnit};
use walk::{IN_FLIGHT, WORD_STEPS, Walk};
use weights::{field_bits, fill_weights, weight_bits};

pub(super) fn geometry(p: u64) -> Geometry {
    let has_double = (9..=12).contains(&field_bits(p));
    Geometry { word_steps: WORD_STEPS, in_flight: IN_FLIGHT as u64, strip_words: 14, has_double }
}

/// The most words that one table of weights covers. With six bytes a weight it takes 24 KB.
const MAX_BLOCK: usize = 64;

/// The vectors of one word's weights. Six bytes hold a weight for any modulus below `LIMIT`.
const MAX_PLANES: usize = 6;

pub(super) const TABLE_LENGTH: usize = MAX_BLOCK * MAX_PLANES * LANES;

pub(super) fn sums(unit: WideUnit, job: Job<'_>, table: &mut [u64]) -> [Sums; 2] {
    let p = job.modulus.value();
    if job.pattern.tally == Tally::Double {
        assert!(geometry(p).has_double);
        return unit.run(Planes::<3, 2>(job, table));
    }
    match weight_bits(p).div_ceil(8) {
        ..4 => unit.run(Planes::<3, 1>(job, table)),
        4 => unit.run(Planes::<4, 1>(job, table)),
        5 => unit.run(Planes::<5, 1>(job, table)),
        _ => unit.run(Planes::<6, 1>(job, table)),
    }
}

/// The job, with `P` planes in a weight and `V` vectors in a strip.
struct Planes<'a, const P: usize, const V: usize>(Job<'a>, &'a mut [u64]);

impl<const P: usize, const V: usize> WideKernel for Planes<'_, P, V> {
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
        let best = (2 * area).isqrt().min(words[0].max(words[1]));
        // A word adds two products of a field and a digit to a 32-bit sum. With digits of b bits,
        // each is at least -2^(14 + b), and below 2^(14 + b).
        let most =
            if V == 1 { MAX_BLOCK } else { MAX_BLOCK.min(1 << (16 - field_bits(modulus.value()))) };
        let room = table.as_chunks_mut::<LANES>().0.as_chunks_mut::<P>().0.as_chunks_mut::<V>().0;
        let table = &mut room[..best.clamp(1, most as u64) as usize];
        let block_ratio = fill_weights::<W, P, V>(modulus, pattern.ratio, table);

        let mut sums = [Sums { counted: Residue::ZERO, ratios: Residue::ZERO }; 2];
        for (sums, rectangle) in
            sums.iter_mut().zip(rectangles).filter(|(_, rectangle)| rectangle.steps > 0)
        {
            let walk = Walk::<W, P, V>::new(modulus, pattern, table, block_ratio, rectangle.steps);
            *sums = Sums { counted: walk.strips(rectangle.strips), ratios: walk.ratios() };
        }
        sums
    }
}

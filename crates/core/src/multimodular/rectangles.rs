//! The walks' sum by the rectangle kernel: from a tiling to its strips.

use crate::multimodular::portion::Portion;
pub(crate) use crate::multimodular::tiling::Tiling;
use crate::multimodular::walks::{Place, Walks};
use alloc::vec::Vec;
use bernoulli_kernels::parity::Marks;
use bernoulli_kernels::parity::rectangle::{
    LaneSet, MAX_STRIP_LANES, Pattern, Rectangle, Strip, Tiler,
};
use bernoulli_kernels::{Modulus, Residue, Simd};

/// The kernel is given at most about this many strips at a time, which bounds their memory.
const STRIPS_AT_ONCE: usize = 4096;

pub(crate) struct Tiled {
    walks: Walks,
    tiling: Tiling,
    /// The factors to the next row and to the next copy, and the start of the second rectangle.
    next_row: Place,
    next_copy: Place,
    second: Place,
}

/// The kernel, and room for the strips of both rectangles.
pub(crate) struct Tiles {
    tiler: Tiler,
    strips: [Vec<Strip>; 2],
}

impl Tiles {
    pub(crate) fn new(simd: Simd) -> Self {
        Self { tiler: Tiler::new(simd), strips: Default::default() }
    }
}

/// Some strips' weights, times their lanes' multiples.
#[derive(Clone, Copy)]
struct Totals {
    /// Over the lanes whose weight is the negative of their multiple, and over the others.
    negative: Residue,
    positive: Residue,
}

impl Tiled {
    /// The bases and exponents whose powers `new` takes.
    pub(crate) fn wanted(
        walks: &Walks,
        tiling: &Tiling,
    ) -> impl Iterator<Item = (Residue, u64)> + use<> {
        // Whole periods make no difference to which places the rows cover.
        let second = (u128::from(tiling.row_steps) * u128::from(tiling.rows[0])
            % u128::from(tiling.period)) as u64;
        let step = walks.step;
        [tiling.row_steps, second, tiling.period]
            .into_iter()
            .take(2 + usize::from(tiling.copies > 1))
            .flat_map(move |steps| [(step.y, steps), (step.weight, steps)])
    }

    pub(crate) fn new(walks: Walks, tiling: Tiling, power: &mut impl FnMut() -> Residue) -> Self {
        let mut place = || Place { y: power(), weight: power() };
        let next_row = place();
        let second = place();
        let next_copy = if tiling.copies > 1 { place() } else { Place::first(&walks.modulus) };
        Self { walks, tiling, next_row, next_copy, second }
    }

    pub(crate) fn walks(&self) -> &Walks {
        &self.walks
    }

    /// The lanes of every strip, and the factors to the next strip along the rows and the copies.
    fn pattern(&self) -> (Pattern, [Place; 2]) {
        let Walks { ref modulus, marks, step, .. } = self.walks;
        let shape = self.tiling.shape;
        let mut pattern = Pattern {
            ratio: step.weight,
            marks,
            tally: shape.tally,
            offsets: [modulus.one(); MAX_STRIP_LANES],
            inverted: 0,
        };
        let mut row = Place::first(modulus);
        let mut copy = Place::first(modulus);
        let mut lane = 0;
        for _ in 0..shape.rows {
            copy = row;
            for _ in 0..shape.copies {
                // A lane whose weight is minus its multiple counts its unmarked steps, less all its steps.
                let multiple = shape.tally.of(1 << lane);
                let is_negative =
                    (modulus.integer(copy.weight) == multiple.unsigned_abs()) == (multiple < 0);
                (pattern.offsets[lane], pattern.inverted) =
                    (copy.y, pattern.inverted | LaneSet::from(is_negative) << lane);
                copy = copy.moved(modulus, self.next_copy);
                lane += 1;
            }
            row = row.moved(modulus, self.next_row);
        }
        // Copies fill several strips only where each has one row.
        (pattern, [row, copy])
    }

    /// The sum that `walks` describes, over one part: some whole walks if there are enough, or else
    /// the same steps of every row.
    pub(crate) fn part(&self, Tiles { tiler, strips }: &mut Tiles, part: Portion) -> Residue {
        let Walks { ref modulus, step, count, next_walk, .. } = self.walks;
        let Tiling { shape, rows, steps, copies, .. } = self.tiling;
        let (walks, steps) = if count >= part.count {
            (part.of(count), steps.map(|steps| 0..steps))
        } else {
            (0..count, steps.map(|steps| part.of(steps)))
        };
        let (pattern, [next_rows, next_copies]) = self.pattern();
        let mut sum = |strips: &mut [Vec<Strip>; 2]| {
            let rectangles = [0, 1]
                .map(|i| Rectangle { strips: &strips[i], steps: steps[i].end - steps[i].start });
            let sums = tiler.sums(modulus, &pattern, rectangles).into_iter().zip(rectangles);
            let total = sums.fold(Residue::ZERO, |total, (sums, rectangle)| {
                let Totals { negative, positive } = totals(modulus, &pattern, rectangle.strips);
                let (marked, offset) = match pattern.marks {
                    Marks::Changes => (sums.counted, negative),
                    // Twice the marked weights, less all the weights.
                    Marks::Odd => {
                        (modulus.add(sums.counted, sums.counted), modulus.add(positive, negative))
                    }
                };
                modulus.add(total, modulus.sub(marked, modulus.mul(offset, sums.ratios)))
            });
            strips.iter_mut().for_each(Vec::clear);
            total
        };

        let mut total = Residue::ZERO;
        for (i, corner) in [Place::first(modulus), self.second].into_iter().enumerate() {
            let mut walk = corner
                .moved(modulus, step.repeated(modulus, steps[i].start))
                .moved(modulus, next_walk.repeated(modulus, walks.start));
            for _ in walks.clone() {
                let mut first_row = walk;
                for copies_left in (1..=copies).rev().step_by(shape.copies as usize) {
                    let mut start = modulus.integer(first_row.y);
                    let mut weight = modulus.integer(first_row.weight);
                    for rows_left in (1..=rows[i]).rev().step_by(shape.rows as usize) {
                        let lanes = rows_left.min(shape.rows) * copies_left.min(shape.copies);
                        let live = LaneSet::MAX >> (MAX_STRIP_LANES as u64 - lanes);
                        strips[i].push(Strip { start, weight, live });
                        start = modulus.scale(start, next_rows.y);
                        weight = modulus.scale(weight, next_rows.weight);
                        if strips[i].len() == STRIPS_AT_ONCE {
                            total = modulus.add(total, sum(strips));
                        }
                    }
                    first_row = first_row.moved(modulus, next_copies);
                }
                walk = walk.moved(modulus, next_walk);
            }
        }
        modulus.add(total, sum(strips))
    }
}

fn totals(modulus: &Modulus, pattern: &Pattern, strips: &[Strip]) -> Totals {
    // Neighbours mostly have the same lanes. The sums stay below 2^12 2^8 2^40 in size, or for
    // double strips 2^12 2^15 2^36.
    let mut negative = 0;
    let mut positive = 0;
    for run in strips.chunk_by(|a, b| a.live == b.live) {
        let weight = run.iter().map(|strip| strip.weight as i64).sum::<i64>();
        let live = run[0].live;
        negative += weight * pattern.tally.of(live & pattern.inverted);
        positive += weight * pattern.tally.of(live & !pattern.inverted);
    }
    Totals {
        negative: modulus.signed_residue(negative),
        positive: modulus.signed_residue(positive),
    }
}

//! The rectangle kernel: eight walks at once, whose weights are small multiples of one another.
//!
//! The eight marks at one step are then a byte that already is their weighted sum, or is one look-up
//! away from it. So a word of 52 steps costs a Montgomery step, a transposition of bits, and one dot
//! product for each byte of the weights along the walk.

mod walk;
mod weights;

use super::Marks;
use crate::buffer::Buffer;
use crate::simd::wide::{LANES, LIMB_BITS, Wide, WideKernel};
use crate::{Modulus, Residue, WideUnit};
use walk::Walk;
use weights::fill_weights;

/// The steps in a word.
pub const WORD_STEPS: u64 = LIMB_BITS as u64;

/// The strips that are walked at once, since each one's steps wait on one another.
pub const IN_FLIGHT: usize = 4;

/// The most words that one table of weights covers. With six bytes a weight it takes 24 KB.
const MAX_BLOCK: usize = 64;

/// A weight's bytes are signed, and six hold one for any modulus below `LIMIT`.
const MAX_PLANES: usize = 6;

/// How many times each lane of a strip counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tally {
    /// 1, 2, 4 and so on.
    Binary,
    /// As listed, and the last two not at all. The sum is below 256.
    Listed([u8; 6]),
    /// Once each.
    Equal,
}

impl Tally {
    /// The multiple of each lane.
    pub fn multiples(self) -> [u8; LANES] {
        core::array::from_fn(|lane| match self {
            Self::Binary => 1 << lane,
            Self::Listed(multiples) => multiples.get(lane).copied().unwrap_or(0),
            Self::Equal => 1,
        })
    }
}

/// Eight walks side by side.
#[derive(Clone, Copy, Debug, Default)]
pub struct Strip {
    /// The lanes start at this times their [`Rectangle::offsets`].
    pub start: u64,
    /// The weight at the first step, below p.
    pub weight: u64,
    /// A bit for each lane that is walked. The others have no marks.
    pub live: u8,
}

/// Strips of one length and one pattern.
#[derive(Clone, Copy, Debug)]
pub struct Rectangle<'a> {
    /// The strips.
    pub strips: &'a [Strip],
    /// The steps of every walk.
    pub steps: u64,
}

/// What all rectangles of one modulus share.
#[derive(Clone, Copy, Debug)]
pub struct Pattern {
    /// The weight is multiplied by this at each step.
    pub ratio: Residue,
    /// Which steps count.
    pub marks: Marks,
    /// How often each lane counts.
    pub tally: Tally,
    /// The factor from a strip's start to each lane's.
    pub offsets: [Residue; LANES],
    /// A bit for each lane in which the unmarked steps count, in place of the marked.
    pub inverted: u8,
}

/// What the kernel finds in a rectangle.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Sums {
    /// The sum of weight times multiple times ratio^j, over all strips, lanes and counted steps j.
    pub counted: Residue,
    /// The sum of ratio^j over all steps.
    pub ratios: Residue,
}

/// The kernel, with a table that serves one modulus after another.
pub struct Tiler {
    unit: WideUnit,
    table: Buffer<u64>,
}

impl Tiler {
    /// A kernel on that unit.
    pub fn new(unit: WideUnit) -> Self {
        Self { unit, table: Buffer::zeroed(MAX_BLOCK * MAX_PLANES * LANES) }
    }

    /// The sums of two rectangles.
    pub fn sums(
        &mut self,
        modulus: &Modulus,
        pattern: &Pattern,
        rectangles: [Rectangle<'_>; 2],
    ) -> [Sums; 2] {
        assert!(modulus.value() < super::LIMIT);
        let job = Job { modulus, pattern, rectangles, table: &mut self.table };
        // Centred on zero, a weight fits bytes from -128 to 127 if p is below 254/255 of their range.
        match (modulus.value() + modulus.value() / 128).ilog2() / 8 {
            ..3 => self.unit.run(Planes::<3>(job)),
            3 => self.unit.run(Planes::<4>(job)),
            4 => self.unit.run(Planes::<5>(job)),
            _ => self.unit.run(Planes::<6>(job)),
        }
    }
}

struct Job<'a> {
    modulus: &'a Modulus,
    pattern: &'a Pattern,
    rectangles: [Rectangle<'a>; 2],
    table: &'a mut [u64],
}

/// The job, with that many bytes in a weight.
struct Planes<'a, const P: usize>(Job<'a>);

impl<const P: usize> WideKernel for Planes<'_, P> {
    type Output = [Sums; 2];

    #[inline(always)]
    fn run<W: Wide>(self) -> [Sums; 2] {
        let Job { modulus, pattern, rectangles, table } = self.0;
        let words = rectangles.map(|rectangle| rectangle.steps.div_ceil(WORD_STEPS));
        let area: u64 = rectangles
            .iter()
            .zip(words)
            .map(|(rectangle, words)| rectangle.strips.len() as u64 * words)
            .sum();
        // A word of the table costs about as much as closing a strip's block.
        let block = area.isqrt().min(words[0].max(words[1])).clamp(1, MAX_BLOCK as u64) as usize;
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::parity::tests::by_definition;

    #[test]
    fn every_pattern_follows_the_definition() {
        let mut random = fastrand::Rng::with_seed(13);
        // Odd moduli on each side of every limit on the bytes of a weight.
        let limits = [24, 32, 40].map(|bits| (1u64 << bits) / 129 * 128);
        let near = limits
            .into_iter()
            .flat_map(|limit| (limit - 8..limit + 140).step_by(21).map(|p| p | 1));
        for p in near.chain([3, 5, 257, 65_537, (1 << 31) - 1, (1 << 31) + 1, (1 << 40) - 1]) {
            let modulus = Modulus::new(p);
            for round in 0..12 {
                let tally =
                    [Tally::Binary, Tally::Listed([1, 1, 1, 8, 8, 236]), Tally::Equal][round % 3];
                // Powers of -1 and of 1/2 give the largest weights that there are.
                let ratio = [random.u64(1..p), p - 1, p / 2, p / 2 + 1][random.usize(..4)];
                let pattern = Pattern {
                    ratio: modulus.residue(ratio),
                    marks: [Marks::Odd, Marks::Changes][round / 3 % 2],
                    tally,
                    offsets: core::array::from_fn(|i| modulus.residue(1 << i)),
                    inverted: random.u8(..),
                };
                let mut strips = || {
                    let count = random.usize(..10);
                    (0..count)
                        .map(|_| Strip {
                            start: random.u64(1..p),
                            weight: random.u64(..p),
                            live: random.u8(..) | random.u8(..),
                        })
                        .collect::<Vec<_>>()
                };
                let strips = [strips(), strips()];
                let steps = [
                    random.choice([0, 1, 51, 52, 53, 104]).unwrap(),
                    random.u64(..if round == 0 { 30_000 } else { 1500 }),
                ];
                let rectangles = [0, 1].map(|i| Rectangle { strips: &strips[i], steps: steps[i] });
                let expected = rectangles.map(|rectangle| plainly(&modulus, &pattern, rectangle));
                for unit in WideUnit::all() {
                    assert_eq!(
                        Tiler::new(unit).sums(&modulus, &pattern, rectangles),
                        expected,
                        "p = {p}, {pattern:?}, {steps:?}"
                    );
                }
            }
        }
    }

    fn plainly(
        modulus: &Modulus,
        pattern: &Pattern,
        Rectangle { strips, steps }: Rectangle<'_>,
    ) -> Sums {
        let ratios = (0..steps).fold(Residue::ZERO, |sum, _| {
            modulus.add(modulus.one(), modulus.mul(sum, pattern.ratio))
        });
        let mut counted = Residue::ZERO;
        for (strip, lane) in
            strips.iter().flat_map(|strip| (0..LANES).map(move |lane| (strip, lane)))
        {
            let start = modulus.scale(strip.start, pattern.offsets[lane]);
            let marked = modulus.residue(by_definition(
                pattern.marks,
                modulus.value(),
                modulus.integer(pattern.ratio),
                start,
                steps,
            ));
            let sum = if pattern.inverted >> lane & 1 == 1 {
                modulus.sub(ratios, marked)
            } else {
                marked
            };
            let multiple = u64::from(pattern.tally.multiples()[lane] * (strip.live >> lane & 1));
            counted =
                modulus.add(counted, modulus.mul(sum, modulus.residue(multiple * strip.weight)));
        }
        Sums { counted, ratios }
    }
}

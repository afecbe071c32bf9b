//! The rectangle kernel: eight walks at once, whose weights are small multiples of one another.
//!
//! The eight marks at one step are then a byte that already is their weighted sum, or is one look-up
//! away from it. All that is left is a dot product of those bytes with the weights along the walk.

mod narrow;
mod wide;

use super::Marks;
use super::NARROW_LIMIT;
use crate::buffer::Buffer;
use crate::simd::wide::LANES;
use crate::{Modulus, Residue, Simd, WideUnit};
use alloc::boxed::Box;

/// The most lanes that a strip has.
pub const MAX_STRIP_LANES: usize = 2 * LANES;

/// A bit for each lane of a strip.
pub type LaneSet = u16;

/// How many times each lane of a strip counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tally {
    /// 1, 2, 4 and so on.
    Binary,
    /// The same for a strip of sixteen lanes, but the last counts -2^15 times, as in a signed field.
    Double,
    /// As listed, and the last two not at all. The sum is below 256.
    Listed([u8; 6]),
    /// Once each.
    Equal,
}

impl Tally {
    /// The sum of the multiples of some lanes.
    #[inline]
    pub fn of(self, lanes: LaneSet) -> i64 {
        match self {
            Self::Binary => (lanes as u8).into(),
            Self::Double => (lanes as i16).into(),
            Self::Listed(multiples) => {
                (0..6).map(|lane| i64::from(multiples[lane] * (lanes >> lane & 1) as u8)).sum()
            }
            Self::Equal => (lanes as u8).count_ones().into(),
        }
    }
}

/// Eight walks side by side, or sixteen.
#[derive(Clone, Copy, Debug, Default)]
pub struct Strip {
    /// The lanes start at this times their [`Pattern::offsets`].
    pub start: u64,
    /// The weight at the first step, below p.
    pub weight: u64,
    /// The lanes that are walked. The others have no marks.
    pub live: LaneSet,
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
    /// The weight is multiplied by this unit at each step.
    pub ratio: Residue,
    /// Which steps count.
    pub marks: Marks,
    /// How often each lane counts.
    pub tally: Tally,
    /// The factor from a strip's start to each lane's.
    pub offsets: [Residue; MAX_STRIP_LANES],
    /// The lanes in which the unmarked steps count, in place of the marked.
    pub inverted: LaneSet,
}

/// What the kernel finds in a rectangle.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Sums {
    /// The sum of weight times multiple times ratio^j, over all strips, lanes and counted steps j.
    pub counted: Residue,
    /// The sum of ratio^j over all steps.
    pub ratios: Residue,
}

/// What a rectangle's cost depends on, at one vector level.
#[derive(Clone, Copy, Debug)]
pub struct Geometry {
    /// The steps by which one Montgomery step takes a walk on.
    pub word_steps: u64,
    /// The strips that are walked at once.
    pub in_flight: u64,
    /// Starting and closing a strip costs about as much as this many words.
    pub strip_words: u64,
    /// Whether [`Tally::Double`] may be used. A strip of it counts as two.
    pub has_double: bool,
}

impl Geometry {
    /// The geometry, if the level has a rectangle kernel for that modulus.
    pub fn of(simd: Simd, modulus: u64) -> Option<Self> {
        match WideUnit::of(simd) {
            Some(_) => Some(wide::geometry(modulus)),
            None => {
                (simd != Simd::Scalar && modulus < NARROW_LIMIT).then(|| narrow::geometry(simd))
            }
        }
    }

    /// The cost, in words, of that many terms in strips that waste nothing.
    pub fn least_words(&self, terms: u64) -> u64 {
        terms / (LANES as u64 * self.word_steps) + 2 * self.in_flight * self.strip_words
    }
}

/// The kernel, with working room that serves one modulus after another.
pub struct Tiler(Form);

enum Form {
    Wide(WideUnit, Buffer<u64>),
    Narrow(Simd, Box<narrow::Table>),
}

impl Tiler {
    /// A kernel at that level.
    pub fn new(simd: Simd) -> Self {
        Self(match WideUnit::of(simd) {
            Some(unit) => Form::Wide(unit, Buffer::zeroed(wide::TABLE_LENGTH)),
            None => Form::Narrow(simd, Box::new([[0; _]; _])),
        })
    }

    /// The sums of two rectangles, for a modulus that has a [`Geometry`].
    pub fn sums(
        &mut self,
        modulus: &Modulus,
        pattern: &Pattern,
        rectangles: [Rectangle<'_>; 2],
    ) -> [Sums; 2] {
        assert!(modulus.value() < super::LIMIT);
        let job = Job { modulus, pattern, rectangles };
        match &mut self.0 {
            Form::Wide(unit, table) => wide::sums(*unit, job, table),
            Form::Narrow(simd, table) => narrow::sums(*simd, job, table),
        }
    }
}

struct Job<'a> {
    modulus: &'a Modulus,
    pattern: &'a Pattern,
    rectangles: [Rectangle<'a>; 2],
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::parity::tests::by_definition;

    #[test]
    fn every_pattern_follows_the_definition() {
        let mut random = fastrand::Rng::with_seed(13);
        // Odd moduli on each side of every limit on the planes of a weight.
        let limits = [24, 30, 32, 33, 36, 40]
            .map(|bits| (1u64 << bits) / 129 * 128)
            .into_iter()
            .chain([0x7f_7f80, 1 << 30, 1 << 32]);
        let near = limits.flat_map(|limit| (limit - 8..limit + 140).step_by(21).map(|p| p | 1));
        for p in near.chain([3, 5, 257, 65_537, (1 << 31) - 1, (1 << 31) + 1, (1 << 40) - 1]) {
            let modulus = Modulus::new(p);
            for round in 0..16 {
                let tally = [
                    Tally::Double,
                    Tally::Binary,
                    Tally::Listed([1, 1, 1, 8, 8, 236]),
                    Tally::Equal,
                ][round % 4];
                let is_double = tally == Tally::Double;
                let lanes = if is_double { LaneSet::MAX } else { 0xff };
                // Powers of -1 and of 1/2 give the largest weights that there are.
                let ratio = [random.u64(1..p), p - 1, p / 2, p / 2 + 1][random.usize(..4)];
                let pattern = Pattern {
                    ratio: modulus.residue(ratio),
                    marks: [Marks::Odd, Marks::Changes][round / 4 % 2],
                    tally,
                    offsets: core::array::from_fn(|i| modulus.residue(1 << i)),
                    inverted: random.u16(..=lanes),
                };
                let mut strips = || {
                    let count = random.usize(..20);
                    (0..count)
                        .map(|_| Strip {
                            start: random.u64(1..p),
                            weight: random.u64(..p),
                            live: random.u16(..=lanes) | random.u16(..=lanes),
                        })
                        .collect::<Vec<_>>()
                };
                let strips = [strips(), strips()];
                let steps = [
                    random.choice([0, 1, 31, 32, 33, 63, 64, 65, 128, 512, 513]).unwrap(),
                    random.u64(..if round < 2 { 70_000 } else { 1500 }),
                ];
                let rectangles = [0, 1].map(|i| Rectangle { strips: &strips[i], steps: steps[i] });
                let expected = rectangles.map(|rectangle| plainly(&modulus, &pattern, rectangle));
                let wide = WideUnit::all()
                    .filter(|_| !is_double || wide::geometry(p).has_double)
                    .map(|unit| Form::Wide(unit, Buffer::zeroed(wide::TABLE_LENGTH)));
                let narrow = Simd::available().skip(1).filter(|_| p < NARROW_LIMIT);
                for form in wide.chain(narrow.map(|simd| Form::Narrow(simd, Box::new([[0; _]; _]))))
                {
                    assert_eq!(
                        Tiler(form).sums(&modulus, &pattern, rectangles),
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
        for (strip, lane) in strips.iter().flat_map(|strip| {
            (0..MAX_STRIP_LANES)
                .filter(|lane| strip.live >> lane & 1 == 1)
                .map(move |lane| (strip, lane))
        }) {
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
            let weight = modulus.signed_residue(pattern.tally.of(1 << lane) * strip.weight as i64);
            counted = modulus.add(counted, modulus.mul(sum, weight));
        }
        Sums { counted, ratios }
    }
}

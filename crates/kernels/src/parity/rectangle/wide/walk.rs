//! The inner loop: strips are walked a word at a time, and their marks meet the weights.

use super::weights::{WordWeights, field_bits};
use crate::parity::Marks;
use crate::parity::rectangle::{LaneSet, Pattern, Strip, Tally};
use crate::simd::wide::{LANES, LIMB_BITS, Wide, WideModulus, table};
use crate::{Modulus, Residue};

pub(super) const WORD_STEPS: u64 = 64;

/// The vectors that are walked at once, since each one's steps wait on one another.
pub(super) const IN_FLIGHT: usize = 4;

/// The walks of one rectangle, with `P` planes in a weight and `V` vectors in a strip.
pub(super) struct Walk<'a, W, const P: usize, const V: usize> {
    modulus: &'a Modulus,
    pattern: &'a Pattern,
    /// The weights of a whole block, and the factor from one block's to the next one's.
    table: &'a [WordWeights<P, V>],
    block_ratio: Residue,
    /// The words before the last, and the marks of the last that count.
    whole_words: u64,
    last_mask: W,
}

impl<'a, W: Wide, const P: usize, const V: usize> Walk<'a, W, P, V> {
    #[inline(always)]
    pub(super) fn new(
        modulus: &'a Modulus,
        pattern: &'a Pattern,
        table: &'a [WordWeights<P, V>],
        block_ratio: Residue,
        steps: u64,
    ) -> Self {
        let last_mask = W::splat(u64::MAX >> (steps.wrapping_neg() % WORD_STEPS));
        Self {
            modulus,
            pattern,
            table,
            block_ratio,
            whole_words: (steps - 1) / WORD_STEPS,
            last_mask,
        }
    }

    /// Each byte of the result has one step's marks, with lane i in bit i.
    #[inline(always)]
    fn bytes_of(marks: W) -> W {
        // Lane j gathers byte j of every lane, last lane first.
        const REVERSED: [u8; 64] = table!(64, |i| ((7 - i % 8) * 8 + i / 8) as u8);
        W::load_bytes(&REVERSED).pick_bytes(marks).transpose_bits()
    }

    #[inline(always)]
    fn add_products(sums: &mut [[W; P]; V], bytes: [W; V], weights: &WordWeights<P, V>) {
        let marks = if V == 1 { [bytes[0]; 2] } else { bytes[0].zip_bytes(bytes[V - 1]) };
        for ((sums, marks), planes) in sums.iter_mut().zip(marks).zip(weights) {
            for (sum, plane) in sums.iter_mut().zip(planes) {
                *sum = if V == 1 {
                    sum.add_byte_products(marks, W::load(plane))
                } else {
                    sum.add_field_products(marks, W::load(plane))
                };
            }
        }
    }

    /// The sums of each vector's lanes and planes. Each is below 2^60 in size: a block has up to 2^12
    /// bytes for weights below 2^39, or 2^(21 - b) fields for weights below 2^(3b - 1), with b <= 12.
    #[inline(always)]
    fn dots(&self, sums: &[[W; P]]) -> [i64; IN_FLIGHT] {
        let bits = if V == 1 { 8 } else { field_bits(self.modulus.value()) };
        let mut totals = [W::zero(); IN_FLIGHT];
        for (total, sums) in totals.iter_mut().zip(sums) {
            for (plane, sum) in sums.iter().enumerate() {
                *total = total.add(sum.add_halves().shift_left(bits * plane as u32));
            }
        }
        lane_sums(totals)
    }

    /// The sum of ratio^j over the steps, as the dot product with a lane that is always marked.
    #[inline(always)]
    pub(super) fn ratios(&self) -> Residue {
        let (modulus, block) = (self.modulus, self.table.len());
        let one_lane = W::load(&[u64::MAX, 0, 0, 0, 0, 0, 0, 0]);
        let (mut every, mut last) = ([W::zero(); V], [W::zero(); V]);
        (every[0], last[0]) =
            (Self::bytes_of(one_lane), Self::bytes_of(one_lane.and(self.last_mask)));
        let (mut sums, rest) = ([[W::zero(); P]; V], (self.whole_words % block as u64) as usize);
        for weights in &self.table[..rest] {
            Self::add_products(&mut sums, every, weights);
        }
        let mut partial = sums;
        Self::add_products(&mut partial, last, &self.table[rest]);
        for weights in &self.table[rest..] {
            Self::add_products(&mut sums, every, weights);
        }
        let dots = self.dots([partial, sums].as_flattened());
        let [partial, whole] =
            [&dots[..V], &dots[V..2 * V]].map(|dots| modulus.signed_residue(dots.iter().sum()));
        (0..self.whole_words / block as u64)
            .fold(partial, |later, _| modulus.add(whole, modulus.mul(later, self.block_ratio)))
    }

    #[inline(always)]
    pub(super) fn strips(&self, strips: &[Strip]) -> Residue {
        match (self.pattern.marks, if V == 1 { self.pattern.tally } else { Tally::Double }) {
            (Marks::Odd, Tally::Binary | Tally::Double) => self.all::<false, BINARY>(strips),
            (Marks::Odd, Tally::Listed(_)) => self.all::<false, LISTED>(strips),
            (Marks::Odd, Tally::Equal) => self.all::<false, EQUAL>(strips),
            (Marks::Changes, Tally::Binary | Tally::Double) => self.all::<true, BINARY>(strips),
            (Marks::Changes, Tally::Listed(_)) => self.all::<true, LISTED>(strips),
            (Marks::Changes, Tally::Equal) => self.all::<true, EQUAL>(strips),
        }
    }

    /// Walks each vector one word, and adds the products of those marks that `mask` keeps.
    #[inline(always)]
    fn word<const CHANGES: bool, const TALLY: u8>(
        step: &Step<W>,
        lanes: &mut [Lanes<W>; IN_FLIGHT],
        sums: &mut [[W; P]; IN_FLIGHT],
        weights: &WordWeights<P, V>,
        mask: W,
    ) {
        for (lanes, sums) in lanes.as_chunks_mut::<V>().0.iter_mut().zip(sums.as_chunks_mut().0) {
            let mut bytes = [W::zero(); V];
            for (bytes, lanes) in bytes.iter_mut().zip(lanes) {
                *bytes =
                    step.tallied::<TALLY>(Self::bytes_of(step.marks::<CHANGES>(lanes).and(mask)));
            }
            Self::add_products(sums, bytes, weights);
        }
    }

    #[inline(always)]
    fn all<const CHANGES: bool, const TALLY: u8>(&self, strips: &[Strip]) -> Residue {
        let (modulus, pattern) = (self.modulus, self.pattern);
        let wide = WideModulus::<W>::splat(modulus);
        let mut offsets = [[0; LANES]; V];
        for (lane, offset) in offsets.as_flattened_mut().iter_mut().enumerate() {
            // The parities of p - y are those of y, inverted.
            let is_negated = !CHANGES && pattern.inverted >> lane & 1 == 1;
            *offset = modulus.times_two_to_52(if is_negated {
                modulus.neg(pattern.offsets[lane])
            } else {
                pattern.offsets[lane]
            });
        }
        let step = Step::<W> {
            p: wide.p,
            inverse: W::zero().sub(wide.inverse),
            tallies: tallies(pattern.tally),
        };
        // A multiple of p from 2^60 to 2^61, which lifts any block's sum above zero.
        let lift = (modulus.value() << (modulus.value().leading_zeros() - 3)) as i64;
        let mut total = Residue::ZERO;

        for strips in strips.chunks(IN_FLIGHT / V) {
            let mut lanes = [Lanes { y: W::zero(), ones: W::zero(), flips: W::zero() }; IN_FLIGHT];
            for (i, lanes) in lanes.iter_mut().enumerate().take(V * strips.len()) {
                let (strip, first) = (strips[i / V], LANES * (i % V));
                let ones = bit_lanes::<W>(strip.live >> first);
                let y = wide.reduced(wide.mul(W::splat(strip.start), W::load(&offsets[i % V])));
                *lanes = Lanes {
                    y: y.and(W::zero().sub(ones)),
                    ones,
                    flips: W::zero().sub(bit_lanes((pattern.inverted & strip.live) >> first)),
                };
            }
            let (mut words_left, mut block_weight) = (self.whole_words + 1, modulus.one());
            while words_left > 0 {
                let count = words_left.min(self.table.len() as u64) as usize;
                words_left -= count as u64;
                let (mut sums, whole) =
                    ([[W::zero(); P]; IN_FLIGHT], count - usize::from(words_left == 0));
                for weights in &self.table[..whole] {
                    Self::word::<CHANGES, TALLY>(
                        &step,
                        &mut lanes,
                        &mut sums,
                        weights,
                        W::splat(u64::MAX),
                    );
                }
                if whole < count {
                    Self::word::<CHANGES, TALLY>(
                        &step,
                        &mut lanes,
                        &mut sums,
                        &self.table[whole],
                        self.last_mask,
                    );
                }
                let mut sum = 0;
                for (dots, strip) in self.dots(&sums).chunks(V).zip(strips) {
                    for dot in dots {
                        sum += u128::from((dot + lift) as u64) * u128::from(strip.weight);
                    }
                }
                total = modulus
                    .add(total, modulus.mul(Residue(modulus.over_two_to_64(sum)), block_weight));
                block_weight = modulus.mul(block_weight, self.block_ratio);
            }
        }
        // The total is a plain integer, and each block's sum was divided by 2^64.
        modulus.mul(modulus.residue(total.0), modulus.residue(u64::MAX % modulus.value() + 1))
    }
}

// The forms of `Tally`, as constants that a loop can be compiled for.
const BINARY: u8 = 0;
const LISTED: u8 = 1;
const EQUAL: u8 = 2;

/// One vector of a strip under way.
#[derive(Clone, Copy)]
struct Lanes<W> {
    y: W,
    /// 1 in the live lanes. The others stay at y = 0, which has no marks.
    ones: W,
    /// All ones where changes are inverted.
    flips: W,
}

/// The constants of the inner loop.
struct Step<W> {
    p: W,
    /// -1 / p.
    inverse: W,
    tallies: W,
}

impl<W: Wide> Step<W> {
    /// Walks a word, and returns its marks.
    #[inline(always)]
    fn marks<const CHANGES: bool>(&self, lanes: &mut Lanes<W>) -> W {
        // The product by p falls short of a multiple of 2^64 by y, and by less than 2^12 p more once
        // the low bits are dropped. So its high part is still one less than the next y.
        let parities = lanes.y.mul_low(self.inverse);
        lanes.y = lanes.ones.add_high(parities.shift_right(64 - LIMB_BITS), self.p);
        if !CHANGES {
            return parities;
        }
        let next = parities.shift_right(1).xor(lanes.y.shift_left(63));
        parities.xor(next).xor(lanes.flips)
    }

    #[inline(always)]
    fn tallied<const TALLY: u8>(&self, bytes: W) -> W {
        match TALLY {
            BINARY => bytes,
            LISTED => bytes.pick_bytes(self.tallies),
            _ => bytes.count_bits(),
        }
    }
}

/// For each six bits, the sum of the multiples of those that are set.
#[inline(always)]
fn tallies<W: Wide>(tally: Tally) -> W {
    const HAS_BIT: [[u8; 64]; 6] = {
        const fn has(bit: usize) -> [u8; 64] {
            table!(64, |i| (i >> bit & 1) as u8 * u8::MAX)
        }
        [has(0), has(1), has(2), has(3), has(4), has(5)]
    };
    let mut sums = W::zero();
    if let Tally::Listed(multiples) = tally {
        for (multiple, has_bit) in multiples.into_iter().zip(&HAS_BIT) {
            sums =
                sums.add(W::load_bytes(has_bit).and(W::splat(u64::from_le_bytes([multiple; 8]))));
        }
    }
    sums
}

/// Each of the low eight bits in a lane of its own.
#[inline(always)]
fn bit_lanes<W: Wide>(bits: LaneSet) -> W {
    W::splat(bits.into()).shift_right_by(W::load(&[0, 1, 2, 3, 4, 5, 6, 7])).and(W::splat(1))
}

/// The sum of the lanes of each vector.
#[inline(always)]
fn lane_sums<W: Wide>([a, b, c, d]: [W; 4]) -> [i64; 4] {
    #[inline(always)]
    fn neighbours<W: Wide>(low: W, high: W) -> W {
        W::load(&[0, 2, 4, 6, 8, 10, 12, 14])
            .pick_lanes(low, high)
            .add(W::load(&[1, 3, 5, 7, 9, 11, 13, 15]).pick_lanes(low, high))
    }
    let pairs = neighbours(neighbours(a, b), neighbours(c, d));
    let [a, b, c, d, ..] = neighbours(pairs, pairs).to_array();
    [a as i64, b as i64, c as i64, d as i64]
}

//! Rectangles in 32-bit lanes: each lane has a strip, and each of its eight walks a vector.
//!
//! Three rounds of shifts and masks transpose the eight vectors' bits, so that a byte holds one
//! step's marks. The bytes then meet the weights in products of 16-bit pairs.

use super::{Geometry, Job, NARROW_LIMIT, Pattern, Rectangle, Strip, Sums, Tally};
use crate::parity::Marks;
use crate::simd::{Kernel, MAX_LANES, Vector};
use crate::{Modulus, Residue, Simd};

const WALKS: usize = 8;
const WORD_STEPS: usize = 32;

/// A weight is cut into planes of this many bits.
const PLANE_BITS: usize = 15;
pub(super) const TWO_PLANES: u64 = 1 << (2 * PLANE_BITS);

/// A block of this many words sums 2^9 products below 2^8 2^15, and so fits a lane.
const BLOCK: usize = 16;

/// One word's weights. In each plane, entry k pairs the weights of steps k and k + 16.
type WordWeights<const P: usize> = [[u32; WORD_STEPS / 2]; P];

/// One value for each strip.
type Lanes = [u32; MAX_LANES];

pub(super) fn geometry(simd: Simd) -> Geometry {
    Geometry {
        word_steps: WORD_STEPS as u64,
        in_flight: simd.lanes() as u64,
        strip_words: 12,
        has_double: false,
    }
}

pub(super) fn sums(simd: Simd, job: Job<'_>) -> [Sums; 2] {
    assert!(job.modulus.value() < NARROW_LIMIT);
    // A 32-bit target leaves out the third plane, for size.
    let sums = if NARROW_LIMIT > TWO_PLANES && job.modulus.value() > TWO_PLANES {
        simd.run_vector(Planes::<3>(job)).ok()
    } else {
        simd.run_vector(Planes::<2>(job)).ok()
    };
    sums.expect("only a level with vectors has a geometry")
}

/// The job, with that many planes in a weight.
struct Planes<'a, const P: usize>(Job<'a>);

impl<const P: usize> Kernel for Planes<'_, P> {
    type Output = [Sums; 2];

    #[inline(always)]
    fn run<V: Vector>(self) -> [Sums; 2] {
        let Job { modulus, pattern, rectangles } = self.0;
        let walk = Walk::<P>::new(modulus, pattern);
        let mut sums = [Sums { counted: Residue::ZERO, ratios: Residue::ZERO }; 2];
        for (sums, Rectangle { strips, steps }) in sums.iter_mut().zip(rectangles) {
            sums.ratios = geometric_sum(modulus, pattern.ratio, steps);
            for strips in strips.chunks(V::LANES) {
                sums.counted = modulus.add(sums.counted, walk.strips::<V>(strips, steps));
            }
        }
        sums
    }
}

/// The sum of ratio^j for j below `count`, by doubling.
fn geometric_sum(modulus: &Modulus, ratio: Residue, count: u64) -> Residue {
    let (mut sum, mut power) = (Residue::ZERO, modulus.one());
    for bit in (0..u64::BITS - count.leading_zeros()).rev() {
        (sum, power) = (modulus.add(sum, modulus.mul(sum, power)), modulus.mul(power, power));
        if count >> bit & 1 == 1 {
            (sum, power) = (modulus.add(sum, power), modulus.mul(power, ratio));
        }
    }
    sum
}

/// What all strips of one modulus share.
struct Walk<'a, const P: usize> {
    modulus: &'a Modulus,
    pattern: &'a Pattern,
    /// The weights of a whole block, and the factor from one block's to the next one's.
    table: [WordWeights<P>; BLOCK],
    block_ratio: Residue,
    /// The tally of each low half of a byte, and of each high half.
    tallies: [[u8; 16]; 2],
}

impl<'a, const P: usize> Walk<'a, P> {
    #[inline(always)]
    fn new(modulus: &'a Modulus, pattern: &'a Pattern) -> Self {
        let (mut weights, mut factor) = ([1; BLOCK * WORD_STEPS], pattern.ratio);
        for level in 0..weights.len().ilog2() {
            let (known, next) = weights.split_at_mut(1 << level);
            for (next, known) in next.iter_mut().zip(known) {
                *next = modulus.scale((*known).into(), factor) as u32;
            }
            factor = modulus.mul(factor, factor);
        }
        let mut table = [[[0; WORD_STEPS / 2]; P]; BLOCK];
        for (word, weights) in table.iter_mut().zip(weights.as_chunks::<WORD_STEPS>().0) {
            for (plane, pairs) in word.iter_mut().enumerate() {
                let part =
                    |step: usize| weights[step] >> (plane * PLANE_BITS) & ((1 << PLANE_BITS) - 1);
                for (k, pair) in pairs.iter_mut().enumerate() {
                    *pair = part(k) | part(k + WORD_STEPS / 2) << 16;
                }
            }
        }
        let mut tallies = [[0; 16]; 2];
        for bits in 0..16 {
            for (half, tallies) in tallies.iter_mut().enumerate() {
                tallies[usize::from(bits)] = pattern.tally.of(bits << (4 * half)) as u8;
            }
        }
        Self { modulus, pattern, table, block_ratio: factor, tallies }
    }

    /// What is counted in up to a vector of strips.
    #[inline(always)]
    fn strips<V: Vector>(&self, strips: &[Strip], steps: u64) -> Residue {
        let (modulus, pattern) = (self.modulus, self.pattern);
        let (mut starts, mut live): (Lanes, Lanes) = Default::default();
        for ((start, live), strip) in starts.iter_mut().zip(&mut live).zip(strips) {
            (*start, *live) = (strip.start as u32, strip.live.into());
        }
        // A walk that is not live stays at y = 0, which has no marks.
        let zero = V::splat(0);
        let (mut ys, mut ones) = ([zero; WALKS], [zero; WALKS]);
        for walk in 0..WALKS {
            let mut y = starts;
            for y in &mut y[..V::LANES] {
                *y = modulus.scale((*y).into(), pattern.offsets[walk]) as u32;
            }
            ones[walk] = V::load(&live).shift_right(walk as u32).and(V::splat(1));
            ys[walk] = V::load(&y).and(zero.sub(ones[walk]));
        }
        // Once the bits are transposed, one mask inverts all the walks that ask for it.
        let flips = V::load(&live).and(V::splat(pattern.inverted.into())).mul_low(0x0101_0101);

        let (mut steps_left, mut block_weight, mut total) = (steps, modulus.one(), Residue::ZERO);
        while steps_left > 0 {
            let mut sums = [zero; P];
            for weights in
                &self.table[..steps_left.div_ceil(WORD_STEPS as u64).min(BLOCK as u64) as usize]
            {
                let mut bytes = transposed(self.marks(&mut ys, &ones));
                if pattern.inverted != 0 {
                    bytes = each(
                        bytes,
                        #[inline(always)]
                        |bytes, _| bytes.xor(flips),
                    );
                }
                if steps_left < WORD_STEPS as u64 {
                    let kept = (1u32 << steps_left) - 1;
                    bytes = each(
                        bytes,
                        #[inline(always)]
                        |bytes, j| bytes.and(V::splat((kept >> j & 0x0101_0101) * 0xff)),
                    );
                }
                if pattern.tally != Tally::Binary {
                    bytes = each(
                        bytes,
                        #[inline(always)]
                        |bytes, _| self.tallied(bytes),
                    );
                }
                add_products(&mut sums, bytes, weights);
                steps_left = steps_left.saturating_sub(WORD_STEPS as u64);
            }
            total = modulus.add(total, modulus.mul(self.closed(sums, strips), block_weight));
            block_weight = modulus.mul(block_weight, self.block_ratio);
        }
        // The total is a plain integer, and each block's sum was divided by 2^64.
        modulus.mul(modulus.residue(total.0), modulus.residue(u64::MAX % modulus.value() + 1))
    }

    /// Takes each walk a word further, and returns its marks.
    #[inline(always)]
    fn marks<V: Vector>(&self, ys: &mut [V; WALKS], ones: &[V; WALKS]) -> [V; WALKS] {
        let (p, inverse) =
            (self.modulus.value() as u32, self.modulus.word_inverse().wrapping_neg());
        let parities = each(
            *ys,
            #[inline(always)]
            |y, _| y.mul_low(inverse),
        );
        *ys = each(
            parities,
            #[inline(always)]
            |parities, walk| parities.mul_high(p).add(ones[walk]),
        );
        match self.pattern.marks {
            Marks::Odd => parities,
            Marks::Changes => each(
                parities,
                #[inline(always)]
                |bits, walk| bits.xor(bits.shift_right(1).add(ys[walk].shift_left(31))),
            ),
        }
    }

    #[inline(always)]
    fn tallied<V: Vector>(&self, bytes: V) -> V {
        let halves = V::splat(0x0f0f_0f0f);
        bytes
            .and(halves)
            .look_up(&self.tallies[0])
            .add(bytes.shift_right(4).and(halves).look_up(&self.tallies[1]))
    }

    /// A block's sums times their strips' weights, over 2^64.
    #[inline(always)]
    fn closed<V: Vector>(&self, sums: [V; P], strips: &[Strip]) -> Residue {
        let (mut planes, mut total) = ([Lanes::default(); P], 0);
        for (sums, plane) in sums.into_iter().zip(&mut planes) {
            sums.store(plane);
        }
        // Each dot product is below 2^17 p.
        for (lane, strip) in strips.iter().enumerate() {
            let dot = planes
                .iter()
                .rev()
                .fold(0, |high, plane| (high << PLANE_BITS) + u64::from(plane[lane]));
            total += u128::from(dot) * u128::from(strip.weight);
        }
        Residue(self.modulus.over_two_to_64(total))
    }
}

/// Maps each vector, with its place.
#[inline(always)]
fn each<V: Vector>(mut vectors: [V; WALKS], map: impl Fn(V, usize) -> V) -> [V; WALKS] {
    for (place, vector) in vectors.iter_mut().enumerate() {
        *vector = map(*vector, place);
    }
    vectors
}

/// Bit j of a byte of vector i becomes bit i of that byte of vector j.
#[inline(always)]
fn transposed<V: Vector>(vectors: [V; WALKS]) -> [V; WALKS] {
    swapped::<V, 4>(
        swapped::<V, 2>(swapped::<V, 1>(vectors, 0x5555_5555), 0x3333_3333),
        0x0f0f_0f0f,
    )
}

/// Vectors that are `DISTANCE` apart exchange the bits of the mask with those that far above it.
#[inline(always)]
fn swapped<V: Vector, const DISTANCE: usize>(mut vectors: [V; WALKS], mask: u32) -> [V; WALKS] {
    for pair in 0..WALKS / 2 {
        let low = pair / DISTANCE * DISTANCE + pair;
        let (a, b) = (vectors[low], vectors[low + DISTANCE]);
        let change = a.shift_right(DISTANCE as u32).xor(b).and(V::splat(mask));
        (vectors[low], vectors[low + DISTANCE]) =
            (a.xor(change.shift_left(DISTANCE as u32)), b.xor(change));
    }
    vectors
}

/// Byte b of vector j has step 8b + j.
#[inline(always)]
fn add_products<V: Vector, const P: usize>(
    sums: &mut [V; P],
    bytes: [V; WALKS],
    weights: &WordWeights<P>,
) {
    for j in 0..WALKS {
        let (even, odd) = (bytes[j].and(V::splat(0x00ff_00ff)), bytes[j].odd_bytes());
        for (sum, pairs) in sums.iter_mut().zip(weights) {
            *sum = sum.add(even.dot_pairs(pairs[j]).add(odd.dot_pairs(pairs[j + 8])));
        }
    }
}

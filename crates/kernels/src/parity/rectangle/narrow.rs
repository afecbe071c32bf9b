//! Rectangles in 32-bit lanes: each walk of a strip has a vector, and each lane a stretch of its steps.
//!
//! Three rounds of exchanges transpose eight vectors' bits, so that a byte holds one step's marks.
//! The bytes of a double strip, or bytes and zeros, pair up in 16-bit fields, which meet the weights.

use super::{Geometry, Job, NARROW_LIMIT, Pattern, Rectangle, Strip, Sums, Tally};
use crate::parity::Marks;
use crate::simd::{Kernel, MAX_LANES, Vector};
use crate::{Modulus, Residue, Simd};

/// The walks whose marks share a byte.
const WALKS: usize = 8;
const WORD_STEPS: u64 = 32;

/// The most words that the table of weights covers.
const BLOCK: usize = 128;

/// One digit of the weights. Entry j of each word pairs the weights of its steps j and j + 8. Its
/// later steps use the same entries and are summed apart, since they differ only by ratio^16.
type Plane = [u32; BLOCK * WALKS];
pub(super) type Table = [Plane; MAX_PLANES];
const MAX_PLANES: usize = 3;

/// One value for each lane.
type Lanes = [u32; MAX_LANES];

pub(super) fn geometry(simd: Simd) -> Geometry {
    let word_steps = WORD_STEPS * simd.lanes() as u64;
    Geometry { word_steps, in_flight: 2, strip_words: 3, has_double: true }
}

pub(super) fn sums(simd: Simd, job: Job<'_>, table: &mut Table) -> [Sums; 2] {
    assert!(job.modulus.value() < NARROW_LIMIT);
    let sums = match job.modulus.value() >> (2 * digit_bits(job.pattern.tally)) {
        0 => simd.run_vector(Planes::<2>(job, table)).ok(),
        _ => simd.run_vector(Planes::<MAX_PLANES>(job, table)).ok(),
    };
    sums.expect("only a level with vectors has a geometry")
}

/// A word sums sixteen products of a field and a digit, which must stay below 2^31 in size.
fn digit_bits(tally: Tally) -> u32 {
    if tally == Tally::Double { 12 } else { 15 }
}

/// The job, with `P` digits in a weight.
struct Planes<'a, const P: usize>(Job<'a>, &'a mut Table);

impl<const P: usize> Kernel for Planes<'_, P> {
    type Output = [Sums; 2];

    #[inline(always)]
    fn run<V: Vector>(self) -> [Sums; 2] {
        let Self(Job { modulus, pattern, rectangles }, table) = self;
        let longest = rectangles[0].steps.max(rectangles[1].steps);
        let block = longest.div_ceil(WORD_STEPS * V::LANES as u64).min(BLOCK as u64) as usize;
        let walk = Walk::<P>::new::<V>(modulus, pattern, table, block);
        let mut sums = [Sums { counted: Residue::ZERO, ratios: Residue::ZERO }; 2];
        for (sums, Rectangle { strips, steps }) in sums.iter_mut().zip(rectangles) {
            let cut = Cut::new(modulus, pattern.ratio, steps, V::LANES);
            let mut total = 0;
            for strip in strips {
                total += u128::from(walk.strip::<V>(strip, &cut).0) * u128::from(strip.weight);
            }
            // The total is a plain integer, which is divided by 2^64 here and in each block.
            let radix = modulus.residue(u64::MAX % modulus.value() + 1);
            let total = modulus.residue(modulus.over_two_to_64(total));
            let counted = modulus.mul(total, modulus.mul(radix, radix));
            *sums = Sums { counted, ratios: cut.ratios };
        }
        sums
    }
}

/// A walk's steps, cut into a stretch for each lane. Their lengths differ by at most one.
struct Cut {
    words: u64,
    /// The factor from a walk's start to each stretch's, times 2^32.
    starts: Lanes,
    /// The marks that count in the last word.
    last_mask: Lanes,
    /// The weight at the start of each half of a word, in the order of `zip_bytes`.
    weights: [Lanes; 2],
    /// The sum of ratio^j over all steps.
    ratios: Residue,
}

impl Cut {
    fn new(modulus: &Modulus, ratio: Residue, steps: u64, lanes: usize) -> Self {
        let (length, longer) = (steps / lanes as u64, steps as usize % lanes);
        let (half, half_word) = (modulus.residue(modulus.value() / 2 + 1), modulus.pow(ratio, 16));
        // By doubling: the factors that lead past that many steps, and the sum of their weights.
        let (mut stride, mut power, mut sum) = (modulus.one(), modulus.one(), Residue::ZERO);
        for bit in (0..u64::BITS - length.leading_zeros()).rev() {
            sum = modulus.add(sum, modulus.mul(sum, power));
            (stride, power) = (modulus.mul(stride, stride), modulus.mul(power, power));
            if length >> bit & 1 == 1 {
                sum = modulus.add(sum, power);
                (stride, power) = (modulus.mul(stride, half), modulus.mul(power, ratio));
            }
        }
        let short = (stride, power, sum);
        let long = (modulus.mul(stride, half), modulus.mul(power, ratio), modulus.add(sum, power));

        let words = steps.div_ceil(WORD_STEPS * lanes as u64);
        let (mut starts, mut last_mask, mut weights): (Lanes, Lanes, [Lanes; 2]) =
            Default::default();
        let (mut start, mut weight, mut ratios) = ((1 << 32) % modulus.value(), 1, 0);
        for lane in 0..lanes {
            let last_steps =
                length + u64::from(lane < longer) - WORD_STEPS * words.saturating_sub(1);
            (starts[lane], last_mask[lane]) = (start as u32, ((1u64 << last_steps) - 1) as u32);
            let halves = [weight as u32, modulus.scale(weight, half_word) as u32];
            weights[lane / 2 % 2][lane / 4 * 4 + lane % 2 * 2..][..2].copy_from_slice(&halves);
            let (stride, power, sum) = if lane < longer { long } else { short };
            ratios += modulus.scale(weight, sum);
            (start, weight) = (modulus.scale(start, stride), modulus.scale(weight, power));
        }
        Self { words, starts, last_mask, weights, ratios: modulus.residue(ratios) }
    }
}

/// Eight walks under way.
#[derive(Clone, Copy)]
struct Walks<V> {
    ys: [V; WALKS],
    /// 1 for the live walks. The others stay at y = 0, which has no marks.
    ones: [V; WALKS],
    /// All ones where changes are inverted.
    flips: [u32; WALKS],
}

/// What all strips of one modulus share.
struct Walk<'a, const P: usize> {
    modulus: &'a Modulus,
    pattern: &'a Pattern,
    /// The weights of a block, in `P` digits of that many bits.
    table: &'a Table,
    digit_bits: u32,
    /// The factor from the weights of one whole block to the next one's.
    block_ratio: Residue,
    /// The tally of each low half of a byte, and of each high half.
    tallies: [[u8; 16]; 2],
}

impl<'a, const P: usize> Walk<'a, P> {
    /// Fills the table for that many words.
    #[inline(always)]
    fn new<V: Vector>(
        modulus: &'a Modulus,
        pattern: &'a Pattern,
        table: &'a mut Table,
        block: usize,
    ) -> Self {
        let digit_bits = digit_bits(pattern.tally);
        let mut squares = [pattern.ratio; 7];
        for i in 1..squares.len() {
            squares[i] = modulus.mul(squares[i - 1], squares[i - 1]);
        }
        // The weights for the entries of two words, and those that lie eight steps later.
        let mut weights = [[1; 2 * WALKS]; 2];
        for i in 1..2 * WALKS {
            let (top, factors) =
                (i.ilog2() as usize, [squares[0], squares[1], squares[2], squares[5]]);
            weights[0][i] = modulus.scale(weights[0][i - (1 << top)].into(), factors[top]) as u32;
        }
        weights[1] = weights[0].map(|weight| modulus.scale(weight.into(), squares[3]) as u32);
        let two_words = modulus.scale((1 << 32) % modulus.value(), squares[6]) as u32;
        let mask = V::splat((1 << digit_bits) - 1);
        for entry in (0..WALKS * block).step_by(V::LANES) {
            let lane = entry % (2 * WALKS);
            let (low, high) = (V::load(&weights[0][lane..]), V::load(&weights[1][lane..]));
            for (shift, plane) in (0..).step_by(digit_bits as usize).zip(&mut table[..P]) {
                let (low, high) =
                    (low.shift_right(shift).and(mask), high.shift_right(shift).and(mask));
                low.add(high.shift_left(16)).store(&mut plane[entry..]);
            }
            times(modulus, low, two_words).store(&mut weights[0][lane..]);
            times(modulus, high, two_words).store(&mut weights[1][lane..]);
        }
        let tally = |half: usize| {
            core::array::from_fn(|bits| pattern.tally.of((bits as u16) << (4 * half)) as u8)
        };
        let tallies =
            if pattern.tally == Tally::Double { [[0; 16]; 2] } else { [tally(0), tally(1)] };
        let block_ratio = modulus.pow(squares[6], BLOCK as u64 / 2);
        Self { modulus, pattern, table, digit_bits, block_ratio, tallies }
    }

    /// What is counted in a strip of weight 1, as a plain integer over 2^64.
    #[inline(always)]
    fn strip<V: Vector>(&self, strip: &Strip, cut: &Cut) -> Residue {
        let (modulus, pattern, zero) = (self.modulus, self.pattern, V::splat(0));
        let mut all = [Walks { ys: [zero; WALKS], ones: [zero; WALKS], flips: [0; WALKS] }; 2];
        for lane in (0..2 * WALKS).filter(|lane| strip.live >> lane & 1 == 1) {
            let (walks, walk) = (&mut all[lane / WALKS], lane % WALKS);
            let (start, is_inverted) = (
                modulus.scale(strip.start, pattern.offsets[lane]),
                pattern.inverted >> lane & 1 == 1,
            );
            // The parities of p - y are those of y, inverted, and their changes are the same.
            let start = if is_inverted { modulus.value() - start } else { start };
            walks.ys[walk] = times(modulus, V::load(&cut.starts), start as u32);
            (walks.ones[walk], walks.flips[walk]) =
                (V::splat(1), u32::from(is_inverted).wrapping_neg());
        }
        let (mut words_left, mut block_weight, mut total) =
            (cut.words, modulus.one(), Residue::ZERO);
        while words_left > 0 {
            let count = words_left.min(BLOCK as u64) as usize;
            words_left -= count as u64;
            let mut sums = [[zero.widen(); 2]; P];
            for word in 0..count {
                let last_mask = (words_left == 0 && word + 1 == count).then_some(&cut.last_mask);
                let mut bytes = [[zero; WALKS]; 2];
                bytes[0] = self.bytes(&mut all[0], last_mask);
                if pattern.tally == Tally::Double && strip.live >> WALKS != 0 {
                    bytes[1] = self.bytes(&mut all[1], last_mask);
                }
                self.add_products(&mut sums, &bytes, word);
            }
            total =
                modulus.add(total, modulus.mul(self.closed::<V>(sums, count, cut), block_weight));
            block_weight = modulus.mul(block_weight, self.block_ratio);
        }
        total
    }

    /// Takes each walk a word further. Byte b of vector j then has the tally of step 8b + j.
    #[inline(always)]
    fn bytes<V: Vector>(&self, walks: &mut Walks<V>, last_mask: Option<&Lanes>) -> [V; WALKS] {
        let (p, inverse) =
            (self.modulus.value() as u32, self.modulus.word_inverse().wrapping_neg());
        let mut marks = walks.ys;
        for (walk, marks) in marks.iter_mut().enumerate() {
            *marks = marks.mul_low(inverse);
            walks.ys[walk] = marks.mul_high(p).add(walks.ones[walk]);
        }
        if self.pattern.marks == Marks::Changes {
            for (walk, marks) in marks.iter_mut().enumerate() {
                let next = marks.shift_right(1).add(walks.ys[walk].shift_left(31));
                *marks = marks.xor(next).xor(V::splat(walks.flips[walk]));
            }
        }
        if let Some(mask) = last_mask {
            for marks in &mut marks {
                *marks = marks.and(V::load(mask));
            }
        }
        // Bit j of a byte of vector i becomes bit i of that byte of vector j.
        let mut bytes = exchanged::<V, 4>(exchanged::<V, 2>(exchanged::<V, 1>(marks)));
        if !matches!(self.pattern.tally, Tally::Binary | Tally::Double) {
            let halves = V::splat(0x0f0f_0f0f);
            for bytes in &mut bytes {
                let (low, high) = (bytes.and(halves), bytes.shift_right(4).and(halves));
                *bytes = low.look_up(&self.tallies[0]).add(high.look_up(&self.tallies[1]));
            }
        }
        bytes
    }

    /// Adds one word's products, and 2^31, with which they can be widened as a number without a sign.
    #[inline(always)]
    fn add_products<V: Vector>(
        &self,
        sums: &mut [[V::Wide; 2]; P],
        [low, high]: &[[V; WALKS]; 2],
        word: usize,
    ) {
        let mut dots = [[V::splat(1 << 31).into_dots(); 2]; P];
        for j in 0..WALKS {
            let [first, second] = low[j].zip_bytes(high[j]);
            for (dots, plane) in dots.iter_mut().zip(self.table) {
                let pair = plane.as_chunks::<WALKS>().0[word][j];
                *dots = [first.add_dots(dots[0], pair), second.add_dots(dots[1], pair)];
            }
        }
        for (sum, &dots) in sums.as_flattened_mut().iter_mut().zip(dots.as_flattened()) {
            *sum = V::add_wide(*sum, V::of_dots(dots).widen());
        }
    }

    /// The sums of a block of that many words, times their lanes' weights, over 2^64.
    #[inline(always)]
    fn closed<V: Vector>(&self, sums: [[V::Wide; 2]; P], words: usize, cut: &Cut) -> Residue {
        // Each dot product has up to 2^11 terms below 2^15 2^32 in size, and there are up to 2^5.
        let mut total = i128::from(self.modulus.value()) << 63;
        for (half, weights) in cut.weights.iter().enumerate() {
            let mut dots = [0i64; MAX_LANES];
            for sums in sums.iter().rev() {
                for (dot, sum) in dots.iter_mut().zip(V::to_array(sums[half])).take(V::LANES) {
                    *dot = (*dot << self.digit_bits) + sum as i64 - ((words as i64) << 31);
                }
            }
            for (&dot, &weight) in dots.iter().zip(weights).take(V::LANES) {
                total += i128::from(dot) * i128::from(weight);
            }
        }
        Residue(self.modulus.over_two_to_64(total as u128))
    }
}

/// `x * factor / 2^32` reduced, for a factor below the modulus.
#[inline(always)]
fn times<V: Vector>(modulus: &Modulus, x: V, factor: u32) -> V {
    let (p, high) = (modulus.value() as u32, x.mul_high(factor));
    let multiple = x.mul_low(factor.wrapping_mul(modulus.word_inverse())).mul_high(p);
    let borrow = multiple.sub(multiple.min(high)).min(V::splat(1));
    high.sub(multiple).add(borrow.mul_low(p))
}

/// One round of the transposition, between the vectors that are `DISTANCE` apart.
#[inline(always)]
fn exchanged<V: Vector, const DISTANCE: usize>(mut vectors: [V; WALKS]) -> [V; WALKS] {
    for pair in 0..WALKS / 2 {
        let low = pair / DISTANCE * DISTANCE + pair;
        [vectors[low], vectors[low + DISTANCE]] =
            vectors[low].exchange(vectors[low + DISTANCE], DISTANCE as u32);
    }
    vectors
}

//! Long multiplication in the 52-bit limbs of IFMA, for operands too short for a transform.

use crate::buffer::Buffer;
use crate::simd::wide::{LANES, LIMB_BITS, LIMB_MASK, Wide, WideKernel, table};
use crate::{Simd, WideUnit};
use alloc::vec::Vec;
use core::ops::Range;

/// Thirteen words are sixteen limbs.
const GROUP_WORDS: usize = 13;
const GROUP_LIMBS: usize = 2 * LANES;

/// The vectors of columns that are summed at once.
const TILE: usize = 4;
const TILE_WORDS: usize = TILE * LANES / GROUP_LIMBS * GROUP_WORDS;

/// Zero limbs on each side of the long operand, which the windows of the outer tiles reach into.
const MARGIN: usize = (TILE + 1) * LANES;

/// A column then sums fewer than 2^12 halves of products, and fits a lane.
const MAX_SHORTER_WORDS: usize = 1600;

/// The limbs of short operands stay on the stack, since allocating takes as long as their product.
const STACK_LIMBS: usize = 640;

#[repr(align(64))]
struct OnStack([u64; STACK_LIMBS]);

/// The kernel, on a processor that can run it.
#[derive(Clone, Copy)]
pub struct Schoolbook(WideUnit);

/// Some words of a product, perhaps with zeros on top.
pub struct Part {
    /// The words, lowest first.
    pub words: Vec<u64>,
    /// The place of the lowest. Unless that is 0, lost carries make the part short by less than 2^65.
    pub first: usize,
}

impl Schoolbook {
    /// The kernel, if the level has IFMA.
    pub fn of(simd: Simd) -> Option<Self> {
        WideUnit::of(simd).map(Self)
    }

    /// A part of the product that covers at least those words. `short` has at most 1600 words.
    pub fn part(self, long: &[u64], short: &[u64], words: Range<usize>) -> Part {
        assert!(short.len() <= MAX_SHORTER_WORDS);
        let tiles = words.start / TILE_WORDS..words.end.div_ceil(TILE_WORDS);
        Part { first: tiles.start * TILE_WORDS, words: self.0.run(Product { long, short, tiles }) }
    }
}

struct Product<'a> {
    long: &'a [u64],
    short: &'a [u64],
    /// The tiles that are wanted, as far as there are any.
    tiles: Range<usize>,
}

impl WideKernel for Product<'_> {
    type Output = Vec<u64>;

    #[inline(always)]
    fn run<W: Wide>(self) -> Vec<u64> {
        let vectors = |words: &[u64]| {
            (64 * words.len() as u64).div_ceil(u64::from(LIMB_BITS) * LANES as u64) as usize
        };
        let (long_vectors, short_vectors) = (vectors(self.long), vectors(self.short));
        let tiles =
            self.tiles.start..(long_vectors + short_vectors).div_ceil(TILE).min(self.tiles.end);
        let (long_room, short_room) =
            ((long_vectors + 1) * LANES + 2 * MARGIN, (short_vectors + 1) * LANES);
        let room = long_room + short_room + tiles.len() * TILE * LANES;
        let (mut on_stack, mut on_heap);
        let buffer = if room <= STACK_LIMBS {
            on_stack = OnStack([0; STACK_LIMBS]);
            &mut on_stack.0[..room]
        } else {
            on_heap = Buffer::zeroed(room);
            &mut on_heap[..]
        };
        let (long, rest) = buffer.split_at_mut(long_room);
        let (short, limbs) = rest.split_at_mut(short_room);
        to_limbs::<W>(self.long, &mut long[MARGIN..]);
        to_limbs::<W>(self.short, short);

        let (mut high_before, mut carry_before, mut excess) = (W::zero(), W::zero(), W::zero());
        for (tile, limbs) in tiles.zip(limbs.chunks_exact_mut(TILE * LANES)) {
            // Only these vectors of the short operand meet the long one in this tile.
            let (first, end) =
                ((tile * TILE).saturating_sub(long_vectors), short_vectors.min((tile + 1) * TILE));
            let (low, high) = columns::<W>(
                &long[..MARGIN + (tile * TILE - first + TILE) * LANES],
                &short[first * LANES..end * LANES],
            );
            for ((low, high), limbs) in low.into_iter().zip(high).zip(limbs.chunks_exact_mut(LANES))
            {
                let column = low.add(high.after(high_before, 1));
                let carry = column.shift_right(LIMB_BITS);
                let limb = column.and(W::splat(LIMB_MASK)).add(carry.after(carry_before, 1));
                limb.store(limbs);
                (high_before, carry_before, excess) = (high, carry, excess.or(limb));
            }
        }
        // A carry seldom runs further than one limb.
        if !excess.shift_right(LIMB_BITS).is_zero() {
            let mut carry = 0;
            for limb in &mut *limbs {
                (*limb, carry) = ((*limb + carry) & LIMB_MASK, (*limb + carry) >> LIMB_BITS);
            }
        }
        to_words::<W>(limbs)
    }
}

/// The sums of the low and the high halves of a tile's products. The first limb of `short` meets
/// the last `TILE` vectors of `long`, and each later limb a window one place further down.
///
/// Limbs that are a vector apart use the same windows but one, so they are taken in turn.
#[inline(always)]
fn columns<W: Wide>(long: &[u64], short: &[u64]) -> ([W; TILE], [W; TILE]) {
    let (mut low, mut high) = ([W::zero(); TILE], [W::zero(); TILE]);
    for lane in 0..LANES {
        let mut vectors = long[..long.len() - lane].as_rchunks::<LANES>().1.iter().rev();
        let mut windows = [W::zero(); TILE];
        for (window, vector) in windows[..TILE - 1].iter_mut().rev().zip(&mut vectors) {
            *window = W::load(vector);
        }
        for (limbs, vector) in short.as_chunks::<LANES>().0.iter().zip(vectors) {
            windows = [W::load(vector), windows[0], windows[1], windows[2]];
            let limb = W::splat(limbs[lane]);
            for i in 0..TILE {
                (low[i], high[i]) =
                    (low[i].add_low(windows[i], limb), high[i].add_high(windows[i], limb));
            }
        }
    }
    (low, high)
}

/// Cuts a group's bits, in fields of `FROM` bits, into sixteen fields of `TO` bits.
struct Regroup<const FROM: u64, const TO: u64>;

impl<const FROM: u64, const TO: u64> Regroup<FROM, TO> {
    /// The old field in which each new one starts, and the bit there.
    const FIELDS: [u64; GROUP_LIMBS] = table!(GROUP_LIMBS, |i| i as u64 * TO / FROM);
    const BITS: [u64; GROUP_LIMBS] = table!(GROUP_LIMBS, |i| i as u64 * TO % FROM);

    #[inline(always)]
    fn run<W: Wide>(from: &[u64], to: &mut [u64]) {
        let (low, high) = (W::load(from), W::load(&from[LANES..]));
        for half in [0, LANES] {
            let (fields, bits) = (W::load(&Self::FIELDS[half..]), W::load(&Self::BITS[half..]));
            let mut field = fields.pick_lanes(low, high).shift_right_by(bits);
            for later in 1..=TO.div_ceil(FROM) {
                let next = fields.add(W::splat(later)).pick_lanes(low, high);
                field = field.or(next.shift_left_by(W::splat(later * FROM).sub(bits)));
            }
            field.and(W::splat(u64::MAX >> (64 - TO))).store(&mut to[half..]);
        }
    }
}

#[inline(always)]
fn to_limbs<W: Wide>(words: &[u64], limbs: &mut [u64]) {
    for (start, limbs) in
        (0..words.len()).step_by(GROUP_WORDS).zip(limbs.chunks_exact_mut(GROUP_LIMBS))
    {
        let (rest, mut padded) = (&words[start..], [0; GROUP_LIMBS]);
        if rest.len() >= GROUP_LIMBS {
            Regroup::<64, 52>::run::<W>(rest, limbs);
        } else {
            padded[..rest.len()].copy_from_slice(rest);
            Regroup::<64, 52>::run::<W>(&padded, limbs);
        }
    }
}

#[inline(always)]
fn to_words<W: Wide>(limbs: &[u64]) -> Vec<u64> {
    let (mut words, mut group) = (Vec::with_capacity(limbs.len()), [0; GROUP_LIMBS]);
    for limbs in limbs.chunks_exact(GROUP_LIMBS) {
        Regroup::<52, 64>::run::<W>(limbs, &mut group);
        words.extend_from_slice(&group);
        words.truncate(words.len() - (GROUP_LIMBS - GROUP_WORDS));
    }
    words
}

#[cfg(test)]
mod tests {
    use super::*;
    use dashu_int::UBig;

    fn all() -> impl Iterator<Item = Schoolbook> {
        WideUnit::all().map(Schoolbook)
    }

    fn integer(words: &[u64]) -> UBig {
        UBig::from_le_bytes(&words.iter().flat_map(|word| word.to_le_bytes()).collect::<Vec<_>>())
    }

    #[test]
    fn a_part_of_a_product_is_short_by_no_more_than_its_bound() {
        let mut random = fastrand::Rng::with_seed(18);
        for (unit, round) in all().flat_map(|unit| (0..100).map(move |round| (unit, round))) {
            let mut draw = || {
                (0..random.usize(1..200))
                    .map(|_| random.u64(..) | (u64::MAX * (round % 2)))
                    .collect::<Vec<_>>()
            };
            let (a, b) = (draw(), draw());
            let (start, length) = (random.usize(..a.len() + b.len() + 60), random.usize(2..300));
            let Part { words: part, first } = unit.part(&a, &b, start..start + length);
            let (kept, whole) = (
                UBig::ones(64 * (start + length - first)),
                (integer(&a) * integer(&b)) >> (64 * first),
            );
            let lost = (whole + &kept + 1u8 - (integer(&part) & &kept)) & kept;
            assert!(first <= start && lost < UBig::ONE << if first == 0 { 0 } else { 65 });
        }
    }

    #[test]
    fn products_of_every_length_equal_dashus() {
        let mut random = fastrand::Rng::with_seed(9);
        let lengths = (1..60).flat_map(|long| (1..=long).map(move |short| (long, short)));
        for (long, short) in lengths.chain([
            (3, 40),
            (1000, 7),
            (113, 113),
            (250, 250),
            (MAX_SHORTER_WORDS, MAX_SHORTER_WORDS),
        ]) {
            for all_ones in [false, true] {
                let mut draw = |length| {
                    (0..length)
                        .map(|_| if all_ones { u64::MAX } else { random.u64(..) })
                        .collect::<Vec<_>>()
                };
                let (a, b) = (draw(long), draw(short));
                for unit in all() {
                    assert!(
                        integer(&unit.part(&a, &b, 0..usize::MAX).words)
                            == integer(&a) * integer(&b),
                        "{long} by {short}"
                    );
                    if long == short {
                        assert!(
                            integer(&unit.part(&a, &a, 0..usize::MAX).words) == integer(&a).sqr()
                        );
                    }
                }
            }
        }
    }
}

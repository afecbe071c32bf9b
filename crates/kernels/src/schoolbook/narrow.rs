//! Long multiplication in 28-bit limbs, a tile of columns at a time.

use super::Part;
use crate::simd::{Kernel, Vector};
use alloc::{vec, vec::Vec};
use core::ops::Range;

const LIMB_BITS: usize = 28;
const PAIR_BITS: usize = 2 * LIMB_BITS;
const PAIR_MASK: u64 = (1 << PAIR_BITS) - 1;

/// Seven words are sixteen limbs.
const GROUP_WORDS: usize = 7;
const GROUP_LIMBS: usize = 16;

/// A tile has four vectors of columns, or this many columns if that is fewer.
const MAX_TILE: usize = 2 * GROUP_LIMBS;

/// The limbs of the short operand that are taken together, so that they share loads.
const RUN: usize = 4;

/// A lane holds the sum of this many products. For a square they are doubled, and it has a band too.
const MAX_TERMS: usize = 256;
const MAX_SQUARE_TERMS: usize = (MAX_TERMS - MAX_TILE) / 2;

/// Zero limbs on each side of the long operand, which the windows of the outer tiles reach into.
const MARGIN: usize = MAX_TILE + 2 * RUN;

/// The limbs of short operands stay on the stack, since allocating takes as long as their product.
const STACK_LIMBS: usize = 640;

pub(super) struct Product<'a> {
    pub(super) long: &'a [u64],
    pub(super) short: &'a [u64],
    pub(super) words: Range<usize>,
}

impl Kernel for Product<'_> {
    type Output = Part;

    #[inline(always)]
    fn run<V: Vector>(self) -> Part {
        let room = |words: &[u64]| words.len().div_ceil(GROUP_WORDS) * GROUP_LIMBS;
        let (long_room, short_room) = (room(self.long) + 2 * MARGIN, room(self.short));
        let (mut on_stack, mut on_heap);
        let buffer = if long_room + short_room <= STACK_LIMBS {
            on_stack = [0; STACK_LIMBS];
            &mut on_stack[..]
        } else {
            on_heap = vec![0; long_room + short_room];
            &mut on_heap[..]
        };
        let (long, short) = buffer.split_at_mut(long_room);
        let long_limbs = to_limbs(self.long, &mut long[MARGIN..]);
        let is_square = core::ptr::eq(self.long, self.short);
        let short_limbs = if is_square {
            short.iter_mut().zip(&long[MARGIN..]).for_each(|(twice, limb)| *twice = 2 * limb);
            long_limbs
        } else {
            to_limbs(self.short, short)
        };

        let tile = tile::<V>();
        let tile_words = tile / GROUP_LIMBS * GROUP_WORDS;
        let end = self.words.end.min(self.long.len() + self.short.len());
        let tiles = self.words.start / tile_words..end.div_ceil(tile_words);
        let mut part = Part {
            first: tiles.start * tile_words,
            words: Vec::with_capacity(tiles.len() * tile_words),
        };
        let (mut carry, zeros) = (0, [V::splat(0).widen(); 4]);
        for column in tiles.map(|index| index * tile) {
            // Only these limbs of the short operand meet the long one in this tile.
            let first = (column + 1).saturating_sub(long_limbs) / RUN * RUN;
            let (end, most, mut sums) = match is_square {
                true => (column / 2, MAX_SQUARE_TERMS, band::<V>(&long[MARGIN + column / 2..])),
                false => ((column + tile).min(short_limbs).next_multiple_of(RUN), MAX_TERMS, zeros),
            };
            let mut pairs = Pairs::default();
            for first in (first..end.max(first + 1)).step_by(most) {
                let window_end = MARGIN + column - first + tile + 1;
                let limbs = &short[first..end.clamp(first, first + most)];
                pairs.add::<V>(columns::<V>(sums, &long[..window_end], limbs));
                sums = zeros;
            }
            for group in 0..tile / GROUP_LIMBS {
                part.words.extend_from_slice(&pairs.words(group, &mut carry));
            }
        }
        part
    }
}

#[inline(always)]
fn tile<V: Vector>() -> usize {
    MAX_TILE.min(4 * V::LANES)
}

/// In a square, the limbs below half of a tile's first column count twice. This is the rest of the
/// tile: the next half tile of limbs, times itself once and times the limbs after it twice.
#[inline(always)]
fn band<V: Vector>(limbs: &[u32]) -> [V::Wide; 4] {
    let (half, mut window) = (tile::<V>() / 2, [0; 2 * MAX_TILE]);
    for (i, &limb) in limbs[..2 * half].iter().enumerate() {
        window[half + i] = if i < half { limb } else { 2 * limb };
    }
    columns::<V>([V::splat(0).widen(); 4], &window[..3 * half + 1], &limbs[..half])
}

/// Adds products to a tile's sums. The first limb of `short` meets the window that ends one before the
/// end of `long`, and each later limb a window one place further down.
#[inline(always)]
fn columns<V: Vector>(mut sums: [V::Wide; 4], long: &[u32], short: &[u32]) -> [V::Wide; 4] {
    let windows = long.windows(tile::<V>() + RUN).rev();
    for (limbs, windows) in short.as_chunks::<RUN>().0.iter().zip(windows.step_by(RUN)) {
        // Unrolled by hand, so that the sums stay in registers.
        macro_rules! add_terms {
            ($($vector:literal)*) => {$(
                for i in (0..RUN).filter(|_| $vector < tile::<V>() / V::LANES) {
                    let window = &windows[RUN - 1 - i..][V::LANES * $vector..];
                    sums[$vector] = V::add_wide(sums[$vector], V::load_mul_wide(window, limbs[i]));
                }
            )*};
        }
        add_terms!(0 1 2 3);
    }
    sums
}

/// The sum for each pair of a tile's columns, as low + high 2^56.
#[derive(Default)]
struct Pairs {
    low: [u64; MAX_TILE / 2],
    high: [u64; MAX_TILE / 2],
}

impl Pairs {
    #[inline(always)]
    fn add<V: Vector>(&mut self, sums: [V::Wide; 4]) {
        for (vector, sum) in sums.into_iter().enumerate().take(tile::<V>() / V::LANES) {
            let columns = V::to_array(sum);
            for i in 0..V::LANES / 2 {
                let (even, odd, pair) =
                    (columns[2 * i], columns[2 * i + 1], vector * V::LANES / 2 + i);
                self.low[pair] += (even & PAIR_MASK) + (odd << LIMB_BITS & PAIR_MASK);
                self.high[pair] += (even >> PAIR_BITS) + (odd >> LIMB_BITS);
            }
        }
    }

    /// The words of that group, given the carry into it.
    #[inline(always)]
    fn words(&self, group: usize, carry: &mut u64) -> [u64; GROUP_WORDS] {
        let mut digits = [0; GROUP_LIMBS / 2];
        for (pair, digit) in (group * GROUP_LIMBS / 2..).zip(&mut digits) {
            let sum = self.low[pair] + *carry;
            (*digit, *carry) = (sum & PAIR_MASK, (sum >> PAIR_BITS) + self.high[pair]);
        }
        core::array::from_fn(|i| digits[i] >> (8 * i) | digits[i + 1] << (PAIR_BITS - 8 * i))
    }
}

/// Fills whole groups of limbs, and returns how many limbs the words need.
#[inline(always)]
fn to_limbs(words: &[u64], limbs: &mut [u32]) -> usize {
    let (whole, rest) = words.as_chunks::<GROUP_WORDS>();
    let last: [u64; GROUP_WORDS] = core::array::from_fn(|i| rest.get(i).copied().unwrap_or(0));
    let groups = whole.iter().chain((!rest.is_empty()).then_some(&last));
    for (words, limbs) in groups.zip(limbs.as_chunks_mut::<GROUP_LIMBS>().0) {
        for (i, limbs) in limbs.as_chunks_mut::<2>().0.iter_mut().enumerate() {
            let below = if i > 0 { words[i - 1] >> (64 - 8 * i) } else { 0 };
            let pair = below | words.get(i).map_or(0, |word| word << (8 * i));
            *limbs = [pair, pair >> LIMB_BITS].map(|limb| limb as u32 % (1 << LIMB_BITS));
        }
    }
    (64 * words.len() as u64).div_ceil(LIMB_BITS as u64) as usize
}

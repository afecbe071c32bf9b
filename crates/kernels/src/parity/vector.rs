//! The vector form: 32 parities a word, weighed four at a time by byte shuffles.
//!
//! The words of a stretch are taken in blocks. Word w of a block has two tables of 16 entries, for
//! the low and the high half of its first byte. The other three bytes use the same tables and are
//! summed apart, since their weights differ only by ratio^8. An entry is split into four planes
//! of 6, 7 or 8 bits; the fewer the bits, the more look-ups add up within a byte.

use super::{STRETCHES, Stretches, subset_sums};
use crate::simd::lazy::{Lazy, fold};
use crate::simd::{Kernel, Vector};
use crate::{Modulus, Residue};

const WORD_BITS: u64 = 32;
const PLANES: usize = 4;

/// The longest block. Its tables and words take 16 KB, half of a small first-level cache. Its 128
/// look-ups of at most 255 sum to less than 2^16.
const MAX_BLOCK: usize = 64;

/// Building a word's tables costs about a sixth of closing a block, so the sum of the two is least
/// for blocks of sqrt(6 words).
const CLOSING_PER_TABLE: u64 = 6;

/// For each plane, the tables of a byte's low and high half.
type Tables = [[[u8; 16]; 2]; PLANES];
/// One word of each stretch.
type Words = [u32; STRETCHES];

pub(super) struct OddSums<'a> {
    pub(super) modulus: &'a Modulus,
    pub(super) ratio: Residue,
    pub(super) stretches: &'a Stretches,
}

impl Kernel for OddSums<'_> {
    type Output = [u64; STRETCHES];

    #[inline(always)]
    fn run<V: Vector>(self) -> Self::Output {
        let Self { modulus, ratio, stretches } = self;
        let lazy = Lazy::new(modulus);
        let plane_bits = (lazy.p.ilog2() / PLANES as u32 + 1).max(6);
        let mut words_left = stretches.steps / WORD_BITS + 1;
        // Blocks are whole pairs of words, and their 2 * block entries sum to less than 2^32.
        let longest = ((1 << 31) / lazy.p).min(MAX_BLOCK as u32);
        let best = (CLOSING_PER_TABLE * words_left).isqrt().min(words_left);
        let block = (best + 1).min(longest.into()) as usize & !1;

        let mut tables = [Tables::default(); MAX_BLOCK];
        let byte_ratio = fill_tables::<V>(modulus, ratio, plane_bits, &mut tables[..block]);
        let block_ratio = modulus.pow(byte_ratio, 4 * block as u64);
        let mut weights = [modulus.one(); 4];
        for byte in 1..4 {
            weights[byte] = modulus.mul(weights[byte - 1], byte_ratio);
        }

        let mut positions: Words = stretches.starts.map(|start| start as u32);
        let mut words = [[0; STRETCHES]; MAX_BLOCK];
        let mut sums = [0; STRETCHES];
        while words_left > 0 {
            let count = words_left.min(block as u64) as usize;
            words_left -= count as u64;
            walk::<V>(lazy, &mut positions, &mut words[..count]);
            if words_left == 0 {
                for (stretch, word) in words[count - 1].iter_mut().enumerate() {
                    *word &= stretches.last_mask(stretch, WORD_BITS);
                }
                words[count..count.next_multiple_of(2)].fill([0; STRETCHES]);
            }
            for lane in (0..STRETCHES).step_by(V::LANES) {
                let words = &words[..count.next_multiple_of(2)];
                let (whole, odd) = match plane_bits {
                    6 => weigh::<V, 4>(&tables, words, lane),
                    7 => weigh::<V, 2>(&tables, words, lane),
                    _ => weigh::<V, 1>(&tables, words, lane),
                };
                let bytes = join_planes(whole, odd, plane_bits);
                let mut wide = bytes[0].mul_wide(weights[0].0 as u32);
                for byte in 1..4 {
                    wide = V::add_wide(wide, bytes[byte].mul_wide(weights[byte].0 as u32));
                }
                let sum = V::load(&sums[lane..]).add(lazy.reduce(wide));
                fold(fold(sum, 2 * lazy.p), lazy.p).store(&mut sums[lane..]);
            }
            for weight in &mut weights {
                *weight = modulus.mul(*weight, block_ratio);
            }
        }
        sums.map(u64::from)
    }
}

/// Fills the tables of each word in a block, and returns ratio^8.
#[inline(always)]
fn fill_tables<V: Vector>(
    modulus: &Modulus,
    ratio: Residue,
    plane_bits: u32,
    tables: &mut [Tables],
) -> Residue {
    let lazy = Lazy::new(modulus);
    let mut first = [0; 32];
    let next_weight = subset_sums(modulus, ratio, 1, &mut first[..16]);
    let byte_ratio = modulus.residue(subset_sums(modulus, ratio, next_weight, &mut first[16..]));
    let word_ratio = lazy.factor(modulus.pow(byte_ratio, 4));
    let mut entries = first.map(|entry| entry as u32);
    for planes in tables {
        for (plane, halves) in planes.iter_mut().enumerate() {
            for (byte, entry) in halves.as_flattened_mut().iter_mut().zip(entries) {
                *byte = (entry >> (plane as u32 * plane_bits) & ((1 << plane_bits) - 1)) as u8;
            }
        }
        for entries in entries.chunks_exact_mut(V::LANES) {
            fold(lazy.mul(V::load(entries), word_ratio), lazy.p).store(entries);
        }
    }
    byte_ratio
}

/// Advances every stretch, and records its parities.
#[inline(always)]
fn walk<V: Vector>(lazy: Lazy, positions: &mut Words, words: &mut [Words]) {
    for word in words {
        for lane in (0..STRETCHES).step_by(V::LANES) {
            let (parities, next) = lazy.step(V::load(&positions[lane..]));
            parities.store(&mut word[lane..]);
            next.store(&mut positions[lane..]);
        }
    }
}

/// For each plane, the look-ups of a block summed as whole lanes, so that bytes run into one
/// another, and their odd bytes summed alone. `RUN` look-ups add up within a byte.
#[inline(always)]
fn weigh<V: Vector, const RUN: usize>(
    tables: &[Tables],
    words: &[Words],
    lane: usize,
) -> ([V; PLANES], [V; PLANES]) {
    let (zero, nibbles) = (V::splat(0), V::splat(0x0f0f_0f0f));
    let (mut whole, mut odd) = ([zero; PLANES], [zero; PLANES]);
    for (words, tables) in words.as_chunks::<2>().0.iter().zip(tables.as_chunks::<2>().0) {
        let (first, second) = (V::load(&words[0][lane..]), V::load(&words[1][lane..]));
        let halves = [
            first.and(nibbles),
            first.shift_right(4).and(nibbles),
            second.and(nibbles),
            second.shift_right(4).and(nibbles),
        ];
        for plane in 0..PLANES {
            let mut bytes = zero;
            for (i, half) in halves.into_iter().enumerate() {
                bytes = bytes.add(half.look_up(&tables[i / 2][plane][i % 2]));
                if (i + 1) % RUN == 0 {
                    whole[plane] = whole[plane].add(bytes);
                    odd[plane] = odd[plane].add(bytes.odd_bytes());
                    bytes = zero;
                }
            }
        }
    }
    (whole, odd)
}

/// For each of a word's four bytes, the exact sum of its table entries over the block.
#[inline(always)]
fn join_planes<V: Vector>(whole: [V; PLANES], odd: [V; PLANES], plane_bits: u32) -> [V; 4] {
    let (mut sums, low) = ([V::splat(0); 4], V::splat(0xffff));
    for plane in (0..PLANES).rev() {
        let (even, odd) = (whole[plane].sub(odd[plane].shift_left(8)), odd[plane]);
        let parts = [even.and(low), odd.and(low), even.shift_right(16), odd.shift_right(16)];
        for (sum, part) in sums.iter_mut().zip(parts) {
            *sum = sum.shift_left(plane_bits).add(part);
        }
    }
    sums
}

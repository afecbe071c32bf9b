//! The vector form: 32 parities a word, weighed four at a time by byte shuffles.
//!
//! The words of a stretch are taken in blocks. Word w of a block has two tables of 16 entries, for
//! the low and the high half of its first byte. The other three bytes use the same tables and are
//! summed apart, since their weights differ only by ratio^8. An entry is split into planes of six
//! bits, so that the four look-ups of two words add up within a byte.

use super::{Marks, STRETCHES, Stretches};
use crate::modulus::VECTOR_LIMIT;
use crate::simd::lazy::{Factor, Lazy, fold};
use crate::simd::{Kernel, Vector};
use crate::{Modulus, Residue};

const WORD_BITS: u64 = 32;
const PLANE_BITS: u32 = 6;
const MAX_PLANES: usize = VECTOR_LIMIT.ilog2().div_ceil(PLANE_BITS) as usize;

/// 2^-32, by which a word's steps multiply a position, in Montgomery's form.
const WORD_STEP: Residue = Residue(1);

/// The longest block. Its tables and words take 26 KB, within a small first-level cache.
const MAX_BLOCK: usize = 64;

/// Building a word's tables costs about a tenth of closing a block, so the sum of the two is least
/// for blocks of sqrt(10 words).
const CLOSING_PER_TABLE: u64 = 10;

/// The vectors that share each load of a table. Their sums and the tables fill 12 registers.
const GROUP: usize = 4;

/// For each bit of a half, all ones at the entries whose number has that bit.
const HAS_BIT: [[u32; 16]; 4] = {
    const X: u32 = u32::MAX;
    [
        [0, X, 0, X, 0, X, 0, X, 0, X, 0, X, 0, X, 0, X],
        [0, 0, X, X, 0, 0, X, X, 0, 0, X, X, 0, 0, X, X],
        [0, 0, 0, 0, X, X, X, X, 0, 0, 0, 0, X, X, X, X],
        [0, 0, 0, 0, 0, 0, 0, 0, X, X, X, X, X, X, X, X],
    ]
};

/// One word's tables in one plane, for the low and the high half of a byte.
type Tables = [[u8; 16]; 2];
/// One value for each stretch.
type Row = [u32; STRETCHES];
/// The low halves of the bytes in one word of each stretch, and the high halves.
type Halves = [Row; 2];

/// Room for one block. Clearing it would take longer than the sums for a small prime.
#[repr(C, align(64))]
pub(super) struct Block {
    words: [Halves; MAX_BLOCK],
    tables: [[Tables; MAX_BLOCK]; MAX_PLANES],
}

impl Block {
    pub(super) const EMPTY: Self = Self { words: [[[0; _]; _]; _], tables: [[[[0; _]; _]; _]; _] };
}

pub(super) struct MarkedSums<'a> {
    pub(super) block: &'a mut Block,
    pub(super) modulus: &'a Modulus,
    pub(super) ratio: Residue,
    pub(super) stretches: &'a Stretches,
}

impl Kernel for MarkedSums<'_> {
    type Output = [u64; STRETCHES];

    #[inline(always)]
    fn run<V: Vector>(self) -> Self::Output {
        let Self { block: Block { words, tables }, modulus, ratio, stretches } = self;
        let lazy = Lazy::new(modulus);
        let planes = &mut tables[..=(lazy.p.ilog2() / PLANE_BITS) as usize];
        let mut words_left = stretches.steps / WORD_BITS + 1;
        // Blocks are whole pairs of words, and their 2 * block entries sum to less than 2^32.
        let longest = ((1 << 31) / lazy.p).min(MAX_BLOCK as u32);
        let best = (CLOSING_PER_TABLE * words_left).isqrt().min(words_left);
        let block = (best + 1).min(longest.into()) as usize & !1;

        let byte_ratio = fill_tables::<V>(modulus, ratio, planes, block);
        let block_ratio =
            modulus.pow(byte_ratio, if words_left > block as u64 { 4 * block as u64 } else { 0 });
        let mut weights = [modulus.one(); 4];
        for byte in 1..4 {
            weights[byte] = modulus.mul(weights[byte - 1], byte_ratio);
        }

        // The widest vectors are too few to hide a step's latency, so they walk two halves at once.
        let leap = (STRETCHES < GROUP * V::LANES && words_left > block as u64)
            .then(|| lazy.factor(modulus.pow(WORD_STEP, block as u64 / 2)));

        let mut positions: Row = stretches.starts.map(|start| start as u32);
        let mut partners: Option<Row> =
            stretches.partner.map(|w| stretches.starts.map(|y| modulus.scale(y, w) as u32));
        let mut sums = [0; STRETCHES];
        while words_left > 0 {
            let count = words_left.min(block as u64) as usize;
            words_left -= count as u64;
            match (&mut partners, leap) {
                (Some(partners), _) => {
                    for word in &mut words[..count] {
                        step_with_partners::<V>(lazy, [&mut positions, partners], word);
                    }
                }
                (None, Some(leap)) if count == block => walk_halves::<V>(
                    lazy,
                    stretches.marks,
                    leap,
                    &mut positions,
                    &mut words[..count],
                ),
                _ => {
                    for word in &mut words[..count] {
                        step::<V>(lazy, stretches.marks, &mut positions, word);
                    }
                }
            }
            if words_left == 0 {
                let [low, high] = &mut words[count - 1];
                for stretch in 0..STRETCHES {
                    let mask = stretches.last_mask(stretch, WORD_BITS);
                    (low[stretch], high[stretch]) =
                        (low[stretch] & mask, high[stretch] & mask >> 4);
                }
                words[count..count.next_multiple_of(2)].fill(Halves::default());
            }
            let mut bytes = [Row::default(); 4];
            for tables in planes.iter().rev() {
                for first in (0..STRETCHES).step_by(GROUP * V::LANES) {
                    weigh::<V>(tables, &words[..count.next_multiple_of(2)], first, &mut bytes);
                }
            }
            for lane in (0..STRETCHES).step_by(V::LANES) {
                let mut wide = V::load(&bytes[0][lane..]).mul_wide(weights[0].0 as u32);
                for byte in 1..4 {
                    wide = V::add_wide(
                        wide,
                        V::load(&bytes[byte][lane..]).mul_wide(weights[byte].0 as u32),
                    );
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
    planes: &mut [[Tables; MAX_BLOCK]],
    block: usize,
) -> Residue {
    let lazy = Lazy::new(modulus);
    let (mut entries, mut weight) = ([0; 32], 1);
    for half in entries.as_chunks_mut::<16>().0 {
        for has_bit in &HAS_BIT {
            for (entries, has_bit) in
                half.chunks_exact_mut(V::LANES).zip(has_bit.chunks_exact(V::LANES))
            {
                let sum = V::load(entries).add(V::load(has_bit).and(V::splat(weight as u32)));
                fold(sum, lazy.p).store(entries);
            }
            weight = modulus.scale(weight, ratio);
        }
    }
    let byte_ratio = modulus.residue(weight);
    let squared = modulus.mul(byte_ratio, byte_ratio);
    let word_ratio = lazy.factor(modulus.mul(squared, squared));
    for word in 0..block {
        for (shift, tables) in (0..).step_by(PLANE_BITS as usize).zip(&mut *planes) {
            for (byte, entry) in tables[word].as_flattened_mut().iter_mut().zip(entries) {
                *byte = (entry >> shift & ((1 << PLANE_BITS) - 1)) as u8;
            }
        }
        for entries in entries.chunks_exact_mut(V::LANES) {
            fold(lazy.mul(V::load(entries), word_ratio), lazy.p).store(entries);
        }
    }
    byte_ratio
}

/// Advances every stretch by a word, and records its marks.
#[inline(always)]
fn step<V: Vector>(lazy: Lazy, marks: Marks, positions: &mut Row, [low, high]: &mut Halves) {
    let nibbles = V::splat(0x0f0f_0f0f);
    for lane in (0..STRETCHES).step_by(V::LANES) {
        let (parities, next) = lazy.step(V::load(&positions[lane..]));
        let parities = match marks {
            Marks::Odd => parities,
            Marks::Changes => parities.xor(parities.shift_right(1).add(next.shift_left(31))),
        };
        parities.and(nibbles).store(&mut low[lane..]);
        parities.shift_right(4).and(nibbles).store(&mut high[lane..]);
        next.store(&mut positions[lane..]);
    }
}

/// The same, where the marks are the carries in the sum of two walks.
#[inline(always)]
fn step_with_partners<V: Vector>(
    lazy: Lazy,
    [positions, partners]: [&mut Row; 2],
    [low, high]: &mut Halves,
) {
    let nibbles = V::splat(0x0f0f_0f0f);
    for lane in (0..STRETCHES).step_by(V::LANES) {
        let (y, z) = (V::load(&positions[lane..]), V::load(&partners[lane..]));
        let carry = V::splat(lazy.p).sub(y).sub(z).shift_right(31);
        let ((first, next_y), (second, next_z)) = (lazy.step(y), lazy.step(z));
        let carries = first.xor(second).xor(first.add(second).add(carry));
        carries.and(nibbles).store(&mut low[lane..]);
        carries.shift_right(4).and(nibbles).store(&mut high[lane..]);
        next_y.store(&mut positions[lane..]);
        next_z.store(&mut partners[lane..]);
    }
}

/// Steps through an even number of words, where a product by `leap` passes over half of them.
#[inline(always)]
fn walk_halves<V: Vector>(
    lazy: Lazy,
    marks: Marks,
    leap: Factor,
    positions: &mut Row,
    words: &mut [Halves],
) {
    let mut behind = *positions;
    for ahead in positions.chunks_exact_mut(V::LANES) {
        fold(lazy.mul(V::load(ahead), leap), lazy.p).store(ahead);
    }
    let (first, second) = words.split_at_mut(words.len() / 2);
    for (first, second) in first.iter_mut().zip(second) {
        step::<V>(lazy, marks, &mut behind, first);
        step::<V>(lazy, marks, positions, second);
    }
}

/// Moves the sums for a word's four bytes up by a plane, and adds this plane's look-ups, for the
/// group of stretches that starts at `first`.
///
/// Look-ups are summed as whole lanes, so that bytes run into one another, and their odd bytes are
/// summed alone. Each byte's sum is below 2^16, so the two determine all four.
#[inline(always)]
fn weigh<V: Vector>(tables: &[Tables], words: &[Halves], first: usize, bytes: &mut [Row; 4]) {
    let (zero, vectors) = (V::splat(0), GROUP.min(STRETCHES / V::LANES));
    let (mut whole, mut odd) = ([zero; GROUP], [zero; GROUP]);
    for (words, tables) in words.as_chunks::<2>().0.iter().zip(tables.as_chunks::<2>().0) {
        for vector in 0..vectors {
            let mut sum = zero;
            for (halves, table) in words.as_flattened().iter().zip(tables.as_flattened()) {
                sum = sum.add(V::load(&halves[first + vector * V::LANES..]).look_up(table));
            }
            whole[vector] = whole[vector].add(sum);
            odd[vector] = odd[vector].add_odd_bytes(sum);
        }
    }
    for vector in 0..vectors {
        let (lane, low, odd) = (first + vector * V::LANES, V::splat(0xffff), odd[vector]);
        let even = whole[vector].sub(odd.shift_left(8));
        let parts = [even.and(low), odd.and(low), even.shift_right(16), odd.shift_right(16)];
        for (sums, part) in bytes.iter_mut().zip(parts) {
            V::load(&sums[lane..]).shift_left(PLANE_BITS).add(part).store(&mut sums[lane..]);
        }
    }
}

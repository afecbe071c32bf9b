//! From residues modulo 50-bit primes back to words.
//!
//! A coefficient of the product is at most three times as long as the operands' are. So the
//! result is the sum of three strings, of the first, second and third parts of all coefficients,
//! each one place further along. Each string is packed in the lanes; only the sum is scalar.

use super::primes::{PRIME_VALUES, PRIMES};
use crate::ntt::carries::Overflow;
use crate::ntt::shape::TILE;
use crate::simd::wide::{LANES, LIMB_BITS, LIMB_MASK, Wide, WideKernel, WideModulus, table};

/// A tile's words of each string, with room for the last store to run over.
type Strings = [[u64; 2 * TILE + 2 * LANES]; 3];

/// Fills `words` from the coefficients from `start`, with `K` primes and `BYTES` bytes for each.
pub(super) struct Run<'a, const BYTES: usize, const K: usize> {
    pub(super) residues: &'a [u64],
    pub(super) start: usize,
    pub(super) words: &'a mut [u64],
}

impl<const BYTES: usize, const K: usize> WideKernel for Run<'_, BYTES, K> {
    type Output = Overflow;

    #[inline(always)]
    fn run<W: Wide>(self) -> Overflow {
        let points = self.residues.len() / K;
        let (mut strings, mut before, mut carry) = ([[0; _]; _], [W::zero(); 3], 0);
        let mut digits = [[0; TILE]; K];
        for (tile, words) in self.words.chunks_exact_mut(TILE / LANES * BYTES).enumerate() {
            for i in 0..K {
                let residues = &self.residues[i * points + self.start + tile * TILE..][..TILE];
                next_digits::<W, K>(&mut digits, i, residues, (points / LANES).ilog2() as usize);
            }
            for vector in 0..TILE / LANES {
                Self::pack(
                    limbs_of(&digits, vector * LANES),
                    &mut before,
                    &mut strings,
                    vector * BYTES,
                );
            }
            add_strings(&strings, &mut carry, words);
        }
        let mut overflow = Overflow::default();
        Self::pack([W::zero(); K], &mut before, &mut strings, 0);
        add_strings(&strings, &mut carry, &mut overflow);
        overflow
    }
}

impl<const BYTES: usize, const K: usize> Run<'_, BYTES, K> {
    /// Where each byte of eight packed parts is, in their low words and then their high words.
    const PLACES: [[u8; 64]; 2] = [Self::places(0), Self::places(64)];

    const fn places(first: usize) -> [u8; 64] {
        table!(64, |i| ((first + i) / BYTES * 8
            + (first + i) % BYTES % 8
            + (first + i) % BYTES / 8 * 64) as u8)
    }

    /// Appends eight coefficients to the strings. `before` keeps the parts that the next eight need.
    #[inline(always)]
    fn pack<W: Wide>(limbs: [W; K], before: &mut [W; 3], strings: &mut Strings, place: usize) {
        let bits = 8 * BYTES as u32;
        let later = [word_at(&limbs, bits), word_at(&limbs, bits + 64), word_at(&limbs, 2 * bits)];
        let parts = [
            (word_at(&limbs, 0), word_at(&limbs, 64)),
            (later[0].after(before[0], 1), later[1].after(before[1], 1)),
            (later[2].after(before[2], 2), W::zero()),
        ];
        *before = later;
        for ((low, high), string) in parts.into_iter().zip(strings) {
            for (half, places) in Self::PLACES.iter().enumerate().take(BYTES.div_ceil(8)) {
                W::load_bytes(places)
                    .pick_bytes_of_two(low, high)
                    .store(&mut string[place + half * LANES..]);
            }
        }
    }
}

/// Garner's algorithm: mixed-radix digit i from the earlier ones.
#[inline(always)]
fn next_digits<W: Wide, const K: usize>(
    digits: &mut [[u64; TILE]; K],
    i: usize,
    residues: &[u64],
    log2_leaves: usize,
) {
    let prime = &PRIMES[i];
    let (modulus, own_weight) =
        (WideModulus::<W>::splat(&prime.modulus), prime.own_weights[log2_leaves]);
    for lane in (0..TILE).step_by(LANES) {
        let mut sum = own_weight.times(modulus, W::load(&residues[lane..]));
        for (earlier, weight) in digits[..i].iter().zip(&prime.digit_weights) {
            sum = modulus.halved(sum.add(weight.times(modulus, W::load(&earlier[lane..]))));
        }
        modulus.reduced(sum).store(&mut digits[i][lane..]);
    }
}

/// Horner's rule from the top digit down, in limbs of 52 bits.
#[inline(always)]
fn limbs_of<W: Wide, const K: usize>(digits: &[[u64; TILE]; K], lane: usize) -> [W; K] {
    let mut limbs = [W::zero(); K];
    for (length, i) in (0..K).rev().enumerate() {
        let (p, mut carry) = (W::splat(PRIME_VALUES[i]), W::load(&digits[i][lane..]));
        for limb in &mut limbs[..length] {
            let sum = carry.add_low(*limb, p);
            (*limb, carry) =
                (sum.and(W::splat(LIMB_MASK)), sum.shift_right(LIMB_BITS).add_high(*limb, p));
        }
        limbs[length] = carry;
    }
    limbs
}

/// The 64 bits from bit `first` on.
#[inline(always)]
fn word_at<W: Wide, const K: usize>(limbs: &[W; K], first: u32) -> W {
    let mut word = W::zero();
    for (i, limb) in limbs.iter().enumerate() {
        let start = i as u32 * LIMB_BITS;
        if start + LIMB_BITS > first && start < first + 64 {
            word = word.or(if start <= first {
                limb.shift_right(first - start)
            } else {
                limb.shift_left(start - first)
            });
        }
    }
    word
}

#[inline(always)]
fn add_strings([first, second, third]: &Strings, carry: &mut u64, words: &mut [u64]) {
    for (word, ((&a, &b), &c)) in words.iter_mut().zip(first.iter().zip(second).zip(third)) {
        let sum = u128::from(a) + u128::from(b) + u128::from(c) + u128::from(*carry);
        (*word, *carry) = (sum as u64, (sum >> 64) as u64);
    }
}

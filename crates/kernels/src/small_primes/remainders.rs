//! One long integer modulo each prime.

use super::field::{Field, scattered};
use crate::Simd;
use crate::simd::{Kernel, Vector};
use alloc::vec::Vec;

/// A block of digits, each times a residue, sums to less than p 2^15. So does one more product of two residues.
const DIGIT_BITS: u32 = 10;
const BLOCK_DIGITS: usize = 32;

/// Five bytes hold two pairs of digits.
const BYTES_PER_GROUP: usize = 5;

/// The integer with those little-endian bytes, modulo each prime.
pub fn remainders(simd: Simd, primes: &[u16], bytes: &[u8]) -> Vec<u16> {
    let mut pairs = Vec::with_capacity(2 * bytes.len().div_ceil(BYTES_PER_GROUP));
    for group in bytes.chunks(BYTES_PER_GROUP) {
        let bits = group.iter().rfold(0, |bits, &byte| bits << 8 | u64::from(byte));
        let digit = |place: u32| (bits >> (DIGIT_BITS * place)) as u32 % (1 << DIGIT_BITS);
        pairs.extend([digit(0) | digit(1) << 16, digit(2) | digit(3) << 16]);
    }
    simd.run(Remainders { primes, pairs: &pairs })
}

struct Remainders<'a> {
    primes: &'a [u16],
    /// The digits from the lowest, in the halves of each word.
    pairs: &'a [u32],
}

impl Kernel for Remainders<'_> {
    type Output = Vec<u16>;

    #[inline(always)]
    fn run<V: Vector>(self) -> Vec<u16> {
        let block_pairs = self.pairs.len().next_power_of_two().min(BLOCK_DIGITS / 2);
        let mut table = [V::splat(0); BLOCK_DIGITS];
        let mut remainders = Vec::with_capacity(self.primes.len());
        for primes in self.primes.chunks(V::LANES) {
            let field = Field::<V>::new(primes);
            let weights = &mut table[..2 * block_pairs];
            let base = field.scaled(V::splat(1 << DIGIT_BITS));
            let block_ratio = field.fill_geometric(weights, field.scaled(V::splat(1)), base);
            for pair in 0..block_pairs {
                weights[pair] = weights[2 * pair].add(weights[2 * pair + 1].shift_left(16));
            }
            let mut remainder = V::splat(0);
            for block in self.pairs.chunks(block_pairs).rev() {
                let mut dots = V::splat(0).into_dots();
                for (weight, &pair) in weights.iter().zip(block) {
                    dots = weight.add_dots(dots, pair);
                }
                remainder = field.reduce(remainder.mul_lanes(block_ratio).add(V::of_dots(dots)));
            }
            remainders.extend(scattered(remainder, primes.len()));
        }
        remainders
    }
}

//! From residues back to an integer: Garner's algorithm in the lanes, then the carries.

use super::primes::{COUNT, PRIME_VALUES, PRIMES};
use crate::Threads;
use crate::buffer::Loan;
use crate::ntt::carries::{Overflow, join_runs};
use crate::ntt::shape::{Shape, TILE};
use crate::simd::lazy::fold;
use crate::simd::{Kernel, Simd, Vector};
use core::array::from_fn;

/// The integer modulo 2^bits - 1 with these coefficients, of which only the first `count` may be
/// non-zero. `residues` holds one transformed product for each prime.
pub(super) fn recombine(
    simd: Simd,
    shape: Shape,
    threads: Threads,
    residues: &[u32],
    count: usize,
) -> Loan<u64> {
    let leaves = (shape.points / simd.lanes()) as u64;
    let own_weights = from_fn(|i| {
        let prime = &PRIMES[i];
        // The number of leaves divides p - 1, so its inverse is -(p - 1) / leaves.
        let p = prime.modulus.value();
        prime.modulus.scale(prime.own_weight.0, prime.modulus.residue(p - (p >> leaves.ilog2())))
            as u32
    });

    join_runs(shape, threads, count, |start, words| {
        simd.run(Run { residues, own_weights, start, words, shape })
    })
}

struct Run<'a> {
    residues: &'a [u32],
    own_weights: [u32; COUNT],
    start: usize,
    words: &'a mut [u64],
    shape: Shape,
}

impl Kernel for Run<'_> {
    type Output = Overflow;

    #[inline(always)]
    fn run<V: Vector>(self) -> Overflow {
        match (self.shape.layout.bytes / 4, self.shape.layout.primes) {
            (2, 5) => self.recombine::<V, 2, 5>(),
            (2, 6) => self.recombine::<V, 2, 6>(),
            (3, 7) => self.recombine::<V, 3, 7>(),
            (3, 8) => self.recombine::<V, 3, 8>(),
            _ => unreachable!("not a layout"),
        }
    }
}

impl Run<'_> {
    #[inline(always)]
    fn recombine<V: Vector, const LIMBS: usize, const K: usize>(self) -> Overflow {
        let mut tile = [[0; TILE]; K];
        // The sums that wait at the next K limb positions.
        let mut columns = [0u64; K];
        for (index, words) in self.words.chunks_exact_mut(TILE * LIMBS / 2).enumerate() {
            let start = self.start + index * TILE;
            for i in 0..K {
                let residues = &self.residues[i * self.shape.points + start..][..TILE];
                next_digits::<V, K>(&mut tile, i, residues, self.own_weights[i]);
            }
            digits_to_limbs::<V, K>(&mut tile);
            for (pair, words) in words.as_chunks_mut::<LIMBS>().0[..TILE / 2].iter_mut().enumerate()
            {
                let mut finished = [[0; LIMBS]; 2];
                for (half, finished) in finished.iter_mut().enumerate() {
                    for (column, limbs) in columns.iter_mut().zip(&tile) {
                        *column += u64::from(limbs[2 * pair + half]);
                    }
                    for limb in finished {
                        *limb = next_limb(&mut columns);
                    }
                }
                for (word, limbs) in
                    words.iter_mut().zip(finished.as_flattened().as_chunks::<2>().0)
                {
                    *word = limbs[0] | limbs[1] << 32;
                }
            }
        }
        from_fn(|_| next_limb(&mut columns) | next_limb(&mut columns) << 32)
    }
}

/// Takes the lowest limb off the columns.
#[inline(always)]
fn next_limb<const K: usize>(columns: &mut [u64; K]) -> u64 {
    let lowest = columns[0];
    // A loop of copies would become a call to `memmove`, and push the columns out of registers.
    *columns = from_fn(|i| if i + 1 < K { columns[i + 1] } else { 0 });
    columns[0] += lowest >> 32;
    lowest & 0xffff_ffff
}

/// Mixed-radix digit i from the earlier ones. The sum is below 9 p 2^30.
#[inline(always)]
fn next_digits<V: Vector, const K: usize>(
    tile: &mut [[u32; TILE]; K],
    i: usize,
    residues: &[u32],
    own_weight: u32,
) {
    let prime = &PRIMES[i];
    let mut sums = [V::splat(0).widen(); 4];
    for start in (0..TILE).step_by(4 * V::LANES) {
        for (k, sum) in sums.iter_mut().enumerate() {
            *sum = V::load(&residues[start + k * V::LANES..]).mul_wide(own_weight);
        }
        for (digits, weight) in tile[..i].iter().zip(&prime.digit_weights) {
            for (k, sum) in sums.iter_mut().enumerate() {
                let term = V::load(&digits[start + k * V::LANES..]).mul_wide(weight.0 as u32);
                *sum = V::add_wide(*sum, term);
            }
        }
        for (k, sum) in sums.into_iter().enumerate() {
            fold(prime.lazy.reduce::<V>(sum), prime.lazy.p)
                .store(&mut tile[i][start + k * V::LANES..]);
        }
    }
}

/// Horner's rule from the top digit down. Rows i.. hold the limbs of the value so far.
#[inline(always)]
fn digits_to_limbs<V: Vector, const K: usize>(tile: &mut [[u32; TILE]; K]) {
    for i in (0..K - 1).rev() {
        for lane in (0..TILE).step_by(V::LANES) {
            let mut carry = V::load(&tile[i][lane..]);
            for row in i..K - 1 {
                let product = V::load(&tile[row + 1][lane..]).mul_wide(PRIME_VALUES[i] as u32);
                let sum = V::add_wide(product, carry.widen());
                V::low(sum).store(&mut tile[row][lane..]);
                carry = V::high(sum);
            }
            carry.store(&mut tile[K - 1][lane..]);
        }
    }
}

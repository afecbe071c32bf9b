//! From an integer to its coefficients modulo a prime.

use super::buffer::Buffer;
use super::primes::Prime;
use super::shape::Shape;
use crate::simd::lazy::fold;
use crate::simd::{Kernel, MAX_LANES, Vector};

/// An integer cut into coefficients: all their first limbs, then all their second, and so on.
pub(super) struct Coefficients {
    limbs: Buffer,
    /// The length of each of those rows, a whole number of vectors.
    row: usize,
    /// The number of coefficients up to the last that is not zero.
    pub(super) count: usize,
}

impl Coefficients {
    pub(super) fn new(shape: Shape, words: &[u64]) -> Self {
        let bits =
            words.last().map_or(0, |top| 64 * words.len() as u64 - u64::from(top.leading_zeros()));
        let count = bits.div_ceil(32 * shape.layout.limbs as u64) as usize;
        let row = count.max(1).next_multiple_of(MAX_LANES);
        let mut limbs = Buffer::zeroed(shape.layout.limbs * row);
        shape.simd.run(Cut { words, limbs: &mut limbs, row });
        Self { limbs, row, count }
    }

    /// Writes the coefficients, below 4p, to the start of `data`.
    pub(super) fn reduce(&self, shape: Shape, prime: &Prime, data: &mut [u32]) {
        shape.simd.run(Reduce { limbs: &self.limbs, prime, data: &mut data[..self.row] });
    }
}

struct Cut<'a> {
    words: &'a [u64],
    limbs: &'a mut [u32],
    row: usize,
}

impl Kernel for Cut<'_> {
    type Output = ();

    #[inline(always)]
    fn run<V: Vector>(self) {
        let (first, rest) = self.limbs.split_at_mut(self.row);
        let (second, third) = rest.split_at_mut(self.row);
        if third.is_empty() {
            for ((first, second), &word) in first.iter_mut().zip(second).zip(self.words) {
                (*first, *second) = (word as u32, (word >> 32) as u32);
            }
            return;
        }
        // Three words make two coefficients.
        let (whole, rest) = self.words.as_chunks::<3>();
        let [first, second, third] = [first, second, third].map(|row| row.as_chunks_mut::<2>().0);
        let pairs = |[a, b, c]: [u64; 3]| {
            (
                [a as u32, (b >> 32) as u32],
                [(a >> 32) as u32, c as u32],
                [b as u32, (c >> 32) as u32],
            )
        };
        for (((first, second), third), &words) in
            first.iter_mut().zip(&mut *second).zip(&mut *third).zip(whole)
        {
            (*first, *second, *third) = pairs(words);
        }
        if let Some(&a) = rest.first() {
            let last = whole.len();
            (first[last], second[last], third[last]) = pairs([a, *rest.get(1).unwrap_or(&0), 0]);
        }
    }
}

struct Reduce<'a> {
    limbs: &'a [u32],
    prime: &'a Prime,
    data: &'a mut [u32],
}

impl Kernel for Reduce<'_> {
    type Output = ();

    #[inline(always)]
    fn run<V: Vector>(self) {
        let (lazy, weights) = (self.prime.lazy, self.prime.limb_weights);
        let (first, rest) = self.limbs.split_at(self.data.len());
        let (second, third) = rest.split_at(self.data.len());
        let rows = first.chunks_exact(V::LANES).zip(second.chunks_exact(V::LANES));
        let mut third = third.chunks_exact(V::LANES);
        for (data, (first, second)) in self.data.chunks_exact_mut(V::LANES).zip(rows) {
            // A limb is below 8p.
            let mut sum = fold(fold(V::load(first), 4 * lazy.p), 2 * lazy.p);
            sum = sum.add(lazy.mul(V::load(second), weights[0]));
            if let Some(third) = third.next() {
                sum = fold(sum, 2 * lazy.p).add(lazy.mul(V::load(third), weights[1]));
            }
            sum.store(data);
        }
    }
}

//! From an integer to its coefficients modulo a prime.

use super::primes::Prime;
use crate::buffer::Buffer;
use crate::ntt::shape::Shape;
use crate::simd::lazy::fold;
use crate::simd::{Kernel, MAX_LANES, Simd, Vector};

/// An integer cut into coefficients: all their first limbs, then all their second, and so on.
pub struct Coefficients {
    limbs: Buffer<u32>,
    /// The length of each of those rows, a whole number of vectors.
    row: usize,
}

impl Coefficients {
    pub(super) fn new(simd: Simd, shape: Shape, words: &[u64]) -> Self {
        let row = shape.coefficients(words).max(1).next_multiple_of(MAX_LANES);
        let mut limbs = Buffer::zeroed(shape.layout.bytes / 4 * row);
        simd.run(Cut { words, limbs: &mut limbs, row });
        Self { limbs, row }
    }

    /// Fills `data` with the coefficients, below 4p.
    pub(super) fn reduce(&self, simd: Simd, prime: &Prime, data: &mut [u32]) {
        simd.run(Reduce { limbs: &self.limbs, prime, data: &mut data[..self.row] });
        data[self.row..].fill(0);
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

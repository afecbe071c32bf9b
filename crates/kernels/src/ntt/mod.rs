//! Integer products by a number-theoretic transform modulo five to eight 30-bit primes.
//!
//! Integers are little-endian words with no zero word on top. A product is taken modulo
//! 2^bits - 1 for its [`Shape`], so it is the whole product when that fits. A result may have
//! zero words on top, and zero may come back as 2^bits - 1 if the product wraps.

mod buffer;
mod butterflies;
mod coefficients;
mod leaves;
mod primes;
mod recombine;
mod shape;
mod transform;
mod twiddles;

pub use shape::Shape;

use crate::Threads;
use alloc::vec::Vec;
use buffer::Buffer;
use coefficients::Coefficients;
use primes::{PRIMES, Prime};
use transform::{Block, Goal};
use twiddles::Twiddles;

/// The smallest block that is offered to another thread: about 15 microseconds of work.
const PARALLEL_POINTS: usize = 8192;

/// A transformed operand, for use in many products.
pub struct Spectrum {
    shape: Shape,
    count: usize,
    /// One run of `points` values for each prime.
    residues: Buffer,
}

/// The second operand of a product.
#[derive(Clone, Copy)]
pub enum Operand<'a> {
    /// The first operand again.
    Same,
    /// An integer.
    Words(&'a [u64]),
    /// An integer that the same shape has transformed.
    Transformed(&'a Spectrum),
}

impl Shape {
    /// Transforms an integer that fits the ring.
    pub fn spectrum(self, threads: Threads, words: &[u64]) -> Spectrum {
        let coefficients = Coefficients::new(self, words);
        let residues = self.for_each_prime(threads, |_, channel, data| {
            channel.run(&coefficients, data, Goal::Spectrum)
        });
        Spectrum { shape: self, count: coefficients.count, residues }
    }

    /// The product of two integers that fit the ring, one of them as short as the shape was told.
    pub fn multiply(self, threads: Threads, a: &[u64], b: Operand<'_>) -> Vec<u64> {
        let first = Coefficients::new(self, a);
        let (second, second_count) = match b {
            Operand::Same => (None, first.count),
            Operand::Words(words) => {
                let second = Coefficients::new(self, words);
                let count = second.count;
                (Some(second), count)
            }
            Operand::Transformed(spectrum) => {
                assert_eq!(spectrum.shape, self);
                (None, spectrum.count)
            }
        };
        assert!(self.holds(first.count, second_count));
        let count = first.count + second_count;

        let residues = self.for_each_prime(threads, move |index, channel, data| {
            let fresh = second.as_ref().map(|second| {
                let mut spectrum = Buffer::zeroed(self.points);
                channel.run(second, &mut spectrum, Goal::Spectrum);
                spectrum
            });
            let other = match b {
                Operand::Transformed(spectrum) => {
                    Some(&spectrum.residues[index * self.points..][..self.points])
                }
                _ => fresh.as_deref(),
            };
            let prime = channel.prime;
            let inverse = Twiddles::new(self.simd, prime.lazy, &prime.inverse, self.leaves());
            channel.run(&first, data, Goal::Product { other, inverse: inverse.table(prime.lazy) })
        });
        recombine::recombine(self, threads.when(self.points > PARALLEL_POINTS), &residues, count)
    }

    fn leaves(self) -> usize {
        self.points / self.simd.lanes()
    }

    /// The primes share one allocation, which allocators then keep for the next product where they
    /// would hand several smaller ones back to the system.
    fn for_each_prime(
        self,
        threads: Threads,
        work: impl Fn(usize, &Channel, &mut [u32]) + Sync,
    ) -> Buffer {
        let threads = threads.when(self.points >= PARALLEL_POINTS);
        let mut residues = Buffer::zeroed(self.layout.primes * self.points);
        threads.map(residues.chunks_mut(self.points).enumerate(), |(index, data)| {
            let prime = &PRIMES[index];
            let forward = Twiddles::new(self.simd, prime.lazy, &prime.forward, self.leaves());
            work(index, &Channel { shape: self, threads, prime, forward }, data);
        });
        residues
    }
}

/// The part of a transform that belongs to one prime.
struct Channel {
    shape: Shape,
    threads: Threads,
    prime: &'static Prime,
    forward: Twiddles,
}

impl Channel {
    /// Takes zeros in `data` to the goal.
    fn run(&self, coefficients: &Coefficients, data: &mut [u32], goal: Goal<'_>) {
        coefficients.reduce(self.shape, self.prime, data);
        let forward = self.forward.table(self.prime.lazy);
        Block { number: 0, data, forward, goal }.transform(self.shape.simd, self.threads);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Simd;
    use dashu_int::UBig;

    fn integer(words: &[u64]) -> UBig {
        UBig::from_le_bytes(&words.iter().flat_map(|word| word.to_le_bytes()).collect::<Vec<_>>())
    }

    #[test]
    fn every_layout_and_level_multiplies_in_the_ring() {
        let mut random = fastrand::Rng::with_seed(4);
        for layout in shape::LAYOUTS {
            for points in [64, 128, 256, 2048, 8192, 16384] {
                let full = points * layout.limbs / 2;
                let ring = UBig::ones(64 * full);
                let mut draw =
                    || (0..random.usize(1..=full)).map(|_| random.u64(1..)).collect::<Vec<_>>();
                let mut almost_ones = vec![u64::MAX; full];
                almost_ones[0] -= 1;
                for (a, b) in
                    [(almost_ones.clone(), almost_ones), (draw(), draw()), (draw(), vec![])]
                {
                    let reduced = |wide: UBig| {
                        let (low, high) = wide.split_bits(64 * full);
                        (low + high) % &ring
                    };
                    let (product, square) =
                        (reduced(integer(&a) * integer(&b)), reduced(integer(&a).sqr()));
                    for simd in Simd::available() {
                        let shape = Shape { simd, layout, points };
                        Threads::scope(2, |threads| {
                            let times = |b| reduced(integer(&shape.multiply(threads, &a, b)));
                            let spectrum = shape.spectrum(threads, &b);
                            assert!(times(Operand::Words(&b)) == product, "{shape:?}");
                            assert!(times(Operand::Transformed(&spectrum)) == product, "{shape:?}");
                            assert!(times(Operand::Same) == square, "{shape:?}");
                        });
                    }
                }
            }
        }
    }
}

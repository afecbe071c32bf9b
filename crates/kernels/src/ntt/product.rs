//! A product, prime by prime: reduce, transform, multiply, transform back, and recombine.

use super::PARALLEL_POINTS;
use super::engine::{Engine, Spectrum};
use super::narrow::Narrow;
use super::shape::{Lanes, Shape};
use super::transform::{Goal, transform};
use crate::Threads;
use crate::buffer::{Buffer, Loan, Purpose};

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
        let (narrow, wide) = match self.lanes {
            Lanes::Narrow(simd) => (Some(self.spectrum_by(Narrow(simd), threads, words)), None),
            Lanes::Wide(unit) => (None, Some(self.spectrum_by(unit, threads, words))),
        };
        Spectrum { shape: self, count: self.coefficients(words), narrow, wide }
    }

    /// The product of two integers that fit the ring, one of them as short as the shape was told.
    pub fn multiply(self, threads: Threads, a: &[u64], b: Operand<'_>) -> Loan<u64> {
        match self.lanes {
            Lanes::Narrow(simd) => self.multiply_by(Narrow(simd), threads, a, b),
            Lanes::Wide(unit) => self.multiply_by(unit, threads, a, b),
        }
    }

    fn spectrum_by<E: Engine>(self, engine: E, threads: Threads, words: &[u64]) -> Buffer<E::Word> {
        let mut residues = Buffer::zeroed(self.layout.primes * self.points);
        let cut = engine.cut(self, words);
        let threads = threads.when(self.points >= PARALLEL_POINTS);
        threads.map(residues.chunks_mut(self.points).enumerate(), |(prime, data)| {
            let mut room = Buffer::zeroed(engine.leaves(self));
            Channel::new(engine, self, threads, prime, [&mut room, &mut []]).run(
                &cut,
                data,
                Goal::Spectrum,
            );
        });
        residues
    }

    fn multiply_by<E: Engine>(
        self,
        engine: E,
        threads: Threads,
        a: &[u64],
        b: Operand<'_>,
    ) -> Loan<u64> {
        let counts = [
            self.coefficients(a),
            match b {
                Operand::Same => self.coefficients(a),
                Operand::Words(words) => self.coefficients(words),
                Operand::Transformed(spectrum) => {
                    assert!(spectrum.shape == self);
                    spectrum.count
                }
            },
        ];
        assert!(self.holds(counts));
        let (first, second) = (
            engine.cut(self, a),
            if let Operand::Words(words) = b { Some(engine.cut(self, words)) } else { None },
        );
        let (threads, length) =
            (threads.when(self.points >= PARALLEL_POINTS), self.layout.primes * self.points);
        // The primes take turns with one spectrum of the second operand, and threads share each transform.
        let (leaves, extra) = (engine.leaves(self), second.as_ref().map_or(0, |_| self.points));
        let mut buffer = Loan::new(Purpose::Transform, length + extra + 2 * leaves);
        let (residues, rest) = buffer.split_at_mut(length);
        let (fresh, rooms) = rest.split_at_mut(extra);
        for (prime, data) in residues.chunks_mut(self.points).enumerate() {
            let channel =
                Channel::new(engine, self, threads, prime, rooms.split_at_mut(leaves).into());
            let other = match (b, &second) {
                (Operand::Transformed(spectrum), _) => {
                    Some(&E::residues_of(spectrum)[prime * self.points..][..self.points])
                }
                (_, Some(second)) => {
                    channel.run(second, fresh, Goal::Spectrum);
                    Some(&*fresh)
                }
                _ => None,
            };
            channel.run(&first, data, Goal::Product(other));
        }
        drop((first, second));
        engine.recombine(
            self,
            threads.when(self.points > PARALLEL_POINTS),
            residues,
            counts[0] + counts[1],
        )
    }
}

/// The part of a transform that belongs to one prime.
struct Channel<'a, E: Engine> {
    engine: E,
    shape: Shape,
    threads: Threads,
    prime: usize,
    twiddles: E::Twiddles<'a>,
}

impl<'a, E: Engine> Channel<'a, E> {
    fn new(
        engine: E,
        shape: Shape,
        threads: Threads,
        prime: usize,
        rooms: [&'a mut [E::Word]; 2],
    ) -> Self {
        Self { engine, shape, threads, prime, twiddles: engine.twiddles(prime, rooms) }
    }

    /// Fills `data` from the integer, and takes it to the goal.
    fn run(&self, cut: &E::Cut<'_>, data: &mut [E::Word], goal: Goal<'_, E::Word>) {
        self.engine.reduce(self.shape, cut, self.prime, data);
        transform(self.threads, 0, data, goal, &|step| self.engine.step(&self.twiddles, step));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Simd, WideUnit};
    use dashu_int::UBig;

    fn integer(words: &[u64]) -> UBig {
        UBig::from_le_bytes(&words.iter().flat_map(|word| word.to_le_bytes()).collect::<Vec<_>>())
    }

    #[test]
    fn every_layout_and_level_multiplies_in_the_ring() {
        let mut random = fastrand::Rng::with_seed(4);
        let narrow = Simd::available().map(Lanes::Narrow).collect::<Vec<_>>();
        let wide = WideUnit::all().map(Lanes::Wide).collect::<Vec<_>>();
        for (&layout, levels) in [&narrow, &wide]
            .into_iter()
            .flat_map(|levels| levels[0].layouts().iter().zip([levels; 4]))
        {
            for points in [64, 128, 256, 2048, 8192, 16384] {
                let full = points * layout.bytes / 8;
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
                    for &lanes in levels {
                        let shape = Shape { lanes, layout, points };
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

//! The transform in 52-bit lanes.

mod coefficients;
mod field;
pub(super) mod primes;
mod recombine;

use super::carries::join_runs;
use super::engine::{Engine, Spectrum};
use super::shape::Shape;
use super::transform::Step;
use crate::buffer::Loan;
use crate::simd::wide::LANES;
use crate::{Threads, WideUnit};
use coefficients::Reduce;
use field::{StepKernel, Twiddles};
use primes::PRIMES;
use recombine::Run;

impl Engine for WideUnit {
    type Word = u64;
    type Cut<'a> = &'a [u64];
    type Twiddles<'a> = Twiddles<'a>;

    fn cut(self, _: Shape, words: &[u64]) -> &[u64] {
        words
    }

    fn reduce(self, shape: Shape, words: &&[u64], prime: usize, data: &mut [u64]) {
        let prime = &PRIMES[prime];
        match shape.layout.bytes {
            8 => self.run(Reduce::<8> { words, prime, data }),
            11 => self.run(Reduce::<11> { words, prime, data }),
            14 => self.run(Reduce::<14> { words, prime, data }),
            16 => self.run(Reduce::<16> { words, prime, data }),
            _ => unreachable!("not a layout"),
        }
    }

    fn leaves(self, shape: Shape) -> usize {
        shape.points / LANES
    }

    fn twiddles<'a>(self, prime: usize, rooms: [&'a mut [u64]; 2]) -> Twiddles<'a> {
        Twiddles::new(self, &PRIMES[prime], rooms)
    }

    fn step(self, twiddles: &Twiddles<'_>, step: Step<'_, u64>) {
        self.run(StepKernel(twiddles, step));
    }

    fn recombine(
        self,
        shape: Shape,
        threads: Threads,
        residues: &[u64],
        count: usize,
    ) -> Loan<u64> {
        join_runs(shape, threads, count, |start, words| {
            match (shape.layout.bytes, shape.layout.primes) {
                (8, 3) => self.run(Run::<8, 3> { residues, start, words }),
                (11, 4) => self.run(Run::<11, 4> { residues, start, words }),
                (14, 5) => self.run(Run::<14, 5> { residues, start, words }),
                (16, 6) => self.run(Run::<16, 6> { residues, start, words }),
                _ => unreachable!("not a layout"),
            }
        })
    }

    fn residues_of(spectrum: &Spectrum) -> &[u64] {
        spectrum.wide.as_deref().unwrap_or_default()
    }
}

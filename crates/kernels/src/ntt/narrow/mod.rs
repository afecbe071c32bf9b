//! The transform in 32-bit lanes, which every vector level has.

mod coefficients;
mod leaves;
pub(super) mod primes;
mod recombine;
mod twiddles;

use super::butterflies::Butterflies;
use super::engine::{Engine, Spectrum};
use super::shape::Shape;
use super::transform::Step;
use crate::Threads;
use crate::buffer::Loan;
use crate::simd::lazy::{Factor, fold};
use crate::simd::{Kernel, Simd, Vector};
use coefficients::Coefficients;
use core::marker::PhantomData;
use primes::PRIMES;
use twiddles::Table;

#[derive(Clone, Copy)]
pub(super) struct Narrow(pub(super) Simd);

impl Engine for Narrow {
    type Word = u32;
    type Cut<'a> = Coefficients;
    type Twiddles<'a> = [Table<'a>; 2];

    fn cut(self, shape: Shape, words: &[u64]) -> Coefficients {
        Coefficients::new(self.0, shape, words)
    }

    fn reduce(self, _: Shape, cut: &Coefficients, prime: usize, data: &mut [u32]) {
        cut.reduce(self.0, &PRIMES[prime], data);
    }

    fn leaves(self, shape: Shape) -> usize {
        shape.points / self.0.lanes()
    }

    fn twiddles<'a>(self, prime: usize, [forward, inverse]: [&'a mut [u32]; 2]) -> [Table<'a>; 2] {
        let prime = &PRIMES[prime];
        [(&prime.forward, forward), (&prime.inverse, inverse)]
            .map(|(roots, room)| Table::new(self.0, prime.lazy, roots, room))
    }

    fn step(self, &[forward, inverse]: &[Table<'_>; 2], step: Step<'_, u32>) {
        self.0.run(StepKernel(forward, inverse, step));
    }

    fn recombine(
        self,
        shape: Shape,
        threads: Threads,
        residues: &[u32],
        count: usize,
    ) -> Loan<u64> {
        recombine::recombine(self.0, shape, threads, residues, count)
    }

    fn residues_of(spectrum: &Spectrum) -> &[u32] {
        spectrum.narrow.as_deref().unwrap_or_default()
    }
}

struct StepKernel<'a>(Table<'a>, Table<'a>, Step<'a, u32>);

impl Kernel for StepKernel<'_> {
    type Output = ();

    #[inline(always)]
    fn run<V: Vector>(self) {
        self.2.run(Field::<V>(self.0, PhantomData), Field(self.1, PhantomData));
    }
}

#[derive(Clone, Copy)]
struct Field<'a, V>(Table<'a>, PhantomData<V>);

impl<V: Vector> Butterflies for Field<'_, V> {
    type Word = u32;
    type Lanes = V;
    type Twiddle = Factor;
    const LANES: usize = V::LANES;

    #[inline(always)]
    fn twiddle(self, block: usize) -> Factor {
        self.0.get(block)
    }

    #[inline(always)]
    fn load(values: &[u32]) -> V {
        V::load(values)
    }

    #[inline(always)]
    fn store(lanes: V, values: &mut [u32]) {
        lanes.store(values);
    }

    #[inline(always)]
    fn split(self, x: V, y: V, twiddle: Factor) -> (V, V) {
        let lazy = self.0.lazy;
        let (x, y) = (fold(x, 2 * lazy.p), lazy.mul(y, twiddle));
        (x.add(y), x.add(V::splat(2 * lazy.p)).sub(y))
    }

    #[inline(always)]
    fn merge(self, x: V, y: V, twiddle: Factor) -> (V, V) {
        let lazy = self.0.lazy;
        (fold(x.add(y), 2 * lazy.p), lazy.mul(x.add(V::splat(2 * lazy.p)).sub(y), twiddle))
    }

    #[inline(always)]
    fn multiply_leaves(self, first_leaf: usize, data: &mut [u32], other: Option<&[u32]>) {
        leaves::multiply::<V>(self.0, first_leaf, data, other);
    }
}

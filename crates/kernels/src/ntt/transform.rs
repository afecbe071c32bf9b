//! The transform modulo one prime, depth first, so that each block is finished while in cache.

use super::butterflies::{all_levels, radix4};
use super::twiddles::Table;
use super::{PARALLEL_POINTS, leaves};
use crate::Threads;
use crate::simd::{Kernel, Simd, Vector};

/// Blocks up to this size take all their levels in turn. With the other operand they fill 32 KB.
const CACHED_POINTS: usize = 4096;

/// What happens at the leaves.
#[derive(Clone, Copy)]
pub(super) enum Goal<'a> {
    /// Stop: the data becomes its spectrum.
    Spectrum,
    /// Multiply by that spectrum, or square, and transform back with those twiddles.
    Product { other: Option<&'a [u32]>, inverse: Table<'a> },
}

/// A block and what to do with it.
pub(super) struct Block<'a> {
    pub(super) number: usize,
    pub(super) data: &'a mut [u32],
    pub(super) forward: Table<'a>,
    pub(super) goal: Goal<'a>,
}

impl Block<'_> {
    /// A product comes out multiplied by the number of leaves and divided by 2^32.
    pub(super) fn transform(self, simd: Simd, threads: Threads) {
        if self.data.len() <= CACHED_POINTS {
            return simd.run(self);
        }
        let Self { number, data, forward, goal } = self;
        let quarter = data.len() / 4;
        simd.run(Pass::<true> { table: forward, number, data });
        threads.when(quarter >= PARALLEL_POINTS).map(
            data.chunks_mut(quarter).enumerate(),
            |(i, data)| {
                let goal = match goal {
                    Goal::Product { other: Some(other), inverse } => {
                        Goal::Product { other: Some(&other[i * quarter..][..quarter]), inverse }
                    }
                    goal => goal,
                };
                Block { number: 4 * number + i, data, forward, goal }.transform(simd, threads);
            },
        );
        if let Goal::Product { inverse, .. } = goal {
            simd.run(Pass::<false> { table: inverse, number, data });
        }
    }
}

impl Kernel for Block<'_> {
    type Output = ();

    #[inline(always)]
    fn run<V: Vector>(self) {
        let Self { number, data, forward, goal } = self;
        all_levels::<V, true>(forward, number, data);
        if let Goal::Product { other, inverse } = goal {
            leaves::multiply::<V>(forward, number * (data.len() / V::LANES), data, other);
            all_levels::<V, false>(inverse, number, data);
        }
    }
}

struct Pass<'a, const FORWARD: bool> {
    table: Table<'a>,
    number: usize,
    data: &'a mut [u32],
}

impl<const FORWARD: bool> Kernel for Pass<'_, FORWARD> {
    type Output = ();

    #[inline(always)]
    fn run<V: Vector>(self) {
        radix4::<V, FORWARD>(self.table, self.number, self.data);
    }
}

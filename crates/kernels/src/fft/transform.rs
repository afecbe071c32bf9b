//! The order of the steps: depth first, so that each block is finished while it is in cache.

use super::butterflies::{SINE_OF_THIRD, multiply_leaves, radix2, radix3, radix4};
use super::complex::Complex;
use super::shape::Shape;
use super::twiddles::{RUN, Table, twiddles};
use crate::simd::float::{Float, FloatKernel};
use crate::{FloatUnit, Threads};

/// Blocks of up to this many doubles take all their levels in turn.
const CACHED_DOUBLES: usize = 4096;

/// The smallest block that is offered to another thread.
pub(super) const PARALLEL_DOUBLES: usize = 16_384;

/// What happens at the leaves.
#[derive(Clone, Copy)]
pub(super) enum Goal<'a> {
    /// Stop: the data becomes its spectrum.
    Spectrum,
    /// Multiply by that spectrum, or square, and transform back.
    Product(Option<&'a [f64]>),
}

impl Goal<'_> {
    /// The goal of one of the data's parts of that length.
    fn of_part(self, part: usize, length: usize) -> Self {
        match self {
            Self::Product(Some(other)) => Self::Product(Some(&other[part * length..][..length])),
            goal => goal,
        }
    }
}

/// A part of the data that is a polynomial of its own.
#[derive(Clone, Copy)]
struct Block {
    number: usize,
    /// The value of U^M in its row, unless that is 1.
    cube_root: Option<[f64; 2]>,
}

/// Takes the digits in `data` to the goal.
pub(super) fn transform(shape: Shape, threads: Threads, data: &mut [f64], goal: Goal<'_>) {
    let unit = shape.unit;
    if shape.rows() == 1 {
        // Block 2 is modulo Y^M - i.
        return descend(unit, threads, Block { number: 2, cube_root: None }, data, goal, &mut None);
    }
    let length = data.len() / 3;
    unit.run(Radix3::<true>(data));
    let threads = threads.when(length >= PARALLEL_DOUBLES);
    threads.map(data.chunks_mut(length).enumerate(), |(row, data)| {
        let sine = [None, Some(SINE_OF_THIRD), Some(-SINE_OF_THIRD)][row * shape.columns() % 3];
        // Block 3 is modulo V^M + i.
        let block = Block { number: 3, cube_root: sine.map(|sine| [-0.5, sine]) };
        descend(unit, threads, block, data, goal.of_part(row, length), &mut None);
    });
    if let Goal::Product(_) = goal {
        unit.run(Radix3::<false>(data));
    }
}

fn descend(
    unit: FloatUnit,
    threads: Threads,
    block: Block,
    data: &mut [f64],
    goal: Goal<'_>,
    room: &mut Option<Table>,
) {
    let levels = (data.len() / (2 * unit.lanes())).ilog2();
    if data.len() <= CACHED_DOUBLES && levels.is_multiple_of(2) {
        return unit.run(AllLevels { block, data, goal, room });
    }
    let radix = if levels.is_multiple_of(2) { 4 } else { 2 };
    let length = data.len() / radix;
    unit.run(Step::<true> { radix, number: block.number, data, room });
    let part = |(part, data): (usize, &mut [f64]), room: &mut _| {
        let block = Block { number: radix * block.number + part, ..block };
        descend(unit, threads, block, data, goal.of_part(part, length), room);
    };
    let parts = data.chunks_mut(length).enumerate();
    if threads.count() > 1 && length >= PARALLEL_DOUBLES {
        threads.map(parts, |data| part(data, &mut None));
    } else {
        parts.for_each(|data| part(data, room));
    }
    if let Goal::Product(_) = goal {
        unit.run(Step::<false> { radix, number: block.number, data, room });
    }
}

struct Radix3<'a, const FORWARD: bool>(&'a mut [f64]);

impl<const FORWARD: bool> FloatKernel for Radix3<'_, FORWARD> {
    type Output = ();

    #[inline(always)]
    fn run<F: Float>(self) {
        radix3::<F, FORWARD>(self.0);
    }
}

/// One step on one block.
struct Step<'a, const FORWARD: bool> {
    radix: usize,
    number: usize,
    data: &'a mut [f64],
    room: &'a mut Option<Table>,
}

impl<const FORWARD: bool> FloatKernel for Step<'_, FORWARD> {
    type Output = ();

    #[inline(always)]
    fn run<F: Float>(self) {
        let table = twiddles(self.number, 1, self.room);
        match self.radix {
            2 => radix2::<F, FORWARD>(table, self.number, self.data),
            _ => radix4::<F, FORWARD>(table, self.number, self.data),
        }
    }
}

/// The whole of a block whose vectors number a power of four.
struct AllLevels<'a> {
    block: Block,
    data: &'a mut [f64],
    goal: Goal<'a>,
    room: &'a mut Option<Table>,
}

// The last level of such a block lies in one run of twiddles, even with two lanes.
const _: () = assert!(CACHED_DOUBLES / 16 <= RUN);

impl FloatKernel for AllLevels<'_> {
    type Output = ();

    #[inline(always)]
    fn run<F: Float>(self) {
        let Self { block, data, goal, room } = self;
        let last_length = 4 * Complex::<F>::DOUBLES;
        let last_count = data.len() / last_length;
        let upper_levels = last_count.ilog2() / 2;
        for level in 0..upper_levels {
            one_level::<F, true>(block.number, level, data, room);
        }
        let first = block.number * last_count;
        let table = twiddles(first, last_count, room);
        for (offset, data) in data.chunks_exact_mut(last_length).enumerate() {
            radix4::<F, true>(table, first + offset, data);
        }
        let Goal::Product(other) = goal else { return };
        for (offset, data) in data.chunks_exact_mut(last_length).enumerate() {
            let other = other.map(|other| &other[offset * last_length..][..last_length]);
            multiply_leaves::<F>(table, first + offset, block.cube_root, data, other);
        }
        for (offset, data) in data.chunks_exact_mut(last_length).enumerate() {
            radix4::<F, false>(table, first + offset, data);
        }
        for level in (0..upper_levels).rev() {
            one_level::<F, false>(block.number, level, data, room);
        }
    }
}

/// A step of radix 4 on each block that lies so many such steps below block `number`.
#[inline(always)]
fn one_level<F: Float, const FORWARD: bool>(
    number: usize,
    level: u32,
    data: &mut [f64],
    room: &mut Option<Table>,
) {
    let count = 1 << (2 * level);
    let first = number * count;
    let table = twiddles(first, count, room);
    for (offset, data) in data.chunks_mut(data.len() >> (2 * level)).enumerate() {
        radix4::<F, FORWARD>(table, first + offset, data);
    }
}

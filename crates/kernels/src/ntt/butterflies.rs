//! Passes of the transform. Forward values stay below 4p, and inverse values below 2p.

use super::twiddles::Table;
use crate::simd::Vector;
use crate::simd::lazy::{Factor, Lazy, fold};

#[inline(always)]
fn split<V: Vector>(lazy: Lazy, x: V, y: V, twiddle: Factor) -> (V, V) {
    let (x, y) = (fold(x, 2 * lazy.p), lazy.mul(y, twiddle));
    (x.add(y), x.add(V::splat(2 * lazy.p)).sub(y))
}

/// Twice the inverse of `split`, given the inverse twiddle.
#[inline(always)]
fn merge<V: Vector>(lazy: Lazy, x: V, y: V, twiddle: Factor) -> (V, V) {
    (fold(x.add(y), 2 * lazy.p), lazy.mul(x.add(V::splat(2 * lazy.p)).sub(y), twiddle))
}

/// One level, on the block with this number.
#[inline(always)]
pub(super) fn radix2<V: Vector, const FORWARD: bool>(
    table: Table<'_>,
    block: usize,
    data: &mut [u32],
) {
    let (lazy, twiddle) = (table.lazy, table.get(block));
    let (low, high) = data.split_at_mut(data.len() / 2);
    for (low, high) in low.chunks_exact_mut(V::LANES).zip(high.chunks_exact_mut(V::LANES)) {
        let (x, y) = (V::load(low), V::load(high));
        let (x, y) = if FORWARD { split(lazy, x, y, twiddle) } else { merge(lazy, x, y, twiddle) };
        x.store(low);
        y.store(high);
    }
}

/// Two levels, on the block with this number.
#[inline(always)]
pub(super) fn radix4<V: Vector, const FORWARD: bool>(
    table: Table<'_>,
    block: usize,
    data: &mut [u32],
) {
    let lazy = table.lazy;
    let (right, left, outer) = (table.get(2 * block + 1), table.get(2 * block), table.get(block));
    let quarter = data.len() / 4;
    let (first, data) = data.split_at_mut(quarter);
    let (second, data) = data.split_at_mut(quarter);
    let (third, fourth) = data.split_at_mut(quarter);
    let low = first.chunks_exact_mut(V::LANES).zip(second.chunks_exact_mut(V::LANES));
    let high = third.chunks_exact_mut(V::LANES).zip(fourth[..quarter].chunks_exact_mut(V::LANES));
    for ((first, second), (third, fourth)) in low.zip(high) {
        let (mut a, mut b) = (V::load(first), V::load(second));
        let (mut c, mut d) = (V::load(third), V::load(fourth));
        if FORWARD {
            (a, c) = split(lazy, a, c, outer);
            (b, d) = split(lazy, b, d, outer);
            (a, b) = split(lazy, a, b, left);
            (c, d) = split(lazy, c, d, right);
        } else {
            (a, b) = merge(lazy, a, b, left);
            (c, d) = merge(lazy, c, d, right);
            (a, c) = merge(lazy, a, c, outer);
            (b, d) = merge(lazy, b, d, outer);
        }
        a.store(first);
        b.store(second);
        c.store(third);
        d.store(fourth);
    }
}

/// All levels between a block of at least four leaves and its leaves.
#[inline(always)]
pub(super) fn all_levels<V: Vector, const FORWARD: bool>(
    table: Table<'_>,
    block: usize,
    data: &mut [u32],
) {
    let levels = (data.len() / V::LANES).ilog2();
    let (odd, passes) = (levels % 2 == 1, levels / 2);
    if FORWARD && odd {
        radix2::<V, FORWARD>(table, block, data);
    }
    for pass in 0..passes {
        let height = if FORWARD { passes - pass } else { pass + 1 };
        let first = block << (levels - 2 * height);
        if height == 1 {
            // With its length known, the pass above the leaves has no inner loop.
            for (i, data) in data.chunks_exact_mut(4 * V::LANES).enumerate() {
                radix4::<V, FORWARD>(table, first + i, data);
            }
        } else {
            for (i, data) in data.chunks_exact_mut(V::LANES << (2 * height)).enumerate() {
                radix4::<V, FORWARD>(table, first + i, data);
            }
        }
    }
    if !FORWARD && odd {
        radix2::<V, FORWARD>(table, block, data);
    }
}

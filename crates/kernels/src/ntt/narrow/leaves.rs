//! Products of leaves: polynomials of one vector each, modulo x^LANES - z.
//!
//! Stopping the transform here means that no butterfly mixes lanes, so one code serves every
//! vector width with no transposition.

use super::twiddles::Table;
use crate::simd::lazy::fold;
use crate::simd::{MAX_LANES, Vector};

/// Leaves are laid out some at a time, so that stores have landed before unaligned loads need them.
const BATCH: usize = 16;

/// z b and then b, of which each window is b times a power of x; then a.
#[derive(Clone, Copy)]
#[repr(align(64))]
struct Windows([u32; 3 * MAX_LANES]);

/// Multiplies each leaf by the same leaf of `other`, or by itself, and divides by 2^32.
///
/// Inputs are below 4p and outputs below 2p. Both factors are reduced below p first, so a sum of
/// at most 16 products is below 4p 2^32.
#[inline(always)]
pub(super) fn multiply<V: Vector>(
    table: Table<'_>,
    first_leaf: usize,
    data: &mut [u32],
    other: Option<&[u32]>,
) {
    let (lazy, lanes) = (table.lazy, V::LANES);
    let mut batch = [Windows([0; 3 * MAX_LANES]); BATCH];
    for (index, data) in data.chunks_mut(BATCH * lanes).enumerate() {
        for (i, (windows, a)) in batch.iter_mut().zip(data.chunks_exact(lanes)).enumerate() {
            let leaf = index * BATCH + i;
            let a = fold(fold(V::load(a), 2 * lazy.p), lazy.p);
            let b = match other {
                Some(other) => fold(fold(V::load(&other[leaf * lanes..]), 2 * lazy.p), lazy.p),
                None => a,
            };
            // z is its parent's twiddle for an even leaf, and the negative for an odd one.
            let wrapped = fold(lazy.mul(b, table.get((first_leaf + leaf) / 2)), lazy.p);
            let wrapped = if i % 2 == 0 { wrapped } else { V::splat(lazy.p).sub(wrapped) };
            wrapped.store(&mut windows.0);
            b.store(&mut windows.0[lanes..]);
            a.store(&mut windows.0[2 * lanes..]);
        }
        for (Windows(windows), product) in batch.iter().zip(data.chunks_exact_mut(lanes)) {
            let a = &windows[2 * lanes..];
            let mut sum = V::load_mul_wide(&windows[lanes..], a[0]);
            // Unrolled by hand, so that neighbouring terms share their loads.
            macro_rules! add_terms {
                ($($i:literal)*) => {$(
                    if $i < lanes {
                        sum = V::add_wide(sum, V::load_mul_wide(&windows[lanes - $i..], a[$i]));
                    }
                )*};
            }
            add_terms!(1 2 3 4 5 6 7 8 9 10 11 12 13 14 15);
            lazy.reduce::<V>(sum).store(product);
        }
    }
}

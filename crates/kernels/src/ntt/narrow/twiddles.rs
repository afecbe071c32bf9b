//! The roots of unity, in the order in which the transform meets them.
//!
//! Block k of any level is a polynomial modulo x^len - w[k]^2. It splits into block 2k, modulo
//! x^(len/2) - w[k], and block 2k + 1, modulo x^(len/2) + w[k]. Since w[a + b] = w[a] w[b] when a
//! and b share no bit, a table costs one vector product a vector, and none is kept between calls.

use super::primes::{READY, Roots};
use crate::simd::lazy::{Factor, Lazy, fold};
use crate::simd::{Kernel, Simd, Vector};

/// The twiddles of one direction.
#[derive(Clone, Copy)]
pub struct Table<'a> {
    pub(super) lazy: Lazy,
    values: &'a [u32],
    quotients: &'a [u32],
}

impl<'a> Table<'a> {
    /// `room` has a word for each leaf. It takes all values, and then all quotients.
    pub(super) fn new(simd: Simd, lazy: Lazy, roots: &'static Roots, room: &'a mut [u32]) -> Self {
        let both: &[u32] = if room.len() <= roots.ready.len() {
            &roots.ready
        } else {
            simd.run(Fill { lazy, roots, buffer: room });
            room
        };
        let (values, quotients) = both.split_at(both.len() / 2);
        Self { lazy, values, quotients: &quotients[..values.len()] }
    }

    #[inline(always)]
    pub(super) fn get(self, block: usize) -> Factor {
        Factor { value: self.values[block], quotient: self.quotients[block] }
    }
}

struct Fill<'a> {
    lazy: Lazy,
    roots: &'a Roots,
    buffer: &'a mut [u32],
}

impl Kernel for Fill<'_> {
    type Output = ();

    #[inline(always)]
    fn run<V: Vector>(self) {
        let Self { lazy, roots, buffer } = self;
        let (values, quotients) = buffer.split_at_mut(buffer.len() / 2);
        values[..READY].copy_from_slice(&roots.first);
        for level in READY.ilog2()..values.len().ilog2() {
            let (known, next) = values.split_at_mut(1 << level);
            let step = roots.steps[level as usize];
            for (known, next) in known.chunks_exact(V::LANES).zip(next.chunks_exact_mut(V::LANES)) {
                fold(lazy.mul(V::load(known), step), lazy.p).store(next);
            }
        }
        // One Montgomery step turns w 2^32 into Shoup's quotient and w itself.
        for (value, quotient) in
            values.chunks_exact_mut(V::LANES).zip(quotients.chunks_exact_mut(V::LANES))
        {
            let (companion, plain) = lazy.step(V::load(value));
            companion.store(quotient);
            plain.store(value);
        }
    }
}

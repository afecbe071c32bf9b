//! The roots of unity, in the order in which the transform meets them.
//!
//! Block k of any level is a polynomial modulo x^len - w[k]^2. It splits into block 2k, modulo
//! x^(len/2) - w[k], and block 2k + 1, modulo x^(len/2) + w[k]. Since w[a + b] = w[a] w[b] when a
//! and b share no bit, a table costs one vector product a vector, and none is kept between calls.

use super::primes::{READY, Roots};
use crate::buffer::Buffer;
use crate::simd::lazy::{Factor, Lazy, fold};
use crate::simd::{Kernel, Simd, Vector};

/// All values, then all quotients.
pub(super) enum Twiddles {
    Ready(&'static [u32]),
    Grown(Buffer<u32>),
}

/// A view of [`Twiddles`] that a loop can keep in registers.
#[derive(Clone, Copy)]
pub(super) struct Table<'a> {
    pub(super) lazy: Lazy,
    values: &'a [u32],
    quotients: &'a [u32],
}

impl Twiddles {
    pub(super) fn new(simd: Simd, lazy: Lazy, roots: &'static Roots, leaves: usize) -> Self {
        if leaves <= roots.ready.len() {
            return Self::Ready(&roots.ready);
        }
        let mut buffer = Buffer::zeroed(leaves);
        simd.run(Fill { lazy, roots, buffer: &mut buffer });
        Self::Grown(buffer)
    }

    pub(super) fn table(&self, lazy: Lazy) -> Table<'_> {
        let both: &[u32] = match self {
            Self::Ready(both) => both,
            Self::Grown(both) => both,
        };
        let (values, quotients) = both.split_at(both.len() / 2);
        Table { lazy, values, quotients: &quotients[..values.len()] }
    }
}

impl Table<'_> {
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

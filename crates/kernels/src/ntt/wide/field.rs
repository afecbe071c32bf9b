//! Twiddles, butterflies and leaves modulo a 50-bit prime. `narrow/twiddles.rs` gives the order of
//! the twiddles, and `narrow/leaves.rs` what a leaf is.

use super::primes::{Factor, Prime, READY, Roots};
use crate::WideUnit;
use crate::ntt::butterflies::Butterflies;
use crate::ntt::transform::Step;
use crate::simd::wide::{LANES, LIMB_BITS, Wide, WideKernel, WideModulus};

/// The twiddles of both directions. Each has all its values, and then all their companions.
pub struct Twiddles<'a> {
    prime: &'static Prime,
    tables: [&'a [u64]; 2],
}

impl<'a> Twiddles<'a> {
    pub(super) fn new(
        unit: WideUnit,
        prime: &'static Prime,
        [forward, inverse]: [&'a mut [u64]; 2],
    ) -> Self {
        let table = |roots: &'static Roots, room: &'a mut [u64]| -> &'a [u64] {
            if room.len() <= roots.ready.len() {
                return &roots.ready;
            }
            unit.run(Grow { prime, roots, room });
            room
        };
        Self { prime, tables: [table(&prime.forward, forward), table(&prime.inverse, inverse)] }
    }
}

struct Grow<'a> {
    prime: &'static Prime,
    roots: &'static Roots,
    room: &'a mut [u64],
}

impl WideKernel for Grow<'_> {
    type Output = ();

    #[inline(always)]
    fn run<W: Wide>(self) {
        let modulus = WideModulus::<W>::splat(&self.prime.modulus);
        let (values, companions) = self.room.split_at_mut(self.room.len() / 2);
        values[..READY].copy_from_slice(&self.roots.ready[..READY]);
        for level in READY.ilog2()..values.len().ilog2() {
            let ((known, next), step) =
                (values.split_at_mut(1 << level), self.roots.steps[level as usize]);
            for (known, next) in known.chunks_exact(LANES).zip(next.chunks_exact_mut(LANES)) {
                modulus.reduced(step.times(modulus, W::load(known))).store(next);
            }
        }
        for (value, companion) in values.chunks_exact(LANES).zip(companions.chunks_exact_mut(LANES))
        {
            W::zero().add_low(W::load(value), modulus.inverse).store(companion);
        }
    }
}

pub(super) struct StepKernel<'a>(pub(super) &'a Twiddles<'a>, pub(super) Step<'a, u64>);

impl WideKernel for StepKernel<'_> {
    type Output = ();

    #[inline(always)]
    fn run<W: Wide>(self) {
        let Twiddles { prime, tables: [forward, inverse] } = self.0;
        self.1.run(Field::<W>::new(prime, forward), Field::new(prime, inverse));
    }
}

#[derive(Clone, Copy)]
struct Field<'a, W> {
    modulus: WideModulus<W>,
    values: &'a [u64],
    companions: &'a [u64],
}

impl<'a, W: Wide> Field<'a, W> {
    #[inline(always)]
    fn new(prime: &Prime, both: &'a [u64]) -> Self {
        let (values, companions) = both.split_at(both.len() / 2);
        Self {
            modulus: WideModulus::splat(&prime.modulus),
            values,
            companions: &companions[..values.len()],
        }
    }
}

/// Leaves are laid out some at a time, so that stores have landed before their lanes are read.
const BATCH: usize = 16;

impl<W: Wide> Butterflies for Field<'_, W> {
    type Word = u64;
    type Lanes = W;
    type Twiddle = Factor;
    const LANES: usize = LANES;

    #[inline(always)]
    fn twiddle(self, block: usize) -> Factor {
        Factor { value: self.values[block], companion: self.companions[block] }
    }

    #[inline(always)]
    fn load(values: &[u64]) -> W {
        W::load(values)
    }

    #[inline(always)]
    fn store(lanes: W, values: &mut [u64]) {
        lanes.store(values);
    }

    #[inline(always)]
    fn split(self, x: W, y: W, twiddle: Factor) -> (W, W) {
        let (x, y, p) = (self.modulus.halved(x), twiddle.times(self.modulus, y), self.modulus.p);
        (x.add(y), x.add(p.add(p)).sub(y))
    }

    #[inline(always)]
    fn merge(self, x: W, y: W, twiddle: Factor) -> (W, W) {
        let p = self.modulus.p;
        (self.modulus.halved(x.add(y)), twiddle.times(self.modulus, x.add(p.add(p)).sub(y)))
    }

    /// One factor is reduced below p and the other to at most p, so eight products sum to less than
    /// 2p 2^52.
    #[inline(always)]
    fn multiply_leaves(self, first_leaf: usize, data: &mut [u64], other: Option<&[u64]>) {
        let modulus = self.modulus;
        let mut batch = [[W::zero(); 2]; BATCH];
        for (index, data) in data.chunks_mut(BATCH * LANES).enumerate() {
            let leaves = data.as_chunks_mut::<LANES>().0;
            for (i, (a, factors)) in leaves.iter_mut().zip(&mut batch).enumerate() {
                let leaf = index * BATCH + i;
                let mut b = modulus.reduced(modulus.halved(W::load(a)));
                b.store(a);
                if let Some(other) = other {
                    b = modulus.reduced(modulus.halved(W::load(&other[leaf * LANES..])));
                }
                // z is its parent's twiddle for an even leaf, and the negative for an odd one.
                let wrapped =
                    modulus.reduced(self.twiddle((first_leaf + leaf) / 2).times(modulus, b));
                *factors = [if i % 2 == 0 { wrapped } else { modulus.p.sub(wrapped) }, b];
            }
            for (pair, factors) in
                leaves.as_chunks_mut::<2>().0.iter_mut().zip(batch.as_chunks::<2>().0)
            {
                let mut sums = [(W::zero(), modulus.p); 2];
                for power in 0..LANES {
                    for ((low, high), (a, [wrapped, b])) in
                        sums.iter_mut().zip(pair.iter().zip(factors))
                    {
                        let (window, coefficient) = (b.after(*wrapped, power), W::splat(a[power]));
                        (*low, *high) =
                            (low.add_low(window, coefficient), high.add_high(window, coefficient));
                    }
                }
                for ((low, high), a) in sums.into_iter().zip(pair) {
                    let multiple =
                        W::zero().add_high(W::zero().add_low(low, modulus.inverse), modulus.p);
                    modulus.halved(high.add(low.shift_right(LIMB_BITS)).sub(multiple)).store(a);
                }
            }
        }
    }
}

//! Montgomery's arithmetic with 2^16, where each lane has a prime of its own.

use crate::simd::{MAX_LANES, Vector};

/// The primes are below this. So a product of two residues, and p 2^16, are each below 2^31.
pub const LIMIT: u64 = 1 << 15;

/// The primes of some lanes. A residue x is *scaled* where it is held as x 2^16.
#[derive(Clone, Copy)]
pub(super) struct Field<V> {
    pub(super) p: V,
    /// -1 / p modulo 2^32.
    pub(super) negated_inverse: V,
    /// 2^32 modulo p.
    pub(super) twice_scaled_one: V,
}

/// The first lanes of a vector. The last value fills any others.
#[inline(always)]
pub(super) fn gathered<V: Vector, T: Copy>(values: &[T], lane_of: impl Fn(T) -> u32) -> V {
    let mut lanes = [0; MAX_LANES];
    for (place, lane) in lanes[..V::LANES].iter_mut().enumerate() {
        *lane = lane_of(values[place.min(values.len() - 1)]);
    }
    V::load(&lanes)
}

/// The first `count` lanes.
#[inline(always)]
pub(super) fn scattered<V: Vector>(vector: V, count: usize) -> impl Iterator<Item = u16> {
    let mut lanes = [0; MAX_LANES];
    vector.store(&mut lanes);
    lanes.into_iter().take(count).map(|lane| lane as u16)
}

impl<V: Vector> Field<V> {
    /// For at least one prime, and at most one to a lane.
    #[inline(always)]
    pub(super) fn new(primes: &[u16]) -> Self {
        assert!(primes.iter().all(|&p| p % 2 == 1 && u64::from(p) < LIMIT));
        let p: V = gathered(primes, u32::from);
        // 3p xor 2 inverts p modulo 2^5, and each of Newton's steps doubles the bits.
        let mut inverse = p.add(p).add(p).xor(V::splat(2));
        for _ in 0..3 {
            inverse = inverse.mul_lanes(V::splat(2).sub(p.mul_lanes(inverse)));
        }
        let twice_scaled_one = gathered(primes, |p| u32::from(p).wrapping_neg() % u32::from(p));
        Self { p, negated_inverse: V::splat(0).sub(inverse), twice_scaled_one }
    }

    /// t / 2^16 as a residue below p, for t below p 2^16.
    #[inline(always)]
    pub(super) fn reduce(self, t: V) -> V {
        let multiple = t.mul_lanes(self.negated_inverse).and(V::splat(0xffff)).mul_lanes(self.p);
        let below_twice = t.add(multiple).shift_right(16);
        below_twice.min(below_twice.sub(self.p))
    }

    /// A residue times a scaled one. The product has the scale of the first.
    #[inline(always)]
    pub(super) fn mul(self, a: V, scaled: V) -> V {
        self.reduce(a.mul_lanes(scaled))
    }

    /// For any x below 2^16.
    #[inline(always)]
    pub(super) fn scaled(self, x: V) -> V {
        self.mul(x, self.twice_scaled_one)
    }

    /// Fills the table with `first` times the powers of a scaled ratio. Where the length is a power of two, it
    /// returns the ratio to that power. Each step doubles the part that is known, so few products wait on another.
    #[inline(always)]
    pub(super) fn fill_geometric(self, table: &mut [V], first: V, mut ratio: V) -> V {
        table[0] = first;
        let mut known = 1;
        while known < table.len() {
            let (early, late) = table.split_at_mut(known);
            for (entry, &earlier) in late.iter_mut().zip(&*early) {
                *entry = self.mul(earlier, ratio);
            }
            ratio = self.mul(ratio, ratio);
            known *= 2;
        }
        ratio
    }
}

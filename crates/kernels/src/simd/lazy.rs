//! Lane arithmetic modulo an odd p below 2^30, where values may stand a few multiples of p high.

use super::Vector;
use crate::modulus::VECTOR_LIMIT;
use crate::{Modulus, Residue};

/// A modulus p as the lanes need it.
#[derive(Clone, Copy)]
pub(crate) struct Lazy {
    pub(crate) p: u32,
    /// 1 / p modulo 2^32.
    pub(crate) inverse: u32,
}

/// A constant factor with Shoup's companion, floor(value 2^32 / p).
#[derive(Clone, Copy)]
pub(crate) struct Factor {
    pub(crate) value: u32,
    pub(crate) quotient: u32,
}

/// `x - bound` where that is not negative, and `x` elsewhere.
#[inline(always)]
pub(crate) fn fold<V: Vector>(x: V, bound: u32) -> V {
    x.min(x.sub(V::splat(bound)))
}

impl Lazy {
    #[inline(always)]
    pub(crate) const fn new(modulus: &Modulus) -> Self {
        assert!(modulus.value() < VECTOR_LIMIT);
        Self { p: modulus.value() as u32, inverse: modulus.word_inverse() }
    }

    /// From value 2^32 = quotient p + residue, read modulo 2^32 and then as a whole.
    #[inline(always)]
    pub(crate) const fn factor(self, residue: Residue) -> Factor {
        let quotient = (residue.0 as u32).wrapping_mul(self.inverse.wrapping_neg());
        let value = (quotient as u64 * self.p as u64 + residue.0) >> 32;
        Factor { value: value as u32, quotient }
    }

    /// Montgomery's step for x in 1..p: the quotient q with 2^32 | x + q p, and (x + q p) / 2^32.
    #[inline(always)]
    pub(crate) fn step<V: Vector>(self, x: V) -> (V, V) {
        let quotient = x.mul_low(self.inverse.wrapping_neg());
        (quotient, quotient.mul_high(self.p).add(V::splat(1)))
    }

    /// `x * factor` below 2p, for any x.
    #[inline(always)]
    pub(crate) fn mul<V: Vector>(self, x: V, factor: Factor) -> V {
        x.mul_low(factor.value).add(x.mul_high(factor.quotient).mul_low(self.p.wrapping_neg()))
    }

    /// `wide / 2^32` below 2p, for `wide` below 4p 2^32.
    #[inline(always)]
    pub(crate) fn reduce<V: Vector>(self, wide: V::Wide) -> V {
        let multiple = V::low(wide).mul_low(self.inverse).mul_high(self.p);
        let difference = fold(V::high(wide), 2 * self.p).sub(multiple);
        // A negative difference has wrapped to above 3p, so the minimum picks the other.
        difference.min(difference.add(V::splat(self.p)))
    }
}

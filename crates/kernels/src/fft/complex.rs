//! A vector of complex numbers. In memory its real parts come first, and then its imaginary ones.

use crate::simd::float::Float;

#[derive(Clone, Copy)]
pub(super) struct Complex<F> {
    pub(super) re: F,
    pub(super) im: F,
}

impl<F: Float> Complex<F> {
    /// The doubles in one vector.
    pub(super) const DOUBLES: usize = 2 * F::LANES;

    #[inline(always)]
    pub(super) fn splat([re, im]: [f64; 2]) -> Self {
        Self { re: F::splat(re), im: F::splat(im) }
    }

    #[inline(always)]
    pub(super) fn load(values: &[f64]) -> Self {
        Self { re: F::load(values), im: F::load(&values[F::LANES..]) }
    }

    #[inline(always)]
    pub(super) fn store(self, values: &mut [f64]) {
        self.re.store(values);
        self.im.store(&mut values[F::LANES..]);
    }

    #[inline(always)]
    pub(super) fn add(self, other: Self) -> Self {
        Self { re: self.re.add(other.re), im: self.im.add(other.im) }
    }

    #[inline(always)]
    pub(super) fn sub(self, other: Self) -> Self {
        Self { re: self.re.sub(other.re), im: self.im.sub(other.im) }
    }

    /// `self + i other`.
    #[inline(always)]
    pub(super) fn add_turned(self, other: Self) -> Self {
        Self { re: self.re.sub(other.im), im: self.im.add(other.re) }
    }

    /// `self - i other`.
    #[inline(always)]
    pub(super) fn sub_turned(self, other: Self) -> Self {
        Self { re: self.re.add(other.im), im: self.im.sub(other.re) }
    }

    #[inline(always)]
    pub(super) fn scaled(self, factor: f64) -> Self {
        Self { re: self.re.mul(F::splat(factor)), im: self.im.mul(F::splat(factor)) }
    }

    #[inline(always)]
    pub(super) fn mul(self, other: Self) -> Self {
        Self {
            re: self.re.mul(other.re).sub_product(self.im, other.im),
            im: self.im.mul(other.re).add_product(self.re, other.im),
        }
    }

    /// The product with the other's conjugate.
    #[inline(always)]
    pub(super) fn mul_conjugate(self, other: Self) -> Self {
        Self {
            re: self.re.mul(other.re).add_product(self.im, other.im),
            im: self.im.mul(other.re).sub_product(self.re, other.im),
        }
    }

    /// `self + a b`.
    #[inline(always)]
    pub(super) fn add_product(self, a: Self, b: Self) -> Self {
        Self {
            re: self.re.add_product(a.re, b.re).sub_product(a.im, b.im),
            im: self.im.add_product(a.im, b.re).add_product(a.re, b.im),
        }
    }

    #[inline(always)]
    pub(super) fn shift_in(self, below: Self, count: usize) -> Self {
        Self { re: self.re.shift_in(below.re, count), im: self.im.shift_in(below.im, count) }
    }
}

//! Stands in for `ways` in the lean build, where each product is dashu's.

use crate::Context;
use bernoulli_kernels::Simd;
use core::marker::PhantomData;
use dashu_int::{Sign, UBig};

#[derive(Clone, Copy)]
pub(crate) struct Ways;

impl Ways {
    /// Up to this many bits, decimal text is quickest by long division.
    pub(crate) fn plain_decimal_bits(self) -> usize {
        if dashu_int::Word::BITS == 64 { 40_000 } else { 1_200 }
    }

    pub(crate) fn of(_: Simd) -> Self {
        Self
    }
}

impl Context<'_> {
    pub(crate) fn quickest_product(self, a: &UBig, b: &UBig) -> UBig {
        let Ways = self.ways;
        if core::ptr::eq(a, b) { a.sqr() } else { a * b }
    }

    /// The low `bits` bits of the product.
    pub(crate) fn low_product(self, a: &UBig, b: &UBig, bits: usize) -> UBig {
        self.product(a, b).split_bits(bits).0
    }

    /// The product, and the shift that it lacks, which is none.
    pub(crate) fn high_product(self, a: &UBig, b: &UBig, _: usize) -> (UBig, usize) {
        (self.product(a, b), 0)
    }
}

/// There is no transform, so there is no ring.
#[derive(Clone, Copy)]
pub(crate) enum Ring {}

pub(crate) struct Factor<'a>(PhantomData<&'a UBig>);

impl Ring {
    pub(crate) fn integer(_: Context<'_>, _: usize, _: [usize; 2]) -> Option<Self> {
        None
    }

    pub(crate) fn for_many_products(_: Context<'_>, _: usize, _: [usize; 2]) -> Option<Self> {
        None
    }

    pub(crate) fn bits(self) -> usize {
        match self {}
    }

    pub(crate) fn wrap_sign(self) -> Sign {
        match self {}
    }

    pub(crate) fn factor(self, _: Context<'_>, _: &UBig, _: bool) -> Factor<'static> {
        match self {}
    }

    pub(crate) fn multiply(self, _: Context<'_>, _: &UBig, _: &Factor<'_>, _: usize) -> UBig {
        match self {}
    }
}

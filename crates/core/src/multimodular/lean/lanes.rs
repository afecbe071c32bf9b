//! Stands in for `lanes` in the lean build, where no prime takes a lane.

use crate::number::Number;
use alloc::vec::Vec;
use bernoulli_kernels::Simd;
use core::ops::Range;
use dashu_int::UBig;

pub(crate) const LANE_LIMIT: u64 = 0;

pub(crate) fn has_lanes(_: Simd) -> bool {
    false
}

pub(crate) fn lane_residues(_: Simd, _: Number, _: &UBig, _: &Range<u64>) -> Vec<(u64, u64)> {
    Vec::new()
}

pub(crate) fn lane_inverses(_: Simd, _: &UBig, _: &[u64]) -> Option<Vec<u64>> {
    None
}

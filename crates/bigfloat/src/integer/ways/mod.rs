//! The ways to multiply that beat dashu's: long multiplication in vectors, and two transforms.

mod choice;
mod ring;
mod thresholds;

pub(crate) use ring::{Factor, Ring};

use bernoulli_kernels::{Schoolbook, Simd};
use thresholds::Thresholds;

/// Those of one vector level.
#[derive(Clone, Copy)]
pub(crate) struct Ways {
    thresholds: &'static Thresholds,
    schoolbook: Option<Schoolbook>,
}

impl Ways {
    pub(crate) fn of(simd: Simd) -> Self {
        Self { thresholds: Thresholds::of(simd), schoolbook: Schoolbook::of(simd) }
    }

    pub(crate) fn plain_decimal_bits(self) -> usize {
        self.thresholds.plain_decimal_bits
    }
}

//! Stands in for `rectangles` in the lean build, which has no vectors and so finds no tiling.

use crate::multimodular::portion::Portion;
use crate::multimodular::walks::Walks;
use crate::runtime::Seconds;
use bernoulli_kernels::{Residue, Simd};

#[derive(Clone, Copy)]
pub(crate) enum Tiling {}

pub(crate) enum Tiled {}

pub(crate) struct Tiles;

impl Tiling {
    pub(crate) fn quicker_than(_: Seconds, _: Simd, _: &Walks) -> Option<Self> {
        None
    }
}

impl Tiled {
    pub(crate) fn wanted(_: &Walks, tiling: &Tiling) -> core::iter::Empty<(Residue, u64)> {
        match *tiling {}
    }

    pub(crate) fn new(_: Walks, tiling: Tiling, _: &mut impl FnMut() -> Residue) -> Self {
        match tiling {}
    }

    pub(crate) fn walks(&self) -> &Walks {
        match *self {}
    }

    pub(crate) fn part(&self, _: &mut Tiles, _: Portion) -> Residue {
        match *self {}
    }
}

impl Tiles {
    pub(crate) fn new(_: Simd) -> Self {
        Self
    }
}

//! The low bits: one number modulo many primes, and the integer that has those residues.

pub(crate) mod crt;
#[cfg_attr(not(feature = "fast"), path = "lean/lanes.rs")]
pub(crate) mod lanes;
mod leaf;
pub(crate) mod numerators;
pub(crate) mod portion;
pub(crate) mod prime;
#[cfg_attr(not(feature = "fast"), path = "lean/rectangles.rs")]
pub(crate) mod rectangles;
pub(crate) mod stretches;
pub(crate) mod sum;
#[cfg(feature = "fast")]
mod tiling;
pub(crate) mod voronoi;
pub(crate) mod walks;

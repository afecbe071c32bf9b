//! The low bits: one number modulo many primes, and the integer that has those residues.

pub(crate) mod crt;
pub(crate) mod numerators;
pub(crate) mod part;
pub(crate) mod prime;
#[cfg_attr(not(feature = "fast"), path = "lean.rs")]
pub(crate) mod rectangles;
pub(crate) mod stretches;
pub(crate) mod sum;
#[cfg(feature = "fast")]
mod tiling;
pub(crate) mod voronoi;
pub(crate) mod walks;

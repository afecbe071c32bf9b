//! The low bits: residues modulo primes, and the number that has them.

pub(crate) mod chirp;
pub(crate) mod crt;
pub(crate) mod numerators;
pub(crate) mod packing;
pub(crate) mod part;
pub(crate) mod power_sum;
pub(crate) mod prime;
pub(crate) mod prime_power;
pub(crate) mod rectangles;
pub(crate) mod ring;
pub(crate) mod routes;
pub(crate) mod series;
pub(crate) mod stretches;
pub(crate) mod sum;
pub(crate) mod tiling;
pub(crate) mod voronoi;
pub(crate) mod walks;

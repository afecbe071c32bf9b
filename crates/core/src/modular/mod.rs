//! The low bits: residues modulo primes, and the number that has them.

pub(crate) mod crt;
pub(crate) mod part;
pub(crate) mod prime;
pub(crate) mod voronoi;
pub(crate) mod walks;

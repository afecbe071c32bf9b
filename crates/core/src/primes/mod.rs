//! Primes: lists of them, a test for one, factors, and the denominator of B_n.

pub(crate) mod factor;
pub(crate) mod inverse;
pub(crate) mod primality;
pub(crate) mod product;
pub(crate) mod sieve;
pub(crate) mod staudt_clausen;

//! Primes: lists of them, a test for one, factors, and the denominator of B_n.

mod factor;
mod inverse;
mod primality;
mod product;
mod sieve;
mod staudt_clausen;

pub(crate) use factor::{OddFactors, distinct_primes, odd_factors_below_each, prime_factors};
pub(crate) use inverse::gcd_and_inverse;
pub(crate) use primality::is_prime;
pub(crate) use product::product_of;
pub(crate) use sieve::{places, primes_below, primes_between};
pub(crate) use staudt_clausen::{denominator_of, divides_denominator};

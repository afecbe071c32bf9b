//! Von Staudt and Clausen's theorem: for even n > 0, B_n plus the sum of 1/p is an integer, where
//! p runs over the primes with p - 1 dividing n. So the denominator is their product.

use crate::primes::factor::prime_factors;
use crate::primes::primality::is_prime;
use crate::runtime::Index;
use alloc::vec;
use alloc::vec::Vec;
use dashu_int::UBig;

pub(crate) fn divides_denominator(p: u64, n: Index) -> bool {
    n != 0 && (n == 1 || n.is_multiple_of(2)) && n.is_multiple_of(p - 1)
}

pub(crate) fn denominator_of(n: Index) -> UBig {
    if !divides_denominator(2, n) {
        return UBig::ONE;
    }
    divisors(n).into_iter().map(|d| d + 1).filter(|&p| is_prime(p)).fold(UBig::ONE, |d, p| d * p)
}

fn divisors(n: u64) -> Vec<u64> {
    let mut divisors = vec![1];
    for power in prime_factors(n).chunk_by(|p, q| p == q) {
        for i in 0..divisors.len() * power.len() {
            divisors.push(divisors[i] * power[0]);
        }
    }
    divisors
}

//! n! from its prime factors.
//!
//! With P_k the product of the primes whose exponent has bit k set, n! is the product of the
//! P_k^(2^k): one squaring and one short product for each bit.

use crate::arithmetic::log2_factorial;
use crate::primes::{places, primes_below, product_of};
use crate::runtime::{Halt, Index, Job, Outcome, with_enough_bits};
use alloc::vec::Vec;
use bernoulli_bigfloat::{Ball, Precision};
use dashu_int::UBig;
use dashu_int::ops::BitTest;

/// n!, exact if the precision allows. `primes` lists at least those up to n.
pub(crate) fn factorial(
    job: Job<'_>,
    n: Index,
    primes: &[u32],
    precision: Precision,
) -> Outcome<Ball> {
    let odd_primes = &primes[places(primes, &(3..n.max(2) + 1))];
    let exponents: Vec<u32> = odd_primes.iter().map(|&p| exponent(p, n) as u32).collect();
    // Exponents fall as the primes rise, so 3 has the longest, and each bit concerns the first few.
    let mut odd_part = Ball::from(1u8);
    for bit in (0..exponent(3, n).bit_len() as u64).rev() {
        let candidates =
            odd_primes.iter().zip(&exponents).take_while(|&(_, exponent)| exponent >> bit > 0);
        let chosen: Vec<u32> =
            candidates.filter(|&(_, exponent)| exponent >> bit & 1 == 1).map(|(&p, _)| p).collect();
        // Each squaring that is still to come doubles this step's error.
        let working = precision.plus(bit).plus(8);
        odd_part = job.context.mul(&odd_part, &odd_part, working)?;
        odd_part = job.context.mul(&odd_part, &Ball::from(product_of(job, &chosen)), working)?;
    }
    Ok(odd_part.scaled(exponent(2, n) as i64))
}

/// How often p divides n!: n / p + n / p^2 + ..., by Legendre's formula.
fn exponent(p: u32, n: Index) -> u64 {
    let p = u64::from(p);
    let next = |m: &u64| (*m >= p).then(|| m / p);
    core::iter::successors(Some(n), next).skip(1).sum()
}

/// n!, as an integer.
pub(crate) fn exact_factorial(job: Job<'_>, n: Index) -> Outcome<UBig> {
    with_enough_bits(|guard_bits| {
        let precision = Precision::bits(log2_factorial(n) as u64).plus(4 * guard_bits);
        let ball = factorial(job, n, &primes_below(n + 1), precision)?;
        Ok(ball.unique_integer().ok_or(Halt::TooWide)?.into_parts().1)
    })
}

//! The sum of i^k for i from 1 to x, modulo a prime power.

use crate::modular::ring::{PrimePower, Ring};
use crate::primes::primes_below;
use crate::runtime::{Job, Outcome, Share};
use alloc::vec;
use alloc::vec::Vec;
use dashu_int::{Sign, UBig};

/// For k > 0. Advances the job to its end.
pub(crate) fn sum_of_powers(job: Job<'_>, part: &PrimePower, k: u64, x: &UBig) -> Outcome<u64> {
    let half = job.part(Share::of(1, 2));
    let sum = if part.p > k + 1 {
        by_interpolation(half, part.ring, k, x % part.ring.modulus)?
    } else {
        by_expansion(half, part, k, x)?
    };
    half.advance(Share::ALL).map(|()| sum)
}

/// j^exponent for each j below `count`. Only the primes need a power; the others are products.
fn powers(job: Job<'_>, ring: Ring, exponent: u64, count: usize) -> Outcome<Vec<u64>> {
    let mut powers = vec![1; count];
    let primes = primes_below(count as u64);
    powers[0] = u64::from(exponent == 0);
    for &p in &primes {
        powers[p as usize] = ring.pow(p.into(), exponent);
    }
    job.advance(Share::of(1, 2))?;
    // Each composite is met once, as its least prime times the rest.
    for j in 2..count.div_ceil(2) {
        for p in primes.iter().map(|&p| p as usize).take_while(|p| p * j < count) {
            powers[p * j] = ring.mul(powers[p], powers[j]);
            if j % p == 0 {
                break;
            }
        }
    }
    job.advance(Share::of(1, 2)).map(|()| powers)
}

/// Lagrange's formula on the sums up to 0, 1, ..., k + 1, whose divisors are all prime to p.
fn by_interpolation(job: Job<'_>, ring: Ring, k: u64, x: u64) -> Outcome<u64> {
    let powers = powers(job, ring, k, k as usize + 2)?;
    let inverses = ring.inverse_factorials(k + 1);
    // The formula so far, and the product of x - i so far.
    let mut sum = 0;
    let mut formula = 0;
    let mut product = 1;
    for (i, power) in (0..).zip(powers) {
        sum = ring.add(sum, power);
        // The product of i - j over the other points j is i! (k + 1 - i)!, up to its sign.
        let later = k + 1 - i;
        let size = ring.mul(inverses[i as usize], inverses[later as usize]);
        let weighted = ring.mul(sum, ring.signed(size, Sign::from(later % 2 == 1)));
        let distance = ring.sub(x, i);
        formula = ring.add(ring.mul(formula, distance), ring.mul(weighted, product));
        product = ring.mul(product, distance);
    }
    Ok(formula)
}

/// With i = q p + j, i^k is the sum over t of C(k, t) (q p)^t j^(k-t), and t = e ends it modulo p^e.
/// For x = Q p + R, each q below Q has every j, and q = Q has those up to R.
fn by_expansion(
    job: Job<'_>,
    &PrimePower { p, exponent, ring, .. }: &PrimePower,
    k: u64,
    x: &UBig,
) -> Outcome<u64> {
    let last = k.min(u64::from(exponent) - 1);
    // A whole period of q sums to a multiple of p^(e-1), so p of them vanish.
    let rows = (x / p) % (UBig::from(ring.modulus) * p);
    let rest = (x % p) as usize;
    // The sums of q^t over q < Q: the differences of q^(t+1) add up to Q^(t+1).
    let mut row_sums = Vec::<UBig>::new();
    let mut binomials = vec![1u64, 1];
    for t in 0..=last as usize {
        let lower: UBig =
            row_sums.iter().zip(&binomials).map(|(sum, &binomial)| sum * binomial).sum();
        row_sums.push((job.context.power(&rows, t as u32 + 1) - lower) / (t + 1));
        let inner = binomials.windows(2).map(|pair| pair[0] + pair[1]);
        binomials = [1].into_iter().chain(inner).chain([1]).collect();
    }
    let mut powers = powers(job, ring, k - last, p as usize)?;
    let mut total = 0;
    for t in (0..=last).rev() {
        let sum = |powers: &[u64]| powers.iter().fold(0, |a, &b| ring.add(a, b));
        let whole_rows = ring.mul(sum(&powers), &row_sums[t as usize] % ring.modulus);
        let last_row = ring.mul(sum(&powers[..=rest]), ring.pow(&rows % ring.modulus, t));
        let binomial = (0..t).fold(UBig::ONE, |binomial, i| binomial * (k - i) / (i + 1));
        let weight = ring.mul(binomial % ring.modulus, ring.pow(p, t));
        total = ring.add(total, ring.mul(weight, ring.add(whole_rows, last_row)));
        (0..).zip(&mut powers).for_each(|(j, power)| *power = ring.mul(*power, j));
    }
    Ok(total)
}

//! The numerator modulo the small primes, each in a lane of its own.
//!
//! Let S be the sum of x^m over the first (p - 1) / 2 powers x of a generator, each with a sign.
//!
//! - With m = n - 1, and a minus for x above p / 2: (1 - 2^n) B_n = n 2^m S.
//! - With m = n, and a minus for x between p / 4 and 3p / 4: E_n = 2 chi(p) 4^n S.

use crate::number::{Family, Number};
use crate::runtime::{GENERATORS, PRIME_GAPS};
use alloc::vec::Vec;
use bernoulli_kernels::Simd;
use bernoulli_kernels::small_primes::{Negated, Sum, quotients, remainders, signed_sums};
use core::ops::Range;
use dashu_int::{Sign, UBig};

pub(crate) use bernoulli_kernels::small_primes::LIMIT as LANE_LIMIT;

/// Plain Rust has only a twin of the kernel, which is slower than the walks.
pub(crate) fn has_lanes(simd: Simd) -> bool {
    simd != Simd::Scalar
}

/// Each odd prime of the range that takes a lane, with the size of the numerator modulo it. The index is even and
/// above 0. For B_n, a prime with 2^n = 1 is left out, since its sum says nothing.
pub(crate) fn lane_residues(
    simd: Simd,
    number: Number,
    denominator: &UBig,
    range: &Range<u64>,
) -> Vec<(u64, u64)> {
    let below_end = lane_primes_below(range.end);
    let start = below_end.partition_point(|&p| u64::from(p) < range.start);
    let primes = &below_end[start..];
    let sums =
        |m, negated| signed_sums(simd, primes, &GENERATORS[start..below_end.len()], m, negated);
    let sized = |p: u16, residue: u16, sign: Sign| {
        let is_negated = sign * number.sign() == Sign::Negative && residue != 0;
        (u64::from(p), u64::from(if is_negated { p - residue } else { residue }))
    };
    if number.family == Family::Euler {
        let residue = |(&p, Sum { sum, power_of_two }): (&u16, Sum)| {
            let four_to_the_n = product(power_of_two, power_of_two, p);
            sized(p, product(2 * sum, four_to_the_n, p), Sign::from(p % 4 == 3))
        };
        return primes.iter().zip(sums(number.n, Negated::MiddleHalf)).map(residue).collect();
    }
    let scales = remainders(simd, primes, &(denominator * number.n).to_le_bytes());
    let fraction = |((&p, Sum { sum, power_of_two }), scale): ((&u16, Sum), u16)| {
        let two_to_the_n = product(power_of_two, 2, p);
        [product(product(sum, power_of_two, p), scale, p), two_to_the_n - 1]
    };
    let terms = primes.iter().zip(sums(number.n - 1, Negated::UpperHalf)).zip(scales);
    let fractions: Vec<[u16; 2]> = terms.map(fraction).collect();
    let all = primes.iter().zip(quotients(simd, primes, &fractions)).zip(&fractions);
    let known = all.filter(|(_, [_, divisor])| *divisor != 0);
    known.map(|((&p, quotient), _)| sized(p, quotient, Sign::Negative)).collect()
}

fn lane_primes_below(limit: u64) -> Vec<u16> {
    let all = PRIME_GAPS.iter().scan(0, |p, &gap| {
        *p += u16::from(gap);
        Some(*p)
    });
    all.take_while(|&p| u64::from(p) < limit).collect()
}

fn product(a: u16, b: u16, p: u16) -> u16 {
    (u32::from(a) * u32::from(b) % u32::from(p)) as u16
}

/// The inverse of a number modulo each of some rising primes that do not divide it, if all of them are small.
pub(crate) fn lane_inverses(simd: Simd, number: &UBig, primes: &[u64]) -> Option<Vec<u64>> {
    primes.last().filter(|&&last| last < LANE_LIMIT && has_lanes(simd))?;
    let odd: Vec<u16> = primes.iter().filter(|&&p| p != 2).map(|&p| p as u16).collect();
    let divisors = remainders(simd, &odd, &number.to_le_bytes());
    let fractions: Vec<[u16; 2]> = divisors.into_iter().map(|divisor| [1, divisor]).collect();
    let of_two = (primes[0] == 2).then_some(1);
    Some(of_two.into_iter().chain(quotients(simd, &odd, &fractions)).map(u64::from).collect())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::multimodular::prime::Prime;
    use crate::primes::primes_below;

    fn power(base: u64, exponent: u64, p: u64) -> u64 {
        let step = |power: u64, bit| power * power % p * base.pow((exponent >> bit) as u32 & 1) % p;
        (0..=exponent.ilog2()).rev().fold(1, step)
    }

    #[test]
    fn the_built_in_primes_are_all_that_take_a_lane_and_have_their_least_generators() {
        assert!(
            primes_below(LANE_LIMIT)[1..]
                .iter()
                .copied()
                .eq(lane_primes_below(LANE_LIMIT).into_iter().map(u32::from))
        );
        for (p, g) in lane_primes_below(LANE_LIMIT).into_iter().zip(GENERATORS) {
            assert_eq!(Prime::new(p.into()).generator(), u64::from(g));
        }
    }

    /// The sum, a term at a time.
    fn plain_sum(p: u32, g: u32, m: u64, negated: Negated) -> u16 {
        let ratio = power(g.into(), m, p.into()) as u32;
        let mut x = 1;
        let mut weight = 1;
        let mut sum = 0;
        for _ in 0..p / 2 {
            let is_negated = match negated {
                Negated::UpperHalf => 2 * x > p,
                Negated::MiddleHalf => 4 * x > p && 4 * x < 3 * p,
            };
            sum += if is_negated { p - weight } else { weight };
            x = x * g % p;
            weight = weight * ratio % p;
        }
        (sum % p) as u16
    }

    #[test]
    fn the_kernel_gives_the_plain_sum_modulo_every_prime_that_it_takes() {
        // The largest prime is 32749, and 2 has the order 13 modulo 8191. Many p - 1 divide 720720.
        let mut random = fastrand::Rng::with_seed(49);
        let primes = lane_primes_below(LANE_LIMIT);
        for n in [2, 2 * 32_749, 32_748 * 13, 720_720, 2 * random.u64(1..500_000_000)] {
            for (m, negated) in [(n - 1, Negated::UpperHalf), (n, Negated::MiddleHalf)] {
                let plainly = |(&p, &g): (&u16, &u8)| Sum {
                    sum: plain_sum(p.into(), g.into(), m, negated),
                    power_of_two: power(2, m, p.into()) as u16,
                };
                let expected: Vec<Sum> = primes.iter().zip(&GENERATORS).map(plainly).collect();
                for simd in Simd::available() {
                    // Each start puts other primes side by side.
                    let start = if n == 2 { 0 } else { random.usize(..16) };
                    let found =
                        signed_sums(simd, &primes[start..], &GENERATORS[start..], m, negated);
                    assert!(found == expected[start..], "{simd}, m = {m}");
                }
            }
        }
    }

    #[test]
    fn the_residues_are_those_of_the_value_from_zeta_alone() {
        let options = crate::Options::new().method(crate::Method::Zeta);
        for n in [2, 6, 12, 26, 60, 106, 2 * 1009, 5040] {
            for (family, sequence) in [
                (Family::Bernoulli, crate::Sequence::Bernoulli),
                (Family::Euler, crate::Sequence::Euler),
            ] {
                let value = sequence.value(n, &options).unwrap();
                let has_sum = |&p: &u64| family == Family::Euler || power(2, n, p) != 1;
                let primes =
                    lane_primes_below(LANE_LIMIT).into_iter().map(u64::from).filter(has_sum);
                let expected: Vec<_> = primes.map(|p| (p, &value.numerator % p)).collect();
                for simd in Simd::available() {
                    let found =
                        lane_residues(simd, family.at(n), &value.denominator, &(2..1 << 20));
                    assert!(found == expected, "{}, {simd}", family.at(n));
                }
            }
        }
    }
}

//! Work modulo many odd primes below 2^15, with one prime to a lane. So no prime has a set-up of its own.

mod field;
mod quotients;
mod remainders;
mod sums;

pub use field::LIMIT;
pub use quotients::quotients;
pub use remainders::remainders;
pub use sums::{Negated, Sum, signed_sums};

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Simd;
    use alloc::vec::Vec;

    fn primes() -> Vec<u16> {
        (3..LIMIT as u16).filter(|&p| (2..=p.isqrt()).all(|q| p % q != 0)).collect()
    }

    #[test]
    fn a_remainder_is_that_of_long_division_at_any_length() {
        let mut random = fastrand::Rng::with_seed(1);
        let primes = primes();
        for length in (0..45).chain([80, 81, 1000]) {
            let byte = |_| if length % 2 == 0 { u8::MAX } else { random.u8(..) };
            let bytes: Vec<u8> = (0..length).map(byte).collect();
            let modulo = |&p: &u16| {
                bytes.iter().rfold(0, |rest, &byte| (256 * rest + u32::from(byte)) % u32::from(p))
                    as u16
            };
            let expected: Vec<u16> = primes.iter().map(modulo).collect();
            for simd in Simd::available() {
                assert!(remainders(simd, &primes, &bytes) == expected, "{simd}, {length} bytes");
            }
        }
    }

    #[test]
    fn a_quotient_times_its_divisor_is_the_dividend() {
        let mut random = fastrand::Rng::with_seed(2);
        let primes = primes();
        for simd in Simd::available() {
            let fractions: Vec<_> =
                primes.iter().map(|&p| [random.u16(..p), random.u16(1..p)]).collect();
            let found = quotients(simd, &primes, &fractions);
            for ((&p, [dividend, divisor]), quotient) in primes.iter().zip(fractions).zip(found) {
                assert!(quotient < p, "{simd}");
                assert_eq!(
                    u32::from(quotient) * u32::from(divisor) % u32::from(p),
                    dividend.into(),
                    "{simd}"
                );
            }
        }
    }

    #[test]
    fn a_sum_is_that_of_its_terms() {
        // Modulo 7, the first powers of 3 are 1, 3 and 2. Modulo 11, those of 2 are 1, 2, 4, 8 and 5.
        for simd in Simd::available() {
            let sums = |negated| {
                signed_sums(simd, &[7, 11], &[3, 2], 1, negated)
                    .iter()
                    .map(|found| found.sum)
                    .collect::<Vec<_>>()
            };
            assert_eq!(sums(Negated::UpperHalf), [1 + 3 + 2, 1 + 2 + 4 + 5 - 8]);
            assert_eq!(sums(Negated::MiddleHalf), [7 + 1 - 3 - 2, 22 + 1 + 2 - 4 - 8 - 5]);
        }
    }
}

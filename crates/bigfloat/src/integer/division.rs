//! Newton's reciprocal, and Barrett's division by a divisor that is used many times.

use super::Multiplier;
use crate::Context;
use dashu_int::ops::BitTest;
use dashu_int::{IBig, UBig};

/// Up to this many bits, dashu's long division is quicker than a Newton step.
/// All vector levels share it, so that they give the same approximation.
const NEWTON_BITS: usize = 2_800;

/// The top `bits` bits of `value`, and how many bits that is.
fn top_bits(value: &UBig, bits: usize) -> (UBig, usize) {
    let bits = bits.min(value.bit_len());
    (value >> (value.bit_len() - bits), bits)
}

impl Context<'_> {
    /// An integer within 2 of 2^k / a, where a in [1/2, 1) is the non-zero `value` over a power of 2.
    ///
    /// Proof. Cutting a to k + 4 bits moves 2^k / a by at most 1/4; call that a from now on. Let x
    /// be within 2 of 2^h / a, so that e = 1 - a x / 2^h is below 2^(1 - h) in size. Then
    /// 1/a - (x / 2^h)(1 + e) = e^2 / a is below 2^(3 - 2h), which is 1/8 of a unit for
    /// 2h >= k + 6. Cutting e to k + 4 bits after the point costs at most 1/7, and the last
    /// rounding less than 1.
    pub(crate) fn inverse(self, value: &UBig, k: usize) -> UBig {
        let (a, m) = top_bits(value, k + 4);
        if k <= NEWTON_BITS {
            return (UBig::ONE << (m + k)) / a;
        }
        let h = k / 2 + 4;
        let x = self.inverse(&a, h);
        // The ring holds e 2^(m + h), below 2^(m + 1), and then x times the cut e: h + 2 bits by
        // k + 5 - h.
        let by_x = Multiplier::of_either_sign(self, &x, k + 8, k + 8, true);
        let (sign, e) = by_x.shortfall(self, UBig::ONE << (m + h), &a).into_parts();
        drop(a);
        let cut = (m + h).saturating_sub(k + 4);
        let correction = by_x.high(self, &(e >> cut), m + 2 * h - cut - k);
        (IBig::from(x << (k - h)) + IBig::from_parts(sign, correction)).into_parts().1
    }
}

/// A divisor prepared for quotients of a given length.
pub(super) struct Divisor {
    value: UBig,
    quotient_bits: usize,
    by_value: Multiplier,
    by_inverse: Multiplier,
}

impl Divisor {
    /// Prepares the non-zero `value` for quotients below 2^quotient_bits.
    pub(super) fn new(
        context: Context<'_>,
        value: UBig,
        quotient_bits: usize,
        is_reused: bool,
    ) -> Self {
        let inverse = context.inverse(&value, quotient_bits + 2);
        // The top of a dividend has two bits more than its quotient.
        let prepared = |value, ring_bits| {
            Multiplier::of_either_sign(context, value, ring_bits, quotient_bits + 2, is_reused)
        };
        Self {
            by_inverse: prepared(&inverse, 2 * quotient_bits + 6),
            by_value: prepared(&value, value.bit_len() + 4),
            quotient_bits,
            value,
        }
    }

    /// The quotient and the remainder.
    ///
    /// The estimate is less than 1/2 off for the cut dividend, 1/2 for the inverse and 1 for the
    /// rounding, so the first remainder is below three divisors in size and fits the ring.
    pub(super) fn div_rem(&self, context: Context<'_>, dividend: UBig) -> (UBig, UBig) {
        let top = &dividend >> (self.value.bit_len().saturating_sub(2));
        let shift = self.quotient_bits + 2 + self.value.bit_len().min(2);
        let mut quotient = self.by_inverse.high(context, &top, shift);
        let mut remainder = self.by_value.shortfall(context, dividend, &quotient);
        for _ in 0..3 {
            if remainder < IBig::ZERO {
                remainder += self.value.as_ibig();
                quotient -= 1u8;
            } else if &remainder >= self.value.as_ibig() {
                remainder -= self.value.as_ibig();
                quotient += 1u8;
            }
        }
        (quotient, remainder.into_parts().1)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use alloc::vec::Vec;

    /// A power of two, its neighbours at this length, and a random number.
    fn samples(random: &mut fastrand::Rng, bits: usize) -> [UBig; 4] {
        let bytes: Vec<u8> = (0..bits.div_ceil(8)).map(|_| random.u8(..)).collect();
        let top = UBig::ONE << (bits - 1);
        [
            &top | (UBig::from_le_bytes(&bytes) & UBig::ones(bits)),
            &top | UBig::ONE,
            top,
            UBig::ones(bits),
        ]
    }

    #[test]
    fn the_inverse_is_within_two() {
        let mut random = fastrand::Rng::with_seed(5);
        for k in [1, NEWTON_BITS, NEWTON_BITS + 1, 6136, 6137, 8184, 8185, 50_001, 131_064] {
            for bits in [1, 64, k / 2 + 1, k, k + 4, 2 * k + 9] {
                for value in samples(&mut random, bits) {
                    let x = Context::new().inverse(&value, k);
                    let error = IBig::from(x * &value) - (UBig::ONE << (bits + k));
                    assert!(error.into_parts().1 <= 2u8 * value, "{k} bits of {bits}");
                }
            }
        }
    }

    #[test]
    fn division_recovers_quotient_and_remainder() {
        let (mut random, context) = (fastrand::Rng::with_seed(6), Context::new());
        for (bits, quotient_bits) in [(1, 5), (2, 70), (900, 1300), (6140, 8189), (40_000, 57_000)]
        {
            for value in samples(&mut random, bits) {
                let divisor = Divisor::new(context, value.clone(), quotient_bits, value.bit(0));
                for quotient in samples(&mut random, quotient_bits).into_iter().chain([UBig::ZERO])
                {
                    for remainder in [UBig::ZERO, &value >> 1, &value - 1u8] {
                        let found = divisor.div_rem(context, &quotient * &value + &remainder);
                        assert!(found == (quotient.clone(), remainder), "{bits}, {quotient_bits}");
                    }
                }
            }
        }
    }
}

//! The nearest binary float, as its bits.
//!
//! Nothing here computes with floats, since any library in the process can make the processor round
//! in another way, or flush tiny numbers to zero.

use crate::arithmetic::fraction::Fraction;
use crate::runtime::{Halt, Outcome};
use bernoulli_bigfloat::{Ball, Exponent};
use dashu_int::ops::{BitTest, DivRem};
use dashu_int::{Sign, UBig};

/// A float's sign, exponent and mantissa, as IEEE 754 lays them out.
pub(crate) type FloatBits = u64;

/// A format of IEEE 754.
#[derive(Clone, Copy)]
pub(crate) struct FloatFormat {
    pub(crate) bits: u32,
    /// The smallest subnormal number is 2 to this power.
    least: Exponent,
    infinity: FloatBits,
    minus: FloatBits,
}

pub(crate) const DOUBLE: FloatFormat =
    FloatFormat { bits: 53, least: -1074, infinity: f64::INFINITY.to_bits(), minus: 1 << 63 };
pub(crate) const SINGLE: FloatFormat =
    FloatFormat { bits: 24, least: -149, infinity: f32::INFINITY.to_bits() as u64, minus: 1 << 31 };

/// The bits of a double. The compiler must not turn a test of them into a comparison of floats, in which
/// a tiny number may count as zero.
pub(crate) fn bits_of(double: f64) -> FloatBits {
    core::hint::black_box(double.to_bits())
}

/// The double that equals a single.
pub(crate) fn widened(single: f32) -> f64 {
    let bits = core::hint::black_box(single.abs().to_bits());
    if bits >= f32::MIN_POSITIVE.to_bits() {
        return single.into();
    }
    let size = DOUBLE.nearest(&bits.into(), SINGLE.least);
    f64::from_bits(DOUBLE.signed(single.is_sign_negative().into(), size))
}

impl FloatFormat {
    /// The float nearest to mantissa 2^exponent.
    fn nearest(self, mantissa: &UBig, exponent: Exponent) -> FloatBits {
        let top = exponent + mantissa.bit_len() as Exponent;
        if mantissa.is_zero() || top < self.least {
            return 0;
        }
        // The place of the last bit that is kept.
        let unit = (top - Exponent::from(self.bits)).max(self.least);
        let mantissa = mantissa << (exponent - unit).max(0) as usize;
        let dropped = (unit - exponent).max(0) as usize;
        let floor = u64::try_from(&mantissa >> dropped).expect("at most 53 bits");
        let rounds_up = dropped.checked_sub(1).is_some_and(|half| {
            let is_tie = mantissa.trailing_zeros() == Some(half);
            mantissa.bit(half) && (!is_tie || floor % 2 == 1)
        });
        // The implied bit, and any carry, add to the exponent's field.
        let field = (unit - self.least).saturating_mul(1 << (self.bits - 1));
        let float = field.saturating_add((floor + u64::from(rounds_up)).into());
        float.min(self.infinity.into()) as FloatBits
    }

    fn signed(self, sign: Sign, size: FloatBits) -> FloatBits {
        if sign == Sign::Negative { size | self.minus } else { size }
    }

    pub(crate) fn of_fraction(self, value: &Fraction) -> FloatBits {
        // The quotient has 63 or 64 bits. Setting the last where a remainder is left keeps it on the
        // right side of every tie, so the one rounding is that of the exact value.
        let scale =
            value.numerator.bit_len() as Exponent - value.denominator.bit_len() as Exponent - 63;
        let numerator = &value.numerator << (-scale).max(0) as usize;
        let (quotient, remainder) = numerator.div_rem(&value.denominator << scale.max(0) as usize);
        let size = self.nearest(&(quotient | u8::from(!remainder.is_zero())), scale);
        self.signed(value.sign, size)
    }

    /// The number with that sign whose size is in the ball, if both of its ends round alike.
    pub(crate) fn of_ball(self, sign: Sign, ball: &Ball) -> Outcome<FloatBits> {
        if !ball.is_within(ball.log2_bound() - 4) {
            return Err(Halt::TooWide);
        }
        // Both ends are counted in a unit far below the midpoint's, and the radius is rounded up to it.
        let (middle, exponent) = ball.midpoint();
        let (radius, radius_exponent) = ball.radius();
        let middle = middle.into_parts().1 << 64;
        let unit = exponent - 64;
        let radius = match usize::try_from(radius_exponent - unit) {
            _ if radius == 0 => UBig::ZERO,
            Ok(shift) => UBig::from(radius) << shift,
            Err(_) => radius.div_ceil(1 << (unit - radius_exponent).min(63)).into(),
        };
        let [low, high] = [&middle - &radius, middle + radius].map(|end| self.nearest(&end, unit));
        if low == high { Ok(self.signed(sign, low)) } else { Err(Halt::TooWide) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_double_becomes_the_single_that_the_processor_makes_of_it() {
        let mut random = fastrand::Rng::with_seed(16);
        for _ in 0..100_000 {
            // Short mantissas and runs of ones give many ties and carries.
            let mantissa =
                [random.u64(..1 << 53) >> random.u32(..53), (1 << 53) - (1 << random.u32(..53))]
                    [random.usize(..2)];
            let exponent = random.i32(-210..130);
            let double = libm::ldexp(mantissa as f64, exponent);
            let single = double as f32;
            assert_eq!(
                SINGLE.nearest(&mantissa.into(), exponent.into()),
                u64::from(single.to_bits())
            );
            assert_eq!(widened(-single).to_bits(), f64::from(-single).to_bits());
        }
    }

    #[test]
    fn a_fraction_becomes_the_quotient_that_the_processor_finds() {
        let mut random = fastrand::Rng::with_seed(17);
        for _ in 0..5000 {
            let [numerator, denominator] =
                [(); 2].map(|()| random.u64(..1 << 53) >> random.u32(..53) | 1);
            let [up, down] = [(); 2].map(|()| random.usize(..200));
            let value =
                Fraction::new(-(UBig::from(numerator) << up), UBig::from(denominator) << down);
            let quotient =
                libm::ldexp(numerator as f64 / denominator as f64, up as i32 - down as i32);
            assert_eq!(DOUBLE.of_fraction(&value), (-quotient).to_bits());
        }
        // Far below the last bit, a remainder still breaks a tie.
        for place in 1..100 {
            let past_tie = (UBig::from((1u64 << 53) + 1) << 100) + (UBig::ONE << place) + 1u8;
            let value = Fraction::new(past_tie, UBig::ONE << 100);
            assert_eq!(DOUBLE.of_fraction(&value), (((1u64 << 53) + 2) as f64).to_bits());
        }
        assert_eq!(DOUBLE.nearest(&UBig::ZERO, 2000), 0);
    }

    #[test]
    fn a_ball_is_rounded_just_when_its_ends_round_alike() {
        let mut random = fastrand::Rng::with_seed(18);
        for _ in 0..5000 {
            // Many midpoints are a tie, or next to one.
            let middle = (random.u128(1 << 24..1 << 25) << 20) + random.u128(..3) - 1;
            let (radius, shift) = (random.u64(..1 << 30) >> random.u32(..31), random.i64(-140..19));
            let scale = random.i32(-100..80);
            let ball = Ball::from(middle).widened(radius, shift).scaled(scale);
            // Ties are integers, so the radius may be rounded up to quarters unless that makes it one.
            let quarters = libm::ceil(libm::ldexp(radius as f64, shift as i32 + 2)) as u128;
            let ends = [(4 * middle).saturating_sub(quarters), 4 * middle + quarters];
            let [low, high] = ends.map(|end| libm::ldexp((end as f32).into(), scale - 2));
            if libm::ldexp(radius as f64, shift as i32).fract() <= 0.75 {
                let expected = if low == high {
                    Ok((low as f32).to_bits().into())
                } else {
                    Err(Halt::TooWide)
                };
                assert_eq!(SINGLE.of_ball(Sign::Positive, &ball), expected, "{ball:?}");
            }
        }
    }
}

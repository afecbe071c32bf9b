//! The nearest binary float. A single is returned as the double that equals it.

use crate::arithmetic::fraction::Fraction;
use crate::runtime::{Halt, Outcome};
use bernoulli_bigfloat::{Ball, Exponent};
use dashu_int::UBig;
use dashu_int::ops::{BitTest, DivRem};

/// A format of IEEE 754.
#[derive(Clone, Copy)]
pub(crate) struct FloatFormat {
    pub(crate) bits: u32,
    /// The smallest subnormal number is 2 to this power.
    least: Exponent,
    /// Finite numbers are below 2 to this power.
    end: Exponent,
}

pub(crate) const DOUBLE: FloatFormat = FloatFormat { bits: 53, least: -1074, end: 1024 };
pub(crate) const SINGLE: FloatFormat = FloatFormat { bits: 24, least: -149, end: 128 };

impl FloatFormat {
    /// The float nearest to mantissa 2^exponent.
    fn nearest(self, mantissa: &UBig, exponent: Exponent) -> f64 {
        let top = exponent + mantissa.bit_len() as Exponent;
        if mantissa.is_zero() || top < self.least {
            return 0.0;
        }
        // The place of the last bit that is kept.
        let unit = (top - Exponent::from(self.bits)).max(self.least).max(exponent);
        let dropped = (unit - exponent) as usize;
        let floor = u64::try_from(mantissa >> dropped).expect("at most 53 bits");
        let rounds_up = dropped.checked_sub(1).is_some_and(|half| {
            let is_tie = mantissa.trailing_zeros() == Some(half);
            mantissa.bit(half) && (!is_tie || floor % 2 == 1)
        });
        let kept = floor + u64::from(rounds_up);
        if unit + kept.bit_len() as Exponent > self.end {
            return f64::INFINITY;
        }
        libm::ldexp(kept as f64, unit as i32)
    }

    pub(crate) fn of_fraction(self, value: &Fraction) -> f64 {
        // The quotient has 63 or 64 bits. Setting the last where a remainder is left keeps it on the
        // right side of every tie, so the one rounding is that of the exact value.
        let scale =
            value.numerator.bit_len() as Exponent - value.denominator.bit_len() as Exponent - 63;
        let numerator = &value.numerator << (-scale).max(0) as usize;
        let (quotient, remainder) = numerator.div_rem(&value.denominator << scale.max(0) as usize);
        self.nearest(&(quotient | u8::from(!remainder.is_zero())), scale) * value.sign
    }

    /// For a positive ball, if both of its ends round alike.
    pub(crate) fn of_ball(self, ball: &Ball) -> Outcome<f64> {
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
        if low == high { Ok(low) } else { Err(Halt::TooWide) }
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
            assert_eq!(SINGLE.nearest(&mantissa.into(), exponent.into()), f64::from(double as f32));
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
            assert_eq!(DOUBLE.of_fraction(&value), -quotient);
        }
        // Far below the last bit, a remainder still breaks a tie.
        for place in 1..100 {
            let past_tie = (UBig::from((1u64 << 53) + 1) << 100) + (UBig::ONE << place) + 1u8;
            let value = Fraction::new(past_tie, UBig::ONE << 100);
            assert_eq!(DOUBLE.of_fraction(&value), ((1u64 << 53) + 2) as f64);
        }
        assert_eq!(DOUBLE.nearest(&UBig::ZERO, 2000), 0.0);
    }

    #[test]
    fn a_ball_is_rounded_just_when_its_ends_round_alike() {
        let mut random = fastrand::Rng::with_seed(18);
        for _ in 0..5000 {
            // Many midpoints are a tie, or next to one.
            let middle = (random.u128(1 << 24..1 << 25) << 20) + random.u128(..3) - 1;
            let (radius, shift) = (random.u64(..1 << 30) >> random.u32(..31), random.i64(-140..19));
            let scale = random.i32(-100..80);
            let ball = Ball::from(middle).widened(radius, shift).scaled(scale.into());
            // Ties are integers, so the radius may be rounded up to quarters unless that makes it one.
            let quarters = libm::ceil(libm::ldexp(radius as f64, shift as i32 + 2)) as u128;
            let ends = [(4 * middle).saturating_sub(quarters), 4 * middle + quarters];
            let [low, high] = ends.map(|end| libm::ldexp((end as f32).into(), scale - 2));
            if libm::ldexp(radius as f64, shift as i32).fract() <= 0.75 {
                let expected = if low == high { Ok(low) } else { Err(Halt::TooWide) };
                assert_eq!(SINGLE.of_ball(&ball), expected, "{ball:?}");
            }
        }
    }
}

//! Sums, products, powers and quotients of balls.
//!
//! For exact operands and a precision of p bits, the radius of each result is below 2^(3 - p)
//! times its size, or times the larger operand's for a sum.

use super::magnitude::Magnitude;
use super::{Ball, Exponent, Precision};
use crate::{Context, Error};
use alloc::borrow::Cow;
use dashu_int::Sign;
use dashu_int::ops::BitTest;

/// Operands are cut to this many bits more than the result keeps.
const OPERAND_GUARD: u64 = 4;

/// Cutting off no more bits than this would cost a copy and save less.
const SPARE_BITS: u64 = 64;

/// Exact divisors up to this many bits are divided by directly.
const SHORT_DIVISOR_BITS: usize = 512;

/// Later steps of a power are long, so they ask for cancellation even where they are exact.
const MAX_EXACT_STEPS: u32 = 12;

impl Context<'_> {
    /// The sum. The precision counts from the top of the larger operand.
    pub fn add(self, a: &Ball, b: &Ball, precision: Precision) -> Result<Ball, Error> {
        self.combine(a, b, precision, |a, b| a + b)
    }

    /// The difference. The precision counts from the top of the larger operand.
    pub fn sub(self, a: &Ball, b: &Ball, precision: Precision) -> Result<Ball, Error> {
        self.combine(a, b, precision, |a, b| a - b)
    }

    fn combine(
        self,
        a: &Ball,
        b: &Ball,
        precision: Precision,
        operation: fn(crate::IBig, crate::IBig) -> crate::IBig,
    ) -> Result<Ball, Error> {
        self.admit(precision)?;
        let top = a.midpoint_size().max(b.midpoint_size()).top();
        let lowest = [a, b].into_iter().filter(|x| !x.mantissa.is_zero()).map(|x| x.exponent).min();
        let exponent =
            lowest.unwrap_or(0).max(top - Exponent::from(precision.get() + OPERAND_GUARD));
        let ((x, x_error), (y, y_error)) = (a.in_units(exponent), b.in_units(exponent));
        let radius = a.radius.plus(b.radius).plus(x_error).plus(y_error);
        Ball { exponent, radius, ..Ball::from(operation(x, y)) }.finished(precision)
    }

    /// The product. Passing the same ball twice squares it, which is quicker.
    pub fn mul(self, a: &Ball, b: &Ball, precision: Precision) -> Result<Ball, Error> {
        self.admit(precision)?;
        let cut = |ball| {
            let ball: &Ball = ball;
            let is_long = ball.mantissa.bit_len() as u64 > precision.get() + SPARE_BITS;
            if is_long {
                ball.shortened(precision.plus(OPERAND_GUARD))
            } else {
                Cow::Borrowed(ball)
            }
        };
        let (x, other) = (cut(a), (!core::ptr::eq(a, b)).then(|| cut(b)));
        let y = other.as_ref().unwrap_or(&x);
        // Rounding drops at least this many bits.
        let bits = (x.mantissa.bit_len() + y.mantissa.bit_len()) as u64;
        let dropped = bits.saturating_sub(precision.get() + 1) as usize;
        let (mantissa, shift) = self.high_product(&x.mantissa, &y.mantissa, dropped);
        Ball {
            sign: x.sign * y.sign,
            mantissa,
            exponent: x.exponent + y.exponent + shift as Exponent,
            radius: x.midpoint_size().times(y.radius).plus(x.radius.times(y.size())),
        }
        .finished(precision)
    }

    /// The integer power. It multiplies the base's relative radius by about the exponent.
    pub fn pow(self, base: &Ball, exponent: u64, precision: Precision) -> Result<Ball, Error> {
        self.admit(precision)?;
        // The first steps of a short integer's power are exact, and need no radius.
        let is_integer = base.radius.is_zero() && base.exponent == 0 && base.sign == Sign::Positive;
        let exact_below = precision.get() / base.mantissa.bit_len().max(1) as u64;
        let exact_steps = if is_integer { exact_below.checked_ilog2().unwrap_or(0) } else { 0 };
        let steps = exponent.bit_len().saturating_sub(exact_steps.min(MAX_EXACT_STEPS) as usize);
        let mut power =
            Ball::from(self.power(&base.mantissa, exponent.unbounded_shr(steps as u32) as u32));
        for bit in (0..steps).rev() {
            // Each squaring that is still to come doubles this step's error. The other 8 bits
            // cover the sum over 64 steps.
            let working = precision.plus(bit as u64 + 8);
            power = self.mul(&power, &power, working)?;
            if exponent.bit(bit) {
                power = self.mul(&power, base, working)?;
            }
        }
        power.finished(precision)
    }

    /// The reciprocal, by Newton's iteration with doubling precision.
    pub fn reciprocal(self, a: &Ball, precision: Precision) -> Result<Ball, Error> {
        self.admit(precision)?;
        if a.mantissa.is_zero() {
            return Err(Error::DivisorNearZero);
        }
        let bits = (precision.get() + 1) as usize;
        let exponent = -a.exponent - (a.mantissa.bit_len() + bits) as Exponent;
        let mantissa = self.inverse(&a.mantissa, bits);
        let of_midpoint =
            Ball { sign: a.sign, mantissa, exponent, radius: Magnitude::new(2, exponent) };
        // With d = radius / |midpoint| <= 1/2, the reciprocal moves by at most
        // d / (1 - d) <= d + 2 d^2 of itself.
        let d = a.radius.times(of_midpoint.size());
        if d > Magnitude::new(1, -1) {
            return Err(Error::DivisorNearZero);
        }
        let spread = of_midpoint.size().times(d.plus(d.times(d).scaled(1)));
        Ball { radius: of_midpoint.radius.plus(spread), ..of_midpoint }.finished(precision)
    }

    /// The quotient.
    pub fn div(self, a: &Ball, b: &Ball, precision: Precision) -> Result<Ball, Error> {
        let divisor_bits = b.mantissa.bit_len();
        if !b.radius.is_zero()
            || !(1..=SHORT_DIVISOR_BITS).contains(&divisor_bits)
            || a.mantissa.is_zero()
        {
            return self.mul(a, &self.reciprocal(b, precision.plus(OPERAND_GUARD))?, precision);
        }
        self.admit(precision)?;
        let length = Exponent::from(precision.get() + OPERAND_GUARD) + divisor_bits as Exponent;
        let unit = a.midpoint_size().top() - length;
        let (dividend, error) = a.in_units(unit);
        let divisor = Magnitude::below(&b.mantissa, b.exponent);
        let inverse =
            Magnitude::new((1u64 << 62).div_ceil(divisor.mantissa), -62 - divisor.exponent);
        let exponent = unit - b.exponent;
        let radius = a.radius.plus(error).times(inverse).plus(Magnitude::new(1, exponent));
        Ball { exponent, radius, ..Ball::from(dividend / &b.mantissa * b.sign) }.finished(precision)
    }
}

//! Sums, products, powers and quotients of balls.
//!
//! For exact operands and a precision of p bits, the radius of each result is below 2^(3 - p)
//! times its size, or times the larger operand's for a sum.

use super::magnitude::Magnitude;
use super::{Ball, Exponent, Precision};
use crate::{Context, Error};
use alloc::borrow::Cow;
use dashu_int::Sign;
use dashu_int::ops::{BitTest, DivRem, PowerOfTwo};

/// Operands are cut to this many bits more than the result keeps.
const OPERAND_GUARD: u64 = 4;

/// Cutting off no more bits than this would cost a copy and save less.
const SPARE_BITS: u64 = 64;

/// Long division is quicker than Newton's reciprocal for a divisor of up to this many bits, and up to that precision.
const SHORT_DIVISOR_BITS: usize = 512;
const LONG_DIVISION: Precision = Precision::bits(6_000);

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
        // The common unit is the operands' lowest bit, unless that is below the precision.
        let top = a.midpoint_size().max(b.midpoint_size()).top();
        let lowest = [a, b].into_iter().filter(|x| !x.mantissa.is_zero()).map(|x| x.exponent).min();
        let finest = top - Exponent::from(precision.plus(OPERAND_GUARD).get());
        let exponent = lowest.unwrap_or(0).max(finest);
        let ((x, x_error), (y, y_error)) = (a.in_units(exponent), b.in_units(exponent));
        let radius = a.radius.plus(b.radius).plus(x_error).plus(y_error);
        Ball { exponent, radius, ..Ball::from(operation(x, y)) }.finished(precision)
    }

    /// The product. Passing the same ball twice squares it, which is quicker.
    pub fn mul(self, a: &Ball, b: &Ball, precision: Precision) -> Result<Ball, Error> {
        self.admit(precision)?;
        let x = a.as_factor(precision);
        // A square keeps its one operand, which the integers' product then transforms once.
        let other = (!core::ptr::eq(a, b)).then(|| b.as_factor(precision));
        let y = other.as_ref().unwrap_or(&x);
        // Rounding drops at least this many bits.
        let bits = (x.mantissa.bit_len() + y.mantissa.bit_len()) as u64;
        let dropped = bits.saturating_sub(precision.get() + 1) as usize;
        let (mantissa, shift) = self.high_product(&x.mantissa, &y.mantissa, dropped);
        debug_assert!(
            dropped == 0
                || mantissa.is_zero()
                || mantissa.bit_len() + shift >= dropped + precision.get() as usize
        );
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
        // A step takes one bit of the exponent, from the top. The exact steps need no radius.
        let steps = exponent.bit_len().saturating_sub(base.exact_steps(precision) as usize);
        let leading_bits = exponent.unbounded_shr(steps as u32) as u32;
        let mut power = Ball::from(self.power(&base.mantissa, leading_bits));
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
        if a.radius.is_zero() && a.mantissa.is_power_of_two() {
            let exponent = -a.exponent - (a.mantissa.bit_len() - 1) as Exponent;
            return Ball { sign: a.sign, exponent, ..Ball::from(1u8) }.finished(precision);
        }
        let bits = (precision.get() + 1) as usize;
        let exponent = -a.exponent - (a.mantissa.bit_len() + bits) as Exponent;
        let mantissa = self.inverse(&a.mantissa, bits);
        let of_midpoint =
            Ball { sign: a.sign, mantissa, exponent, radius: Magnitude::new(2, exponent) };
        let drift = reciprocal_drift(a.radius.times(of_midpoint.size()))?;
        let spread = of_midpoint.size().times(drift);
        Ball { radius: of_midpoint.radius.plus(spread), ..of_midpoint }.finished(precision)
    }

    /// The quotient. From exact operands it is exact, if it fits the precision.
    pub fn div(self, a: &Ball, b: &Ball, precision: Precision) -> Result<Ball, Error> {
        self.admit(precision)?;
        let is_short = b.mantissa.bit_len() <= SHORT_DIVISOR_BITS || precision <= LONG_DIVISION;
        let quotient = if is_short && !a.mantissa.is_zero() {
            let divisor = b.as_factor(precision);
            let quotient = long_division(a, &divisor, precision)?;
            if let Cow::Borrowed(_) = divisor {
                // Its remainder has told whether it is exact.
                return Ok(quotient);
            }
            quotient
        } else {
            self.mul(a, &self.reciprocal(b, precision.plus(OPERAND_GUARD))?, precision)?
        };
        self.exact_quotient(a, b, &quotient, precision).unwrap_or(quotient).finished(precision)
    }
}

/// The quotient, from one division of integers.
fn long_division(a: &Ball, b: &Ball, precision: Precision) -> Result<Ball, Error> {
    let divisor = Magnitude::below(&b.mantissa, b.exponent);
    if divisor.is_zero() {
        return Err(Error::DivisorNearZero);
    }
    let drift = reciprocal_drift(b.radius.over(divisor))?;
    let length = precision.plus(OPERAND_GUARD).plus(b.mantissa.bit_len() as u64);
    let unit = a.midpoint_size().top() - Exponent::from(length.get());
    let (dividend, cut) = a.in_units(unit);
    let (quotient, remainder) = dividend.div_rem(&b.mantissa);
    let exponent = unit - b.exponent;
    // Cutting the dividend and then the quotient is one rounding toward zero, by less than a unit.
    let is_rounded = !(cut.is_zero() && remainder.is_zero());
    let radius = a.radius.over(divisor).plus(Magnitude::new(is_rounded.into(), exponent));
    let by_midpoint = Ball { exponent, radius, ..Ball::from(quotient * b.sign) };
    Ball { radius: radius.plus(by_midpoint.size().times(drift)), ..by_midpoint }.finished(precision)
}

/// By how much of itself a reciprocal moves, where its operand moves by d of itself. For d <= 1/2 that is at most
/// d / (1 - d) <= d + 2 d^2.
fn reciprocal_drift(d: Magnitude) -> Result<Magnitude, Error> {
    if d > Magnitude::new(1, -1) {
        return Err(Error::DivisorNearZero);
    }
    Ok(d.plus(d.times(d).scaled(1)))
}

impl Ball {
    /// A ball around this one that is not much longer than a product of that precision can use.
    fn as_factor(&self, precision: Precision) -> Cow<'_, Self> {
        if self.mantissa.bit_len() as u64 > precision.get() + SPARE_BITS {
            self.shortened(precision.plus(OPERAND_GUARD))
        } else {
            Cow::Borrowed(self)
        }
    }

    /// How many of a power's first steps fit the precision exactly. Only a positive integer has any.
    fn exact_steps(&self, precision: Precision) -> u32 {
        if !self.radius.is_zero() || self.exponent != 0 || self.sign == Sign::Negative {
            return 0;
        }
        let fitting = precision.get() / self.mantissa.bit_len().max(1) as u64;
        fitting.checked_ilog2().unwrap_or(0).min(MAX_EXACT_STEPS)
    }
}

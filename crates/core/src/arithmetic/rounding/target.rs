//! What a value is rounded to, and the result.

use crate::arithmetic::digits::checked_scientific;
use crate::arithmetic::fraction::{Fraction, negated_text, padded};
use crate::arithmetic::rounding::float::{DOUBLE, SINGLE, bits_of, widened};
use crate::runtime::{
    Argument, Checked, Costs, Error, Halt, Job, Options, Outcome, Result, at_most, limits,
};
use alloc::string::String;
use bernoulli_bigfloat::{Ball, PowerOfTen};
use core::f64::consts::LOG2_10;
use core::fmt;
use dashu_int::{IBig, Sign, UBig};

/// What to round to. A value is rounded once, to nearest, and a tie goes to the even neighbour.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Rounding {
    /// That many significant decimal digits.
    Digits(u64),
    /// A double, which may be subnormal, a signed zero or an infinity.
    F64,
    /// A single, which may be subnormal, a signed zero or an infinity.
    F32,
}

/// A rounded value, of the kind that its [`Rounding`] names.
///
/// It prints in scientific notation, or as `0`, `-0`, `inf` or `-inf`. A float prints as the
/// shortest text that reads back as it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Rounded {
    /// Text such as `-2.53e-1`.
    Digits(String),
    /// The nearest double.
    F64(f64),
    /// The nearest single.
    F32(f32),
}

impl Rounding {
    /// The significant bits that the result has.
    pub(crate) fn bits(self) -> u64 {
        match self {
            Self::Digits(digits) => (digits as f64 * LOG2_10) as u64 + 1,
            Self::F64 => DOUBLE.bits.into(),
            Self::F32 => SINGLE.bits.into(),
        }
    }

    /// Refuses no digits, or more than `most`, which is the limit for `what`.
    pub(crate) fn check(self, what: &str, most: u64) -> Checked<()> {
        let checked = match self {
            Self::Digits(0) => {
                Err(Error::Invalid("0 significant digits show nothing; ask for at least 1".into()))
            }
            Self::Digits(digits) => at_most(what, digits, most),
            Self::F64 | Self::F32 => Ok(()),
        };
        checked.map_err(|error| Argument::Digits.refused(error))
    }

    /// A fraction, which need not be in lowest terms.
    pub(crate) fn of_fraction(self, job: Job<'_>, value: &Fraction) -> Outcome<Rounded> {
        Ok(match self {
            Self::Digits(digits) => {
                let size = job.context.round_ratio(&value.numerator, &value.denominator, digits)?;
                Rounded::Digits(checked_scientific(value.sign, &size)?)
            }
            Self::F64 => Rounded::F64(value.to_f64()),
            Self::F32 => Rounded::F32(f32::from_bits(SINGLE.of_fraction(value) as u32)),
        })
    }

    /// The number with that sign whose size is in the ball, if all such round alike. `scale` is kept
    /// from one value to the next, to serve a neighbour.
    pub(crate) fn of_ball(
        self,
        job: Job<'_>,
        sign: Sign,
        size: &Ball,
        scale: &mut PowerOfTen,
    ) -> Outcome<Rounded> {
        Ok(match self {
            Self::Digits(digits) => {
                let size = scale.round(job.context, size, digits)?.ok_or(Halt::TooWide)?;
                Rounded::Digits(checked_scientific(sign, &size)?)
            }
            Self::F64 => Rounded::F64(f64::from_bits(DOUBLE.of_ball(sign, size)?)),
            Self::F32 => Rounded::F32(f32::from_bits(SINGLE.of_ball(sign, size)? as u32)),
        })
    }
}

impl Fraction {
    /// The nearest double, which may be a signed zero or an infinity.
    pub fn to_f64(&self) -> f64 {
        f64::from_bits(DOUBLE.of_fraction(self))
    }

    /// The value, correctly rounded.
    ///
    /// ```
    /// use bernoulli_core::{Options, Rounding, bernoulli};
    ///
    /// let value = bernoulli(12)?.rounded(Rounding::Digits(3), &Options::new())?;
    /// assert_eq!(value.to_string(), "-2.53e-1");
    /// # Ok::<(), bernoulli_core::Error>(())
    /// ```
    pub fn rounded(&self, rounding: Rounding, options: &Options) -> Result<Rounded> {
        rounding.check("the number of digits", limits::DIGITS)?;
        let seconds = Costs::of(options.level()).decimal(rounding.bits() as f64);
        options.run(seconds, |job| rounding.of_fraction(job, self))
    }
}

impl Rounded {
    /// The value as a double. That is exact for a float, and the nearest for digits.
    pub fn to_f64(&self) -> f64 {
        match self {
            Self::Digits(text) => double_of_text(text).unwrap_or(f64::NAN),
            Self::F64(x) => *x,
            Self::F32(x) => widened(*x),
        }
    }

    /// The rounded negative of a value that is zero, or too large to round to zero.
    pub(crate) fn negated(self) -> Self {
        match self {
            Self::Digits(text) => Self::Digits(negated_text(text)),
            _ if bits_of(self.to_f64()) == 0 => self,
            Self::F64(x) => Self::F64(-x),
            Self::F32(x) => Self::F32(-x),
        }
    }
}

/// The double nearest to text such as `-2.53e-1`. The standard library's parser depends on the processor's mode.
fn double_of_text(text: &str) -> Option<f64> {
    /// Digits times 10 to this power are infinite as a double, and those below 1 over it are zero.
    const FAR: i128 = 400;
    let (mantissa, exponent) = text.split_once('e').unwrap_or((text, "0"));
    let (whole, decimals) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits: IBig = [whole, decimals].concat().parse().ok()?;
    let exponent = exponent.parse::<i128>().ok()?.saturating_sub(decimals.len() as i128);
    let exponent = exponent.clamp(-FAR - mantissa.len() as i128, FAR);
    let ten_to = |power: i128| UBig::from(10u8).pow(power.max(0) as usize);
    Some(Fraction::new(digits * ten_to(exponent), ten_to(-exponent)).to_f64())
}

impl fmt::Display for Rounded {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Digits(ref text) => padded(f, text),
            _ if bits_of(self.to_f64()) == 0 => padded(f, "0"),
            _ if bits_of(-self.to_f64()) == 0 => padded(f, "-0"),
            Self::F64(x) => padded(f, format_args!("{x:e}")),
            Self::F32(x) => padded(f, format_args!("{x:e}")),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_fraction_and_a_ball_round_alike_to_each_target() {
        let (value, options) = (Fraction::new(-1, 3u8), Options::new());
        for (rounding, bits, text) in [
            (Rounding::Digits(5), 17, "-3.3333e-1"),
            (Rounding::F64, 53, "-3.333333333333333e-1"),
            (Rounding::F32, 24, "-3.3333334e-1"),
        ] {
            let precision = bernoulli_bigfloat::Precision::bits(99);
            let of_ball = options.run(Default::default(), |job| {
                let size = job.context.reciprocal(&Ball::from(3u8), precision)?;
                rounding.of_ball(job, Sign::Negative, &size, &mut PowerOfTen::new(precision))
            });
            assert_eq!(of_ball, value.rounded(rounding, &options));
            let rounded = of_ball.unwrap();
            assert_eq!((rounding.bits(), rounded.to_string().as_str()), (bits, text));
            assert_eq!(rounded.negated().to_string(), text[1..]);
        }
        assert_eq!(value.to_f64(), -1.0 / 3.0);
        assert!(value.rounded(Rounding::Digits(0), &options).is_err());
    }

    #[test]
    fn each_kind_of_rounded_value_is_a_double() {
        let all = [Rounded::Digits("-2.5e-1".into()), Rounded::F64(0.1), Rounded::F32(1.5)];
        assert_eq!(all.map(|rounded| rounded.to_f64()), [-0.25, 0.1, 1.5]);
    }

    #[test]
    fn digits_become_the_double_that_the_standard_library_reads() {
        let mut random = fastrand::Rng::with_seed(40);
        for _ in 0..3000 {
            let decimals = random.u128(..) >> random.u32(..128);
            let exponent =
                [random.i128(-330..320), random.i128(-1 << 70..1 << 70)][random.usize(..2)];
            let text = format!("{}.{decimals}e{exponent}", random.choice([-9, -1, 1, 4]).unwrap());
            let expected: f64 = text.parse().unwrap();
            assert_eq!(Rounded::Digits(text).to_f64().to_bits(), expected.to_bits());
        }
    }

    #[test]
    fn a_zero_prints_without_an_exponent_and_is_not_negated() {
        for zero in [Rounded::Digits("0".into()), Rounded::F64(0.0), Rounded::F32(0.0)] {
            assert_eq!(zero.negated().to_string(), "0");
        }
    }
}

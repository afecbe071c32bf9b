//! Exact results, and their text.

use crate::arithmetic::digits::checked_text;
use crate::runtime::{Costs, Error, Options, Outcome, Result};
use alloc::string::String;
use bernoulli_bigfloat::{Context, Decimal};
use core::fmt;
use core::ops::Neg;
use dashu_int::ops::{BitTest, Gcd};
use dashu_int::{IBig, Sign, UBig};
use num_bigint::BigInt;
use num_rational::BigRational;

/// A rational number in lowest terms, with a positive denominator.
///
/// It prints as `-691/2730`, or with no `/1` for an integer, in close to linear time.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Fraction {
    pub(crate) sign: Sign,
    pub(crate) numerator: UBig,
    pub(crate) denominator: UBig,
}

/// A [`Fraction`] as decimal text. It prints as the fraction does.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct DecimalFraction {
    /// The digits of the numerator, after `-` if it is negative.
    pub numerator: String,
    /// The digits of the denominator.
    pub denominator: String,
}

impl Fraction {
    /// The numerator, with the sign.
    pub fn numerator(&self) -> BigInt {
        let size = to_bigint(&self.numerator);
        if self.sign == Sign::Negative { -size } else { size }
    }

    /// The denominator.
    pub fn denominator(&self) -> BigInt {
        to_bigint(&self.denominator)
    }

    /// The sign, which is `NoSign` for zero.
    pub fn sign(&self) -> num_bigint::Sign {
        match self.sign {
            _ if self.is_zero() => num_bigint::Sign::NoSign,
            Sign::Positive => num_bigint::Sign::Plus,
            Sign::Negative => num_bigint::Sign::Minus,
        }
    }

    /// Whether this is zero.
    pub fn is_zero(&self) -> bool {
        self.numerator.is_zero()
    }

    /// The text of both parts, made with the options' threads and vector level. `Display` stays on
    /// the calling thread.
    pub fn decimal(&self, options: &Options) -> Result<DecimalFraction> {
        let seconds = Costs::of(options.level()).decimal(self.bits() as f64);
        options.run(seconds, |job| {
            job.phase("decimal text", || {
                self.decimal_by(job.context, &Decimal::for_one(job.context, self.bits()))
            })
        })
    }

    pub(crate) fn decimal_by(
        &self,
        context: Context<'_>,
        decimal: &Decimal,
    ) -> Outcome<DecimalFraction> {
        let mut numerator = checked_text(context, decimal, &self.numerator)?;
        if self.sign == Sign::Negative {
            numerator.reserve_exact(1);
            numerator.insert(0, '-');
        }
        Ok(DecimalFraction {
            numerator,
            denominator: checked_text(context, decimal, &self.denominator)?,
        })
    }

    /// The length of the longer part.
    pub(crate) fn bits(&self) -> usize {
        self.numerator.bit_len().max(self.denominator.bit_len())
    }

    /// The memory that the parts take.
    pub(crate) fn heap_bytes(&self) -> usize {
        size_of_val(self.numerator.as_words()) + size_of_val(self.denominator.as_words())
    }

    /// From parts with no common factor.
    pub(crate) fn new(numerator: impl Into<IBig>, denominator: impl Into<UBig>) -> Self {
        let (sign, numerator) = numerator.into().into_parts();
        Self { sign, numerator, denominator: denominator.into() }
    }

    /// From parts whose common primes all divide `radical`, which spares a gcd of the long parts.
    pub(crate) fn reduced(numerator: IBig, denominator: UBig, mut radical: UBig) -> Self {
        let (sign, numerator) = numerator.into_parts();
        let Some(twos) = numerator.trailing_zeros().min(denominator.trailing_zeros()) else {
            return Self::new(0, 1u8);
        };
        let mut numerator = numerator >> twos;
        let mut denominator = denominator >> twos;
        loop {
            let common = (&numerator % &radical).gcd(radical);
            let common = (&denominator % &common).gcd(common);
            if common.is_one() {
                return Self { sign, numerator, denominator };
            }
            numerator /= &common;
            denominator /= &common;
            radical = common.sqr();
        }
    }

    pub(crate) fn signed_numerator(&self) -> IBig {
        IBig::from_parts(self.sign, self.numerator.clone())
    }
}

pub(crate) fn to_bigint(value: &UBig) -> BigInt {
    BigInt::from_bytes_le(num_bigint::Sign::Plus, &value.to_le_bytes())
}

pub(crate) fn from_bigint(value: &BigInt) -> IBig {
    IBig::from_le_bytes(&value.to_signed_bytes_le())
}

impl From<&Fraction> for BigRational {
    fn from(fraction: &Fraction) -> Self {
        Self::new_raw(fraction.numerator(), fraction.denominator())
    }
}

impl From<Fraction> for BigRational {
    fn from(fraction: Fraction) -> Self {
        Self::from(&fraction)
    }
}

/// Fails only for a zero denominator, which `BigRational::new_raw` allows.
impl TryFrom<&BigRational> for Fraction {
    type Error = Error;

    fn try_from(ratio: &BigRational) -> Result<Self> {
        let (sign, denominator) = from_bigint(ratio.denom()).into_parts();
        if denominator.is_zero() {
            return Err(Error::Invalid("the denominator is zero; give a rational number".into()));
        }
        Ok(Self::reduced(from_bigint(ratio.numer()) * sign, denominator.clone(), denominator))
    }
}

impl TryFrom<BigRational> for Fraction {
    type Error = Error;

    fn try_from(ratio: BigRational) -> Result<Self> {
        Self::try_from(&ratio)
    }
}

impl From<BigInt> for Fraction {
    fn from(integer: BigInt) -> Self {
        Self::new(from_bigint(&integer), 1u8)
    }
}

impl Neg for Fraction {
    type Output = Self;

    fn neg(self) -> Self {
        Self::new(self.numerator * -self.sign, self.denominator)
    }
}

impl Neg for &Fraction {
    type Output = Fraction;

    fn neg(self) -> Fraction {
        -self.clone()
    }
}

impl Ord for Fraction {
    fn cmp(&self, other: &Self) -> core::cmp::Ordering {
        let scaled =
            |a: &Self, b: &Self| Context::new().product(&a.numerator, &b.denominator) * a.sign;
        self.sign().cmp(&other.sign()).then_with(|| scaled(self, other).cmp(&scaled(other, self)))
    }
}

impl PartialOrd for Fraction {
    fn partial_cmp(&self, other: &Self) -> Option<core::cmp::Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Fraction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.decimal(&Options::new().threads(1)).map_err(|_| fmt::Error)?.fmt(f)
    }
}

impl fmt::Debug for Fraction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl fmt::Display for DecimalFraction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (slash, denominator) =
            if self.denominator == "1" { ("", "") } else { ("/", &*self.denominator) };
        padded(f, format_args!("{}{slash}{denominator}", self.numerator))
    }
}

/// The text of a number's negative.
pub(crate) fn negated_text(text: String) -> String {
    match text.strip_prefix('-') {
        Some(size) => size.into(),
        None if text == "0" => text,
        None => ["-", &text].concat(),
    }
}

/// Writes a number's text with the format's width, fill and sign. Unlike a string's, it is never
/// cut to the format's precision.
pub(crate) fn padded(f: &mut fmt::Formatter<'_>, text: impl fmt::Display) -> fmt::Result {
    if f.width().is_none() && !f.sign_plus() {
        return write!(f, "{text}");
    }
    let text = alloc::format!("{text}");
    let size = text.trim_start_matches('-');
    f.pad_integral(size.len() == text.len(), "", size)
}

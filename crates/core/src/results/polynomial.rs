//! Bernoulli polynomials and Faulhaber's power sums.

use crate::base::admission::{at_most, check_bytes};
use crate::base::costs::Costs;
use crate::base::effort::Seconds;
use crate::base::error::{Error, Outcome, Result};
use crate::base::estimates::log2_factorial;
use crate::base::fraction::{Fraction, from_bigint};
use crate::base::index::Index;
use crate::base::job::Job;
use crate::base::limits;
use crate::base::options::{Convention, Options};
use crate::results::table::table;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use bernoulli_bigfloat::Decimal;
use core::fmt;
use dashu_int::ops::{BitTest, Gcd};
use dashu_int::{IBig, UBig};
use num_rational::BigRational;

/// A polynomial in x with rational coefficients. It prints as `x^2 - x + 1/6`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Polynomial {
    coefficients: Vec<Fraction>,
}

/// The Bernoulli polynomial B_n(x), the sum of C(n, k) B_k x^(n-k) with B_1 = -1/2 always.
///
/// ```
/// use bernoulli_core::{Options, parse, polynomial};
///
/// let options = Options::new();
/// let b2 = polynomial(2, &options)?;
/// assert_eq!(b2.to_string(), "x^2 - x + 1/6");
/// assert_eq!(b2.evaluate(&parse::rational("1/3")?, &options)?.to_string(), "-1/18");
/// # Ok::<(), bernoulli_core::Error>(())
/// ```
pub fn polynomial(n: Index, options: &Options) -> Result<Polynomial> {
    at_most("the degree", n, limits::DEGREE)?;
    binomial_sum(n, 1, Convention::Minus, options)
}

/// The polynomial whose value at a whole number x is the sum of k^power for k from 1 to x.
///
/// ```
/// use bernoulli_core::{Options, parse, power_sum};
///
/// let options = Options::new();
/// let cubes = power_sum(3, &options)?;
/// assert_eq!(cubes.to_string(), "1/4*x^4 + 1/2*x^3 + 1/4*x^2");
/// assert_eq!(cubes.evaluate(&parse::rational("10")?, &options)?.to_string(), "3025");
/// # Ok::<(), bernoulli_core::Error>(())
/// ```
pub fn power_sum(power: u64, options: &Options) -> Result<Polynomial> {
    at_most("the power", power, limits::DEGREE)?;
    let mut sum = binomial_sum(power + 1, power + 1, Convention::Plus, options)?;
    sum.coefficients[0] = Fraction::new(0, 1u8);
    Ok(sum)
}

/// The sum of C(n, k) B_k x^(n-k), over `divisor`.
fn binomial_sum(
    n: Index,
    divisor: u64,
    convention: Convention,
    options: &Options,
) -> Result<Polynomial> {
    // The n/2 coefficients average under half of n!'s bits. With their text, and its joined copy,
    // the peak is n/5.3 bytes for each of those bits at degree 10000.
    let bytes = n as f64 / 4.0 * log2_factorial(n);
    check_bytes(format_args!("a polynomial of degree {n}"), bytes as u64, options)?;
    let (mut coefficients, mut binomial) = (Vec::new(), UBig::ONE);
    for entry in table(0..=n, &options.clone().convention(convention))? {
        let (k, value) = entry?;
        let product = options
            .run(Seconds::ZERO, |job| Ok(job.context.product(&value.numerator, &binomial)))?;
        let denominator = value.denominator * divisor;
        coefficients.push(Fraction::reduced(
            product * value.sign,
            denominator.clone(),
            denominator,
        ));
        binomial = binomial * (n - k) / (k + 1);
    }
    coefficients.reverse();
    Ok(Polynomial { coefficients })
}

impl Polynomial {
    /// The coefficients of 1, x, x^2 and so on. The last is not zero.
    pub fn coefficients(&self) -> &[Fraction] {
        &self.coefficients
    }

    /// The exact value at x.
    pub fn evaluate(&self, x: &BigRational, options: &Options) -> Result<Fraction> {
        let ((sign, a), (b_sign, b)) =
            (from_bigint(x.numer()).into_parts(), from_bigint(x.denom()).into_parts());
        if b.is_zero() {
            return Err(Error::Invalid(
                "the argument's denominator is zero; give a rational number".into(),
            ));
        }
        let degree = self.coefficients.len() as u64 - 1;
        check_evaluation(degree, x)?;
        let bits = degree * a.bit_len().max(b.bit_len()) as u64;
        options.run(Costs::of(options.level()).pi(bits as f64 + log2_factorial(degree)), |job| {
            let scale = self.coefficients.iter().fold(UBig::ONE, |scale, coefficient| {
                let common = (&scale % &coefficient.denominator).gcd(&coefficient.denominator);
                scale * (&coefficient.denominator / common)
            });
            let point = Point { a: a * (sign * b_sign), b, scale };
            let PartialValue { sum, b_power, .. } = point.terms(job, &self.coefficients)?;
            let denominator = job.context.product(&(b_power / &point.b), &point.scale);
            Ok(Fraction::reduced(sum, denominator, point.scale * point.b))
        })
    }

    /// The text that `Display` prints, made with the options' threads and vector level.
    pub fn text(&self, options: &Options) -> Result<String> {
        let bits = self.coefficients.iter().map(Fraction::bits).max().unwrap_or(0);
        let seconds = Costs::of(options.level()).decimal(bits as f64)
            * (self.coefficients.len() as f64 / 4.0);
        options.run(seconds, |job| {
            let (context, decimal) = (job.serial().context, Decimal::new(job.context, bits));
            let present =
                self.coefficients.iter().enumerate().rev().filter(|(_, c)| !c.numerator.is_zero());
            let terms = job.threads.map(present, |(power, coefficient)| -> Outcome<String> {
                job.poll()?;
                let text = format!("{}", coefficient.decimal_by(context, &decimal)?);
                let (sign, size) = text.strip_prefix('-').map_or(('+', &*text), |size| ('-', size));
                let (size, times) = if size == "1" && power > 0 { ("", "") } else { (size, "*") };
                Ok(match power {
                    0 => format!(" {sign} {size}"),
                    1 => format!(" {sign} {size}{times}x"),
                    _ => format!(" {sign} {size}{times}x^{power}"),
                })
            });
            // The leading coefficient is positive.
            let mut text: String = terms.into_iter().collect::<Outcome<_>>()?;
            text.drain(.." + ".len());
            Ok(text)
        })
    }
}

impl fmt::Display for Polynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text(&Options::new().threads(1)).map_err(|_| fmt::Error)?)
    }
}

/// x = a/b, and a common multiple of the coefficients' denominators.
struct Point {
    a: IBig,
    b: UBig,
    scale: UBig,
}

/// For m coefficients c_i: the sum of scale c_i a^i b^(m-1-i), a^m and b^m.
struct PartialValue {
    sum: IBig,
    a_power: IBig,
    b_power: UBig,
}

impl Point {
    fn terms(&self, job: Job<'_>, coefficients: &[Fraction]) -> Outcome<PartialValue> {
        let times = |x: &IBig, y: &IBig| {
            let ((x_sign, x), (y_sign, y)) = (x.clone().into_parts(), y.clone().into_parts());
            job.context.product(&x, &y) * (x_sign * y_sign)
        };
        if let [c] = coefficients {
            job.poll()?;
            let sum = job.context.product(&c.numerator, &(&self.scale / &c.denominator)) * c.sign;
            return Ok(PartialValue { sum, a_power: self.a.clone(), b_power: self.b.clone() });
        }
        let (low, high) = coefficients.split_at(coefficients.len() / 2);
        let (low, high) = job.threads.join(|| self.terms(job, low), || self.terms(job, high));
        let (low, high) = (low?, high?);
        Ok(PartialValue {
            sum: times(&low.sum, high.b_power.as_ibig()) + times(&high.sum, &low.a_power),
            a_power: times(&low.a_power, &high.a_power),
            b_power: job.context.product(&low.b_power, &high.b_power),
        })
    }
}

/// Refuses what [`Polynomial::evaluate`](crate::Polynomial::evaluate) would at that degree.
pub fn check_evaluation(degree: u64, x: &BigRational) -> Result<()> {
    let bits = degree.saturating_mul(x.numer().bits().max(x.denom().bits()));
    at_most("the degree times the bits of the argument", bits, limits::EVALUATION_BITS)
}

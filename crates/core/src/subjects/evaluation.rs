//! A polynomial's exact value at a rational number, by binary splitting.

use crate::arithmetic::{FIRST_CHECKED_DEGREE, Fraction, Quotient, from_bigint, log2_factorial};
use crate::runtime::{
    Costs, Error, Job, Options, Outcome, Result, Seconds, Share, at_most, limits,
};
use crate::schedule::Polynomial;
use dashu_int::IBig;
use dashu_int::UBig;
use dashu_int::ops::BitTest;
use num_rational::BigRational;

impl Polynomial {
    /// The exact value at x.
    pub fn evaluate(&self, x: &BigRational, options: &Options) -> Result<Fraction> {
        let (sign, a) = from_bigint(x.numer()).into_parts();
        let (b_sign, b) = from_bigint(x.denom()).into_parts();
        if b.is_zero() {
            return Err(Error::Invalid(
                "the argument's denominator is zero; give a rational number".into(),
            ));
        }
        let degree = self.degree();
        check_evaluation(degree, x)?;
        let bits = a.bit_len().max(b.bit_len()) as u64;
        options.run(evaluation_seconds(Costs::of(options.level()), degree, bits), |job| {
            let point = Point { a: a * (sign * b_sign), b, scale: self.denominator() };
            let PartialValue { sum, b_power, .. } = point.terms(job, &self.coefficients)?;
            let denominator = job.context.product(&(b_power / &point.b), &point.scale);
            let x = Quotient::of(&Fraction::new(point.a, point.b.clone()));
            let value = Fraction::reduced(sum, denominator, point.scale * point.b);
            if degree >= FIRST_CHECKED_DEGREE {
                let step =
                    |sum: Quotient, coefficient| sum.times(x).plus(Quotient::of(coefficient));
                self.coefficients
                    .iter()
                    .rfold(Quotient::of_words(0, 1), step)
                    .confirms(&value, &"value")?;
            }
            Ok(value)
        })
    }
}

/// The time to evaluate a polynomial at an argument of that many bits.
pub(crate) fn evaluation_seconds(costs: Costs, degree: u64, bits: u64) -> Seconds {
    let coefficients = costs.product(log2_factorial(degree) / 2.0) * degree as f64;
    costs.splitting(degree as f64 * bits as f64 + log2_factorial(degree)) * 0.3 + coefficients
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
            let (x_sign, x) = x.clone().into_parts();
            let (y_sign, y) = y.clone().into_parts();
            job.context.product(&x, &y) * (x_sign * y_sign)
        };
        if let [c] = coefficients {
            job.advance(Share::ALL)?;
            let sum = job.context.product(&c.numerator, &(&self.scale / &c.denominator)) * c.sign;
            return Ok(PartialValue { sum, a_power: self.a.clone(), b_power: self.b.clone() });
        }
        let (low, high) = coefficients.split_at(coefficients.len() / 2);
        // Each level of the tree takes about as long as any other.
        let own = Share::of(1, coefficients.len().ilog2() as usize + 1);
        let half = job.part(Share((1.0 - own.0) / 2.0));
        let (low, high) = job.threads.join(|| self.terms(half, low), || self.terms(half, high));
        job.advance(own)?;
        let low = low?;
        let high = high?;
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

//! Bernoulli polynomials and Faulhaber's power sums.

use crate::arithmetic::{
    FIRST_CHECKED_DEGREE, Fraction, Quotient, from_bigint, log2_factorial, padded,
};
use crate::exact::block::seconds_up_to;
use crate::number::Family;
use crate::runtime::{
    Convention, Cost, Costs, Error, Index, Indices, Job, Options, Outcome, Result, Seconds, Share,
    at_most, check_bytes, limits,
};
use crate::sequences::sequence::Sequence;
use crate::sequences::value::admit;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use bernoulli_bigfloat::Decimal;
use core::fmt;
use core::ops::Range;
use dashu_int::ops::{BitTest, Gcd};
use dashu_int::{IBig, UBig};
use num_rational::BigRational;

/// The powers that each thread takes for one piece of text.
const TERMS_PER_THREAD: usize = 128;

/// A polynomial with rational coefficients. It prints as `x^2 - x + 1/6`, or in z if it is the value of
/// a [`Character`](crate::Character).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Polynomial {
    pub(crate) coefficients: Vec<Fraction>,
    pub(crate) variable: char,
}

/// The three families of polynomials.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
    Bernoulli,
    Euler,
    PowerSum,
}

impl Kind {
    pub(crate) fn check_degree(self, n: Index) -> Result<()> {
        at_most(if self == Self::PowerSum { "the power" } else { "the degree" }, n, limits::DEGREE)
    }

    /// Refuses what [`Self::polynomial`] would.
    pub(crate) fn check(self, n: Index, options: &Options) -> Result<()> {
        self.check_degree(n)?;
        check_room(n + u64::from(self != Self::Bernoulli), options).map(drop)
    }

    pub(crate) fn polynomial(self, n: Index, options: &Options) -> Result<Polynomial> {
        match self {
            Self::Bernoulli => polynomial(n, options),
            Self::Euler => euler_polynomial(n, options),
            Self::PowerSum => power_sum(n, options),
        }
    }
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
    binomial_sum(Sequence::Bernoulli, n, 1, Convention::Minus, options)
}

/// The Euler polynomial E_n(x).
///
/// ```
/// use bernoulli_core::{Options, euler_polynomial};
///
/// assert_eq!(euler_polynomial(3, &Options::new())?.to_string(), "x^3 - 3/2*x^2 + 1/4");
/// # Ok::<(), bernoulli_core::Error>(())
/// ```
pub fn euler_polynomial(n: Index, options: &Options) -> Result<Polynomial> {
    at_most("the degree", n, limits::DEGREE)?;
    // (n + 1) E_n(x) is the sum of C(n + 1, k) G_k x^(n+1-k), and G_0 is 0.
    let mut sum = binomial_sum(Sequence::Genocchi, n + 1, n + 1, Convention::Minus, options)?;
    sum.coefficients.pop();
    Ok(sum)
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
    let mut sum =
        binomial_sum(Sequence::Bernoulli, power + 1, power + 1, Convention::Plus, options)?;
    sum.coefficients[0] = Fraction::new(0, 1u8);
    Ok(sum)
}

/// The memory of the coefficients up to B_n, unless the limit cannot hold them and the work.
fn check_room(n: Index, options: &Options) -> Result<u64> {
    let (_, working) = admit(Family::Bernoulli.at(n & !1), &options.clone().max_memory(u64::MAX))?;
    let held = coefficient_bytes(n) as u64;
    check_bytes(format_args!("the polynomial"), held + working, options).map(|()| held)
}

/// The n/2 coefficients average under half of n!'s bits.
fn coefficient_bytes(n: Index) -> f64 {
    n as f64 / 24.0 * log2_factorial(n)
}

/// The cost of a polynomial of that degree. The table's blocks shrink to fit the memory limit.
pub(crate) fn polynomial_cost(n: Index, options: &Options) -> Cost {
    let binomials = Costs::of(options.level()).product(log2_factorial(n) / 2.0) * (n as f64 / 2.0);
    let (held, blocks) =
        (coefficient_bytes(n), 1500.0 * n as f64 * options.threads_for(binomials) as f64);
    Cost {
        shared: seconds_up_to(n, options),
        serial: binomials,
        bytes: (held + blocks).min(options.allowed_bytes()),
    }
}

/// The time to evaluate a polynomial at an argument of that many bits.
pub(crate) fn evaluation_seconds(costs: Costs, degree: u64, bits: u64) -> Seconds {
    let coefficients = costs.product(log2_factorial(degree) / 2.0) * degree as f64;
    costs.pi(degree as f64 * bits as f64 + log2_factorial(degree)) * 0.3 + coefficients
}

/// The sum of C(n, k) x^(n-k) times term k of the sequence, over `divisor`.
fn binomial_sum(
    sequence: Sequence,
    n: Index,
    divisor: u64,
    convention: Convention,
    options: &Options,
) -> Result<Polynomial> {
    let held = check_room(n, options)?;
    let options = &options
        .clone()
        .convention(convention)
        .max_memory(options.max_memory.map_or(u64::MAX, |limit| limit - held));
    let (mut coefficients, mut binomial) = (Vec::new(), UBig::ONE);
    // The residue of the binomial over the divisor.
    let mut factor = Quotient::of_words(1, divisor);
    for entry in sequence.table(&Indices::range(0..=n, 1)?, options)? {
        let (k, value) = entry?;
        let product = options
            .run(Seconds::ZERO, |job| Ok(job.context.product(&value.numerator, &binomial)))?;
        let denominator = &value.denominator * divisor;
        let coefficient = Fraction::reduced(product * value.sign, denominator.clone(), denominator);
        if n >= FIRST_CHECKED_DEGREE {
            Quotient::of(&value).times(factor).confirms(&coefficient, &"coefficient")?;
        }
        coefficients.push(coefficient);
        (binomial, factor) =
            (binomial * (n - k) / (k + 1), factor.times(Quotient::of_words(n - k, k + 1)));
    }
    coefficients.reverse();
    Ok(Polynomial { coefficients, variable: 'x' })
}

impl Polynomial {
    /// The coefficients of 1, x, x^2 and so on. The last is not zero, unless the polynomial is.
    pub fn coefficients(&self) -> &[Fraction] {
        &self.coefficients
    }

    /// The highest power of x.
    pub fn degree(&self) -> u64 {
        self.coefficients.len() as u64 - 1
    }

    /// The least number that makes every coefficient an integer.
    pub(crate) fn denominator(&self) -> UBig {
        self.coefficients.iter().fold(UBig::ONE, |scale, coefficient| {
            let common = (&scale % &coefficient.denominator).gcd(&coefficient.denominator);
            scale * (&coefficient.denominator / common)
        })
    }

    /// The polynomial times that.
    pub(crate) fn numerator(mut self, job: Job<'_>) -> Self {
        let scale = self.denominator();
        for coefficient in &mut self.coefficients {
            let factor = &scale / core::mem::replace(&mut coefficient.denominator, UBig::ONE);
            coefficient.numerator = job.context.product(&coefficient.numerator, &factor);
        }
        self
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

    /// The text that `Display` prints, made with the options' threads and vector level.
    pub fn text(&self, options: &Options) -> Result<String> {
        // Text takes 2.4 times the bytes of the coefficients, and may be copied as it grows.
        let bits: usize = self.coefficients.iter().map(Fraction::bits).sum();
        check_bytes(format_args!("the text of the polynomial"), bits as u64 / 2, options)?;
        self.text_in_pieces(options).collect()
    }

    /// The same text, a few terms at a time, so that it is never held whole. After an error the
    /// iterator ends.
    pub fn text_in_pieces<'a>(
        &'a self,
        options: &'a Options,
    ) -> impl Iterator<Item = Result<String>> + Send + 'a {
        let costs = Costs::of(options.level());
        let seconds = move |powers: Range<usize>| -> Seconds {
            self.coefficients[powers].iter().map(|c| costs.decimal(c.bits() as f64 + 1.0)).sum()
        };
        let (total, mut done) = (seconds(0..self.coefficients.len()), Seconds::ZERO);
        let (mut end, batch) =
            (self.coefficients.len(), TERMS_PER_THREAD * options.threads_for(total));
        core::iter::from_fn(move || {
            let powers =
                Some(end.saturating_sub(batch)..end).filter(|powers| !powers.is_empty())?;
            let (own, before) = (seconds(powers.clone()), done);
            done += own;
            let piece = options.run_stage(before / total..done / total, own, |job| {
                self.text_of(job, powers.clone())
            });
            end = if piece.is_ok() { powers.start } else { 0 };
            Some(piece)
        })
    }

    /// The terms of those powers, from the highest.
    fn text_of(&self, job: Job<'_>, powers: Range<usize>) -> Outcome<String> {
        let bits = self.coefficients[powers.clone()].iter().map(Fraction::bits).max().unwrap_or(0);
        let (context, decimal) = (job.serial().context, Decimal::new(job.context, bits));
        let present =
            powers.rev().filter(|&power| !self.coefficients[power].is_zero() || self.degree() == 0);
        let terms = job.threads.map(present, |power| -> Outcome<String> {
            job.poll()?;
            let text = format!("{}", self.coefficients[power].decimal_by(context, &decimal)?);
            let (sign, size) = text.strip_prefix('-').map_or((" + ", &*text), |size| (" - ", size));
            let sign =
                if power as u64 == self.degree() { sign.trim_matches([' ', '+']) } else { sign };
            let (size, times) = if size == "1" && power > 0 { ("", "") } else { (size, "*") };
            let x = self.variable;
            Ok(match power {
                0 => format!("{sign}{size}"),
                1 => format!("{sign}{size}{times}{x}"),
                _ => format!("{sign}{size}{times}{x}^{power}"),
            })
        });
        job.advance(Share::ALL)?;
        terms.into_iter().collect()
    }
}

impl fmt::Display for Polynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        padded(f, self.text(&Options::new().threads(1)).map_err(|_| fmt::Error)?)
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

//! Riemann's zeta function at the integers: exact where it is known, and rounded.

use crate::analytic::alternating::alternating_zeta;
use crate::analytic::euler_product::EulerProduct;
use crate::analytic::formula::times_sum;
use crate::analytic::pi_power::pi_power;
use crate::arithmetic::{Fraction, PowerOfTen, Rounded, Rounding, padded};
use crate::exact::value::exact_value;
use crate::number::Family;
use crate::runtime::{
    Convention, Cost, Costs, Error, Index, Indices, Job, Options, Outcome, Result, Seconds, Share,
    at_most, limits, with_enough_bits,
};
use crate::sequences::rounded::BYTES_PER_BIT;
use crate::sequences::sequence::Sequence;
use crate::sequences::stirling::rounded_factorial;
use crate::sequences::value::admit;
use alloc::format;
use alloc::string::String;
use bernoulli_bigfloat::Ball;
use core::fmt;
use dashu_int::{Sign, UBig};

/// A rational multiple of a power of pi. It prints as `1/90*pi^4`, or as the rational alone.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ZetaValue {
    /// The rational factor.
    pub coefficient: Fraction,
    /// The power of pi, which is 0 for a rational value.
    pub pi_power: u64,
}

/// zeta(s) for a positive even s, or for any s up to zero.
///
/// ```
/// use bernoulli_core::{Options, zeta};
///
/// assert_eq!(zeta(4, &Options::new())?.to_string(), "1/90*pi^4");
/// assert_eq!(zeta(-1, &Options::new())?.to_string(), "-1/12");
/// assert!(zeta(3, &Options::new()).is_err());
/// # Ok::<(), bernoulli_core::Error>(())
/// ```
pub fn zeta(s: i64, options: &Options) -> Result<ZetaValue> {
    check_zeta(s, None, options)?;
    let size = s.unsigned_abs();
    if s <= 0 {
        let value = Sequence::OverIndex
            .value(index_for(size), &options.clone().convention(Convention::Plus))?;
        return Ok(ZetaValue {
            coefficient: Fraction::new(-value.signed_numerator(), value.denominator),
            pi_power: 0,
        });
    }
    // zeta(s) = |B_s| 2^(s-1) pi^s / s!.
    let (seconds, _) = admit(Family::Bernoulli.at(size), options)?;
    let value = options.run(seconds, |job| {
        // Cancelling the common factors takes about as long as the value.
        let number = exact_value(job.part(Share::of(1, 2)), Family::Bernoulli.at(size))?;
        let term = Sequence::OverFactorial.term(job, size, number)?;
        job.advance(Share::of(1, 2)).map(|()| term)
    })?;
    let coefficient = Fraction::reduced(
        (value.numerator << (size as usize - 1)).into(),
        value.denominator,
        UBig::ONE,
    );
    Ok(ZetaValue { coefficient, pi_power: size })
}

/// zeta(s), correctly rounded, for any integer s but 1.
///
/// ```
/// use bernoulli_core::{Options, Rounding, rounded_zeta};
///
/// let apery = rounded_zeta(3, Rounding::Digits(8), &Options::new())?;
/// assert_eq!(apery.to_string(), "1.2020569e0");
/// # Ok::<(), bernoulli_core::Error>(())
/// ```
pub fn rounded_zeta(s: i64, rounding: Rounding, options: &Options) -> Result<Rounded> {
    check_zeta(s, Some(rounding), options)?;
    let size = s.unsigned_abs();
    if s <= 0 {
        let options = options.clone().convention(Convention::Plus);
        return Ok(Sequence::OverIndex.rounded(index_for(size), rounding, &options)?.negated());
    }
    options.run(Costs::of(options.level()).pi(rounding.bits() as f64), |job| {
        with_enough_bits(|guard_bits| {
            let euler = EulerProduct {
                number: Family::Bernoulli.at(size),
                accuracy: rounding.bits() + guard_bits,
            };
            rounding.of_ball(
                job,
                Sign::Positive,
                &positive_zeta(job, euler)?,
                &mut PowerOfTen::new(euler.precision()),
            )
        })
    })
}

/// An n for which zeta(-size) is -B_n / n, with B_1 = 1/2. That is size + 1, but every odd n from 3
/// gives the zeros, and 3 is within the limit.
pub(crate) fn index_for(size: u64) -> Index {
    if size > 0 && size.is_multiple_of(2) { 3 } else { size + 1 }
}

/// Refuses zeta(s), exact or with that rounding.
pub(crate) fn check_zeta(s: i64, rounding: Option<Rounding>, options: &Options) -> Result<()> {
    let size = s.unsigned_abs();
    at_most("the size of zeta's argument", size, limits::INDEX)?;
    let behind = || Indices::of([if s <= 0 { index_for(size) } else { size }]);
    match (s, rounding) {
        (1, _) => Err(Error::Invalid(
            "zeta has a pole at 1, so there is no value; use another integer".into(),
        )),
        (..=0, Some(rounding)) => Sequence::OverIndex.check_rounded(&behind()?, rounding),
        (..=0, None) => Sequence::OverIndex.terms(false).check_exact(&behind()?, options),
        (_, Some(rounding)) if size % 2 == 1 => rounding
            .check("the number of digits of zeta at an odd integer", limits::ODD_ZETA_DIGITS),
        (_, Some(rounding)) => rounding.check("the number of digits", limits::DIGITS),
        (_, None) if size % 2 == 1 => Err(Error::Invalid(format!(
            "zeta({s}) has no known exact form, as at every odd integer from 3; use an even one"
        ))),
        (_, None) => {
            at_most("a positive argument of the exact zeta", size, limits::ZETA_ARGUMENT)?;
            Sequence::Bernoulli.terms(false).check_exact(&behind()?, options)
        }
    }
}

/// The cost of zeta(s), exact or with that rounding, for an s from 2.
pub(crate) fn positive_zeta_cost(s: u64, rounding: Option<Rounding>, options: &Options) -> Cost {
    let Some(accuracy) = rounding.map(Rounding::bits) else {
        return Sequence::OverFactorial.exact_cost(s, options);
    };
    let (costs, bits) = (Costs::of(options.level()), accuracy as f64);
    let text = Cost::serial(costs.decimal(bits) + Seconds(3e-6), BYTES_PER_BIT * bits);
    text.then(match s % 2 {
        _ if is_by_product(s, accuracy) => Cost::serial(costs.euler_product(s, bits), 0.0),
        1 => Cost::serial(costs.euler_term(s, libm::log2(bits), bits) * (bits / 2.5), 0.0),
        _ => Sequence::Bernoulli
            .exact_cost(s, options)
            .then(Cost::shared(costs.pi(bits) + costs.power(s, bits), 0.0)),
    })
}

/// The other routes take work for about each third of the bits, or each seventeenth of s.
fn is_by_product(s: u64, accuracy: u64) -> bool {
    let enough_primes = if s % 2 == 1 { accuracy } else { s / 16 };
    accuracy as f64 <= s as f64 * libm::log2(enough_primes.max(2) as f64)
}

/// Zeta at an integer from 2, by its Euler product where that is short.
fn positive_zeta(job: Job<'_>, euler: EulerProduct) -> Outcome<Ball> {
    let (context, number, precision) = (job.context, euler.number, euler.precision());
    if is_by_product(number.n, euler.accuracy) {
        return times_sum(job, euler, &Ball::from(1u8));
    }
    if number.n % 2 == 1 {
        return alternating_zeta(job, number.n, precision);
    }
    let (half, factorial) =
        (job.part(Share::of(1, 2)), rounded_factorial(job.part(Share::NONE), number.n, precision)?);
    let value = exact_value(half, number)?;
    let above = context.mul(
        &Ball::from(value.numerator),
        &pi_power(half, number, precision)?,
        precision,
    )?;
    Ok(context.div(
        &above,
        &context.mul(&factorial, &Ball::from(value.denominator << 1), precision)?,
        precision,
    )?)
}

impl ZetaValue {
    /// The text that `Display` prints, made with the options' threads and vector level.
    pub fn text(&self, options: &Options) -> Result<String> {
        let coefficient = self.coefficient.decimal(options)?;
        Ok(match self.pi_power {
            0 => format!("{coefficient}"),
            power => format!("{coefficient}*pi^{power}"),
        })
    }
}

impl fmt::Display for ZetaValue {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        padded(f, self.text(&Options::new().threads(1)).map_err(|_| fmt::Error)?)
    }
}

//! Correctly rounded values, without the exact number where that is the slow way.

use crate::analytic::euler_product::EulerProduct;
use crate::analytic::factorial::factorial;
use crate::analytic::pi_power::pi_multiple;
use crate::base::admission::{at_most, check_index};
use crate::base::costs::Costs;
use crate::base::digits::checked_text;
use crate::base::effort::{Seconds, Share};
use crate::base::error::{Error, Outcome, Result};
use crate::base::index::{Index, is_trivial};
use crate::base::job::Job;
use crate::base::limits;
use crate::base::options::Options;
use crate::exact::sizes::Sizes;
use crate::number::{Family, Number};
use crate::primes::sieve::primes_below;
use crate::results::stirling::factorial_by_series;
use crate::results::value::bernoulli_with;
use alloc::format;
use alloc::string::String;
use bernoulli_bigfloat::{Ball, Decimal, Exponent, Precision};
use core::f64::consts::{LOG2_10, LOG10_2};
use dashu_int::ops::{BitTest, DivRem};
use dashu_int::{Sign, UBig};

/// The last even index whose value fits an `f64`. |B_260| is above 10^309, and the later are larger.
const LAST_FINITE: Index = 258;

/// Stirling's series is quicker than the product of all primes once n is this many times the bits.
const STIRLING_RATIO: u64 = 100;

/// B_n to that many significant digits, rounded to nearest, in scientific notation. Zero is `0`.
///
/// No value is ever a tie: past B_1, each that is not zero has 3 in its denominator.
///
/// ```
/// use bernoulli_core::{Options, rounded};
///
/// assert_eq!(rounded(12, 10, &Options::new())?, "-2.531135531e-1");
/// assert_eq!(rounded(1_000_000_000, 5, &Options::new())?, "-8.6847e7767525654");
/// # Ok::<(), bernoulli_core::Error>(())
/// ```
pub fn rounded(n: Index, digits: u64, options: &Options) -> Result<String> {
    check_rounded(n, digits)?;
    if n > 1 && n % 2 == 1 {
        return Ok("0".into());
    }
    let sign = Family::Bernoulli
        .at(n)
        .trivial(options.convention)
        .map_or(Family::Bernoulli.at(n).sign(), |value| value.sign);
    let mut guard = 16;
    loop {
        let accuracy = (digits as f64 * LOG2_10) as u64 + guard;
        let size = size(EulerProduct { number: Family::Bernoulli.at(n), accuracy }, options)?;
        let seconds = Costs::of(options.level()).decimal(accuracy as f64);
        if let Some((text, exponent)) =
            options.run(seconds, |job| round(job, &size, digits, accuracy))?
        {
            let (minus, point) =
                (if sign == Sign::Negative { "-" } else { "" }, if digits > 1 { "." } else { "" });
            return Ok(format!("{minus}{}{point}{}e{exponent}", &text[..1], &text[1..]));
        }
        guard *= 2;
    }
}

/// The `f64` nearest to B_n. For even n from 260 that is an infinity with the value's sign.
///
/// ```
/// use bernoulli_core::{Options, to_f64};
///
/// assert_eq!(to_f64(4, &Options::new())?, -1.0 / 30.0);
/// assert_eq!(to_f64(260, &Options::new())?, f64::NEG_INFINITY);
/// # Ok::<(), bernoulli_core::Error>(())
/// ```
pub fn to_f64(n: Index, options: &Options) -> Result<f64> {
    check_index(n)?;
    if n > LAST_FINITE && !is_trivial(n) {
        return Ok(if n.is_multiple_of(4) { f64::NEG_INFINITY } else { f64::INFINITY });
    }
    let value = bernoulli_with(n, options)?;
    // The quotient has 63 or 64 bits. Setting the last where a remainder is left keeps it on the
    // right side of every tie, so the one rounding, to 53 bits, is that of the exact value.
    let scale = value.numerator.bit_len() as i32 - value.denominator.bit_len() as i32 - 63;
    let above = value.numerator << (-scale).max(0) as usize;
    let (quotient, remainder) = above.div_rem(value.denominator << scale.max(0) as usize);
    let quotient =
        u64::try_from(quotient).expect("at most 64 bits") | u64::from(!remainder.is_zero());
    Ok(libm::ldexp(quotient as f64, scale) * value.sign)
}

/// |B_n|, to about the accuracy of `euler`.
fn size(euler: EulerProduct, options: &Options) -> Result<Ball> {
    let (EulerProduct { number: Number { n, .. }, accuracy }, precision) =
        (euler, euler.precision());
    if is_trivial(n)
        || (n < accuracy
            && Sizes::new(Family::Bernoulli.at(n), options).zeta_bits() < accuracy as f64)
    {
        let value = bernoulli_with(n, options)?;
        let (numerator, denominator) = (Ball::from(value.numerator), Ball::from(value.denominator));
        return options
            .run(Seconds::ZERO, |job| Ok(job.context.div(&numerator, &denominator, precision)?));
    }
    // The table inside Stirling's series is the long part of that route, and reports its progress.
    let by_series = n > limits::FULL_DIGITS_INDEX.min(STIRLING_RATIO * precision.get());
    let series = by_series.then(|| factorial_by_series(n, precision, options)).transpose()?;
    let (costs, bits) = (Costs::of(options.level()), accuracy as f64);
    let (power_seconds, euler_seconds) =
        (costs.pi(bits) + costs.power(n, bits), costs.euler_product(n, bits));
    options.run(power_seconds + euler_seconds, |job| {
        let job = job.part(if by_series { Share::NONE } else { Share::ALL });
        let total = power_seconds + euler_seconds;
        let (context, cutoff) = (job.context, euler.cutoff());
        let power = || -> Outcome<Ball> {
            let power = context.pow(
                &pi_multiple(job.part(costs.pi(bits) / total), euler.number, precision)?,
                n,
                precision,
            )?;
            job.advance(costs.power(n, bits) / total).map(|()| power)
        };
        let rest = || -> Outcome<Ball> {
            let above = match series {
                Some(series) => series,
                None => factorial(job, n, &primes_below(n + 1), precision)?,
            };
            let deficit = euler.deficit(job.part(euler_seconds / total), &primes_below(cutoff))?;
            Ok(context.div(
                &above.scaled(1),
                &euler.inverse_sum(job, &deficit, cutoff)?,
                precision,
            )?)
        };
        let (power, rest) = job.threads.join(power, rest);
        Ok(context.div(&rest?, &power?, precision)?)
    })
}

/// The digits and the decimal exponent, or `None` if the ball is too wide to decide them.
fn round(
    job: Job<'_>,
    size: &Ball,
    digits: u64,
    accuracy: u64,
) -> Outcome<Option<(String, Exponent)>> {
    let (context, precision) = (job.context, Precision::bits(accuracy + 32));
    let over_ten_to = |exponent: Exponent, precision| {
        let power = context.pow(&Ball::from(10u8), exponent.unsigned_abs() as u64, precision)?;
        if exponent < 0 {
            context.mul(size, &power, precision)
        } else {
            context.div(size, &power, precision)
        }
    };
    // An f64 places a huge exponent only roughly, so what is left is placed again, from below.
    let rough = (size.log2_bound() as f64 * LOG10_2) as Exponent;
    let left = over_ten_to(rough, Precision::bits(64))?.log2_bound();
    let mut exponent = rough + libm::floor((left as f64 - 2.5) * LOG10_2) as Exponent;
    loop {
        let scaled = over_ten_to(exponent + 1 - Exponent::from(digits), precision)?;
        let Some(nearest) = context.add(&scaled, &Ball::from(1u8).scaled(-1), precision)?.floor()
        else {
            return Ok(None);
        };
        let nearest: UBig = nearest.into_parts().1;
        let text = checked_text(context, &Decimal::new(context, nearest.bit_len()), &nearest)?;
        if text.len() as u64 <= digits {
            return Ok((text.len() as u64 == digits).then_some((text, exponent)));
        }
        exponent += 1;
    }
}

/// Refuses what [`rounded`](crate::rounded) would.
pub fn check_rounded(n: Index, digits: u64) -> Result<()> {
    check_index(n)?;
    if digits == 0 {
        Err(Error::Invalid("0 significant digits show nothing; ask for at least 1".into()))
    } else if n > limits::FULL_DIGITS_INDEX && !is_trivial(n) {
        at_most("the number of digits for an index above 10000000", digits, limits::DIGITS / 10)
    } else {
        at_most("the number of digits", digits, limits::DIGITS)
    }
}

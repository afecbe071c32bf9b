//! The numerator, from its ingredients.

use crate::analytic::euler_product::EulerProduct;
use crate::arithmetic::Fraction;
use crate::exact::check::check_by_periods;
use crate::exact::ingredients::Ingredients;
use crate::runtime::{Error, Halt, Job, Outcome};
use bernoulli_bigfloat::{Ball, Context, Precision};
use core::fmt;
use dashu_int::{IBig, UBig};

pub(crate) enum Verdict {
    Proved(UBig),
    /// The ball is too wide by about that many bits.
    ShortBy(u64),
}

/// The numerator is N = 2 D n! L(s) / (c pi)^s, and is R modulo M. So N/M - R/M is an integer,
/// and a ball around it that is narrower than 1 holds no other. The deficit is that of the primes below `cutoff`.
pub(crate) fn assemble(
    job: Job<'_>,
    euler: EulerProduct,
    cutoff: u64,
    ingredients: Ingredients,
) -> Outcome<Verdict> {
    let Ingredients { twice_d_factorial, pi_power, deficit, basis, residues } = ingredients;
    let context = job.context;
    let precision = euler.precision();
    // The CRT goes first, since it frees its tree.
    job.threads.release_buffers();
    let (remainder, modulus) = job.phase("crt", || basis.combine(job, residues))?;
    job.threads.release_buffers();
    job.phase("division", || {
        let inverse_sum = euler.inverse_sum(job, &deficit, cutoff)?;
        drop(deficit);
        let divisors = [inverse_sum, pi_power, Ball::from(modulus.clone())];
        let estimate = over_product(context, twice_d_factorial, divisors, precision)?;
        let [above, below] = [&remainder, &modulus].map(|part| Ball::from(part.clone()));
        let offset = context.div(&above, &below, Precision::bits(128))?;
        drop((above, below));
        let quotient = context.sub(&estimate, &offset, precision.plus(64))?;
        drop(estimate);
        if !quotient.is_within(-1) {
            let (mantissa, exponent) = quotient.radius();
            return Ok(Verdict::ShortBy((i128::from(mantissa.ilog2()) + exponent + 2) as u64));
        }
        let number = euler.number;
        let disagreement =
            || Error::fault(format_args!("the interval and the residues disagree on {number}"));
        let (sign, multiple) = quotient.unique_integer().ok_or_else(disagreement)?.into_parts();
        let numerator = IBig::from_parts(sign, context.product(&multiple, &modulus)) + remainder;
        Ok(Verdict::Proved(numerator.try_into().map_err(|_| disagreement())?))
    })
}

/// A ball over the product of others. Each is freed once it is used, since they are long.
fn over_product(
    context: Context<'_>,
    above: Ball,
    [first, others @ ..]: [Ball; 3],
    precision: Precision,
) -> Outcome<Ball> {
    let below = others
        .into_iter()
        .try_fold(first, |below, factor| context.mul(&below, &factor, precision))?;
    Ok(context.div(&above, &below, precision)?)
}

/// The number, checked, from a ball around its size that no residue took part in.
pub(crate) fn proved(
    job: Job<'_>,
    euler: EulerProduct,
    size: &Ball,
    denominator: UBig,
) -> Outcome<Fraction> {
    let scaled = job.context.mul(size, &Ball::from(denominator.clone()), euler.precision())?;
    let numerator = only_integer(&scaled, format_args!("for {}", euler.number))?;
    let value = euler.number.signed(numerator.into_parts().1, denominator);
    check_by_periods(euler.number, &value).map(|()| value)
}

/// The integer that a ball is known to hold, once the ball is too narrow to hold another.
pub(crate) fn only_integer(ball: &Ball, place: fmt::Arguments<'_>) -> Outcome<IBig> {
    if !ball.is_within(-1) {
        return Err(Halt::TooWide);
    }
    let fault = || Error::fault(format_args!("the interval {place} holds no integer")).into();
    ball.unique_integer().ok_or_else(fault)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::number::Family;
    use crate::runtime::Options;
    use crate::runtime::Seconds;

    #[test]
    fn a_ball_gives_its_integer_only_if_it_is_narrow_and_holds_one() {
        let eighths = |middle: i32, radius| Ball::from(middle).widened(radius, 0).scaled(-3);
        let integer = |ball| only_integer(&ball, format_args!("here"));
        assert_eq!(integer(eighths(-41, 3)), Ok(IBig::from(-5)));
        assert_eq!(integer(eighths(-41, 4)), Err(Halt::TooWide));
        assert!(matches!(integer(eighths(-44, 3)), Err(Halt::Error(_))));
    }

    #[test]
    fn a_narrow_ball_around_the_wrong_value_is_an_error() {
        // B_14 is 7/6.
        let euler = EulerProduct { number: Family::Bernoulli.at(14), accuracy: 20 };
        let from_sixths = |sixths: u8| {
            Options::new().run(Seconds::ZERO, |job| {
                let size = job.context.div(&sixths.into(), &6.into(), euler.precision())?;
                proved(job, euler, &size, 6u8.into())
            })
        };
        assert_eq!(from_sixths(7), Ok(Fraction::new(7, 6u8)));
        assert!(matches!(from_sixths(13), Err(Error::Mismatch(_))));
    }
}

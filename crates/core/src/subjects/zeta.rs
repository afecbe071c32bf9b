//! Riemann's zeta function at the integers: exact where it is known, and rounded.
//!
//! Up to 0, zeta(s) is -B_n / n for n = 1 - s, with B_1 = 1/2. At a positive even s it is |B_s / s!| 2^(s-1) pi^s.
//! So the exact values are the terms of two sequences, and share their work as those do. Above 1 zeta is
//! irrational as far as is known, so only the rational factor of an exact value has parts.

use crate::analytic::alternating::alternating_zeta;
use crate::analytic::euler_product::EulerProduct;
use crate::analytic::formula::times_sum;
use crate::analytic::pi_power::pi_power;
use crate::arithmetic::{DecimalFraction, Fraction, PowerOfTen, Rounded, Rounding, negated_text};
use crate::exact::value::exact_value;
use crate::number::Family;
use crate::runtime::{
    Convention, Cost, Costs, Error, Index, Indices, Job, Numbering, Options, Outcome, Progression,
    Result, Share, at_most, limits, with_enough_bits,
};
use crate::schedule::{
    Form, Part, Request, Schedule, Shape, SingleWork, Value, ZetaValue, merged, singly,
};
use crate::sequences::{BALL_BYTES_PER_BIT, Sequence, rounded_factorial};
use alloc::format;
use alloc::string::String;
use bernoulli_bigfloat::Ball;
use dashu_int::Sign;
use dashu_int::UBig;

/// Where a request's list has s = 0, and the pole at s = 1.
const ZERO: Index = Numbering::Signed.zero();
const POLE: Index = ZERO + 1;

pub(crate) fn zeta_schedule(request: Request) -> Result<Schedule> {
    let mirrored = |run: Progression| Progression {
        first: POLE - run.last(),
        is_reversed: !run.is_reversed,
        ..run
    };
    let lowered = |run: Progression| Progression { first: run.first - ZERO, ..run };
    let [low, high] = request.halves([
        request.indices.below(POLE).map_runs(mirrored),
        request.indices.at_least(POLE).map_runs(lowered),
    ]);
    let positive = positive_schedule(high)?;
    let locate = |index| if index < POLE { (0, POLE - index) } else { (1, index - ZERO) };
    Ok(merged([nonpositive_schedule(low)?, positive], locate, request))
}

/// The request's indices are the n = 1 - s.
fn nonpositive_schedule(mut request: Request) -> Result<Schedule> {
    let shape = request.shape;
    let is_exact_whole = shape.is_exact() && shape.part == Part::Whole;
    if is_exact_whole {
        request.shape.form = Form::Exact;
    }
    request.options = request.options.convention(Convention::Plus);
    Ok(Sequence::OverIndex.schedule(request)?.map(Cost::default(), move |_, quotient| {
        Ok(Some(match (quotient, shape.form) {
            (denominator, _) if shape.part == Part::Denominator => denominator,
            (Value::Exact(value), _) if is_exact_whole => {
                Value::Zeta(ZetaValue { coefficient: -value, pi_power: 0 })
            }
            (Value::Exact(value), _) => Value::Exact(-value),
            (Value::Text(text), _) => {
                Value::Text(DecimalFraction { numerator: negated_text(text.numerator), ..text })
            }
            (Value::Rounded(value), _) => Value::Rounded(value.negated()),
            (Value::Residue(residue), Form::Residue(modulus)) => {
                Value::Residue((modulus - residue) % modulus)
            }
            _ => unreachable!("a term is a number"),
        }))
    }))
}

/// One exact value.
pub(crate) fn exact_zeta(s: i64, options: &Options) -> Result<ZetaValue> {
    match argument(s)? {
        Argument::OneLess(n) => {
            let options = options.clone().convention(Convention::Plus);
            let quotient =
                Sequence::OverIndex.fractions(at_one_less(n, Form::Exact, &options)?)?.only()?;
            Ok(ZetaValue { coefficient: -quotient, pi_power: 0 })
        }
        Argument::AboveOne(s) if s % 2 == 1 => Err(Error::Invalid(no_exact_form(s))),
        Argument::AboveOne(s) => {
            check_exact(s)?;
            let request = Request::new(&Indices::of([s])?, Shape::EXACT, options)?;
            Ok(at_even(s, Sequence::OverFactorial.fractions(request)?.only()?))
        }
    }
}

/// One rounded value.
pub(crate) fn one_rounded_zeta(s: i64, rounding: Rounding, options: &Options) -> Result<Rounded> {
    Shape::whole(Form::Rounded(rounding)).check()?;
    match argument(s)? {
        Argument::OneLess(n) => {
            let options = options.clone().convention(Convention::Plus);
            let request = at_one_less(n, Form::Rounded(rounding), &options)?;
            Ok(Sequence::OverIndex.terms(false).rounded(rounding, request)?.only()?.negated())
        }
        Argument::AboveOne(s) => {
            if s % 2 == 1 {
                check_odd(rounding)?;
            }
            let work = RoundedZeta(rounding);
            work.rounded(s, &options.fitted(|options| work.cost(s, options)).0)
        }
    }
}

/// The request for B_n / n, where n may be one past the largest index.
fn at_one_less(n: Index, form: Form, options: &Options) -> Result<Request> {
    Request::new(&Indices::unchecked([n]), Shape::whole(form), options)
}

enum Argument {
    /// s = 1 - n.
    OneLess(Index),
    AboveOne(Index),
}

fn argument(s: i64) -> Result<Argument> {
    at_most("the size of zeta's argument", s.unsigned_abs(), limits::INDEX)?;
    match s {
        ..=0 => Ok(Argument::OneLess(1 + s.unsigned_abs())),
        1 => Err(Error::Invalid(AT_THE_POLE.into())),
        _ => Ok(Argument::AboveOne(s.unsigned_abs())),
    }
}

const AT_THE_POLE: &str = "zeta has a pole at 1, so there is no value; use another integer";

fn no_exact_form(s: Index) -> String {
    format!("zeta({s}) has no known exact form, as at every odd integer from 3; use an even one")
}

fn check_exact(s: Index) -> Result<()> {
    at_most("a positive argument of the exact zeta", s, limits::ZETA_ARGUMENT)
}

fn check_odd(rounding: Rounding) -> Result<()> {
    rounding.check("the number of digits of zeta at an odd integer", limits::ODD_ZETA_DIGITS)
}

/// Zeta at a positive even s, from B_s / s!.
fn at_even(s: Index, quotient: Fraction) -> ZetaValue {
    let numerator = quotient.numerator << (s as usize - 1);
    let coefficient = Fraction::reduced(numerator.into(), quotient.denominator, UBig::ONE);
    ZetaValue { coefficient, pi_power: s }
}

/// The request's indices are the s, from 1.
fn positive_schedule(mut request: Request) -> Result<Schedule> {
    let shape = request.shape;
    if request.indices.below(2).count() > 0 {
        shape.allow_undefined(AT_THE_POLE.into())?;
        request.indices = request.indices.at_least(2);
    }
    let first_odd = request.indices.with_parity(1).iter().next();
    if let Some(rounding) = shape.rounding() {
        if first_odd.is_some() {
            check_odd(rounding)?;
        }
        return Ok(singly(RoundedZeta(rounding), request));
    }
    let first = request.indices.iter().next();
    if let (Some(s), Form::Residue(_), Part::Whole) = (first, shape.form, shape.part) {
        shape.allow_undefined(format!(
            "zeta({s}) is not known to be rational, so it has no residue; use an integer up to 0"
        ))?;
        request.indices = Indices::default();
    } else if let Some(s) = first_odd {
        shape.allow_undefined(no_exact_form(s))?;
        request.indices = request.indices.with_parity(0);
    }
    check_exact(request.indices.last())?;
    let options = request.options.clone().progress(|_| ());
    let shaping = shape.cost(1.0, 1.0, &options);
    Ok(Sequence::OverFactorial.fractions(request)?.map(shaping, move |s, quotient| {
        let value = at_even(s, quotient);
        match shape.part {
            Part::Whole => Ok(Some(Value::Zeta(value))),
            _ => shape.of_one(&"", value.coefficient, &options),
        }
    }))
}

/// Zeta from s = 2, correctly rounded.
struct RoundedZeta(Rounding);

impl SingleWork for RoundedZeta {
    fn cost(&self, s: Index, options: &Options) -> Cost {
        let costs = Costs::of(options.level());
        let bits = self.0.bits() as f64;
        let value = if is_by_product(s, self.0.bits()) {
            Cost::serial(costs.euler_product(s, bits), 0.0)
        } else if s % 2 == 1 {
            Cost::serial(costs.euler_term(s, libm::log2(bits), bits) * (bits / 2.5), 0.0)
        } else {
            let power = Cost::shared(costs.pi(bits) + costs.power(s, bits), 0.0);
            Sequence::Bernoulli.exact_cost(s, options).then(power)
        };
        value
            .and(Shape::whole(Form::Rounded(self.0)).cost(1.0, bits, options))
            .beside(BALL_BYTES_PER_BIT * bits)
    }

    fn value(&self, s: Index, options: &Options) -> Result<Option<Value>> {
        Ok(Some(Value::Rounded(self.rounded(s, options)?)))
    }
}

impl RoundedZeta {
    fn rounded(&self, s: Index, options: &Options) -> Result<Rounded> {
        options.run(Costs::of(options.level()).pi(self.0.bits() as f64), |job| {
            with_enough_bits(|guard_bits| {
                let euler = EulerProduct {
                    number: Family::Bernoulli.at(s),
                    accuracy: self.0.bits() + guard_bits,
                };
                let value = positive_zeta(job, euler)?;
                self.0.of_ball(job, Sign::Positive, &value, &mut PowerOfTen::new(euler.precision()))
            })
        })
    }
}

/// The other routes take work for about each third of the bits, or each seventeenth of s.
fn is_by_product(s: u64, accuracy: u64) -> bool {
    let enough_primes = if s % 2 == 1 { accuracy } else { s / 16 };
    accuracy as f64 <= s as f64 * libm::log2(enough_primes.max(2) as f64)
}

/// Zeta at an integer from 2, by its Euler product where that is short.
fn positive_zeta(job: Job<'_>, euler: EulerProduct) -> Outcome<Ball> {
    let context = job.context;
    let number = euler.number;
    let precision = euler.precision();
    if is_by_product(number.n, euler.accuracy) {
        return times_sum(job, euler, &Ball::from(1u8));
    }
    if number.n % 2 == 1 {
        return alternating_zeta(job, number.n, precision);
    }
    let half = job.part(Share::of(1, 2));
    let factorial = rounded_factorial(job.part(Share::NONE), number.n, precision)?;
    let value = exact_value(half, number)?;
    let numerator = context.mul(
        &Ball::from(value.numerator),
        &pi_power(half, number, precision)?,
        precision,
    )?;
    Ok(context.div(
        &numerator,
        &context.mul(&factorial, &Ball::from(value.denominator << 1), precision)?,
        precision,
    )?)
}

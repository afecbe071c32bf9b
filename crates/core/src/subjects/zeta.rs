//! Riemann's zeta function at the integers: exact where it is known, and rounded.
//!
//! Up to 0, zeta(s) is -B_n / n for n = 1 - s, with B_1 = 1/2. At a positive even s it is |B_s / s!| 2^(s-1) pi^s.
//! So the exact values are the terms of two sequences, and share their work as those do. Above 1 zeta is
//! irrational as far as is known, so only the rational factor of an exact value has parts.

use crate::arithmetic::{DecimalFraction, Fraction, Rounded, Rounding, negated_text};
use crate::runtime::{
    Checked, Convention, Cost, Error, Index, Indices, Numbering, Options, Progression, Result,
    at_most, limits,
};
use crate::schedule::{Form, Part, Request, Schedule, Shape, Value, ZetaValue, in_blocks, merged};
use crate::sequences::Sequence;
use crate::subjects::rounded_zeta::RoundedZeta;
use alloc::format;
use alloc::string::String;
use dashu_int::UBig;

/// Where a request's list has s = 0, and the pole at s = 1.
const ZERO: Index = Numbering::Signed.zero();
const POLE: Index = ZERO + 1;

pub(crate) fn zeta_schedule(request: Request) -> Checked<Schedule> {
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
fn nonpositive_schedule(mut request: Request) -> Checked<Schedule> {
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
        Place::OneLess(n) => {
            let options = options.clone().convention(Convention::Plus);
            let quotient =
                Sequence::OverIndex.fractions(at_one_less(n, Form::Exact, &options)?)?.only()?;
            Ok(ZetaValue { coefficient: -quotient, pi_power: 0 })
        }
        Place::AboveOne(s) if s % 2 == 1 => Err(Error::Invalid(no_exact_form(s))),
        Place::AboveOne(s) => {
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
        Place::OneLess(n) => {
            let options = options.clone().convention(Convention::Plus);
            let request = at_one_less(n, Form::Rounded(rounding), &options)?;
            Ok(Sequence::OverIndex.terms(false).rounded(rounding, request)?.only()?.negated())
        }
        Place::AboveOne(s) => {
            if s % 2 == 1 {
                check_odd(rounding)?;
            }
            RoundedZeta(rounding).one(s, options)
        }
    }
}

/// The request for B_n / n, where n may be one past the largest index.
fn at_one_less(n: Index, form: Form, options: &Options) -> Result<Request> {
    Ok(Request::new(&Indices::unchecked([n]), Shape::whole(form), options)?)
}

enum Place {
    /// s = 1 - n.
    OneLess(Index),
    AboveOne(Index),
}

fn argument(s: i64) -> Result<Place> {
    at_most("the size of zeta's argument", s.unsigned_abs(), limits::INDEX)?;
    match s {
        ..=0 => Ok(Place::OneLess(1 + s.unsigned_abs())),
        1 => Err(Error::Invalid(AT_THE_POLE.into())),
        _ => Ok(Place::AboveOne(s.unsigned_abs())),
    }
}

const AT_THE_POLE: &str = "zeta has a pole at 1, so there is no value; use another integer";

fn no_exact_form(s: Index) -> String {
    format!("zeta({s}) has no known exact form, as at every odd integer from 3; use an even one")
}

fn check_exact(s: Index) -> Result<()> {
    at_most("a positive argument of the exact zeta", s, limits::ZETA_ARGUMENT)
}

fn check_odd(rounding: Rounding) -> Checked<()> {
    rounding.check("the number of digits of zeta at an odd integer", limits::ODD_ZETA_DIGITS)
}

/// Zeta at a positive even s, from B_s / s!.
fn at_even(s: Index, quotient: Fraction) -> ZetaValue {
    let numerator = quotient.numerator << (s as usize - 1);
    let coefficient = Fraction::reduced(numerator.into(), quotient.denominator, UBig::ONE);
    ZetaValue { coefficient, pi_power: s }
}

/// The request's indices are the s, from 1.
fn positive_schedule(mut request: Request) -> Checked<Schedule> {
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
        return Ok(in_blocks(RoundedZeta(rounding), request).into_values(Value::Rounded));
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

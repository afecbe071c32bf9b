//! From the library's values and refusals to the host's.

use crate::boundary::wit;
use crate::memory::{Claim, no_room};
use bernoulli_core::{Argument, DecimalFraction, Options, Refusal, Remedy, Rounded, Value};

/// A coefficient takes this much on its way to the host, besides its digits.
const COEFFICIENT_BYTES: u64 = 128;

/// `root_order` is that of the question's subject.
pub fn value_of(
    value: Value,
    root_order: Option<u64>,
    options: &Options,
) -> Result<wit::Value, Refusal> {
    let polynomial = |coefficients| match root_order {
        Some(order) => wit::Value::Cyclotomic(wit::Cyclotomic { order, coefficients }),
        None => wit::Value::Polynomial(coefficients),
    };
    Ok(match value {
        Value::Polynomial(exact) => {
            // The library's estimate is for a text that is written in pieces, and this one is held whole.
            let bits =
                exact.coefficients().iter().map(|c| c.numerator().bits() + c.denominator().bits());
            let bytes = bits.map(|bits| bits / 3 + COEFFICIENT_BYTES).sum();
            let _claim = Claim::of(bytes).ok_or_else(no_room)?;
            let texts = exact.coefficients().iter().map(|coefficient| coefficient.decimal(options));
            let numbers = texts.map(|text| Ok(wit::Number::Exact(text?.into())));
            polynomial(numbers.collect::<Result<_, Refusal>>()?)
        }
        Value::Coefficients(all) => {
            let _claim = Claim::of(COEFFICIENT_BYTES * all.len() as u64).ok_or_else(no_room)?;
            let numbers = all.into_iter().map(|value| number_of(value, options));
            polynomial(numbers.collect::<Result<_, _>>()?)
        }
        Value::Zeta(zeta) => wit::Value::PiMultiple(wit::PiMultiple {
            coefficient: zeta.coefficient.decimal(options)?.into(),
            power: zeta.pi_power,
        }),
        Value::Pi(text) => wit::Value::Decimals(text),
        Value::Irregular(k) => wit::Value::Irregular(k),
        Value::Agoh(report) => wit::Value::Agoh(wit::AgohReport {
            primes: report.primes,
            composites: report.composites,
            counterexamples: report.counterexamples,
        }),
        number => wit::Value::Number(number_of(number, options)?),
    })
}

fn number_of(value: Value, options: &Options) -> Result<wit::Number, Refusal> {
    Ok(match value {
        Value::Text(text) => wit::Number::Exact(text.into()),
        Value::Exact(value) => wit::Number::Exact(value.decimal(options)?.into()),
        Value::Rounded(Rounded::Digits(text)) => wit::Number::Digits(text),
        Value::Rounded(Rounded::F64(x)) => wit::Number::Double(x),
        Value::Rounded(Rounded::F32(x)) => wit::Number::Single(x),
        Value::Residue(residue) => wit::Number::Residue(residue),
        _ => unreachable!("no question has another kind of number"),
    })
}

impl From<DecimalFraction> for wit::Fraction {
    fn from(DecimalFraction { numerator, denominator, .. }: DecimalFraction) -> Self {
        Self { numerator, denominator }
    }
}

impl From<Refusal> for wit::Refusal {
    fn from(refusal: Refusal) -> Self {
        Self {
            argument: refusal.argument.and_then(argument_of),
            message: refusal.to_string(),
            remedies: refusal.remedies.into_iter().filter_map(remedy_of).collect(),
        }
    }
}

fn argument_of(argument: Argument) -> Option<wit::Argument> {
    match argument {
        Argument::Index => Some(wit::Argument::Index),
        Argument::Modulus => Some(wit::Argument::Modulus),
        Argument::Digits => Some(wit::Argument::Digits),
        Argument::X => Some(wit::Argument::X),
        Argument::Character => Some(wit::Argument::Character),
        Argument::Memory => Some(wit::Argument::Memory),
        _ => None,
    }
}

/// The others are for files.
fn remedy_of(remedy: Remedy) -> Option<wit::Remedy> {
    match remedy {
        Remedy::Round => Some(wit::Remedy::Round),
        Remedy::Numerator => Some(wit::Remedy::Numerator),
        Remedy::SkipUndefined => Some(wit::Remedy::SkipUndefined),
        _ => None,
    }
}

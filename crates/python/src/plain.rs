//! The answers, as plain Python values.

use bernoulli_core::num_bigint::BigInt;
use bernoulli_core::{Fraction, Options, Result, Rounded, Value};
use pyo3::prelude::*;

/// Long integers cross as bytes, so Python's limit on digits does not apply to them.
#[derive(IntoPyObject)]
pub enum Plain {
    Text(String),
    Float(f64),
    Word(u64),
    Ratio(BigInt, BigInt),
    /// A ratio and a power of pi.
    Zeta(BigInt, BigInt, u64),
    List(Vec<Plain>),
}

fn ratio(value: &Fraction) -> Plain {
    Plain::Ratio(value.numerator(), value.denominator())
}

/// `text` has the options for the value's text, if that is wanted.
pub fn plain(value: Value, text: Option<&Options>) -> Result<Plain> {
    Ok(match (value, text) {
        (Value::Exact(value), _) => ratio(&value),
        (Value::Text(value), _) => Plain::Text(value.to_string()),
        (Value::Rounded(float @ (Rounded::F64(_) | Rounded::F32(_))), None) => {
            Plain::Float(float.to_f64())
        }
        (Value::Rounded(value), _) => Plain::Text(value.to_string()),
        (Value::Pi(value), _) => Plain::Text(value),
        (Value::Residue(word), Some(_)) => Plain::Text(word.to_string()),
        (Value::Residue(word) | Value::Irregular(word), _) => Plain::Word(word),
        (Value::Polynomial(value), Some(options)) => Plain::Text(value.text(options)?),
        (Value::Polynomial(value), None) => {
            Plain::List(value.coefficients().iter().map(ratio).collect())
        }
        (Value::Coefficients(all), _) => {
            Plain::List(all.into_iter().map(|value| plain(value, text)).collect::<Result<_>>()?)
        }
        (Value::Zeta(value), Some(options)) => Plain::Text(value.text(options)?),
        (Value::Zeta(value), None) => Plain::Zeta(
            value.coefficient.numerator(),
            value.coefficient.denominator(),
            value.pi_power,
        ),
        (Value::Agoh(report), _) => {
            let counts =
                [report.primes, report.composites].into_iter().chain(report.counterexamples);
            Plain::List(counts.map(Plain::Word).collect())
        }
        _ => unreachable!("no request asks for another kind of answer"),
    })
}

//! The answers, as plain Python values.

use crate::failure::exception;
use crate::waiting::Watch;
use bernoulli_core::num_bigint::BigInt;
use bernoulli_core::{Fraction, Options, Result, Rounded, Value};
use pyo3::exceptions::PyRuntimeError;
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
fn plain(value: Value, text: Option<&Options>) -> Result<Plain> {
    Ok(match (value, text) {
        (Value::Exact(value), _) => ratio(&value),
        (Value::Text(value), _) => Plain::Text(value.to_string()),
        (Value::Rounded(Rounded::F64(x)), None) => Plain::Float(x),
        (Value::Rounded(Rounded::F32(x)), None) => Plain::Float(x.into()),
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

/// An iterator of each index with its value.
#[pyclass]
pub struct Answers {
    /// Away while its thread works, and for good if that is interrupted.
    answers: Option<bernoulli_core::Answers>,
    text: Option<Options>,
    watch: Watch,
    /// The estimate for all the answers.
    seconds: f64,
}

impl Answers {
    pub fn new(
        answers: bernoulli_core::Answers,
        text: Option<Options>,
        watch: Watch,
        seconds: f64,
    ) -> Self {
        Self { answers: Some(answers), text, watch, seconds }
    }
}

#[pymethods]
impl Answers {
    fn __iter__(this: PyRef<'_, Self>) -> PyRef<'_, Self> {
        this
    }

    fn __next__(&mut self, py: Python<'_>) -> PyResult<Option<(i64, Plain)>> {
        // A loop in C, as in `list`, would not take signals by itself.
        py.check_signals()?;
        let interrupted = || PyRuntimeError::new_err("this work was interrupted; ask again");
        let (mut answers, text) = (self.answers.take().ok_or_else(interrupted)?, self.text.clone());
        let is_ready = answers.is_ready();
        let next = move || {
            let entry = answers
                .next()
                .map(|entry| entry.and_then(|(n, value)| Ok((n, plain(value, text.as_ref())?))));
            (entry, answers)
        };
        let (entry, answers) =
            if is_ready { next() } else { self.watch.wait_for(py, self.seconds, next)? };
        self.answers = Some(answers);
        entry.transpose().map_err(exception)
    }
}

//! The library's errors as Python's.

use bernoulli_core::{Refusal, Remedy};
use pyo3::PyErr;
use pyo3::exceptions::{PyArithmeticError, PyValueError};

pyo3::create_exception!(bernoulli, MismatchError, PyArithmeticError, "A check found a mismatch.");

pub fn exception(refusal: impl Into<Refusal>) -> PyErr {
    let refusal = refusal.into();
    let sentence = refusal.sentence(|remedy| {
        let keyword = match remedy {
            Remedy::Round => "digits=",
            Remedy::Numerator | Remedy::NumeratorsAlone => "part='numerator'",
            Remedy::SkipUndefined => "skip_undefined=True",
            Remedy::Plus => "plus=True",
            Remedy::ByPosition => "by_position=True",
            Remedy::Column => "column=",
            _ => "sequence=",
        };
        Some(keyword.into())
    });
    match refusal.error.is_refusal() {
        true => PyValueError::new_err(sentence),
        false => MismatchError::new_err(sentence),
    }
}

//! The native half of the Python package. The half in `python/bernoulli` checks the types of the
//! arguments, and makes fractions and decimals of the plain values that come from here.

mod asked;
mod cache;
mod failure;
mod plain;
mod request;
mod task;

#[pyo3::pymodule]
mod _native {
    use crate::failure::exception;
    use bernoulli_core::num_bigint::BigInt;
    use bernoulli_core::num_rational::BigRational;
    use bernoulli_core::{Character, Fraction};
    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::{asked::Asked, cache::Terms, failure::MismatchError, task::Rest, task::Task};

    /// The parts of B_n, for an n whose value is built in. To ask a question would take far longer.
    #[pyfunction]
    fn small(n: u64) -> PyResult<(BigInt, BigInt)> {
        let value = bernoulli_core::bernoulli(n).map_err(exception)?;
        Ok((value.numerator(), value.denominator()))
    }

    /// Unlike Python's own quotient, it does not depend on the processor's mode.
    #[pyfunction]
    fn nearest_float(numerator: BigInt, denominator: BigInt) -> PyResult<f64> {
        let ratio = BigRational::new_raw(numerator, denominator);
        Ok(Fraction::try_from(ratio).map_err(exception)?.to_f64())
    }

    #[pyfunction]
    fn order(label: &str) -> PyResult<u64> {
        Ok(label.parse::<Character>().map_err(exception)?.order())
    }

    #[pyfunction]
    fn version() -> &'static str {
        env!("CARGO_PKG_VERSION")
    }
}

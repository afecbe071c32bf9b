//! The routes to polynomials and their values.

use crate::base::effort::{Seconds, Share};
use crate::base::error::{Error, Result};
use crate::base::indices::Indices;
use crate::base::options::Options;
use crate::question::answers::Value;
use crate::question::choices::{Form, Part};
use crate::question::route::{OneByOne, Route};
use crate::question::shape::Shape;
use crate::results::polynomial::{Kind, check_evaluation};
use crate::results::power_sum::{power_sum_residue, power_sum_to};
use alloc::boxed::Box;
use alloc::vec;
use num_bigint::Sign;
use num_rational::BigRational;

pub(crate) fn polynomials(
    kind: Kind,
    x: &Option<BigRational>,
    shape: Shape,
    indices: &Indices,
    _: &Options,
) -> Result<Box<dyn Route>> {
    let Some(x) = x.clone() else {
        if !shape.is_exact() || shape.part != Part::Whole {
            return Err(Error::Invalid(
                "only a polynomial's value has that form; give an x".into(),
            ));
        }
        let value =
            move |n, options: &Options| Ok(Some(Value::Polynomial(kind.polynomial(n, options)?)));
        return Ok(Box::new(OneByOne { value: Box::new(value) }));
    };
    let is_sum = kind == Kind::PowerSum && x.is_integer() && x.numer().sign() != Sign::Minus;
    if let (true, Form::Residue(modulus)) = (is_sum, shape.form) {
        let value = move |n, options: &Options| {
            Ok(Some(Value::Residue(power_sum_residue(n, x.numer(), modulus, options)?)))
        };
        return Ok(Box::new(OneByOne { value: Box::new(value) }));
    }
    check_evaluation(indices.last().min(crate::base::limits::DEGREE + 1), &x)?;
    let value = move |n, options: &Options| {
        let [first, second] = [Share::NONE..Share::of(1, 2), Share::of(1, 2)..Share::ALL]
            .map(|stage| options.staged(stage));
        let exact = if is_sum {
            power_sum_to(n, x.numer(), options)?
        } else {
            kind.polynomial(n, &first)?.evaluate(&x, &second)?
        };
        options.run(Seconds::ENDLESS, |job| {
            Ok(shape.of_exact(job, &"the value", vec![exact])?.remove(0))
        })
    };
    Ok(Box::new(OneByOne { value: Box::new(value) }))
}

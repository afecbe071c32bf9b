//! The routes to polynomials and their values.

use crate::base::effort::Seconds;
use crate::base::error::Result;
use crate::base::fraction::Fraction;
use crate::base::index::Index;
use crate::base::indices::Indices;
use crate::base::options::Options;
use crate::modular::ring::Factored;
use crate::question::answers::Value;
use crate::question::choices::{Form, Part};
use crate::question::route::{OneByOne, Route};
use crate::question::shape::Shape;
use crate::results::polynomial::Kind;
use crate::results::polynomial_value::AtPoint;
use crate::results::power_sum::{check_sum_residue, power_sum_residue};
use alloc::boxed::Box;
use alloc::format;
use num_rational::BigRational;

pub(crate) fn polynomials(
    kind: Kind,
    x: &Option<BigRational>,
    shape: Shape,
    indices: &Indices,
    options: &Options,
) -> Result<Box<dyn Route>> {
    let highest = indices.last();
    let Some(point) = x.as_ref().map(|x| AtPoint::new(kind, x)).transpose()? else {
        kind.check(highest, options)?;
        return Ok(OneByOne::route(move |n, options| coefficients(kind, n, shape, options)));
    };
    Ok(match (shape.form, point.last_term()) {
        // A sum of powers is its own numerator.
        (Form::Residue(modulus), Some(last)) if shape.part != Part::Denominator => {
            check_sum_residue(highest, &Factored::new(modulus)?, options)?;
            OneByOne::route(move |n, options| {
                Ok(Some(Value::Residue(power_sum_residue(n, &last, modulus, options)?)))
            })
        }
        (Form::Rounded(rounding), _) if shape.part == Part::Whole => {
            point.check_rounded(highest, rounding)?;
            if point.rounded_seconds(highest, rounding, options).is_none()
                && point.few_terms(highest).is_none()
            {
                kind.check(highest, options)?;
            }
            OneByOne::route(move |n, options| {
                Ok(Some(Value::Rounded(point.rounded(n, rounding, options)?)))
            })
        }
        _ => {
            point.check_exact(highest)?;
            if point.few_terms(highest).is_none() {
                kind.check(highest, options)?;
            }
            OneByOne::route(move |n, options| {
                shape.of_one(&format!("the value at degree {n}"), point.exact(n, options)?, options)
            })
        }
    })
}

fn coefficients(kind: Kind, n: Index, shape: Shape, options: &Options) -> Result<Option<Value>> {
    let polynomial = kind.polynomial(n, options)?;
    if shape.part == Part::Denominator {
        return shape.of_one(&"", Fraction::new(1, polynomial.denominator()), options);
    }
    options.run(Seconds::ZERO, |job| {
        let polynomial =
            if shape.part == Part::Numerator { polynomial.numerator(job) } else { polynomial };
        if shape.is_exact() {
            return Ok(Some(Value::Polynomial(polynomial)));
        }
        let values = shape.of_exact(
            job,
            &format_args!("a coefficient at degree {n}"),
            polynomial.coefficients,
        )?;
        Ok(values.into_iter().collect::<Option<_>>().map(Value::Coefficients))
    })
}

//! The routes to zeta's values.

use crate::base::error::{Error, Result};
use crate::base::indices::Indices;
use crate::base::limits;
use crate::base::options::Options;
use crate::question::answers::Value;
use crate::question::choices::{Form, Part};
use crate::question::route::{OneByOne, Route};
use crate::question::shape::Shape;
use crate::results::zeta::{check_zeta, rounded_zeta, zeta};
use alloc::boxed::Box;

/// A question's indices for zeta are raised by this, which is even.
pub(crate) const ZETA_BIAS: i64 = limits::INDEX as i64;

pub(crate) fn zeta_values(
    shape: Shape,
    indices: &Indices,
    options: &Options,
) -> Result<Box<dyn Route>> {
    let rounding = match (shape.part, shape.form) {
        (Part::Whole, Form::Exact | Form::Text) => None,
        (Part::Whole, Form::Rounded(rounding)) => Some(rounding),
        _ => return Err(Error::Invalid("zeta is exact or rounded; ask for one of those".into())),
    };
    indices.iter().try_for_each(|n| check_zeta(n as i64 - ZETA_BIAS, rounding, options))?;
    let value = move |n, options: &Options| {
        let s = n as i64 - ZETA_BIAS;
        Ok(Some(match rounding {
            Some(rounding) => Value::Rounded(rounded_zeta(s, rounding, options)?),
            None => Value::Zeta(zeta(s, options)?),
        }))
    };
    Ok(Box::new(OneByOne { value: Box::new(value) }))
}

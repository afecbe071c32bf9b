//! The routes to zeta's values.
//!
//! Up to 0, zeta(s) is the negative of B_n / n for n = 1 - s, and has each of its forms. Above 1 it is
//! irrational as far as is known, so only the rational factor of an exact value has parts.

use crate::arithmetic::Rounding;
use crate::request::answers::Value;
use crate::request::choices::{Form, Part};
use crate::request::route::{Route, Single, one_by_one};
use crate::request::sequences::{terms, terms_cost};
use crate::request::shape::Shape;
use crate::runtime::{Convention, Cost, Error, Index, Indices, Options, Result, limits};
use crate::sequences::sequence::Sequence;
use crate::subjects::zeta::{check_zeta, index_for, positive_zeta_cost, rounded_zeta, zeta};
use alloc::boxed::Box;
use alloc::format;

/// A question's indices for zeta are raised by this, which is even.
pub(crate) const ZETA_BIAS: i64 = limits::INDEX as i64;

pub(crate) fn zeta_values(
    shape: Shape,
    indices: &Indices,
    options: &Options,
) -> Result<Box<dyn Route>> {
    for run in &indices.runs {
        // What is refused in a run is so at the pole, or at one of the two indices at either end.
        let pole = (ZETA_BIAS as u64 + 1)
            .checked_sub(run.first)
            .map(|gap| run.at((gap / run.step).min(run.count - 1)));
        for n in run.iter().take(2).chain(pole).chain(run.iter().rev().take(2)) {
            way(n as i64 - ZETA_BIAS, shape, options)?;
        }
    }
    Ok(one_by_one(Zeta(shape)))
}

struct Zeta(Shape);

impl Single for Zeta {
    fn zero(&self) -> Index {
        ZETA_BIAS as Index
    }

    fn cost(&self, n: Index, options: &Options) -> Cost {
        let s = n as i64 - ZETA_BIAS;
        let behind = index_for(s.unsigned_abs());
        match way(s, self.0, options) {
            Ok(Way::Skipped) | Err(_) => Cost::default(),
            _ if s <= 0 => terms_cost(Sequence::OverIndex, self.0, behind..=behind, options),
            Ok(Way::Rounded(rounding)) => positive_zeta_cost(s as u64, Some(rounding), options),
            _ => positive_zeta_cost(s as u64, None, options),
        }
    }

    fn value(&self, n: Index, options: &Options) -> Result<Option<Value>> {
        value(n as i64 - ZETA_BIAS, self.0, options)
    }
}

/// How one value is found.
enum Way {
    Skipped,
    Exact,
    Rounded(Rounding),
    /// From B_n / n at this one index.
    Quotient(Box<dyn Route>, Indices),
}

fn way(s: i64, shape: Shape, options: &Options) -> Result<Way> {
    let way = match (shape.form, shape.part) {
        (Form::Rounded(rounding), Part::Whole) => {
            check_zeta(s, Some(rounding), options).map(|()| Way::Rounded(rounding))
        }
        _ if s <= 0 && (!shape.is_exact() || shape.part == Part::Denominator) => {
            let indices = Indices::of([index_for(s.unsigned_abs())])?;
            let route = terms(Sequence::OverIndex, shape, &indices, options);
            return route.map(|route| Way::Quotient(route, indices));
        }
        (Form::Residue(_), Part::Whole) if s > 1 => Err(Error::Invalid(format!(
            "zeta({s}) is not known to be rational, so it has no residue; use an integer up to 0"
        ))),
        _ => check_zeta(s, None, options).map(|()| Way::Exact),
    };
    match way {
        Err(error @ Error::Invalid(_)) => shape.skipped::<()>(error).map(|_| Way::Skipped),
        way => way,
    }
}

fn value(s: i64, shape: Shape, options: &Options) -> Result<Option<Value>> {
    Ok(match way(s, shape, options)? {
        Way::Skipped => None,
        Way::Exact if shape.part == Part::Whole => Some(Value::Zeta(zeta(s, options)?)),
        Way::Exact => shape.of_one(&"", zeta(s, options)?.coefficient, options)?,
        Way::Rounded(rounding) => Some(Value::Rounded(rounded_zeta(s, rounding, options)?)),
        Way::Quotient(route, indices) => {
            let quotient =
                route.start(&indices, &options.clone().convention(Convention::Plus)).next();
            quotient.transpose()?.map(|(_, value)| match (value, shape.form) {
                (value, _) if shape.part == Part::Denominator => value,
                (Value::Residue(residue), Form::Residue(modulus)) => {
                    Value::Residue((modulus - residue) % modulus)
                }
                (Value::Rounded(rounded), _) => Value::Rounded(rounded.negated()),
                _ => unreachable!("an exact value takes another way"),
            })
        }
    })
}

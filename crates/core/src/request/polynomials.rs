//! The routes to polynomials and their values.

use crate::arithmetic::{Rounding, log2_factorial};
use crate::modular::ring::Factored;
use crate::request::answers::Value;
use crate::request::choices::{Form, Part};
use crate::request::route::{Route, Single, one_by_one};
use crate::request::shape::Shape;
use crate::runtime::{Cost, Costs, Index, Indices, Options, Result, Seconds};
use crate::subjects::polynomial::{Kind, polynomial_cost};
use crate::subjects::polynomial_value::AtPoint;
use crate::subjects::power_sum::{check_sum_residue, power_sum_residue, sum_residue_cost};
use alloc::boxed::Box;
use alloc::format;
use num_bigint::BigInt;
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
        return Ok(one_by_one(Coefficients { kind, shape }));
    };
    let is_exact = match (shape.form, point.last_term()) {
        // A sum of powers is its own numerator.
        (Form::Residue(modulus), Some(last)) if shape.part != Part::Denominator => {
            let modulus = Factored::new(modulus)?;
            check_sum_residue(highest, &modulus, options)?;
            return Ok(one_by_one(SumResidues { last, modulus }));
        }
        (Form::Rounded(rounding), _) if shape.part == Part::Whole => {
            point.check_rounded(highest, rounding)?;
            point.rounded_cost(highest, rounding, options).is_none()
        }
        _ => point.check_exact(highest).map(|()| true)?,
    };
    if is_exact && point.few_terms(highest).is_none() {
        kind.check(highest, options)?;
    }
    Ok(one_by_one(ValuesAt { point, shape }))
}

struct SumResidues {
    last: BigInt,
    modulus: Factored,
}

impl Single for SumResidues {
    fn cost(&self, power: Index, _: &Options) -> Cost {
        sum_residue_cost(power, &self.modulus)
    }

    fn value(&self, power: Index, options: &Options) -> Result<Option<Value>> {
        let residue = power_sum_residue(power, &self.last, self.modulus.whole.modulus, options)?;
        Ok(Some(Value::Residue(residue)))
    }
}

struct ValuesAt {
    point: AtPoint,
    shape: Shape,
}

impl ValuesAt {
    /// The rounding, where it is that of the value itself.
    fn rounding(&self) -> Option<Rounding> {
        if let (Form::Rounded(rounding), Part::Whole) = (self.shape.form, self.shape.part) {
            Some(rounding)
        } else {
            None
        }
    }
}

impl Single for ValuesAt {
    fn cost(&self, n: Index, options: &Options) -> Cost {
        self.rounding()
            .and_then(|rounding| self.point.rounded_cost(n, rounding, options))
            .unwrap_or_else(|| {
                let text = self.shape.seconds(Costs::of(options.level()), self.point.exact_bits(n));
                self.point.exact_cost(n, options).then(Cost::shared(text, 0.0))
            })
    }

    fn value(&self, n: Index, options: &Options) -> Result<Option<Value>> {
        match self.rounding() {
            Some(rounding) => Ok(Some(Value::Rounded(self.point.rounded(n, rounding, options)?))),
            None => self.shape.of_one(
                &format!("the value at degree {n}"),
                self.point.exact(n, options)?,
                options,
            ),
        }
    }
}

struct Coefficients {
    kind: Kind,
    shape: Shape,
}

impl Single for Coefficients {
    fn cost(&self, n: Index, options: &Options) -> Cost {
        let each =
            self.shape.seconds(Costs::of(options.level()), log2_factorial(n) / 2.0) + Seconds(1e-6);
        let (count, polynomial) = (
            if self.shape.part == Part::Denominator { 1.0 } else { n as f64 / 2.0 },
            polynomial_cost(n, options),
        );
        match self.shape.form {
            Form::Rounded(rounding) => polynomial
                .then(Cost::serial(each * count, 0.0))
                .beside(count * rounding.bits() as f64 / 3.0),
            _ => polynomial.then(Cost::shared(each * count, 0.0)),
        }
    }

    fn value(&self, n: Index, options: &Options) -> Result<Option<Value>> {
        let name = format!("a coefficient at degree {n}");
        self.shape.of_polynomial(&name, self.kind.polynomial(n, options)?, options)
    }
}

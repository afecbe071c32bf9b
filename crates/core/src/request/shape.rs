//! The part and the form that are wanted, and how any exact value is brought into them.

use crate::arithmetic::Fraction;
use crate::modular::ring::{Ring, check_modulus};
use crate::primes::{gcd_and_inverse, prime_factors};
use crate::request::answers::Value;
use crate::request::choices::{Form, Part};
use crate::runtime::{Costs, Error, Job, Options, Outcome, Result, Seconds, limits};
use crate::sequences::residue::{Undefined, no_residue};
use crate::sequences::table::decimal_texts;
use crate::subjects::polynomial::Polynomial;
use alloc::vec;
use alloc::vec::Vec;
use core::fmt;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Shape {
    pub(crate) part: Part,
    pub(crate) form: Form,
    pub(crate) undefined: Undefined,
}

impl Shape {
    pub(crate) const EXACT: Self =
        Self { part: Part::Whole, form: Form::Exact, undefined: Undefined::Refuse };

    pub(crate) fn is_exact(self) -> bool {
        matches!(self.form, Form::Exact | Form::Text)
    }

    /// Refuses what no subject takes.
    pub(crate) fn check(self) -> Result<()> {
        match self.form {
            Form::Exact | Form::Text => Ok(()),
            Form::Rounded(rounding) => rounding.check("the number of digits", limits::DIGITS),
            Form::Residue(modulus) => check_modulus(modulus),
        }
    }

    /// The answer at an index that has no such value: none, or that refusal.
    pub(crate) fn skipped<T>(self, refusal: Error) -> Result<Option<T>> {
        if self.undefined == Undefined::Skip { Ok(None) } else { Err(refusal) }
    }

    /// The answers for exact values, or `None` for one that is left out. `name` is for a refusal.
    pub(crate) fn of_exact(
        self,
        job: Job<'_>,
        name: &dyn fmt::Display,
        values: Vec<Fraction>,
    ) -> Outcome<Vec<Option<Value>>> {
        let parts = values.into_iter().map(|value| match self.part {
            Part::Whole => value,
            Part::Numerator => Fraction::new(value.numerator * value.sign, 1u8),
            Part::Denominator => Fraction::new(value.denominator, 1u8),
        });
        match self.form {
            Form::Exact => Ok(parts.map(|value| Some(Value::Exact(value))).collect()),
            Form::Text => Ok(decimal_texts(job, parts.collect())?
                .into_iter()
                .map(Value::Text)
                .map(Some)
                .collect()),
            Form::Rounded(rounding) => parts
                .map(|value| Ok(Some(Value::Rounded(rounding.of_fraction(job, &value)?))))
                .collect(),
            Form::Residue(modulus) => {
                parts.map(|value| Ok(self.residue_of(name, &value, Ring::new(modulus))?)).collect()
            }
        }
    }

    /// The same for one value, on threads of its own, with no report of progress.
    pub(crate) fn of_one(
        self,
        name: &(dyn fmt::Display + Sync),
        value: Fraction,
        options: &Options,
    ) -> Result<Option<Value>> {
        let seconds = self.seconds(Costs::of(options.level()), value.bits() as f64);
        options.run(seconds, |job| Ok(self.of_exact(job, name, vec![value])?.remove(0)))
    }

    /// The same for a polynomial, coefficient by coefficient.
    pub(crate) fn of_polynomial(
        self,
        name: &(dyn fmt::Display + Sync),
        polynomial: Polynomial,
        options: &Options,
    ) -> Result<Option<Value>> {
        if self.part == Part::Denominator {
            return self.of_one(name, Fraction::new(1, polynomial.denominator()), options);
        }
        options.run(Seconds::ZERO, |job| {
            let polynomial =
                if self.part == Part::Numerator { polynomial.numerator(job) } else { polynomial };
            if self.is_exact() {
                return Ok(Some(Value::Polynomial(polynomial)));
            }
            let values = self.of_exact(job, name, polynomial.coefficients)?;
            Ok(values.into_iter().collect::<Option<_>>().map(Value::Coefficients))
        })
    }

    /// The time for an exact value of that many bits.
    pub(crate) fn seconds(self, costs: Costs, bits: f64) -> Seconds {
        match self.form {
            Form::Text => costs.decimal(bits),
            Form::Rounded(rounding) => costs.decimal(rounding.bits() as f64) * 2.0,
            Form::Exact | Form::Residue(_) => Seconds::ZERO,
        }
    }

    fn residue_of(
        self,
        name: &dyn fmt::Display,
        value: &Fraction,
        ring: Ring,
    ) -> Result<Option<Value>> {
        match gcd_and_inverse(&value.denominator % ring.modulus, ring.modulus) {
            (1, inverse) => Ok(Some(Value::Residue(
                ring.mul(ring.of_integer(&value.numerator, value.sign), inverse),
            ))),
            (common, _) => self.skipped(no_residue(prime_factors(common)[0], name, ring.modulus)),
        }
    }
}

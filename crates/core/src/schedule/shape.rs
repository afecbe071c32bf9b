//! The part and the form that are wanted, and how any exact value is brought into them.

use crate::arithmetic::{DecimalFraction, Fraction, Rounding};
use crate::exact::block::{Block, SINGLES_SECONDS};
use crate::modular::ring::{Ring, check_modulus};
use crate::primes::{gcd_and_inverse, prime_factors};
use crate::runtime::{
    Checked, Cost, Costs, Error, Index, Job, Options, Outcome, Result, Seconds, is_trivial, limits,
};
use crate::schedule::form::{Form, Part, Undefined};
use crate::schedule::polynomial::Polynomial;
use crate::schedule::value::Value;
use alloc::format;
use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;
use bernoulli_bigfloat::Decimal;
use core::fmt;

/// The allocator leaves gaps between the texts of many values.
const SLACK: f64 = 1.4;

/// To round a value takes this many times the memory of its text.
const ROUNDING_COPIES: f64 = 30.0;

/// Two characters, counted as the bits of two digits.
const MARK_BITS: f64 = 7.0;

/// The most text that a block of rounded values has.
const ROUNDED_BLOCK_BYTES: f64 = 32e6;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Shape {
    pub(crate) part: Part,
    pub(crate) form: Form,
    pub(crate) undefined: Undefined,
}

impl Shape {
    pub(crate) const EXACT: Self =
        Self { part: Part::Whole, form: Form::Exact, undefined: Undefined::Refuse };

    /// The whole value in that form.
    pub(crate) fn whole(form: Form) -> Self {
        Self { form, ..Self::EXACT }
    }

    /// The rounding, where it is that of the value itself and not of a part.
    pub(crate) fn rounding(self) -> Option<Rounding> {
        match (self.form, self.part) {
            (Form::Rounded(rounding), Part::Whole) => Some(rounding),
            _ => None,
        }
    }

    pub(crate) fn is_exact(self) -> bool {
        matches!(self.form, Form::Exact | Form::Text)
    }

    /// Refuses what no subject takes.
    pub(crate) fn check(self) -> Checked<()> {
        match self.form {
            Form::Exact | Form::Text => Ok(()),
            Form::Rounded(rounding) => rounding.check("the number of digits", limits::DIGITS),
            Form::Residue(modulus) => check_modulus(modulus),
        }
    }

    /// Refuses an index that has no such value, for that reason, unless it is to be left out.
    pub(crate) fn allow_undefined(self, reason: String) -> Result<()> {
        if self.undefined == Undefined::Skip { Ok(()) } else { Err(Error::Invalid(reason)) }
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

    /// The answer for one exact value, on threads of its own, with no report of progress.
    pub(crate) fn of_one(
        self,
        name: &(dyn fmt::Display + Sync),
        value: Fraction,
        options: &Options,
    ) -> Result<Option<Value>> {
        let seconds = self.cost(1.0, value.bits() as f64, options).total();
        options.run(seconds, |job| Ok(self.of_exact(job, name, vec![value])?.remove(0)))
    }

    /// The answer for an exact polynomial, coefficient by coefficient.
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

    /// The cost of bringing `count` exact values into this form. Each has that many bits in its part.
    pub(crate) fn cost(self, count: f64, bits: f64, options: &Options) -> Cost {
        let costs = Costs::of(options.level());
        let cost = match self.form {
            Form::Text => Cost::shared(costs.decimal(bits), 0.0),
            Form::Rounded(rounding) => {
                Cost::serial(costs.decimal(rounding.bits() as f64) * 2.0, 0.0)
            }
            Form::Exact | Form::Residue(_) => Cost::default(),
        };
        let held = match self.form {
            Form::Exact | Form::Text => 0.0,
            Form::Rounded(rounding) => {
                count * (2 * size_of::<Value>()) as f64
                    + (SLACK * count + ROUNDING_COPIES) * self.text_bytes(rounding.bits() as f64)
            }
            Form::Residue(_) => count * (2 * size_of::<Value>()) as f64,
        };
        cost.printing(self.text_bytes(bits)).times(count).beside(held)
    }

    /// The same for a polynomial with that many terms, whose text also has their signs and powers.
    pub(crate) fn polynomial_cost(self, count: f64, bits: f64, options: &Options) -> Cost {
        let signs_and_power = " + *x^".len() as f64 + libm::log10(2.0 * count);
        self.cost(count, bits, options).printing(signs_and_power * (count - 1.0))
    }

    /// The cost of rounding the values at some indices, whose numbers may be far shorter than their digits.
    /// It is nothing in any other form.
    pub(crate) fn rounding_cost(self, indices: &[Index], options: &Options) -> Cost {
        if !matches!(self.form, Form::Rounded(_)) {
            return Cost::default();
        }
        let has_digits = |&&n: &&Index| n < 2 || !is_trivial(n) || self.part == Part::Denominator;
        let count = indices.iter().filter(has_digits).count() as f64;
        let cost = self.cost(count, 1.0, options);
        Cost::shared(cost.total(), if count > 0.0 { cost.bytes } else { 0.0 })
    }

    /// The block of exact values that `exact_block` finds, cut so that few rounded values are held at once.
    /// Its time and memory take in their rounding.
    pub(crate) fn rounded_block(
        self,
        sorted: &[Index],
        options: &Options,
        exact_block: impl Fn(&[Index]) -> Block,
    ) -> Block {
        if !matches!(self.form, Form::Rounded(_)) {
            return exact_block(sorted);
        }
        let one = self.cost(1.0, 1.0, options);
        let first = |count: f64| &sorted[..(count as usize).clamp(1, sorted.len())];
        let room = ROUNDED_BLOCK_BYTES.min(options.allowed_bytes() / 8.0);
        let mut block = exact_block(first(room / one.text_bytes));
        // Values that share no work go in short blocks, which the threads share out.
        let quick = (SINGLES_SECONDS / one.total()).0;
        if !block.is_shared && block.length as f64 > quick {
            block = exact_block(first(quick));
        }
        let rounding = self.rounding_cost(&sorted[..block.length], options);
        Block {
            seconds: block.seconds + rounding.total(),
            bytes: block.bytes + rounding.bytes,
            ..block
        }
    }

    /// The length of a value's text, where its part has that many bits.
    pub(crate) fn text_bytes(self, bits: f64) -> f64 {
        let bits = match self.form {
            Form::Exact | Form::Text => bits,
            _ if bits == 0.0 => 0.0,
            // The digits have a point and an exponent.
            Form::Rounded(rounding) => {
                rounding.bits() as f64 + MARK_BITS + libm::log2(bits.max(1.0))
            }
            Form::Residue(modulus) => f64::from(modulus.ilog2()),
        };
        1.0 + bits * core::f64::consts::LOG10_2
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
            (common, _) => self.without_residue(prime_factors(common)[0], name, ring.modulus),
        }
    }

    /// Leaves out or refuses a value whose denominator shares the prime p with the modulus.
    pub(crate) fn without_residue(
        self,
        p: u64,
        name: &dyn fmt::Display,
        modulus: u64,
    ) -> Result<Option<Value>> {
        match self.undefined {
            Undefined::Skip => Ok(None),
            Undefined::Refuse => Err(no_residue(p, name, modulus)),
        }
    }
}

/// The text of each value, from one set of powers of ten.
pub(crate) fn decimal_texts(job: Job<'_>, values: Vec<Fraction>) -> Outcome<Vec<DecimalFraction>> {
    job.phase("decimal text", || {
        let bits = values.iter().map(Fraction::bits).max().unwrap_or(0);
        let prepare = if values.len() > 1 { Decimal::new } else { Decimal::for_one };
        let decimal = prepare(job.context, bits);
        values
            .into_iter()
            .map(|value| job.poll().and_then(|()| value.decimal_by(job.context, &decimal)))
            .collect()
    })
}

/// The refusal of a value whose denominator shares the prime p with the modulus.
pub(crate) fn no_residue(p: u64, name: &dyn fmt::Display, modulus: u64) -> Error {
    Error::Invalid(format!(
        "{p} divides the denominator of {name}, so there is no residue modulo {modulus}; use another modulus"
    ))
}

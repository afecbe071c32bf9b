//! A character's Bernoulli numbers in any form, from their exact values.

use crate::arithmetic::Fraction;
use crate::characters::character::{Character, totient};
use crate::characters::l_function::size_bits;
use crate::characters::table::CharacterTable;
use crate::runtime::{Cost, Index, Options, Result};
use crate::schedule::{Form, Part, Polynomial, Shape, SingleWork, Value};
use alloc::format;
use alloc::string::String;
use dashu_int::UBig;

#[derive(Clone, Copy)]
pub(crate) struct Generalised {
    pub(crate) character: Character,
    pub(crate) is_over_index: bool,
    pub(crate) shape: Shape,
}

impl Generalised {
    /// What B_(n, chi) is divided by.
    pub(crate) fn divisor(self, n: Index) -> u64 {
        if self.is_over_index { n } else { 1 }
    }

    /// What a refusal calls the number at that index.
    pub(crate) fn name(self, n: Index) -> String {
        match self.character.order() {
            ..=2 => format!("the value at n = {n}"),
            _ => format!("a coefficient at n = {n}"),
        }
    }

    /// Whether the value needs the exact route, which is then short: the index is 0 or 1, or has the wrong parity.
    pub(crate) fn is_trivial(self, n: Index) -> bool {
        n < 2 || self.character.vanishes_at(n)
    }

    /// The cost of a value, where the character's table has that cost of its own.
    pub(crate) fn cost_beside(self, table: Cost, n: Index, options: &Options) -> Cost {
        let cost = self.character.cost_beside(table, n, options);
        let count = if cost.bytes > 0.0 { totient(self.character.order()) } else { 1 };
        cost.and(self.shape.polynomial_cost(count as f64, size_bits(self.character, n), options))
    }

    /// The value, from the character's table if the caller has one.
    pub(crate) fn value_by(
        self,
        table: Option<&CharacterTable>,
        n: Index,
        options: &Options,
    ) -> Result<Option<Value>> {
        let seconds = self.character.cost(n, options).total();
        let mut coefficients = options.run(seconds, |job| self.character.value(job, n, table))?;
        for value in coefficients.iter_mut().filter(|_| self.is_over_index) {
            *value =
                Fraction::reduced(value.signed_numerator(), &value.denominator * n, UBig::from(n));
        }
        if self.character.order() <= 2 {
            return self.shape.of_one(&self.name(n), coefficients.remove(0), options);
        }
        // The other routes to a residue cannot tell the degree, and all give lists of one length.
        if !matches!((self.shape.part, self.shape.form), (Part::Whole, Form::Residue(_))) {
            let degree = coefficients.iter().rposition(|value| !value.is_zero()).unwrap_or(0);
            coefficients.truncate(degree + 1);
        }
        self.shape.of_polynomial(&self.name(n), Polynomial { coefficients, variable: 'z' }, options)
    }
}

impl SingleWork for Generalised {
    fn cost(&self, n: Index, options: &Options) -> Cost {
        self.cost_beside(CharacterTable::cost(self.character), n, options)
    }

    fn value(&self, n: Index, options: &Options) -> Result<Option<Value>> {
        self.value_by(None, n, options)
    }
}

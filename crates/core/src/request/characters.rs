//! The route to a character's Bernoulli numbers.

use crate::arithmetic::Fraction;
use crate::characters::character::{Character, totient};
use crate::characters::l_function::size_bits;
use crate::request::answers::Value;
use crate::request::route::{Route, Single, one_by_one};
use crate::request::shape::Shape;
use crate::runtime::{Cost, Costs, Index, Indices, Options, Result};
use crate::sequences::sequence::Sequence;
use crate::subjects::polynomial::Polynomial;
use alloc::boxed::Box;
use alloc::format;
use dashu_int::UBig;

pub(crate) fn generalised(
    character: Character,
    is_over_index: bool,
    shape: Shape,
    indices: &Indices,
    options: &Options,
) -> Result<Box<dyn Route>> {
    if is_over_index {
        Sequence::OverIndex.check_divisors(indices)?;
    }
    character.admit(indices.last(), options)?;
    Ok(one_by_one(Generalised { character, is_over_index, shape }))
}

struct Generalised {
    character: Character,
    is_over_index: bool,
    shape: Shape,
}

impl Single for Generalised {
    fn cost(&self, n: Index, options: &Options) -> Cost {
        let cost = self.character.cost(n, options);
        let count = if cost.bytes > 0.0 { totient(self.character.order()) } else { 1 };
        let text = self.shape.seconds(Costs::of(options.level()), size_bits(self.character, n));
        cost.then(Cost::shared(text * count as f64, 0.0))
    }

    fn value(&self, n: Index, options: &Options) -> Result<Option<Value>> {
        let seconds = self.character.cost(n, options).total();
        let mut coefficients = options.run(seconds, |job| self.character.value(job, n))?;
        for value in coefficients.iter_mut().filter(|_| self.is_over_index) {
            *value =
                Fraction::reduced(value.signed_numerator(), &value.denominator * n, UBig::from(n));
        }
        if self.character.order() <= 2 {
            return self.shape.of_one(
                &format!("the value at n = {n}"),
                coefficients.remove(0),
                options,
            );
        }
        let degree = coefficients.iter().rposition(|value| !value.is_zero()).unwrap_or(0);
        coefficients.truncate(degree + 1);
        self.shape.of_polynomial(
            &format!("a coefficient at n = {n}"),
            Polynomial { coefficients, variable: 'z' },
            options,
        )
    }
}

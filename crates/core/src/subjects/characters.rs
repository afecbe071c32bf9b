//! A character's Bernoulli numbers, in each form.

use crate::arithmetic::Fraction;
use crate::characters::character::{Character, totient};
use crate::characters::l_function::size_bits;
use crate::runtime::{Cost, Index, Options, Result};
use crate::schedule::{Polynomial, Request, Schedule, Shape, SingleWork, Value, singly};
use crate::sequences::Sequence;
use alloc::format;
use dashu_int::UBig;

pub(crate) fn character_schedule(
    character: Character,
    is_over_index: bool,
    request: Request,
) -> Result<Schedule> {
    let request = request.skipping_below(is_over_index.into());
    if is_over_index {
        Sequence::OverIndex.check_divisors(&request.indices)?;
    }
    character.admit(request.indices.last(), &request.options)?;
    Ok(singly(Generalised { character, is_over_index, shape: request.shape }, request))
}

struct Generalised {
    character: Character,
    is_over_index: bool,
    shape: Shape,
}

impl SingleWork for Generalised {
    fn cost(&self, n: Index, options: &Options) -> Cost {
        let cost = self.character.cost(n, options);
        let count = if cost.bytes > 0.0 { totient(self.character.order()) } else { 1 };
        cost.and(self.shape.cost(count as f64, size_bits(self.character, n), options))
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

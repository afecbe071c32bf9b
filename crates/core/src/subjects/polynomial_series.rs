//! The values of one kind of polynomial at x, at all degrees, modulo a number whose primes are above them.
//!
//! The sum of C(m, k) c_k x^(m-k) is m! times a coefficient in the product of the series of c_k / k! and of x^j / j!.

use crate::arithmetic::Fraction;
use crate::modular::packing::product_at;
use crate::modular::ring::{Factored, Ring};
use crate::modular::series::{bernoulli_up_to, up_to_cost};
use crate::runtime::{
    Cost, Costs, Error, Index, Job, Options, Outcome, Result, Seconds, Share, limits,
};
use crate::schedule::{Climb, ClimbingWork, Value};
use crate::subjects::polynomial::PolynomialKind;
use alloc::boxed::Box;
use alloc::vec::Vec;

/// The product is twice as long as the division that gives the numbers, and takes this many times its time and its memory.
const PRODUCT_SECONDS: f64 = 1.0;
const PRODUCT_BYTES: f64 = 3.5;

#[derive(Clone, Copy)]
pub(crate) struct SeriesProduct {
    kind: PolynomialKind,
    ring: Ring,
    x: u64,
}

impl SeriesProduct {
    /// `None` where the series do not reach the last degree. The modulus shares no factor with the denominator of x.
    pub(crate) fn new(
        kind: PolynomialKind,
        x: &Fraction,
        modulus: &Factored,
        last: Index,
    ) -> Option<Self> {
        let top = kind.top(last).max(1);
        if top > limits::SERIES_INDEX || modulus.parts.iter().any(|part| part.p < top + 2) {
            return None;
        }
        let ring = modulus.whole;
        let x = ring
            .mul(ring.of_integer(&x.numerator, x.sign), ring.invert(&x.denominator % ring.modulus));
        Some(Self { kind, ring, x })
    }

    /// The c_k up to k = `top`. Advances the job to its end.
    fn terms(self, job: Job<'_>, top: Index) -> Outcome<Vec<u64>> {
        let ring = self.ring;
        let mut terms = bernoulli_up_to(job, ring, top)?;
        match self.kind {
            PolynomialKind::Bernoulli => {}
            PolynomialKind::PowerSum => terms[1] = ring.sub(0, terms[1]),
            // G_k is (2 - 2^(k+1)) B_k.
            PolynomialKind::Euler => {
                for (term, power) in terms.iter_mut().zip(ring.geometric(2, 2)) {
                    *term = ring.mul(*term, ring.sub(2, power));
                }
            }
        }
        Ok(terms)
    }

    /// The value at each degree up to `last`. Advances the job to its end.
    fn values(self, job: Job<'_>, last: Index) -> Outcome<Vec<u64>> {
        let Self { kind, ring, x } = self;
        let top = kind.top(last).max(1);
        let half = job.part(Share::of(1, 2));
        let mut terms = self.terms(half, top)?;
        let mut powers = ring.inverse_factorials(top);
        for ((term, over_factorial), power) in
            terms.iter_mut().zip(&mut powers).zip(ring.geometric(1, x))
        {
            *term = ring.mul(*term, *over_factorial);
            *over_factorial = ring.mul(*over_factorial, power);
        }
        let product = product_at(job, ring, [&terms, &powers], 0..terms.len())?;
        // The last coefficient involves every term of both series.
        let pairs = terms.iter().zip(powers.iter().rev());
        if pairs.fold(0, |sum, (&a, &b)| ring.add(sum, ring.mul(a, b))) != product[top as usize] {
            return Err(Error::fault(format_args!(
                "the series modulo {} fails its check",
                ring.modulus
            ))
            .into());
        }
        half.advance(Share::ALL)?;
        // For each kind, m! over the divisor is n!.
        let mut factorial = 1;
        let value = |n: Index| {
            let m = kind.top(n) as usize;
            let constant = if kind == PolynomialKind::PowerSum { terms[m] } else { 0 };
            factorial = ring.mul(factorial, n.max(1));
            ring.mul(ring.sub(product[m], constant), factorial)
        };
        Ok((0..=last).map(value).collect())
    }
}

impl ClimbingWork for SeriesProduct {
    fn climb_cost(&self, last: Index, options: &Options) -> Cost {
        let numbers = up_to_cost(Costs::of(options.level()), self.ring, last + 2);
        numbers.then(Cost::shared(numbers.total() * PRODUCT_SECONDS, PRODUCT_BYTES * numbers.bytes))
    }

    fn value_cost(&self, _: Index, _: &Options) -> Cost {
        Cost::serial(Seconds(5e-8), 0.0).printing(libm::log10(self.ring.modulus as f64) + 1.0)
    }

    fn values_at_once(&self) -> usize {
        1 << 12
    }

    fn start(&self, last: Index, options: &Options) -> Result<Climb> {
        let values =
            options.run(self.climb_cost(last, options).total(), |job| self.values(job, last))?;
        Ok(Box::new(move |n| Ok(Some(Value::Residue(values[n as usize])))))
    }
}

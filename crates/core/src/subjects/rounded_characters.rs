//! A real character's Bernoulli numbers, rounded without the exact value where that is quicker.

use crate::analytic::euler_product::EulerProduct;
use crate::arithmetic::{Rounded, Rounding};
use crate::characters::l_function::{sieve_reaches, size_bits};
use crate::characters::rounded::over_factorial;
use crate::number::Family;
use crate::runtime::{
    Checked, Cost, Index, Job, Options, Outcome, Result, Share, at_most, if_narrow, limits,
};
use crate::schedule::{Request, Schedule, SingleWork, Value, singly};
use crate::sequences::{
    BALL_BYTES_PER_BIT, RoundedTerms, Sequence, factorial_bytes, rounded_factorial,
};
use crate::subjects::exact_characters::Generalised;
use bernoulli_bigfloat::{Ball, Precision};

/// The first attempt has this many bits to spare.
const GUARD_BITS: u64 = 16;

pub(crate) fn rounded_schedule(
    exact: Generalised,
    rounding: Rounding,
    request: Request,
) -> Checked<Schedule> {
    let last = request.indices.last();
    at_most("the index with a character", last, limits::ROUNDED_CHARACTER_INDEX)?;
    if exact.character.check_index(last).is_err() {
        rounding.check("the digits of a value that cannot be exact", limits::HIGH_DEGREE_DIGITS)?;
    }
    let work = RoundedNumbers { exact, rounding };
    let mut highest = last.saturating_sub(1)..=last;
    let needs_exact = |n| {
        !exact.is_trivial(n) && work.ball_cost(n, work.first_accuracy(), &request.options).is_none()
    };
    if let Some(n) = highest.find(|&n| needs_exact(n)) {
        exact.character.admit(n, &request.options)?;
    }
    Ok(singly(work, request))
}

struct RoundedNumbers {
    exact: Generalised,
    rounding: Rounding,
}

impl RoundedNumbers {
    fn first_accuracy(&self) -> u64 {
        self.rounding.bits() + GUARD_BITS
    }

    /// `None` where the exact value is the quicker route, or has far fewer bits.
    fn ball_cost(&self, n: Index, accuracy: u64, options: &Options) -> Option<Cost> {
        let character = self.exact.character;
        let bits = accuracy as f64;
        if self.exact.is_trivial(n)
            || !sieve_reaches(n, bits)
            || bits > 4.0 * size_bits(character, n)
        {
            return None;
        }
        // The work is that of B_n, with a power for the conductor and some for the other primes.
        let plain =
            RoundedTerms { terms: Sequence::Bernoulli.terms(false), rounding: self.rounding };
        let [factorial, power, rest] = plain.seconds(options.level(), n, accuracy);
        let primes_bytes = libm::exp2(bits / n as f64);
        let bytes = BALL_BYTES_PER_BIT * bits + factorial_bytes(n, Precision::bits(accuracy));
        let cost = Cost::serial(factorial + power * 2.0 + rest, bytes + primes_bytes);
        let has_exact = character.check_index(n).is_ok();
        (!has_exact || cost.total() < character.cost(n, options).total()).then_some(cost)
    }

    fn round(&self, job: Job<'_>, n: Index, accuracy: u64) -> Outcome<Rounded> {
        let euler = EulerProduct { number: Family::Bernoulli.at(n), accuracy };
        let precision = euler.precision();
        let half = job.part(Share::of(1, 2));
        let factorial = rounded_factorial(half, n, precision)?;
        let rest = over_factorial(half, self.exact.character, euler)?;
        let number = job.context.mul(&factorial, &rest, precision)?;
        let value = job.context.div(&number, &Ball::from(self.exact.divisor(n)), precision)?;
        self.rounding.of_signed_ball(job, value, precision)
    }
}

impl SingleWork for RoundedNumbers {
    fn cost(&self, n: Index, options: &Options) -> Cost {
        match self.ball_cost(n, self.first_accuracy(), options) {
            Some(cost) => cost.then(self.exact.shape.cost(1.0, 1.0, options)),
            None => self.exact.cost(n, options),
        }
    }

    /// With ever more bits. A tie ends at the exact value.
    fn value(&self, n: Index, options: &Options) -> Result<Option<Value>> {
        let mut accuracy = self.first_accuracy();
        while let Some(cost) = self.ball_cost(n, accuracy, options) {
            match options.run(cost.total(), |job| if_narrow(self.round(job, n, accuracy)))? {
                Some(value) => return Ok(Some(Value::Rounded(value))),
                None => accuracy *= 2,
            }
        }
        if !self.exact.is_trivial(n) {
            self.exact.character.check_index(n)?;
        }
        self.exact.value(n, options)
    }
}

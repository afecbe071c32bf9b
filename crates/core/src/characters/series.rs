//! A character's numbers at all the low indices at once, modulo a power of a prime that does not divide q.
//!
//! The sum of B_(n, chi) t^n / n! is the product of two series: the sum of B_k q^(k-1) t^k / k!, and
//! that of chi(a) e^(a t) over a. The a are taken apart by the power of z that chi(a) is.

use crate::characters::character::{Character, totient};
use crate::characters::cyclotomic::reduced_residues;
use crate::characters::table::CharacterTable;
use crate::modular::packing::product_at;
use crate::modular::powers::SECONDS_PER_PRODUCT;
use crate::modular::ring::PrimePower;
use crate::modular::series::{bernoulli_up_to, up_to_cost};
use crate::runtime::{Cost, Costs, Index, Indices, Job, Outcome, Progression, Share, limits};
use alloc::vec;
use alloc::vec::Vec;

/// How far a series goes, modulo one prime power.
#[derive(Clone, Copy)]
pub(crate) struct Reach {
    part: PrimePower,
    last: Index,
}

impl Reach {
    /// The reach that the indices can use, if there is one.
    pub(crate) fn of(character: Character, part: PrimePower, indices: &Indices) -> Option<Self> {
        let period = part.kummer_period();
        let of_run = |run: &Progression| {
            let wraps = run.first / period < run.last() / period;
            if wraps { period } else { run.last() % period }
        };
        let last = indices.runs.iter().map(of_run).max()?.min(part.p - 2);
        let applies = !character.modulus.is_multiple_of(part.p);
        (applies && (2..=limits::SERIES_INDEX).contains(&last)).then_some(Self { part, last })
    }

    /// The low index m that tells the value at n, if the series has one: B_(n, chi) / n is B_(m, chi) / m.
    pub(crate) fn low_index(self, n: Index) -> Option<Index> {
        Some(n % self.part.kummer_period()).filter(|m| (2..=self.last).contains(m))
    }

    pub(crate) fn cost(self, character: Character, costs: Costs) -> Cost {
        let length = self.last as f64;
        let order = character.order() as f64;
        let numbers = up_to_cost(costs, self.part.ring, self.last);
        let moments =
            SECONDS_PER_PRODUCT * (length * totient(character.modulus).div_ceil(2) as f64);
        // A product of the whole length takes about as long as the division, and more memory.
        let products = numbers.times(order).beside(numbers.bytes);
        let held = (8.0 * length + 32.0) * (order + 4.0);
        numbers.then(Cost::serial(moments, 0.0)).then(products).beside(held)
    }
}

pub(crate) struct Series {
    pub(crate) reach: Reach,
    /// For each power of z, its part in each B_(m, chi) / m.
    parts: Vec<Vec<u64>>,
}

impl Series {
    /// Advances the job to its end.
    pub(crate) fn new(job: Job<'_>, table: &CharacterTable, reach: Reach) -> Outcome<Self> {
        let ring = reach.part.ring;
        let q = table.character.modulus;
        let order = table.character.order() as usize;
        let length = reach.last as usize + 1;
        let third = job.part(Share::of(1, 3));
        let inverses = ring.inverse_factorials(reach.last);

        let mut numbers = bernoulli_up_to(third, ring, reach.last)?;
        let (_, copies) = table.half();
        let weights = ring.geometric(ring.mul(ring.invert(q), copies), q);
        for ((number, weight), &inverse) in numbers.iter_mut().zip(weights).zip(&inverses) {
            *number = ring.mul(ring.mul(*number, weight), inverse);
        }

        let mut parts = vec![vec![0; length]; order];
        let each = Share::of(copies as usize, totient(q) as usize);
        for (a, exponent) in table.first_units() {
            for (sum, power) in parts[exponent].iter_mut().zip(ring.geometric(1, a)) {
                *sum = ring.add(*sum, power);
            }
            third.advance(each)?;
        }

        for part in &mut parts {
            part.iter_mut().zip(&inverses).for_each(|(sum, &by)| *sum = ring.mul(*sum, by));
            *part = product_at(job, ring, [part, &numbers], 0..length)?;
            // The coefficient of t^m is multiplied by (m - 1)!.
            let mut factorial = 1;
            for (m, coefficient) in (1..).zip(&mut part[1..]) {
                *coefficient = ring.mul(*coefficient, factorial);
                factorial = ring.mul(factorial, m);
            }
            third.advance(Share::of(1, order))?;
        }
        Ok(Self { reach, parts })
    }

    /// The coefficients of B_(m, chi) / m times `multiplier`, for a low index of the character's parity.
    pub(crate) fn value(&self, job: Job<'_>, m: Index, multiplier: u64) -> Outcome<Vec<u64>> {
        let ring = self.reach.part.ring;
        let parts = self.parts.iter().map(|part| ring.mul(part[m as usize], multiplier));
        reduced_residues(job, ring, parts.collect())
    }
}

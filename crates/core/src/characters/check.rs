//! The last word on B_(n, chi): its definition, modulo primes in whose fields z has a place.
//!
//! The B_k come from the series, which takes no part in making an exact value.

use crate::arithmetic::Fraction;
use crate::characters::character::{Character, order_of, totient};
use crate::characters::table::CharacterTable;
use crate::modular::ring::Ring;
use crate::modular::series::{bernoulli_up_to, up_to_cost};
use crate::primes::is_prime;
use crate::runtime::{Cost, Costs, Error, Index, Job, Outcome, Seconds, Share};
use alloc::vec::Vec;

/// Two primes above 2^32 let an arbitrary wrong value through with a chance below 2^-64.
const COUNT: usize = 2;
const LEAST: u64 = 1 << 32;

pub(crate) fn check_cost(character: Character, n: Index, costs: Costs) -> Cost {
    let series = up_to_cost(costs, Ring::new(LEAST), n);
    let sums = Seconds(3e-9) * ((n + 4) * totient(character.modulus)) as f64;
    Cost::shared((series.total() + sums) * COUNT as f64, COUNT as f64 * series.bytes)
}

/// For the coefficients of 1, z, z^2 and so on, and n of the character's parity. Advances the job to its end.
pub(crate) fn check(
    job: Job<'_>,
    table: &CharacterTable,
    n: Index,
    value: &[Fraction],
) -> Outcome<()> {
    let d = table.character.order();
    let primes = (LEAST / d + 1..).map(|k| k * d + 1).filter(|&p| is_prime(p));
    job.threads
        .fold(&primes.take(COUNT).collect::<Vec<_>>(), |(), &p| {
            let ring = Ring::new(p);
            let mut roots = (2..p).map(|g| ring.pow(g, (p - 1) / d));
            let z = roots.find(|&root| order_of(root, ring, d) == d).unwrap_or(1);
            // The value's residue is kept as a fraction, which spares the inversions.
            let (numerator, denominator) =
                value.iter().rev().fold((0, 1), |(numerator, denominator), coefficient| {
                    let own_numerator = ring.of_integer(&coefficient.numerator, coefficient.sign);
                    let own_denominator = &coefficient.denominator % p;
                    let numerator = ring.add(
                        ring.mul(ring.mul(numerator, z), own_denominator),
                        ring.mul(own_numerator, denominator),
                    );
                    (numerator, ring.mul(denominator, own_denominator))
                });
            let expected = by_definition(job.part(Share::of(1, COUNT)), table, n, ring, z)?;
            if numerator != ring.mul(expected, denominator) {
                let name = table.character;
                return Err(Error::fault(format_args!(
                    "the computed B_{n} of {name} is wrong modulo {p}"
                ))
                .into());
            }
            Ok(())
        })
        .map(drop)
}

/// The sum of chi(a) C(n, k) B_k q^(k-1) a^(n-k) over a and k. Advances the job to its end.
fn by_definition(
    job: Job<'_>,
    table: &CharacterTable,
    n: Index,
    ring: Ring,
    z: u64,
) -> Outcome<u64> {
    let q = table.character.modulus;
    let numbers = bernoulli_up_to(job.part(Share::of(1, 2)), ring, n)?;
    let inverses = ring.inverse_factorials(n);
    let weights = ring.geometric(ring.invert(ring.mul(inverses[n as usize], q)), q);
    let coefficients: Vec<u64> = (0..=n as usize)
        .zip(weights)
        .map(|(k, weight)| {
            ring.mul(ring.mul(numbers[k], weight), ring.mul(inverses[k], inverses[n as usize - k]))
        })
        .collect();
    let powers: Vec<u64> = ring.geometric(1, z).take(table.character.order() as usize).collect();
    let (_, copies) = table.half();
    let mut sum = 0;
    for (a, exponent) in table.first_units() {
        job.poll()?;
        let value = coefficients.iter().fold(0, |value, &c| ring.add(ring.mul(value, a), c));
        sum = ring.add(sum, ring.mul(value, powers[exponent]));
    }
    job.advance(Share::of(1, 2)).map(|()| ring.mul(sum, copies))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::runtime::Options;

    #[test]
    fn each_wrong_coefficient_is_found() {
        let table = CharacterTable::new("5.2".parse().unwrap());
        let passes = |[constant, linear]: [i32; 2]| {
            let value = [Fraction::new(constant, 5u8), Fraction::new(linear, 5u8)];
            Options::new().run(Seconds::ZERO, |job| check(job, &table, 3, &value)).is_ok()
        };
        assert_eq!([[12, 6], [13, 6], [12, 7], [12, -6]].map(passes), [true, false, false, false]);
    }
}

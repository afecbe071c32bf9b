//! The last word on a value: its residues modulo primes that took no part in making it.

use crate::arithmetic::Fraction;
use crate::modular::prime_power::Expansion;
use crate::modular::ring::{Factored, PrimePower};
use crate::multimodular::prime::Prime;
use crate::multimodular::sum::residue_by_sum;
use crate::number::{Family, Number};
use crate::primes::{divides_denominator, is_prime};
use crate::runtime::{Error, Index, Job, Outcome, PERIODS, Share};
use dashu_int::Sign;

/// Four primes above 2^16 let an arbitrary wrong value through with a chance below 2^-64.
const COUNT: usize = 4;

/// Past the Fermat prime, modulo which 2 has order 32 and the walks are too short for vectors.
const LEAST: u64 = (1 << 16) + 1;

/// From here the check of the last digits takes no time to speak of.
const LAST_DIGITS_FROM: Index = 10_000;

/// Fails unless `value` has the residues of the number modulo four primes above `bound`, which is
/// at least its index and any prime that it was made from.
pub(crate) fn check_by_walks(
    job: Job<'_>,
    number: Number,
    value: &Fraction,
    bound: u64,
) -> Outcome<()> {
    for p in primes_above(bound) {
        let prime = Prime::new(p);
        let residue = residue_by_sum(job.part(Share::NONE), &prime, number)?;
        let expected = prime.modulus.scale(&value.denominator % p, residue);
        compare(number, value.sign, &value.numerator % p, expected, p)?;
    }
    check_last_digits(job, number, value)
}

/// None is `bound + 1`, which may divide the denominator.
fn primes_above(bound: u64) -> impl Iterator<Item = u64> {
    ((bound + 1).max(LEAST) + 1..).filter(|&p| is_prime(p)).take(COUNT)
}

/// Compares the last 18 digits of a long B_n's numerator with its expansions modulo powers of 2 and 5,
/// which share no code with the walks.
pub(crate) fn check_last_digits(job: Job<'_>, number: Number, value: &Fraction) -> Outcome<()> {
    if number.family != Family::Bernoulli || number.n < LAST_DIGITS_FROM {
        return Ok(());
    }
    for part @ PrimePower { p, ring, .. } in Factored::new(10u64.pow(18))?.parts {
        let expansion = Expansion::new(Family::Bernoulli, part);
        let moments = expansion.moments(job.part(Share::NONE), number.n)?;
        // This is p B_n where p divides the denominator, and B_n / n elsewhere.
        let scaled = expansion.value(number.n, &moments);
        let factor = if divides_denominator(p, number.n) {
            &value.denominator / p
        } else {
            &value.denominator * number.n
        };
        let expected = ring.mul(scaled, factor % ring.modulus);
        compare(number, value.sign, &value.numerator % ring.modulus, expected, ring.modulus)?;
    }
    Ok(())
}

/// Checks a value that the primes of the periods took no part in. Modulo p, both B_n / n and E_n depend only on
/// n modulo p - 1 (Kummer), so the built-in periods serve every index. Their primes let an arbitrary
/// wrong value through with a chance below 2^-70.
pub(crate) fn check_by_periods(number: Number, value: &Fraction) -> Outcome<()> {
    // One pass over the numerator serves as many primes as fit a word.
    for group in PERIODS.chunks(5) {
        let product: u64 = group.iter().map(|&(p, _)| p).product();
        let size = &value.numerator % product;
        let denominator = &value.denominator % product;
        for &(p, period) in group {
            let place = (number.n - 2) % (p - 1) / 2;
            let [over_index, euler] = period[place as usize].map(u64::from);
            let expected = match number.family {
                Family::Euler => euler,
                // p B_n is -1 there, by von Staudt and Clausen.
                Family::Bernoulli if number.n.is_multiple_of(p - 1) => {
                    p - (&value.denominator / p) % p
                }
                Family::Bernoulli => denominator % p * (number.n % p) * over_index % p,
            };
            compare(number, value.sign, size % p, expected, p)?;
        }
    }
    Ok(())
}

fn compare(number: Number, sign: Sign, size: u64, expected: u64, p: u64) -> Outcome<()> {
    let found = if sign == Sign::Negative { (p - size) % p } else { size };
    if found == expected {
        return Ok(());
    }
    Err(Error::fault(format_args!("the computed {number} is wrong modulo {p}")).into())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::exact::value::exact_value;
    use crate::runtime::Seconds;
    use crate::runtime::{Method, Options};
    use dashu_int::UBig;

    fn passes(number: Number, value: &Fraction, bound: u64) -> bool {
        Options::new().run(Seconds::ZERO, |job| check_by_walks(job, number, value, bound)).is_ok()
    }

    #[test]
    fn each_of_four_primes_above_the_bound_finds_an_error_that_the_others_miss() {
        // B_12 is -691/2730, and E_10 is -50521.
        for (number, value) in [
            (Family::Bernoulli.at(12), Fraction::new(-691, 2730u16)),
            (Family::Euler.at(10), Fraction::new(-50521, 1u8)),
        ] {
            for (bound, primes) in [
                (12, [65539u64, 65543, 65551, 65557]),
                (70000, [70003, 70009, 70019, 70039]),
                (70001, [70003, 70009, 70019, 70039]),
            ] {
                assert!(primes_above(bound).eq(primes) && passes(number, &value, bound));
                for p in primes {
                    let error = primes.map(UBig::from).iter().product::<UBig>() / p;
                    let wrong = Fraction { numerator: &value.numerator + error, ..value.clone() };
                    assert!(!passes(number, &wrong, bound));
                }
            }
        }
    }

    #[test]
    fn an_error_that_the_walks_miss_shows_in_the_last_digits() {
        for number in [10_000, 10_002].map(|n| Family::Bernoulli.at(n)) {
            let value = crate::bernoulli(number.n).unwrap();
            let hidden: UBig = primes_above(number.n).map(UBig::from).product();
            for other in [1, 2u64.pow(18), 5u64.pow(18)] {
                let wrong =
                    Fraction { numerator: &value.numerator + &hidden * other, ..value.clone() };
                assert!(!passes(number, &wrong, number.n));
            }
        }
    }

    #[test]
    fn each_period_accepts_right_values_and_finds_a_wrong_one() {
        let options = Options::new().method(Method::Multimodular);
        for n in (2..=520).step_by(2).chain([1000, 5040]) {
            for number in [Family::Bernoulli.at(n), Family::Euler.at(n)] {
                let value = options.run(Seconds::ZERO, |job| exact_value(job, number)).unwrap();
                assert_eq!(check_by_periods(number, &value), Ok(()));
                for (p, _) in PERIODS {
                    // This error is hidden from every other prime.
                    let error: UBig = PERIODS
                        .iter()
                        .map(|&(q, _)| UBig::from(if q == p { 1 } else { q }))
                        .product();
                    let wrong = Fraction { numerator: &value.numerator + error, ..value.clone() };
                    assert!(check_by_periods(number, &wrong).is_err());
                }
            }
        }
    }
}

//! Each route that needs no exact value, against the exact one, whether or not it is the quicker.

use crate::analytic::euler_product::EulerProduct;
use crate::analytic::factorial::exact_factorial;
use crate::arithmetic::Fraction;
use crate::characters::character::Character;
use crate::characters::residue::Wanted;
use crate::characters::rounded::over_factorial;
use crate::characters::series::{Reach, Series};
use crate::characters::table::CharacterTable;
use crate::modular::ring::PrimePower;
use crate::number::Family;
use crate::runtime::{Index, Indices, Job, Options, Outcome, Seconds};
use alloc::vec::Vec;
use bernoulli_bigfloat::{Ball, Precision};

const PARTS: [(u64, u32); 12] = [
    (2, 1),
    (2, 3),
    (2, 62),
    (3, 1),
    (3, 4),
    (5, 1),
    (5, 27),
    (7, 1),
    (7, 2),
    (37, 1),
    (101, 3),
    (1_000_000_000_000_037, 1),
];

fn characters(moduli: impl Iterator<Item = u64>) -> impl Iterator<Item = Character> {
    moduli.flat_map(|q| (1..=q).filter_map(move |label| Character::conrey(q, label).ok()))
}

/// The residue of a fraction over a divisor, unless p is in that denominator.
fn residue_of(value: &Fraction, divisor: u64, part: PrimePower) -> Option<u64> {
    let denominator = &value.denominator * divisor;
    let value = Fraction::reduced(value.signed_numerator(), denominator, divisor.into());
    let ring = part.ring;
    let inverse = ring.invert(&value.denominator % ring.modulus);
    let residue = ring.mul(ring.of_integer(&value.numerator, value.sign), inverse);
    (&value.denominator % part.p != 0).then_some(residue)
}

fn compare_residues(job: Job<'_>, character: Character, n: Index) -> Outcome<()> {
    let table = CharacterTable::new(character);
    let exact = character.value(job, n, None)?;
    for (p, exponent) in PARTS {
        let part = PrimePower::alone(p, exponent);
        let reach = Reach::of(character, part, &Indices::of([n])?);
        let series = reach.map(|reach| Series::new(job, &table, reach)).transpose()?;
        for divisor in [1, n] {
            let expected: Option<Vec<u64>> =
                exact.iter().map(|value| residue_of(value, divisor, part)).collect();
            let found = Wanted { character, n, divisor, part }.value(job, &table)?;
            assert_eq!(found, expected, "{character} at {n} over {divisor} modulo {p}^{exponent}");
            if let Some(series) = &series
                && let Some(low) = series.reach.low_index(n)
            {
                let found = Some(series.value(job, low, n / divisor)?);
                assert_eq!(found, expected, "the series of {character} at {n}, {p}^{exponent}");
            }
        }
    }
    Ok(())
}

#[test]
fn each_residue_is_that_of_the_exact_value() {
    let mut random = fastrand::Rng::with_seed(43);
    for character in characters((1..=21).chain([25, 27, 32, 37, 40, 49])) {
        for n in [2, 3, 4, 5, 6, 36, 54, 64, 75, random.u64(7..200), random.u64(7..200)] {
            if !character.vanishes_at(n) {
                Options::new()
                    .run(Seconds::ZERO, |job| compare_residues(job, character, n))
                    .unwrap();
            }
        }
    }
}

#[test]
fn a_real_character_s_ball_is_narrow_and_holds_the_exact_value() {
    for character in characters(1..=200).filter(|character| character.order() <= 2) {
        for (n, accuracy) in [(8, 20), (9, 20), (30, 100), (31, 100), (200, 40), (201, 40)] {
            if character.vanishes_at(n) {
                continue;
            }
            let compare = |job: Job<'_>| {
                let euler = EulerProduct { number: Family::Bernoulli.at(n), accuracy };
                let ball = over_factorial(job, character, euler)?;
                assert!(ball.is_within(ball.log2_bound() + 4 - i128::from(accuracy)));
                let exact = character.value(job, n, None)?.remove(0);
                let fine = Precision::bits(4 * accuracy);
                let divisor = Ball::from(&exact.denominator * exact_factorial(job, n)?);
                let exact = job.context.div(&exact.signed_numerator().into(), &divisor, fine)?;
                // The difference can be told from zero only if the ball misses the value.
                let difference = job.context.sub(&ball, &exact, fine)?;
                assert_eq!(difference.sign(), None, "{character} at {n}");
                Ok(())
            };
            Options::new().run(Seconds::ZERO, compare).unwrap();
        }
    }
}

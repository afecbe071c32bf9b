//! Residues modulo any number.

use crate::recurrence::{self, ratio, term};
use bernoulli_core::num_bigint::BigInt;
use bernoulli_core::num_rational::BigRational;
use bernoulli_core::*;
use bernoulli_tests::sweep::Sweep;

/// The residue of a rational, if it has one.
fn reduced(value: &BigRational, modulus: u64) -> Option<u64> {
    let modulus = BigInt::from(modulus);
    let residue = value.numer() * value.denom().modinv(&modulus)? % &modulus;
    u64::try_from((residue + &modulus) % modulus).ok()
}

/// Prime powers and smooth numbers up to the limit, and primes on both sides of 2^40.
fn moduli(sweep: &mut Sweep) -> Vec<u64> {
    let powers = [2, 3, 5, 7, 37, 599, 601, 999_983, 999_999_937]
        .map(|p: u64| p.pow(limits::MODULUS.ilog(p)));
    let special =
        [2, 4, 9, 30_030, limits::MODULUS, limits::MODULUS - 11, (1 << 40) - 87, (1 << 40) + 15];
    powers
        .into_iter()
        .chain(special)
        .chain((0..40).map(|_| sweep.number(2, limits::MODULUS)))
        .collect()
}

#[test]
fn residues_are_those_of_the_exact_terms() {
    let (mut sweep, options) = (Sweep::new(4), Options::new());
    for sequence in [Sequence::Bernoulli, Sequence::Numerator, Sequence::Genocchi] {
        let terms: Vec<_> = (2..=600).map(|n| term(sequence, n)).collect();
        for modulus in moduli(&mut sweep) {
            let indices = Indices::range(sweep.number(2, 600)..=600, sweep.number(1, 50)).unwrap();
            let expected: Vec<_> = indices
                .iter()
                .filter_map(|n| Some((n, reduced(&terms[n as usize - 2], modulus)?)))
                .collect();
            let table = |undefined| {
                sequence
                    .residue_table(&indices, modulus, undefined, &options)?
                    .collect::<Result<Vec<_>>>()
            };
            assert_eq!(
                table(Undefined::Skip).as_ref(),
                Ok(&expected),
                "{sequence:?} mod {modulus}"
            );
            assert_eq!(
                table(Undefined::Refuse).is_ok(),
                expected.len() == indices.iter().count(),
                "{indices:?} mod {modulus}"
            );
        }
    }
}

#[test]
fn euler_numbers_have_their_residues_modulo_primes() {
    let indices = Indices::range(2..=600, 1).unwrap();
    for p in recurrence::primes(60).chain([593, 599, 601, 607, limits::MODULUS - 11]) {
        let found =
            Sequence::Euler.residue_table(&indices, p, Undefined::Refuse, &Options::new()).unwrap();
        assert!(
            found.eq(indices
                .iter()
                .map(|n| Ok((n, reduced(&term(Sequence::Euler, n), p).unwrap())))),
            "{p}"
        );
    }
}

#[test]
fn long_ranges_equal_single_residues_wherever_they_start() {
    let (mut random, options) = (fastrand::Rng::with_seed(24), Options::new().simd(Simd::Scalar));
    // In plain Rust single sums are slow, so these take a convolution of one block or of several.
    for (p, length) in
        [(10_007, 30_000), (1_000_003, 3000), (1_000_003, 200_000), (5_000_011, 2000)]
    {
        for (sequence, first) in [
            (Sequence::Bernoulli, random.u64(..limits::INDEX / 2)),
            (Sequence::Euler, p * 3 / 4),
            (Sequence::Bernoulli, p - 1000),
        ] {
            let indices = Indices::range(first..=first + length, 1).unwrap();
            let table: Vec<_> = sequence
                .residue_table(&indices, p, Undefined::Skip, &options)
                .unwrap()
                .map(Result::unwrap)
                .collect();
            for (n, found) in (0..30).map(|_| table[random.usize(..table.len())]) {
                assert_eq!(
                    sequence.residue(n, p, &Options::new()),
                    Ok(found),
                    "{sequence:?} at {n} mod {p}"
                );
            }
        }
    }
}

#[test]
fn the_last_digits_of_huge_numerators_are_the_published_ones() {
    for row in bernoulli_tests::large() {
        let last: u64 = row.last[2..].parse().unwrap();
        assert_eq!(
            Sequence::Numerator.residue(row.n, 10u64.pow(18), &Options::new()),
            Ok(10u64.pow(18) - last)
        );
    }
}

#[test]
fn a_large_prime_has_its_square_in_several_parts() {
    // Kummer's congruence modulo p^2: B_n / n is linear along n, n + (p - 1), n + 2 (p - 1), ...
    let (p, n) = (3_000_017u64, 1000);
    let over_index = |n: u64| ratio(residue(n, p * p, &Options::new()).unwrap(), n);
    let (first, second) = (recurrence::value(n) / BigInt::from(n), over_index(n + p - 1));
    let expected = &first + (second - &first) * BigInt::from(123_456_789);
    assert_eq!(reduced(&over_index(n + 123_456_789 * (p - 1)), p * p), reduced(&expected, p * p));
}

#[test]
fn tangent_numbers_repeat_however_often_p_divides_the_next_index() {
    // From n = e on, A_n modulo p^e repeats after 2 (p - 1) p^(e-1): Knuth and Buckholtz, 1967.
    for (p, e) in [(2u64, 9), (3, 5), (5, 3), (7, 3), (17, 2), (293, 1)] {
        let (modulus, period) = (p.pow(e), 2 * (p - 1) * p.pow(e - 1));
        let expected = reduced(&term(Sequence::Zigzag, period - 1), modulus);
        for m in (0..=(limits::INDEX / period).ilog(p)).map(|times| period * p.pow(times)) {
            let found = Sequence::Zigzag.residue(m - 1, modulus, &Options::new());
            assert_eq!(found.ok(), expected, "{m} mod {modulus}");
        }
    }
}

#[test]
fn power_sums_have_the_residues_of_the_exact_sums() {
    let (mut sweep, options) = (Sweep::new(5), Options::new());
    for modulus in moduli(&mut sweep).repeat(3) {
        let (power, last) = (
            sweep.number(0, 700),
            BigInt::from(sweep.number(0, limits::INDEX)).pow(sweep.number(1, 3) as u32),
        );
        let exact =
            power_sum(power, &options).unwrap().evaluate(&last.clone().into(), &options).unwrap();
        assert_eq!(power_sum_to(power, &last, &options).as_ref(), Ok(&exact));
        assert_eq!(
            power_sum_residue(power, &last, modulus, &options).ok(),
            reduced(&exact.into(), modulus),
            "{power}, {last}, {modulus}"
        );
    }
}

#[test]
fn a_modulus_is_refused_with_its_cause() {
    for (n, modulus, cause) in [
        (12, 0, "at least 2"),
        (12, 1, "at least 2"),
        (12, 13 * 17, "13 divides"),
        (1, 4, "2 divides"),
        (12, limits::MODULUS + 1, "past the limit"),
        (limits::SERIES_INDEX + 2, (1 << 40) + 15, "below 2^40"),
    ] {
        let error = residue(n, modulus, &Options::new()).unwrap_err();
        assert!(
            error.to_string().contains(cause) && limits::check_residue(n, modulus) == Err(error),
            "{n} mod {modulus}"
        );
    }
}

#[test]
fn a_modulus_may_have_63_bits() {
    let options = Options::new();
    let mut random = fastrand::Rng::with_seed(63);
    let powers = [
        2u64.pow(62),
        3u64.pow(39),
        37u64.pow(12),
        2_097_143u64.pow(3),
        limits::MODULUS,
        limits::MODULUS - 24,
    ];
    let drawn: Vec<u64> = (0..40).map(|_| random.u64(1 << 60..=limits::MODULUS)).collect();
    for modulus in powers.into_iter().chain(drawn) {
        for sequence in [Sequence::Numerator, Sequence::Euler, Sequence::Genocchi, Sequence::Zigzag]
        {
            let n = random.u64(..400);
            let expected =
                (sequence.value(n, &options).unwrap().numerator() % modulus + modulus) % modulus;
            assert_eq!(
                sequence.residue(n, modulus, &options).map(Into::into),
                Ok(expected),
                "{sequence:?} {n} modulo {modulus}"
            );
        }
        let expected =
            bernoulli_core::power_sum_to(40, &1000.into(), &options).unwrap().numerator() % modulus;
        assert_eq!(
            bernoulli_core::power_sum_residue(40, &1000.into(), modulus, &options).map(Into::into),
            Ok(expected)
        );
    }
}

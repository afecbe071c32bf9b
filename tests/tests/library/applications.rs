//! Residues, irregular pairs, Agoh's conjecture, polynomials, power sums and zeta.

use crate::recurrence::{self, primes, ratio};
use bernoulli_core::num_bigint::BigInt;
use bernoulli_core::num_rational::BigRational;
use bernoulli_core::*;
use num_traits::{Signed, Zero};

#[test]
fn residues_match_the_reference() {
    for [n, p, expected] in bernoulli_tests::residues() {
        assert_eq!(residue(n, p, &Options::new()), Ok(expected), "B_{n} mod {p}");
    }
}

#[test]
fn a_residue_is_the_exact_values_or_is_refused() {
    // The small primes divide many n, and have 2^n = 1 for many. 2 has order 13 modulo 8191.
    for p in primes(130).chain([257, 8191, 65_537, 1_000_003, 1_099_511_627_689]) {
        for (n, value) in recurrence::values().filter(|(n, _)| *n < 300 || n % 26 == 0) {
            match residue(n, p, &Options::new()) {
                Ok(found) => assert!(
                    found < p && ((value.denom() * found - value.numer()) % p).is_zero(),
                    "B_{n} mod {p}"
                ),
                Err(error) => assert!(
                    (value.denom() % p).is_zero()
                        && error.to_string().contains("divides the denominator")
                ),
            }
        }
    }
}

#[test]
fn irregular_pairs_are_the_primes_that_divide_numerators() {
    let mut expected = Vec::new();
    for p in primes(2003) {
        let indices = recurrence::values().skip(2).step_by(2).take_while(|(k, _)| k + 3 <= p);
        expected.extend(
            indices.filter(|(_, b)| (b.numer() % p).is_zero()).map(|(k, _)| IrregularPair { p, k }),
        );
    }
    // PARI/GP finds fifteen below 300.
    assert_eq!(expected.iter().filter(|pair| pair.p < 300).count(), 15);
    for limit in [0, 2, 36, 37, 300, 2003] {
        let found = irregular_pairs(limit, &Options::new()).unwrap().map(Result::unwrap);
        assert!(found.eq(expected.iter().copied().filter(|pair| pair.p <= limit)), "{limit}");
    }
}

#[test]
fn both_checks_of_agohs_conjecture_agree() {
    for limit in [0, 1, 2, 3, 4, 561, 3000] {
        let report = agoh(limit, &Options::new()).unwrap();
        assert_eq!(report, agoh_exact(limit, &Options::new()).unwrap());
        let count = primes(limit).count() as u64;
        assert_eq!((report.primes, report.composites), (count, limit.saturating_sub(1) - count));
    }
    assert_eq!(agoh(10_000_000, &Options::new()).unwrap().primes, 664_579);
}

fn at(polynomial: &Polynomial, x: &BigRational) -> BigRational {
    let found = BigRational::from(polynomial.evaluate(x, &Options::new()).unwrap());
    assert_eq!(found.denom(), found.reduced().denom(), "the value is not in lowest terms");
    found
}

#[test]
fn polynomials_start_at_b_n_and_have_the_defining_difference() {
    let mut random = fastrand::Rng::with_seed(3);
    for n in (1..40).chain([255, 600]) {
        let b = polynomial(n, &Options::new()).unwrap();
        assert_eq!(&at(&b, &ratio(0, 1)), recurrence::value(n));
        let x = ratio(random.i64(-99..99), random.i64(1..99));
        assert_eq!(at(&b, &(&x + ratio(1, 1))) - at(&b, &x), x.pow(n as i32 - 1) * ratio(n, 1));
    }
    assert_eq!(
        at(&polynomial(10, &Options::new()).unwrap(), &ratio(1, 3)),
        ratio(-49_205, 1_299_078)
    );
    let texts = [0, 1, 3].map(|n| polynomial(n, &Options::new()).unwrap().to_string());
    assert_eq!(texts, ["1", "x - 1/2", "x^3 - 3/2*x^2 + 1/2*x"]);
}

#[test]
fn power_sums_equal_the_sums_term_by_term() {
    for power in (0..20).chain([101]) {
        let sum = power_sum(power.into(), &Options::new()).unwrap();
        for last in [0, 1, 2, 1000] {
            let expected: BigInt = (1..=last).map(|k| BigInt::from(k).pow(power)).sum();
            assert_eq!(at(&sum, &ratio(last, 1)), expected.into());
        }
    }
}

#[test]
fn zeta_follows_from_the_recurrence() {
    let mut factorial = BigInt::from(1);
    for (n, b) in recurrence::values().skip(2).take(400) {
        factorial *= n;
        let of = |s: i64| zeta(s, &Options::new()).map(|z| (z.coefficient.to_string(), z.pi_power));
        assert_eq!(of(1 - n as i64), Ok(((-b / ratio(n, 1)).to_string(), 0)));
        let even = (b.abs() * ratio(BigInt::from(1) << (n - 1), factorial.clone())).to_string();
        assert_eq!(of(n as i64).ok(), (n % 2 == 0).then_some((even, n)));
    }
    assert_eq!(zeta(0, &Options::new()).unwrap().to_string(), "-1/2");
    assert!(zeta(1, &Options::new()).unwrap_err().to_string().contains("pole"));
}

#[test]
fn each_application_refuses_what_is_past_its_limit() {
    let options = Options::new();
    let huge = ratio(BigInt::from(1) << 3_000_000, 1);
    for error in [
        irregular_pairs(limits::IRREGULAR + 1, &options).err(),
        agoh(limits::AGOH + 1, &options).err(),
        agoh_exact(limits::AGOH_EXACT + 1, &options).err(),
        polynomial(limits::DEGREE + 1, &options).err(),
        power_sum(u64::MAX, &options).err(),
        polynomial(100, &options).unwrap().evaluate(&huge, &options).err(),
        zeta(limits::ZETA_ARGUMENT as i64 + 2, &options).err(),
        zeta(i64::MIN, &options).err(),
        pi(u64::MAX, &options).err(),
        rounded(12, limits::DIGITS + 1, &options).err(),
    ] {
        assert!(matches!(error, Some(Error::Limit(_))), "{error:?}");
    }
}

#[test]
fn euler_polynomials_have_the_defining_sum() {
    let mut random = fastrand::Rng::with_seed(4);
    for n in (0..40).chain([255, 600]) {
        let (e, x) = (
            euler_polynomial(n, &Options::new()).unwrap(),
            ratio(random.i64(1..99), random.i64(1..99)),
        );
        assert_eq!(
            (e.degree(), at(&e, &(&x + ratio(1, 1))) + at(&e, &x)),
            (n, x.pow(n as i32) * ratio(2, 1))
        );
    }
}

#[test]
fn every_result_takes_the_width_of_a_format_and_is_never_cut() {
    use bernoulli_core::{Rounding, Sequence};
    let options = Options::new();
    let rounded = |n, rounding| Sequence::Bernoulli.rounded(n, rounding, &options).unwrap();
    let results: [(&dyn std::fmt::Display, &str); 7] = [
        (&bernoulli_core::bernoulli(12).unwrap(), "-691/2730"),
        (&rounded(12, Rounding::Digits(3)), "-2.53e-1"),
        (&rounded(1, Rounding::F64), "-5e-1"),
        (&rounded(1, Rounding::F32), "-5e-1"),
        (&rounded(3, Rounding::F64), "0"),
        (&bernoulli_core::zeta(4, &options).unwrap(), "1/90*pi^4"),
        (&bernoulli_core::polynomial(1, &options).unwrap(), "x - 1/2"),
    ];
    for (result, text) in results {
        assert_eq!(
            format!("{result:12}|{result:<12}|{result:*^13}|{result:.2}"),
            format!("{text:>12}|{text:<12}|{text:*^13}|{text}")
        );
    }
}

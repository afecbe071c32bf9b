//! Residues and rounded values that need no exact value, against those of the exact one.

use bernoulli_core::num_bigint::BigInt;
use bernoulli_core::{
    Character, Error, Form, Fraction, Options, Question, Rounding, Subject, Value, parse,
    power_sum_residue,
};
use std::ops::RangeInclusive;

const MODULI: [u64; 12] = [
    2,
    1 << 62,
    3,
    3u64.pow(39),
    7 * 7 * 11,
    37,
    101 * 101,
    35_329,
    1_000_000,
    1_000_000_007,
    1_000_000_000_000_037,
    i64::MAX as u64,
];

fn answers(subject: &Subject, form: Form, range: RangeInclusive<i64>) -> Vec<(i64, Value)> {
    let mut question = Question::new(subject.clone()).form(form).skip_undefined(true);
    question.add(range, 1).unwrap();
    question.answers(&Options::new()).unwrap().map(Result::unwrap).collect()
}

fn residue_of(value: &Fraction, modulus: u64) -> Option<Value> {
    let modulus = BigInt::from(modulus);
    let product = value.numerator() * value.denominator().modinv(&modulus)?;
    let residue = (product % &modulus + &modulus) % &modulus;
    Some(Value::Residue(residue.try_into().unwrap()))
}

/// The text, which leaves out the zeros at the end of a list.
fn text(value: &Value) -> String {
    value.text_in_pieces('z', &Options::new()).map(Result::unwrap).collect()
}

fn compare_residues(subject: Subject, last: i64) {
    let exact = answers(&subject, Form::Exact, 0..=last);
    for modulus in MODULI {
        let reduced = |value: &Value| match value {
            Value::Exact(value) => residue_of(value, modulus),
            Value::Polynomial(polynomial) => {
                let residues = polynomial.coefficients().iter().map(|c| residue_of(c, modulus));
                residues.collect::<Option<_>>().map(Value::Coefficients)
            }
            other => panic!("{other:?}"),
        };
        let expected = exact.iter().filter_map(|(n, value)| Some((*n, text(&reduced(value)?))));
        let found = answers(&subject, Form::Residue(modulus), 0..=last);
        let found: Vec<_> = found.iter().map(|(n, value)| (*n, text(value))).collect();
        assert_eq!(found, expected.collect::<Vec<_>>(), "{subject:?} modulo {modulus}");
    }
}

#[test]
fn a_polynomial_s_residues_are_those_of_its_values() {
    let points =
        ["0", "1", "-1", "2", "-5", "40", "1/2", "1/3", "-2/9", "22/7", "1e30+1", "-1e25/13"];
    for x in points.map(|x| Some(parse::rational(x).unwrap())) {
        for subject in [Subject::BernoulliPolynomial, Subject::EulerPolynomial, Subject::PowerSum] {
            compare_residues(subject(x.clone()), 110);
        }
    }
}

#[test]
fn a_range_of_a_character_s_residues_is_that_of_its_values() {
    for label in
        ["1.1", "2.1", "4.3", "5.2", "6.1", "7.3", "9.2", "12.11", "20.19", "33.2", "101.100"]
    {
        let character: Character = label.parse().unwrap();
        compare_residues(Subject::Character(character), 160);
        compare_residues(Subject::CharacterOverIndex(character), 160);
    }
}

#[test]
fn a_real_character_s_rounded_values_are_those_of_its_values() {
    for label in ["1.1", "4.3", "6.1", "8.5", "12.11", "16.15", "45.44", "101.100"] {
        let character: Character = label.parse().unwrap();
        for subject in [Subject::Character(character), Subject::CharacterOverIndex(character)] {
            for range in [0..=60, 1500..=1503] {
                let exact = answers(&subject, Form::Exact, range.clone());
                for rounding in [Rounding::Digits(1), Rounding::Digits(50), Rounding::F64] {
                    let rounded = exact.iter().map(|(n, value)| match value {
                        Value::Exact(value) => {
                            (*n, Value::Rounded(value.rounded(rounding, &Options::new()).unwrap()))
                        }
                        other => panic!("{other:?}"),
                    });
                    let found = answers(&subject, Form::Rounded(rounding), range.clone());
                    assert_eq!(found, rounded.collect::<Vec<_>>(), "{subject:?} to {rounding:?}");
                }
            }
        }
    }
}

/// With the character modulo 4, B_(n, chi) / n is -E_(n-1) / 2, which has routes of its own.
#[test]
fn at_huge_indices_the_character_modulo_four_agrees_with_the_euler_numbers() {
    let character = Subject::CharacterOverIndex(Character::kronecker(-4).unwrap());
    let euler = Subject::Sequence(bernoulli_core::Sequence::Euler);
    let one = |subject, form, n| answers(subject, form, n..=n).remove(0).1;
    for n in [1_000_003, 123_456_789_012_345, 99_999_999_999_999_999] {
        for modulus in [3, 103, 101 * 101 * 81, 1_000_003] {
            let form = Form::Residue(modulus);
            let pair = [one(&character, form, n), one(&euler, form, n - 1)];
            let [Value::Residue(half), Value::Residue(whole)] = pair else { panic!("{pair:?}") };
            assert_eq!((2 * half + whole) % modulus, 0, "{n} modulo {modulus}");
        }
        let form = Form::Rounded(Rounding::Digits(15));
        let pair = [one(&character, form, n), one(&euler, form, n - 1)].map(|value| text(&value));
        let [(half, half_power), (whole, whole_power)] = pair.each_ref().map(|text| {
            let (digits, power) = text.split_once('e').unwrap();
            (digits.parse::<f64>().unwrap(), power.parse::<i128>().unwrap())
        });
        let ratio = whole / half * 10f64.powi((whole_power - half_power) as i32);
        assert!((ratio + 2.0).abs() < 1e-12, "{pair:?}");
    }
}

#[test]
fn a_sum_is_refused_only_if_its_terms_its_power_and_its_prime_are_all_large() {
    let sum = |power: u64, last: u64, modulus| {
        power_sum_residue(power, &last.into(), modulus, &Options::new())
    };
    let prime = 1_000_000_000_000_037;
    let large = 123_456_789_012_345;
    assert!(matches!(sum(large, large, prime), Err(Error::Limit(_))));
    let of_two = BigInt::from(2).modpow(&large.into(), &prime.into());
    assert_eq!(sum(large, 2, prime).map(BigInt::from), Ok(of_two + 1));
    let triangle = BigInt::from(large) * (large + 1) / 2;
    assert_eq!(sum(1, large, prime).map(BigInt::from), Ok(&triangle % prime));
    // The power is odd, and modulo 3 each j to an odd power is j.
    assert_eq!(sum(large, large + 1, 3).map(BigInt::from), Ok((triangle + large + 1) % 3));
}

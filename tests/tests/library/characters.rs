//! Characters, against another program's values and the classical facts.

use bernoulli_core::{Character, Error, Options, Question, Subject, Value};
use bernoulli_tests::sha256;

fn text(character: Character, n: i64) -> String {
    let mut question = Question::new(Subject::Character(character));
    question.add(n..=n, 1).unwrap();
    match question.answers(&Options::new()).unwrap().next().unwrap().unwrap().1 {
        Value::Exact(value) => value.to_string(),
        Value::Polynomial(value) => value.to_string(),
        other => panic!("{other:?}"),
    }
}

/// The digest of what python-flint's characters give by the definition, as `xtask/src/sweep/characters.py` has it.
const SMALL_MODULI: &str = "8a0540cfbe8aec1765435656c2bb4494d506ec74784944922ad29923a9d5f9ca";

/// That of PARI/GP's `isfundamental` and `lfun`.
const SMALL_DISCRIMINANTS: &str =
    "342e7061f0211df2f9b2d815810a92c803125a7639051df5e25fc79a6ceb5d88";

#[test]
fn every_character_of_a_small_modulus_has_the_reference_s_values() {
    let labels = (1..=130).flat_map(|modulus| (0..=modulus).map(move |label| (modulus, label)));
    let characters = labels.filter_map(|(modulus, label)| Character::conrey(modulus, label).ok());
    let lines =
        characters.flat_map(|chi| (0..4).map(move |n| format!("{chi} {n} {}\n", text(chi, n))));
    assert_eq!(sha256(lines.collect::<String>()), SMALL_MODULI);
}

#[test]
fn every_small_discriminant_is_refused_or_has_the_reference_s_values() {
    let characters =
        (-200..=200).filter(|&d| d != 1).filter_map(|d| Some((d, Character::kronecker(d).ok()?)));
    let lines = characters
        .flat_map(|(d, chi)| [1, 2, 400, 401].map(|n| format!("{d} {n} {}\n", text(chi, n))));
    assert_eq!(sha256(lines.collect::<String>()), SMALL_DISCRIMINANTS);
}

#[test]
fn conrey_s_generator_serves_the_square_of_its_prime() {
    // 5 is the least generator modulo 40487, but 10 is the least modulo its square.
    assert_eq!(
        sha256(text(Character::conrey(40487, 36722).unwrap(), 2)),
        "7c9b3b066708327223b0b0ee6e55af8d718ec42e27c5222d919b306afa353cb7"
    );
}

#[test]
fn what_does_not_exist_is_refused_with_the_reason() {
    let label = |text: &str| text.parse::<Character>();
    for (outcome, reason) in [
        (label("6.3"), "3 divides both"),
        (label("5.5"), "1 to 4"),
        (label("0.1"), "modulus is 0"),
        (label("5"), "not a character's label"),
        (Character::kronecker(7), "3 modulo 4"),
        (Character::kronecker(0), "a quarter of it is 0"),
        (Character::kronecker(-12), "a quarter of it is 1"),
        (Character::kronecker(45), "square of 3"),
    ] {
        assert!(
            matches!(&outcome, Err(Error::Invalid(text)) if text.contains(reason)),
            "{outcome:?}"
        );
    }
    assert!(matches!(Character::kronecker(i64::MIN), Err(Error::Limit(_))));
}

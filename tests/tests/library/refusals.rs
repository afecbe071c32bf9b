//! A refusal says which argument it is about.

use crate::recurrence::SEQUENCES;
use bernoulli_core::num_rational::BigRational;
use bernoulli_core::{
    Argument, Character, Form, Options, Part, Question, Rounding, Sequence, Subject, parse,
};
use std::sync::{Arc, Mutex};

const LARGE_PRIME: Form = Form::Residue((1 << 61) - 1);

fn digits(count: u64) -> Form {
    Form::Rounded(Rounding::Digits(count))
}

fn at(x: &str) -> Option<BigRational> {
    Some(parse::rational(x).unwrap())
}

fn question(subject: Subject, form: Form, n: i64) -> Question {
    let mut question = Question::new(subject).form(form);
    question.add(n..=n, 1).unwrap();
    question
}

/// Those that take each form.
fn subjects() -> Vec<Subject> {
    let real = Character::kronecker(5).unwrap();
    let complex = Character::conrey(7, 2).unwrap();
    let mut subjects = vec![
        Subject::BernoulliPolynomial(None),
        Subject::EulerPolynomial(None),
        Subject::PowerSum(None),
        Subject::BernoulliPolynomial(at("1/3")),
        Subject::EulerPolynomial(at("1/3")),
        Subject::PowerSum(at("1000000")),
        Subject::Character(real),
        Subject::CharacterOverIndex(complex),
        Subject::Zeta,
    ];
    subjects.extend(SEQUENCES.map(Subject::Sequence));
    subjects
}

#[test]
fn each_subject_names_the_digits_the_modulus_the_index_and_the_memory() {
    for subject in subjects() {
        for (form, n, memory, argument) in [
            (digits(0), 4, u64::MAX, Argument::Digits),
            (digits(1_000_001), 4, u64::MAX, Argument::Digits),
            (Form::Residue(1), 4, u64::MAX, Argument::Modulus),
            (Form::Residue(u64::MAX), 4, u64::MAX, Argument::Modulus),
            (Form::Exact, 2_000_000_000, u64::MAX, Argument::Index),
            (Form::Exact, 20_000, 1000, Argument::Memory),
        ] {
            for part in [Part::Whole, Part::Numerator] {
                let asked = question(subject.clone(), form, n).part(part);
                let refusal = asked.check(&Options::new().max_memory(memory)).unwrap_err();
                assert_eq!(refusal.argument, Some(argument), "{asked:?}: {refusal}");
            }
        }
    }
}

#[test]
fn a_limit_of_one_route_names_the_argument_that_would_help() {
    let bernoulli = || Subject::Sequence(Sequence::Bernoulli);
    let real = || Subject::Character(Character::kronecker(5).unwrap());
    let no_number = BigRational::new_raw(1.into(), 0.into());
    let far = 10i64.pow(17);
    for (subject, form, n, argument) in [
        (
            Subject::Sequence(Sequence::OverFactorial),
            Form::Residue(1_000_000_007),
            far,
            Argument::Index,
        ),
        (Subject::Sequence(Sequence::OverIndex), Form::Residue(7), 0, Argument::Index),
        (bernoulli(), Form::Residue(7), 12, Argument::Modulus),
        (bernoulli(), LARGE_PRIME, far, Argument::Modulus),
        (bernoulli(), digits(1_000_000), far, Argument::Digits),
        (real(), LARGE_PRIME, far, Argument::Modulus),
        (real(), digits(20_000), far, Argument::Digits),
        (Subject::Zeta, digits(20_000), 3, Argument::Digits),
        (Subject::Zeta, digits(5), 1, Argument::Index),
        (Subject::Zeta, Form::Residue(7), -11, Argument::Modulus),
        (Subject::PowerSum(at("1e18")), LARGE_PRIME, far, Argument::Modulus),
        (Subject::BernoulliPolynomial(at("3")), LARGE_PRIME, far, Argument::Modulus),
        (Subject::BernoulliPolynomial(at("1e9000")), Form::Exact, 20_000, Argument::X),
        (Subject::BernoulliPolynomial(Some(no_number)), Form::Exact, 2, Argument::X),
        (Subject::BernoulliPolynomial(at("1/3")), digits(20_000), 30_000, Argument::Digits),
        (Subject::BernoulliPolynomial(at("1/7")), Form::Residue(7), 30_000, Argument::Index),
        (Subject::Pi, digits(5), 5, Argument::Digits),
        (Subject::Agoh, Form::Exact, far, Argument::Index),
    ] {
        let asked = question(subject, form, n);
        let refusal = asked.check(&Options::new()).unwrap_err();
        assert_eq!(refusal.argument, Some(argument), "{asked:?}: {refusal}");
    }
}

#[test]
fn a_residue_that_only_the_work_finds_missing_is_about_the_modulus() {
    let asked = question(Subject::BernoulliPolynomial(None), Form::Residue(7), 12);
    let error = asked.answers(&Options::new()).unwrap().next().unwrap().unwrap_err();
    assert_eq!(asked.late_refusal(error).argument, Some(Argument::Modulus));
}

#[test]
fn progress_follows_the_factorial_in_a_residue() {
    let reports = Arc::new(Mutex::new(Vec::new()));
    let seen = Arc::clone(&reports);
    let options = Options::new().threads(1).progress(move |done| seen.lock().unwrap().push(done));
    // The factorial has nine strides, and takes nearly all of the time.
    let terms = Subject::Sequence(Sequence::OverFactorial);
    let asked = question(terms, Form::Residue(10_000_019), 10_000_000);
    asked.answers(&options).unwrap().next().unwrap().unwrap();
    let reports = reports.lock().unwrap();
    assert!(reports.is_sorted() && reports.last() == Some(&1.0), "{reports:?}");
    assert!(reports.iter().filter(|done| (0.3..0.95).contains(*done)).count() >= 5, "{reports:?}");
}

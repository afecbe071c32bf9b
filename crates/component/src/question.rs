//! From the host's question to the library's.

use crate::boundary::wit;
use bernoulli_core::num_rational::BigRational;
use bernoulli_core::{
    Argument, Character, Form, Part, Question, Refusal, Rounding, Sequence, Subject, parse,
};

pub fn subject_of(subject: &wit::Subject) -> Result<Subject, Refusal> {
    let at = |x: &Option<wit::Fraction>| x.as_ref().map(point_of).transpose();
    Ok(match subject {
        wit::Subject::Sequence(sequence) => Subject::Sequence(sequence_of(*sequence)),
        wit::Subject::BernoulliPolynomial(x) => Subject::BernoulliPolynomial(at(x)?),
        wit::Subject::EulerPolynomial(x) => Subject::EulerPolynomial(at(x)?),
        wit::Subject::PowerSum(x) => Subject::PowerSum(at(x)?),
        wit::Subject::Zeta => Subject::Zeta,
        wit::Subject::Character(name) => Subject::Character(character_of(*name)?),
        wit::Subject::CharacterOverIndex(name) => Subject::CharacterOverIndex(character_of(*name)?),
        wit::Subject::Pi => Subject::Pi,
        wit::Subject::IrregularPairs => Subject::IrregularPairs,
        wit::Subject::EulerIrregularPairs => Subject::EulerIrregularPairs,
        wit::Subject::Agoh => Subject::Agoh,
        wit::Subject::AgohExact => Subject::AgohExact,
    })
}

/// `subject` is that of the question.
pub fn question_of(asked: &wit::Question, subject: Subject) -> Result<Question, Refusal> {
    let mut question = Question::new(subject)
        .part(part_of(asked.part))
        .form(form_of(asked.form))
        .skip_undefined(asked.skip_undefined);
    for range in &asked.indices {
        let added = question.add(range.first..=range.last, range.step);
        added.map_err(|error| Refusal::about(Argument::Index, error))?;
    }
    Ok(question)
}

fn sequence_of(sequence: wit::Sequence) -> Sequence {
    match sequence {
        wit::Sequence::Bernoulli => Sequence::Bernoulli,
        wit::Sequence::OverIndex => Sequence::OverIndex,
        wit::Sequence::OverFactorial => Sequence::OverFactorial,
        wit::Sequence::Stirling => Sequence::Stirling,
        wit::Sequence::Euler => Sequence::Euler,
        wit::Sequence::Genocchi => Sequence::Genocchi,
        wit::Sequence::Zigzag => Sequence::Zigzag,
    }
}

/// The question reduces it, and refuses a denominator of zero.
fn point_of(x: &wit::Fraction) -> Result<BigRational, Refusal> {
    let part = |text| parse::integer(text).map_err(|error| Refusal::about(Argument::X, error));
    Ok(BigRational::new_raw(part(&x.numerator)?, part(&x.denominator)?))
}

fn character_of(name: wit::Character) -> Result<Character, Refusal> {
    let character = match name {
        wit::Character::Conrey(label) => Character::conrey(label.modulus, label.number),
        wit::Character::Discriminant(discriminant) => Character::kronecker(discriminant),
    };
    character.map_err(|error| Refusal::about(Argument::Character, error))
}

fn part_of(part: wit::Part) -> Part {
    match part {
        wit::Part::Whole => Part::Whole,
        wit::Part::Numerator => Part::Numerator,
        wit::Part::Denominator => Part::Denominator,
    }
}

fn form_of(form: wit::Form) -> Form {
    match form {
        wit::Form::Exact => Form::Text,
        wit::Form::Digits(digits) => Form::Rounded(Rounding::Digits(digits)),
        wit::Form::Double => Form::Rounded(Rounding::F64),
        wit::Form::Single => Form::Rounded(Rounding::F32),
        wit::Form::Residue(modulus) => Form::Residue(modulus),
    }
}

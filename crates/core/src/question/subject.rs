//! The subjects, and the one step from each to its schedule.

use crate::arithmetic::Rounding;
use crate::characters::character::Character;
use crate::number::Family;
use crate::runtime::{Argument, Checked, Error, Result};
use crate::schedule::{Form, Part, Request, Schedule, Value};
use crate::sequences::Sequence;
use crate::subjects::{
    PolynomialKind, agoh_schedule, character_schedule, irregular_schedule, pi_schedule,
    values_schedule, zeta_schedule,
};
use num_rational::BigRational;

/// What is asked about. Each has a value at an index.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Subject {
    /// The terms of a sequence.
    Sequence(Sequence),
    /// B_n(x), or its value at this x.
    BernoulliPolynomial(Option<BigRational>),
    /// E_n(x), or its value at this x.
    EulerPolynomial(Option<BigRational>),
    /// The polynomial for 1^n + ... + x^n, or its value at this x.
    PowerSum(Option<BigRational>),
    /// Riemann's zeta function. Its indices may be negative.
    Zeta,
    /// Pi, cut off after as many decimals as the index says.
    Pi,
    /// For each prime among the indices, every k that makes an irregular pair with it.
    IrregularPairs,
    /// The check of Agoh's conjecture up to the index, from fractional parts.
    Agoh,
    /// The check of Agoh's conjecture from whole values.
    AgohExact,
    /// For each prime p among the indices, every even k from 2 to p - 3 for which p divides E_k.
    EulerIrregularPairs,
    /// The generalised Bernoulli numbers B_(n, chi). Past [order](Character::order) 2, each is a
    /// polynomial in z, reduced modulo the cyclotomic one.
    Character(Character),
    /// B_(n, chi) / n, which is -L(1 - n, chi).
    CharacterOverIndex(Character),
}

impl Subject {
    /// Checks the request, and chooses its work.
    pub(crate) fn schedule(&self, request: Request) -> Checked<Schedule> {
        let polynomials = |kind: PolynomialKind, x: &Option<BigRational>, request| match x {
            Some(x) => values_schedule(kind, x, request),
            None => kind.schedule(request),
        };
        let pairs = |family, request| {
            Ok(irregular_schedule(family, request)?.into_values(Value::Irregular))
        };
        match self {
            Self::Sequence(sequence) => sequence.schedule(request),
            Self::BernoulliPolynomial(x) => polynomials(PolynomialKind::Bernoulli, x, request),
            Self::EulerPolynomial(x) => polynomials(PolynomialKind::Euler, x, request),
            Self::PowerSum(x) => polynomials(PolynomialKind::PowerSum, x, request),
            Self::Character(character) => character_schedule(*character, false, request),
            Self::CharacterOverIndex(character) => character_schedule(*character, true, request),
            Self::Zeta => zeta_schedule(request),
            _ if !request.shape.is_exact() || request.shape.part != Part::Whole => {
                let argument = match request.shape.form {
                    Form::Rounded(Rounding::Digits(_)) => Argument::Digits,
                    Form::Residue(_) => Argument::Modulus,
                    _ => Argument::Index,
                };
                Err(argument.refused(Error::Invalid(
                    "pi's decimals and the searches have one form only; ask for no other".into(),
                )))
            }
            Self::Pi => pi_schedule(request),
            Self::IrregularPairs => pairs(Family::Bernoulli, request),
            Self::EulerIrregularPairs => pairs(Family::Euler, request),
            Self::Agoh => agoh_schedule(false, request),
            Self::AgohExact => agoh_schedule(true, request),
        }
    }

    /// The subject with a character's numbers in place of B_n, if it has such a form.
    pub fn with_character(self, character: Option<Character>) -> Result<Self> {
        match (character, self) {
            (None, subject) => Ok(subject),
            (Some(character), Self::Sequence(Sequence::Bernoulli)) => {
                Ok(Self::Character(character))
            }
            (Some(character), Self::Sequence(Sequence::OverIndex)) => {
                Ok(Self::CharacterOverIndex(character))
            }
            _ => Err(Error::Invalid(
                "a character goes only with B_n or B_n / n; leave it out, or divide by the index"
                    .into(),
            )),
        }
    }

    /// The variable, where the answers are polynomials.
    pub fn variable(&self) -> Option<char> {
        match self {
            Self::BernoulliPolynomial(None)
            | Self::EulerPolynomial(None)
            | Self::PowerSum(None) => Some('x'),
            _ => self.root_order().map(|_| 'z'),
        }
    }

    /// The d of z = e^(2 pi i / d), where the answers are polynomials in z.
    pub fn root_order(&self) -> Option<u64> {
        match self {
            Self::Character(character) | Self::CharacterOverIndex(character) => {
                Some(character.order()).filter(|&order| order > 2)
            }
            _ => None,
        }
    }
}

//! The subjects, and the one step from each to its plan.

use crate::characters::character::Character;
use crate::number::Family;
use crate::plan::{Part, Plan, Request, Value};
use crate::runtime::{Error, Result};
use crate::sequences::Sequence;
use crate::subjects::{
    Kind, agoh_plan, character_plan, irregular_plan, pi_plan, values_plan, zeta_plan,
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
    pub(crate) fn plan(&self, request: Request) -> Result<Plan> {
        let polynomials = |kind: Kind, x: &Option<BigRational>, request| match x {
            Some(x) => values_plan(kind, x, request),
            None => kind.plan(request),
        };
        let pairs =
            |family, request| Ok(irregular_plan(family, request)?.into_values(Value::Irregular));
        match self {
            Self::Sequence(sequence) => sequence.plan(request),
            Self::BernoulliPolynomial(x) => polynomials(Kind::Bernoulli, x, request),
            Self::EulerPolynomial(x) => polynomials(Kind::Euler, x, request),
            Self::PowerSum(x) => polynomials(Kind::PowerSum, x, request),
            Self::Character(character) => character_plan(*character, false, request),
            Self::CharacterOverIndex(character) => character_plan(*character, true, request),
            Self::Zeta => zeta_plan(request),
            _ if !request.shape.is_exact() || request.shape.part != Part::Whole => {
                Err(Error::Invalid(
                    "pi's decimals and the searches have one form only; ask for no other".into(),
                ))
            }
            Self::Pi => pi_plan(request),
            Self::IrregularPairs => pairs(Family::Bernoulli, request),
            Self::EulerIrregularPairs => pairs(Family::Euler, request),
            Self::Agoh => agoh_plan(false, request),
            Self::AgohExact => agoh_plan(true, request),
        }
    }

    /// The subject with a character's numbers in place of B_n, if it has such a form. Not a stable interface.
    #[doc(hidden)]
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

    /// The variable, where the answers are polynomials. Not a stable interface.
    #[doc(hidden)]
    pub fn variable(&self) -> Option<char> {
        match self {
            Self::BernoulliPolynomial(None)
            | Self::EulerPolynomial(None)
            | Self::PowerSum(None) => Some('x'),
            Self::Character(character) | Self::CharacterOverIndex(character)
                if character.order() > 2 =>
            {
                Some('z')
            }
            _ => None,
        }
    }
}

//! The question itself.

use crate::arithmetic::Rounding;
use crate::number::Family;
use crate::request::answers::Answers;
use crate::request::characters::generalised;
use crate::request::choices::{Form, Part, Subject};
use crate::request::polynomials::polynomials;
use crate::request::refusal::{Refusal, Remedy};
use crate::request::route::{Route, one_by_one};
use crate::request::searches::{AgohCheck, PiDecimals};
use crate::request::sequences::terms;
use crate::request::shape::Shape;
use crate::request::zeta::{ZETA_BIAS, zeta_values};
use crate::runtime::{Error, Estimate, Indices, Options, Result, check_index};
use crate::sequences::residue::Undefined;
use crate::subjects::agoh::check_agoh;
use crate::subjects::irregular::Search;
use crate::subjects::pi::check_pi;
use crate::subjects::polynomial::Kind;
use alloc::boxed::Box;
use alloc::format;
use core::ops::RangeInclusive;

/// A subject, some indices and a form. A front end translates its input into one of these, and the
/// answers and remedies into its own words.
///
/// ```
/// use bernoulli_core::{Form, Options, Question, Remedy, Sequence, Subject, Value};
///
/// let mut question = Question::new(Subject::Sequence(Sequence::Bernoulli)).form(Form::Residue(7));
/// question.add(4..=6, 2)?;
/// let refusal = question.check(&Options::new()).unwrap_err();
/// assert_eq!(refusal.remedies, [Remedy::Numerator, Remedy::SkipUndefined]);
///
/// let answers = question.skip_undefined(true).answers(&Options::new())?;
/// assert_eq!(answers.collect::<Result<Vec<_>, _>>()?, [(4, Value::Residue(3))]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Question {
    pub(crate) subject: Subject,
    pub(crate) shape: Shape,
    /// Each is raised by the bias, so that none is negative.
    pub(crate) indices: Indices,
}

impl Question {
    /// The whole exact values, at no index yet.
    pub fn new(subject: Subject) -> Self {
        Self { subject, shape: Shape::EXACT, indices: Indices::default() }
    }

    /// Sets the part.
    pub fn part(self, part: Part) -> Self {
        Self { shape: Shape { part, ..self.shape }, ..self }
    }

    /// Sets the form.
    pub fn form(self, form: Form) -> Self {
        Self { shape: Shape { form, ..self.shape }, ..self }
    }

    /// Sets whether an index with no residue, or with no exact zeta, is left out and not refused.
    pub fn skip_undefined(self, skips: bool) -> Self {
        let undefined = if skips { Undefined::Skip } else { Undefined::Refuse };
        Self { shape: Shape { undefined, ..self.shape }, ..self }
    }

    /// Adds every `step`-th index of the range, from its first.
    pub fn add(&mut self, range: RangeInclusive<i64>, step: u64) -> Result<()> {
        let raised = |n: i64| {
            check_index(n.unsigned_abs())?;
            u64::try_from(n + self.bias()).map_err(|_| {
                Error::Invalid(format!("'{n}' is negative; use a whole number from 0"))
            })
        };
        let (first, last) = range.into_inner();
        self.indices.add(raised(first)?..=raised(last)?, step, self.bias())
    }

    /// Refuses what [`answers`](Self::answers) would, with no work.
    pub fn check(&self, options: &Options) -> Result<(), Refusal> {
        self.checked(options).map(drop)
    }

    /// The time and memory that the answers will take, unless the question is refused.
    ///
    /// [`Options::max_memory`] refuses only some kinds of work. To keep all within the memory that
    /// there is, compare that with the estimate.
    pub fn estimate(&self, options: &Options) -> Result<Estimate, Refusal> {
        Ok(self
            .checked(options)?
            .cost(&self.indices, options)
            .with_indices(&self.indices)
            .estimate(options))
    }

    /// The answers, unless the question is refused. No work starts until the first is taken.
    pub fn answers(&self, options: &Options) -> Result<Answers, Refusal> {
        Ok(Answers {
            values: self.checked(options)?.start(&self.indices, options),
            bias: self.bias(),
        })
    }

    fn bias(&self) -> i64 {
        if matches!(self.subject, Subject::Zeta) { ZETA_BIAS } else { 0 }
    }

    /// The route to the answers. A remedy is any change that makes the question pass.
    fn checked(&self, options: &Options) -> Result<Box<dyn Route>, Refusal> {
        self.route(self.shape, options).map_err(|error| {
            let changes = [
                (Remedy::Round, Shape { form: Form::Rounded(Rounding::Digits(1)), ..self.shape }),
                (Remedy::Numerator, Shape { part: Part::Numerator, ..self.shape }),
                (Remedy::SkipUndefined, Shape { undefined: Undefined::Skip, ..self.shape }),
            ];
            let is_near = |remedy| match remedy {
                Remedy::Round => self.shape.is_exact(),
                Remedy::Numerator => matches!(self.shape.form, Form::Residue(_)),
                _ => true,
            };
            let passing = changes
                .into_iter()
                .filter(|&(remedy, shape)| is_near(remedy) && self.route(shape, options).is_ok());
            Refusal { error, remedies: passing.map(|(remedy, _)| remedy).collect() }
        })
    }

    fn route(&self, shape: Shape, options: &Options) -> Result<Box<dyn Route>> {
        shape.check()?;
        let indices = &self.indices;
        match &self.subject {
            &Subject::Sequence(sequence) => terms(sequence, shape, indices, options),
            Subject::BernoulliPolynomial(x) => {
                polynomials(Kind::Bernoulli, x, shape, indices, options)
            }
            Subject::EulerPolynomial(x) => polynomials(Kind::Euler, x, shape, indices, options),
            Subject::PowerSum(x) => polynomials(Kind::PowerSum, x, shape, indices, options),
            &Subject::Character(character) => {
                generalised(character, false, shape, indices, options)
            }
            &Subject::CharacterOverIndex(character) => {
                generalised(character, true, shape, indices, options)
            }
            Subject::Zeta => zeta_values(shape, indices, options),
            _ if !shape.is_exact() || shape.part != Part::Whole => Err(Error::Invalid(
                "pi's decimals and the searches have one form only; ask for no other".into(),
            )),
            Subject::Pi => check_pi(indices.last(), options).map(|()| one_by_one(PiDecimals)),
            Subject::IrregularPairs => {
                Ok(Box::new(Search::new(Family::Bernoulli, indices, options)?))
            }
            Subject::EulerIrregularPairs => {
                Ok(Box::new(Search::new(Family::Euler, indices, options)?))
            }
            Subject::Agoh | Subject::AgohExact => {
                let is_exact = matches!(self.subject, Subject::AgohExact);
                check_agoh(is_exact, indices.last(), options)
                    .map(|()| one_by_one(AgohCheck { is_exact }))
            }
        }
    }
}

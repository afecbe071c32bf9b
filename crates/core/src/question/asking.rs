//! The question itself.

use crate::arithmetic::Rounding;
use crate::question::refusal::{Refusal, Remedy};
use crate::question::subject::Subject;
use crate::runtime::{
    Argument, Checked, Error, Estimate, Index, Indices, Numbering, Objection, Options, Result,
    check_order,
};
use crate::schedule::{Answers, Form, Part, Request, Schedule, Shape, Undefined, within_limit};
use alloc::vec::Vec;
use core::fmt;
use core::ops::RangeInclusive;

/// A subject, some indices and a form. A front end translates its input into one of these, and the
/// answers and remedies into its own words.
///
/// ```
/// use bernoulli_core::{Argument, Form, Options, Question, Remedy, Sequence, Subject, Value};
///
/// let mut question = Question::new(Subject::Sequence(Sequence::Bernoulli)).form(Form::Residue(7));
/// question.add(4..=6, 2)?;
/// let refusal = question.check(&Options::new()).unwrap_err();
/// assert_eq!(refusal.argument, Some(Argument::Modulus));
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
    /// In the subject's numbering.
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

    /// Sets whether an index with no residue, no exact zeta or a divisor of zero is left out and not refused.
    pub fn skip_undefined(self, skips: bool) -> Self {
        let undefined = if skips { Undefined::Skip } else { Undefined::Refuse };
        Self { shape: Shape { undefined, ..self.shape }, ..self }
    }

    /// Adds every `step`-th index of the range, from its first.
    pub fn add(&mut self, range: RangeInclusive<i64>, step: u64) -> Result<()> {
        self.indices.add(self.listed(range)?, step)
    }

    /// Adds every `step`-th index of the range, from its last down.
    pub fn add_falling(&mut self, range: RangeInclusive<i64>, step: u64) -> Result<()> {
        self.indices.add_falling(self.listed(range)?, step)
    }

    fn listed(&self, range: RangeInclusive<i64>) -> Result<RangeInclusive<Index>> {
        let (first, last) = range.into_inner();
        let listed = self.numbering().listed(first)?..=self.numbering().listed(last)?;
        check_order(first, last).map(|()| listed)
    }

    /// Refuses what [`answers`](Self::answers) would, with no work.
    pub fn check(&self, options: &Options) -> Result<(), Refusal> {
        self.accept(options).map(drop)
    }

    /// The time and memory that the answers will take, unless the question is refused.
    pub fn estimate(&self, options: &Options) -> Result<Estimate, Refusal> {
        Ok(self.accept(options)?.estimate())
    }

    /// The answers, unless the question is refused. No work starts until the first is taken.
    pub fn answers(&self, options: &Options) -> Result<Answers, Refusal> {
        Ok(self.accept(options)?.answers())
    }

    fn numbering(&self) -> Numbering {
        if matches!(self.subject, Subject::Zeta) { Numbering::Signed } else { Numbering::FromZero }
    }

    /// The question once it has passed its checks, for a caller that wants both its estimate and its answers.
    pub fn accept(&self, options: &Options) -> Result<Accepted, Refusal> {
        match self.schedule_as(self.shape, options) {
            Ok(schedule) => Ok(Accepted { schedule, numbering: self.numbering() }),
            Err(Objection { error, argument }) => {
                Err(Refusal { remedies: self.remedies(options), ..Refusal::about(argument, error) })
            }
        }
    }

    /// An error from among the answers, with the argument that it is about.
    pub fn late_refusal(&self, error: Error) -> Refusal {
        // Only a value can show that it has no residue, or how much memory its text takes.
        match self.shape.form {
            _ if !error.is_refusal() => error.into(),
            Form::Residue(_) => Refusal::about(Argument::Modulus, error),
            _ => Refusal::about(Argument::Memory, error),
        }
    }

    pub(crate) fn schedule_as(&self, shape: Shape, options: &Options) -> Checked<Schedule> {
        let request = Request::new(&self.indices, shape, options)?;
        within_limit(request, &|request| self.subject.schedule(request))
    }

    /// The small changes that make the question pass.
    fn remedies(&self, options: &Options) -> Vec<Remedy> {
        let mut changes = Vec::new();
        if self.shape.is_exact() {
            changes.push((
                Remedy::Round,
                Shape { form: Form::Rounded(Rounding::Digits(1)), ..self.shape },
            ));
        }
        if let Form::Residue(_) = self.shape.form {
            changes.push((Remedy::Numerator, Shape { part: Part::Numerator, ..self.shape }));
        }
        changes.push((Remedy::SkipUndefined, Shape { undefined: Undefined::Skip, ..self.shape }));
        changes.retain(|&(_, shape)| self.schedule_as(shape, options).is_ok());
        changes.into_iter().map(|(remedy, _)| remedy).collect()
    }
}

/// A [`Question`] that has passed its checks, with its options.
pub struct Accepted {
    schedule: Schedule,
    numbering: Numbering,
}

impl Accepted {
    /// The time and memory that the answers will take.
    pub fn estimate(&self) -> Estimate {
        self.schedule.estimate()
    }

    /// The answers. No work starts until the first is taken.
    pub fn answers(self) -> Answers {
        Answers { values: self.schedule.start(), numbering: self.numbering }
    }
}

impl fmt::Debug for Accepted {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Accepted").finish_non_exhaustive()
    }
}

//! Answers in any form, for a loop with no known end.

use crate::api::look_ahead::{AHEAD_ONE_IN, Cached, LookAhead, Reach};
use crate::question::{Question, Refusal, Subject};
use crate::runtime::{Convention, Error, Estimate, Index, Indices, Options, Result, Values};
use crate::schedule::{Form, Undefined, Value};
use core::fmt;

/// A [`Cache`](crate::Cache) for a program whose user chooses the sequence or the character, and the form.
///
/// ```
/// use bernoulli_core::{AnswerCache, Form, Options, Question, Sequence, Subject, Value};
///
/// let question = Question::new(Subject::Sequence(Sequence::Bernoulli)).form(Form::Residue(7));
/// let mut cache = AnswerCache::new(question.skip_undefined(true))?;
/// assert_eq!(cache.get(4, &Options::new())?, Some(&Value::Residue(3)));
/// assert_eq!(cache.get(6, &Options::new())?, None);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct AnswerCache {
    answers: LookAhead<Question>,
    /// That of the answers which are kept.
    convention: Convention,
}

impl AnswerCache {
    /// An empty cache for the question's subject and form. Its indices are not used.
    pub fn new(question: Question) -> Result<Self> {
        let (Subject::Sequence(_) | Subject::Character(_) | Subject::CharacterOverIndex(_)) =
            question.subject
        else {
            return Err(Error::Invalid(
                "a cache holds the numbers of a sequence or a character; ask for a range instead"
                    .into(),
            ));
        };
        Ok(Self { answers: LookAhead::new(question), convention: Convention::default() })
    }

    /// The answer at that index, or `None` if the question leaves it out. The options may change from call to call.
    pub fn get(&mut self, n: Index, options: &Options) -> Result<Option<&Value>, Refusal> {
        if core::mem::replace(&mut self.convention, options.convention) != options.convention {
            self.answers.forget_down_to(0.0);
        }
        if let Err(error) = self.answers.get(n, options) {
            // The question's own check finds the remedies.
            self.answers.source.at(Indices::of([n])?).check(options)?;
            return Err(error.into());
        }
        Ok(self.kept(n))
    }

    /// The answer at that index, if there is one and it takes no work.
    pub fn kept(&self, n: Index) -> Option<&Value> {
        self.answers.kept(n)?.as_ref()
    }

    /// Whether [`get`](Self::get) takes no work at that index. It may be one that is left out.
    pub fn has(&self, n: Index) -> bool {
        self.answers.kept(n).is_some()
    }

    /// The time and memory of the work that an index would start, with any look ahead.
    pub fn estimate(&self, n: Index, options: &Options) -> Result<Estimate, Refusal> {
        let question = &self.answers.source;
        let ahead = self
            .answers
            .block_from(n, options)
            .map(|block| question.at(block).skip_undefined(true));
        match ahead.and_then(|ahead| ahead.estimate(options).ok()) {
            Some(estimate) => Ok(estimate),
            None => question.at(Indices::of([n])?).estimate(options),
        }
    }
}

impl Question {
    fn at(&self, indices: Indices) -> Self {
        Self { indices, ..self.clone() }
    }

    fn values(&self, options: &Options) -> Result<Values<Value>> {
        Ok(self.schedule_as(self.shape, options)?.start())
    }
}

impl Cached for Question {
    type Term = Option<Value>;

    fn bytes_of(term: &Option<Value>) -> usize {
        term.as_ref().map_or(0, Value::heap_bytes)
    }

    fn alone(&self, n: Index, options: &Options) -> Result<Option<Value>> {
        let first = self.at(Indices::of([n])?).values(options)?.next().transpose()?;
        Ok(first.map(|(_, value)| value))
    }

    fn table(&self, indices: &Indices, options: &Options) -> Result<Values<Option<Value>>> {
        // An index that has no value is refused only when it is asked for.
        let values = self.at(indices.clone()).skip_undefined(true).values(options)?;
        Ok(values.converted(usize::MAX, |_, value| Ok(Some(Some(value)))))
    }

    fn left_out(&self) -> Option<Option<Value>> {
        (self.shape.undefined == Undefined::Skip).then_some(None)
    }

    fn reach(&self, n: Index) -> Reach {
        match (&self.subject, self.shape.form) {
            // Each block of residues starts its series anew.
            (Subject::Sequence(_), Form::Residue(_)) => Reach { span: n, term_bytes: 0.0 },
            (Subject::Sequence(_), Form::Rounded(_)) => {
                Reach { span: n / AHEAD_ONE_IN, term_bytes: self.shape.text_bytes(1.0) }
            }
            (Subject::Sequence(_), _) => Reach::of_exact_terms(n),
            (
                Subject::Character(character) | Subject::CharacterOverIndex(character),
                Form::Residue(_),
            ) => Reach {
                span: n,
                term_bytes: (character.order() * size_of::<Value>() as u64) as f64,
            },
            // A character's other numbers share no work, so none of them fits a block.
            _ => Reach { span: 0, term_bytes: f64::INFINITY },
        }
    }
}

impl fmt::Debug for AnswerCache {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("AnswerCache")
            .field("question", &self.answers.source)
            .finish_non_exhaustive()
    }
}

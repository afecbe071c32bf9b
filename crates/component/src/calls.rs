//! The component's functions, and its one resource.

use crate::boundary::wit;
use crate::memory::{Admitted, Claim, admit};
use crate::question::{question_of, subject_of};
use crate::reply::value_of;
use bernoulli_core::{Answers, Argument, Convention, Estimate, Options, Question, Refusal, limits};
use std::cell::RefCell;

pub struct Component;

impl wit::Guest for Component {
    type Answers = Rows;

    fn bernoulli(n: u64) -> Result<wit::Fraction, wit::Refusal> {
        limits::check_range(&(n..=n)).map_err(|error| Refusal::about(Argument::Index, error))?;
        let question = wit::Question {
            subject: wit::Subject::Sequence(wit::Sequence::Bernoulli),
            indices: vec![wit::Range { first: n as i64, last: n as i64, step: 1 }],
            part: wit::Part::Whole,
            form: wit::Form::Exact,
            skip_undefined: false,
            plus: false,
            max_memory: None,
        };
        match Work::new(&question)?.next()?.map(|row| row.value) {
            Some(wit::Value::Number(wit::Number::Exact(value))) => Ok(value),
            _ => unreachable!("each index has an exact B_n"),
        }
    }

    fn ask(question: wit::Question) -> Result<wit::Answers, wit::Refusal> {
        Ok(wit::Answers::new(Rows(RefCell::new(Some(Work::new(&question)?)))))
    }

    fn estimate(question: wit::Question) -> Result<wit::Cost, wit::Refusal> {
        let Estimate { seconds, bytes, text_bytes, .. } = Work::new(&question)?.estimate;
        Ok(wit::Cost { seconds, memory_bytes: bytes, text_bytes })
    }
}

/// The work is dropped at its end, so that its memory is free whatever the host does with the handle.
pub struct Rows(RefCell<Option<Work>>);

impl wit::GuestAnswers for Rows {
    fn next(&self) -> Result<Option<wit::Row>, wit::Refusal> {
        let Some(mut work) = self.0.take() else { return Ok(None) };
        let row = work.next()?;
        if row.is_some() {
            self.0.replace(Some(work));
        }
        Ok(row)
    }
}

/// A question that has been accepted. None of its work is done until a row is taken.
struct Work {
    question: Question,
    root_order: Option<u64>,
    options: Options,
    estimate: Estimate,
    answers: Answers,
    _claim: Claim,
}

impl Work {
    fn new(asked: &wit::Question) -> Result<Self, Refusal> {
        let subject = subject_of(&asked.subject)?;
        let root_order = subject.root_order();
        let question = question_of(asked, subject)?;
        let convention = if asked.plus { Convention::Plus } else { Convention::Minus };
        let Admitted { accepted, options, claim } =
            admit(&question, Options::new().convention(convention), asked.max_memory)?;
        let estimate = accepted.estimate();
        Ok(Self {
            question,
            root_order,
            options,
            estimate,
            answers: accepted.answers(),
            _claim: claim,
        })
    }

    fn next(&mut self) -> Result<Option<wit::Row>, Refusal> {
        let entry = self.answers.next().transpose();
        let Some((index, value)) = entry.map_err(|error| self.question.late_refusal(error))? else {
            return Ok(None);
        };
        Ok(Some(wit::Row { index, value: value_of(value, self.root_order, &self.options)? }))
    }
}

//! From Python's request to the library's question.

use crate::failure::exception;
use crate::task::{Outcome, Rest, Task, Watch};
use bernoulli_core::num_bigint::BigInt;
use bernoulli_core::num_rational::BigRational;
use bernoulli_core::{
    Character, Convention, Error, Form, Method, Options, Part, Question, Refusal, Result, Rounding,
    Sequence, Subject, parse,
};
use pyo3::prelude::*;
use std::sync::Arc;

/// The fields of `Request` in `_request.py`.
#[derive(FromPyObject)]
struct Request {
    subject: String,
    x: Option<Point>,
    character: Option<String>,
    discriminant: Option<i64>,
    part: Option<String>,
    digits: Option<u64>,
    float: Option<String>,
    r#mod: Option<u64>,
    text: bool,
    skip_undefined: bool,
    plus: bool,
    method: String,
    threads: usize,
    max_memory: u64,
}

#[derive(FromPyObject)]
enum Point {
    Text(String),
    Ratio(BigInt, BigInt),
}

/// The choice that has that name.
fn chosen<T: Clone>(keyword: &str, name: &str, choices: &[(&str, T)]) -> Result<T> {
    let found = choices.iter().find(|(known, _)| *known == name);
    found.map(|(_, choice)| choice.clone()).ok_or_else(|| {
        let names: Vec<_> = choices.iter().map(|(name, _)| format!("'{name}'")).collect();
        Error::Invalid(format!("{keyword} cannot be {name:?}; use one of {}", names.join(", ")))
    })
}

impl Request {
    fn subject(&self) -> Result<Subject> {
        let x = match &self.x {
            Some(Point::Text(text)) => Some(parse::rational(text)?),
            Some(Point::Ratio(above, below)) => {
                Some(BigRational::new_raw(above.clone(), below.clone()))
            }
            None => None,
        };
        let label = self.character.as_deref().map(str::parse);
        let character = label.or(self.discriminant.map(Character::kronecker)).transpose()?;
        let subject = match &*self.subject {
            "polynomial" => Subject::BernoulliPolynomial(x),
            "euler-polynomial" => Subject::EulerPolynomial(x),
            "power-sum" => Subject::PowerSum(x),
            "zeta" => Subject::Zeta,
            "pi" => Subject::Pi,
            "irregular" => Subject::IrregularPairs,
            "euler-irregular" => Subject::EulerIrregularPairs,
            "agoh" => Subject::Agoh,
            "agoh-exact" => Subject::AgohExact,
            name => Subject::Sequence(chosen(
                "sequence",
                name,
                &Sequence::ALL.map(|sequence| (sequence.name(), sequence)),
            )?),
        };
        subject.with_character(character)
    }

    fn question(&self, ranges: &[(i64, i64, u64)]) -> Result<Question> {
        let part = match &self.part {
            Some(name) => chosen(
                "part",
                name,
                &[("numerator", Part::Numerator), ("denominator", Part::Denominator)],
            )?,
            None => Part::Whole,
        };
        let form = match (self.digits, &self.float, self.r#mod) {
            (Some(digits), ..) => Form::Rounded(Rounding::Digits(digits)),
            (_, Some(name), _) => Form::Rounded(chosen(
                "float",
                name,
                &[("f64", Rounding::F64), ("f32", Rounding::F32)],
            )?),
            (.., Some(modulus)) => Form::Residue(modulus),
            _ if self.text => Form::Text,
            _ => Form::Exact,
        };
        let mut question = Question::new(self.subject()?)
            .part(part)
            .form(form)
            .skip_undefined(self.skip_undefined);
        ranges.iter().try_for_each(|&(first, last, step)| question.add(first..=last, step))?;
        Ok(question)
    }

    fn options(&self) -> Result<Options> {
        let methods = [
            ("auto", Method::Auto),
            ("zeta", Method::Zeta),
            ("multimodular", Method::Multimodular),
        ];
        Ok(Options::new()
            .convention(if self.plus { Convention::Plus } else { Convention::Minus })
            .method(chosen("method", &self.method, &methods)?)
            .threads(self.threads)
            .max_memory(self.max_memory))
    }
}

/// A question with its options. Each range is its first and last index and its step.
#[pyclass(frozen)]
pub struct Asked(Arc<Shared>);

/// What each task of a request needs.
struct Shared {
    question: Question,
    options: Options,
    is_text: bool,
    watch: Arc<Watch>,
}

impl Shared {
    fn check(&self) -> Result<Rest, Refusal> {
        let answers = self.question.answers(&self.options)?;
        let text = self.is_text.then(|| self.options.clone().progress(|_| ()));
        Ok(Rest::new(answers, text, Arc::clone(&self.watch)))
    }
}

impl Asked {
    fn spawn(
        &self,
        work: impl FnOnce(&Shared) -> Result<Outcome, Refusal> + Send + 'static,
    ) -> PyResult<Task> {
        let shared = Arc::clone(&self.0);
        Task::spawn(&self.0.watch, move || work(&shared))
    }
}

#[pymethods]
impl Asked {
    #[new]
    fn new(request: Request, ranges: Vec<(i64, i64, u64)>) -> PyResult<Self> {
        let question = request.question(&ranges).map_err(exception)?;
        let (watch, options) = Watch::over(request.options().map_err(exception)?);
        Ok(Self(Arc::new(Shared { question, options, is_text: request.text, watch })))
    }

    fn estimate(&self) -> PyResult<Task> {
        self.spawn(|shared| {
            let estimate = shared.question.estimate(&shared.options)?;
            Ok(Outcome::Estimate(estimate.seconds, estimate.bytes))
        })
    }

    /// Ends with no value yet, unless the request is refused.
    fn check(&self) -> PyResult<Task> {
        self.spawn(|shared| Ok(Outcome::Values(Vec::new(), Some(shared.check()?))))
    }

    fn first_values(&self) -> PyResult<Task> {
        self.spawn(|shared| shared.check()?.next_values())
    }

    /// The first values, on the calling thread, for work that cannot be long.
    fn at_once(&self) -> PyResult<Outcome> {
        self.0.check().and_then(Rest::next_values).map_err(exception)
    }

    fn verify(&self, text: String, seeds: [u64; 32]) -> PyResult<Task> {
        self.spawn(move |shared| {
            let mut seeds = seeds.into_iter();
            let random = || seeds.next().expect("a check takes 32 seeds");
            let verified = shared.question.verify(&text, random, &shared.options)?;
            Ok(Outcome::Verified(verified.lacks_denominators, verified.note))
        })
    }
}

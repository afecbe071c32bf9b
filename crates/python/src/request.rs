//! From Python's request to the library's question.

use crate::answers::Answers;
use crate::failure::exception;
use crate::waiting::Watch;
use bernoulli_core::num_bigint::BigInt;
use bernoulli_core::num_rational::BigRational;
use bernoulli_core::{
    Character, Convention, Error, Form, Method, Options, Part, Question, Result, Rounding,
    Sequence, Subject, parse,
};
use pyo3::prelude::*;
use std::hash::{BuildHasher, RandomState};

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
    progress: Option<Py<PyAny>>,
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
        if let Some(character) =
            label.or(self.discriminant.map(Character::kronecker)).transpose()?
        {
            return match &*self.subject {
                "bernoulli" => Ok(Subject::Character(character)),
                name => chosen(
                    "with a character, divide_by",
                    name,
                    &[("index", Subject::CharacterOverIndex(character))],
                ),
            };
        }
        Ok(match &*self.subject {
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
                &[
                    ("bernoulli", Sequence::Bernoulli),
                    ("index", Sequence::OverIndex),
                    ("factorial", Sequence::OverFactorial),
                    ("stirling", Sequence::Stirling),
                    ("euler", Sequence::Euler),
                    ("genocchi", Sequence::Genocchi),
                    ("zigzag", Sequence::Zigzag),
                ],
            )?),
        })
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
pub struct Asked {
    question: Question,
    options: Options,
    is_text: bool,
    watch: Watch,
}

#[pymethods]
impl Asked {
    #[new]
    fn new(request: Request, ranges: Vec<(i64, i64, u64)>) -> PyResult<Self> {
        let (question, options) =
            (request.question(&ranges).map_err(exception)?, request.options().map_err(exception)?);
        let (watch, options) = Watch::over(options, request.progress);
        Ok(Self { question, options, is_text: request.text, watch })
    }

    /// The seconds and the bytes.
    fn estimate(&self) -> PyResult<(f64, u64)> {
        let estimate = self.question.estimate(&self.options).map_err(exception)?;
        Ok((estimate.seconds, estimate.bytes))
    }

    fn answers(&self) -> PyResult<Answers> {
        let answers = self.question.answers(&self.options).map_err(exception)?;
        let text = self.is_text.then(|| self.options.clone().progress(|_| ()));
        Ok(Answers::new(answers, text, self.watch.clone(), self.estimate()?.0))
    }

    /// Returns whether some numerator was stored without its denominator.
    fn verify(&self, py: Python<'_>, text: String) -> PyResult<bool> {
        let (question, options) = (self.question.clone(), self.options.clone());
        let seconds =
            question.estimate_verify(text.len() as u64, &options).map_err(exception)?.seconds;
        // The standard library keys its hashers from the system's random source.
        let (keyed, mut draws) = (RandomState::new(), 0u64..);
        let check = move || question.verify(&text, || keyed.hash_one(draws.next()), &options);
        Ok(self.watch.wait_for(py, seconds, check)?.map_err(exception)?.lacks_denominators)
    }
}

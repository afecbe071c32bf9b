//! From Python's request to the library's question.

use bernoulli_core::num_bigint::BigInt;
use bernoulli_core::num_rational::BigRational;
use bernoulli_core::{
    Character, Convention, Error, Form, Method, Options, Part, Question, Result, Rounding,
    Sequence, Subject, parse,
};
use bernoulli_host::Allowance;
use pyo3::prelude::*;

/// The fields of `Request` in `_request.py`.
#[derive(FromPyObject)]
pub struct Request {
    subject: String,
    x: Option<Point>,
    character: Option<String>,
    discriminant: Option<i64>,
    part: Option<String>,
    digits: Option<u64>,
    float: Option<String>,
    r#mod: Option<u64>,
    pub text: bool,
    skip_undefined: bool,
    plus: bool,
    method: String,
    threads: Option<usize>,
    max_memory: Option<u64>,
}

/// The first and the last index of a run, and its step, which is negative if it falls.
pub type Run = (i64, i64, i64);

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

    pub fn question(&self, runs: &[Run]) -> Result<Question> {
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
        for &(first, last, step) in runs {
            if step < 0 {
                question.add_falling(last..=first, step.unsigned_abs())?;
            } else {
                question.add(first..=last, step.unsigned_abs())?;
            }
        }
        Ok(question)
    }

    /// What the system leaves now. To look takes longer than short work does.
    pub fn allowance(&self) -> Allowance {
        Allowance::measure(self.threads, self.max_memory)
    }

    /// The options, with only the limits that the caller has set.
    pub fn options(&self) -> Result<Options> {
        let methods = [
            ("auto", Method::Auto),
            ("zeta", Method::Zeta),
            ("multimodular", Method::Multimodular),
        ];
        Ok(Options::new()
            .convention(if self.plus { Convention::Plus } else { Convention::Minus })
            .method(chosen("method", &self.method, &methods)?)
            .threads(self.threads.unwrap_or(0))
            .max_memory(self.max_memory.unwrap_or(u64::MAX)))
    }
}

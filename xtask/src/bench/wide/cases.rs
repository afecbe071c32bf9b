//! Each subject in each form, at inputs that a seed draws, and its words in each interface.

use anyhow::Result;
use bernoulli_core::{Character, Form, Question, Rounding, Sequence, Subject, parse};
use fastrand::Rng;
use serde_json::json;

const MODULUS: u64 = 1_000_000_007;
const DISCRIMINANT: i64 = 5;
const X: &str = "22/7";
const LAST_TERM: &str = "1000000000";

const EVERY_FORM: &[Shown] = &[Shown::Exact, Shown::Digits, Shown::Double, Shown::Residue];
const ROUNDED: &[Shown] = &[Shown::Digits, Shown::Double];

#[derive(Clone, Copy, PartialEq)]
enum Shown {
    Exact,
    Digits,
    Double,
    Residue,
}

#[derive(Clone, Copy)]
enum Topic {
    Terms(Sequence),
    Character,
    Polynomial,
    PolynomialAt,
    SumTo,
    EvenZeta,
    OddZeta,
    Pi,
}

/// A topic and its forms, with about the large index and about the end of the range. Each takes some tens of milliseconds.
const TOPICS: [(Topic, &[Shown], u64, u64); 12] = [
    (Topic::Terms(Sequence::Bernoulli), EVERY_FORM, 30_000, 2000),
    (Topic::Terms(Sequence::OverFactorial), EVERY_FORM, 15_000, 1200),
    (Topic::Terms(Sequence::Euler), EVERY_FORM, 15_000, 1200),
    (Topic::Terms(Sequence::Genocchi), EVERY_FORM, 30_000, 2000),
    (Topic::Terms(Sequence::Zigzag), EVERY_FORM, 15_000, 1200),
    (Topic::Character, EVERY_FORM, 3000, 300),
    (Topic::Polynomial, EVERY_FORM, 2000, 300),
    (Topic::PolynomialAt, EVERY_FORM, 2000, 500),
    (Topic::SumTo, EVERY_FORM, 2000, 400),
    (Topic::EvenZeta, &[Shown::Exact, Shown::Digits, Shown::Double], 10_000, 1000),
    (Topic::OddZeta, ROUNDED, 100, 1000),
    (Topic::Pi, &[Shown::Exact], 500_000, 0),
];

pub struct Case {
    topic: Topic,
    shown: Shown,
    digits: u64,
    first: u64,
    last: u64,
    step: u64,
}

/// A small input, a large one and a range, for each topic in each of its forms.
pub fn cases(seed: u64) -> Vec<Case> {
    let mut random = Rng::with_seed(seed);
    let mut cases = Vec::new();
    for (topic, forms, large, range_end) in TOPICS {
        let parity = u64::from(matches!(topic, Topic::OddZeta));
        let step = if matches!(topic, Topic::EvenZeta | Topic::OddZeta) { 2 } else { 1 };
        for &shown in forms {
            let mut near = |size: u64| random.u64(size * 2 / 3..=size * 4 / 3) / 2 * 2;
            let small = near(if parity == 1 { 6 } else { 40 }) + parity;
            let single = |n, digits| Case { topic, shown, digits, first: n, last: n, step };
            cases.push(single(small, near(30)));
            cases.push(single(near(large) + parity, near(3000)));
            if range_end > 0 {
                cases.push(Case {
                    first: 2 + parity,
                    ..single(near(range_end) + parity, near(100))
                });
            }
        }
    }
    cases
}

impl Case {
    pub fn question(&self) -> Result<Question> {
        let subject = match self.topic {
            Topic::Terms(sequence) => Subject::Sequence(sequence),
            Topic::Character => Subject::Character(Character::kronecker(DISCRIMINANT)?),
            Topic::Polynomial => Subject::BernoulliPolynomial(None),
            Topic::PolynomialAt => Subject::BernoulliPolynomial(Some(parse::rational(X)?)),
            Topic::SumTo => Subject::PowerSum(Some(parse::rational(LAST_TERM)?)),
            Topic::EvenZeta | Topic::OddZeta => Subject::Zeta,
            Topic::Pi => Subject::Pi,
        };
        let mut question = Question::new(subject).form(match self.shown {
            Shown::Exact => Form::Text,
            Shown::Digits => Form::Rounded(Rounding::Digits(self.digits)),
            Shown::Double => Form::Rounded(Rounding::F64),
            Shown::Residue => Form::Residue(MODULUS),
        });
        question.add(self.first as i64..=self.last as i64, self.step)?;
        Ok(question)
    }

    /// The option for the form, and its value.
    fn form(&self) -> Option<(&'static str, String)> {
        match self.shown {
            Shown::Exact => None,
            Shown::Digits => Some(("digits", self.digits.to_string())),
            Shown::Double => Some(("float", "f64".into())),
            Shown::Residue => Some(("mod", MODULUS.to_string())),
        }
    }

    /// The command's arguments.
    pub fn words(&self) -> String {
        let Self { first, last, step, .. } = *self;
        let indices = match step {
            _ if first == last => first.to_string(),
            1 => format!("{first}..{last}"),
            _ => format!("{first}..{last} --step {step}"),
        };
        let request = match self.topic {
            Topic::Terms(Sequence::Bernoulli) => indices,
            Topic::Terms(Sequence::OverFactorial) => format!("{indices} --divide-by factorial"),
            Topic::Terms(sequence) => format!("{} {indices}", sequence.name()),
            Topic::Character => format!("{indices} --discriminant {DISCRIMINANT}"),
            Topic::Polynomial => format!("poly {indices}"),
            Topic::PolynomialAt => format!("poly {indices} --at {X}"),
            Topic::SumTo => format!("power-sum {indices} --to {LAST_TERM}"),
            Topic::EvenZeta | Topic::OddZeta => format!("zeta {indices}"),
            Topic::Pi => format!("pi {indices}"),
        };
        request + &self.form().map_or(String::new(), |(name, value)| format!(" --{name} {value}"))
    }

    /// The module's request.
    pub fn request(&self) -> String {
        let Self { first, last, step, .. } = *self;
        let mut request = match self.topic {
            Topic::Terms(sequence) => format!("value {first} sequence={}", sequence.name()),
            Topic::Character => format!("value {first} discriminant={DISCRIMINANT}"),
            Topic::Polynomial => format!("polynomial {first}"),
            Topic::PolynomialAt => format!("polynomial {first} {X}"),
            Topic::SumTo => format!("power-sum {first} {LAST_TERM}"),
            Topic::EvenZeta | Topic::OddZeta => format!("zeta {first}"),
            Topic::Pi => format!("pi {first}"),
        };
        if first < last {
            request += &format!(" to={last} step={step}");
        }
        request + &self.form().map_or(String::new(), |(name, value)| format!(" {name}={value}"))
    }

    /// What `timings.py` reads.
    pub fn json(&self) -> String {
        let (topic, parameter) = match self.topic {
            Topic::Terms(sequence) => (sequence.name(), String::new()),
            Topic::Character => ("character", DISCRIMINANT.to_string()),
            Topic::Polynomial => ("polynomial", String::new()),
            Topic::PolynomialAt => ("at", X.into()),
            Topic::SumTo => ("sum", LAST_TERM.into()),
            Topic::EvenZeta | Topic::OddZeta => ("zeta", String::new()),
            Topic::Pi => ("pi", String::new()),
        };
        let (form, value) = self.form().unwrap_or(("exact", String::new()));
        let indices = [self.first, self.last + 1, self.step];
        json!({ "topic": topic, "parameter": parameter, "form": form, "value": value, "range": indices }).to_string()
    }
}

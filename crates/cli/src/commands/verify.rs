//! The check of stored values.

use super::run::Run;
use crate::arguments::Stored;
use crate::failure::{Failure, Result};
use crate::input;
use bernoulli_core::{Question, Refusal, Remedy, Sequence, Subject};
use std::hash::{BuildHasher, RandomState};

/// Checking a stored value holds its text about this many times over.
const TEXT_COPIES: u64 = 6;

pub fn run(stored: &Stored, run: &mut Run<'_>) -> Result<()> {
    let sequence = stored.sequence();
    let mut question = Question::new(Subject::Sequence(sequence));
    question.add(input::item(&stored.index)?, stored.step.unwrap_or(1))?;
    let text =
        input::read_text(&stored.file, run.common.max_memory.unwrap_or(run.ceiling) / TEXT_COPIES)?;
    if !run
        .proceeds(|options| question.estimate_verify(text.len() as u64, options).map_err(refused))?
    {
        return Ok(());
    }
    // The standard library keys its hashers from the system's random source.
    let (keyed, mut draws) = (RandomState::new(), 0u64..);
    let verified =
        question.verify(&text, || keyed.hash_one(draws.next()), &run.options).map_err(refused)?;
    if verified.lacks_denominators && !stored.numerator {
        run.note(format_args!("only a numerator was there to check, with no denominator; if that is meant, pass --numerator"));
    }
    verified.indices.into_iter().try_for_each(|n| {
        run.output.record(
            &format_args!("{} is verified", sequence.symbol(n)),
            &[("n", &n), ("result", &"verified")],
        )
    })
}

fn refused(refusal: Refusal) -> Failure {
    Failure::with_remedies(&refusal, |remedy| match remedy {
        Remedy::Plus => Some("--plus"),
        Remedy::Sequence(Sequence::Euler) => Some("--sequence euler"),
        Remedy::Sequence(Sequence::Genocchi) => Some("--sequence genocchi"),
        Remedy::Sequence(Sequence::Zigzag) => Some("--sequence zigzag"),
        Remedy::Sequence(Sequence::OverIndex) => Some("--divide-by index"),
        Remedy::Sequence(Sequence::OverFactorial) => Some("--divide-by factorial"),
        Remedy::Sequence(Sequence::Stirling) => Some("--divide-by stirling"),
        Remedy::Sequence(_) => Some("neither --sequence nor --divide-by"),
        _ => None,
    })
}

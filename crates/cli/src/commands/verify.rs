//! The check of stored values.

use super::invocation::Invocation;
use crate::arguments::{Divisor, Stored};
use crate::failure::{Failure, Result};
use crate::input;
use crate::output::Format;
use bernoulli_core::{Options, Question, Refusal, Remedy, Sequence, Subject};
use clap::ValueEnum;

/// Checking a stored value holds its text about this many times over.
const TEXT_COPIES: u64 = 6;

pub fn run(stored: &Stored, run: &mut Invocation<'_>) -> Result<()> {
    let sequence = stored.sequence();
    let mut question = Question::new(Subject::Sequence(sequence));
    question.add(input::item(&stored.index)?, stored.step.unwrap_or(1))?;
    let text = input::read_text(&stored.file, run.allowance.limit / TEXT_COPIES)?;
    let estimate =
        |options: &Options| question.estimate_verify(text.len() as u64, options).map_err(refused);
    if !run.proceeds(estimate(&run.options), estimate)? {
        return Ok(());
    }
    let mut failure = None;
    let random = || getrandom::u64().map_err(|error| failure = Some(error)).unwrap_or_default();
    let outcome = question.verify(&text, random, &run.options);
    if let Some(error) = failure {
        return Err(Failure::Refused(format!(
            "the system gives no random numbers ({error}); check the value on another"
        )));
    }
    let verified = outcome.map_err(refused)?;
    if let Some(note) = verified.note {
        run.note(format_args!("{note}"));
    }
    if verified.lacks_denominators && !stored.numerator {
        run.note(format_args!("only a numerator was there to check, with no denominator; if that is meant, pass --numerator"));
    }
    run.output.expect_items();
    verified.indices.into_iter().try_for_each(|n| {
        let line = match run.output.format {
            Format::List => n.to_string(),
            _ => format!("{} is verified", sequence.symbol(n)),
        };
        run.output.record(&line, &[("n", &n), ("result", &"verified")])
    })
}

fn refused(refusal: Refusal) -> Failure {
    Failure::with_remedies(&refusal, |remedy| match remedy {
        Remedy::Plus => Some("--plus".into()),
        Remedy::Sequence(Sequence::Bernoulli) => Some("neither --sequence nor --divide-by".into()),
        Remedy::Sequence(sequence) => {
            let is_quotient = Divisor::from_str(sequence.name(), false).is_ok();
            Some(format!(
                "{} {}",
                if is_quotient { "--divide-by" } else { "--sequence" },
                sequence.name()
            ))
        }
        _ => None,
    })
}

//! The check of stored values.

use super::invocation::Invocation;
use crate::arguments::{Divisor, Stored};
use crate::failure::{Failure, Result};
use crate::input;
use crate::output::Format;
use bernoulli_core::files::Layout;
use bernoulli_core::{Options, Part, Question, Refusal, Remedy, Sequence, Subject, parse};
use clap::ValueEnum;

pub fn run(stored: &Stored, run: &mut Invocation<'_>) -> Result<()> {
    let sequence = stored.sequence();
    let part = if stored.numerator { Part::Numerator } else { Part::Whole };
    let mut question = Question::new(Subject::Sequence(sequence)).part(part);
    let no_index = question.clone();
    question.add(parse::range(&stored.index)?, stored.step.unwrap_or(1))?;
    let name = input::name_of(&stored.file);
    let text = input::read_text(&stored.file, |bytes| {
        let is_too_long = no_index.estimate_verify(bytes as u64, &run.options).is_err();
        if is_too_long {
            return Err(Failure::Refused(format!(
                "{name} is longer than memory allows; raise --max-memory"
            )));
        }
        Ok(())
    })?;
    let estimate =
        |options: &Options| question.estimate_verify(text.len() as u64, options).map_err(refused);
    if !run.proceeds(estimate(&run.options), estimate)? {
        return Ok(());
    }
    let mut failure = None;
    let random = || getrandom::u64().map_err(|error| failure = Some(error)).unwrap_or_default();
    let layout = Layout::new().column(stored.column.clone()).by_position(stored.by_position);
    let outcome = question.verify_with(&text, &layout, random, &run.options);
    if let Some(error) = failure {
        return Err(Failure::Refused(format!(
            "the system gives no random numbers ({error}); check the value on another"
        )));
    }
    let verified = outcome.map_err(refused)?;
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
        Remedy::NumeratorsAlone => Some("--numerator".into()),
        Remedy::ByPosition => Some("--by-position".into()),
        Remedy::Column => Some("--column".into()),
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

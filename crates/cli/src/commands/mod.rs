//! From arguments to a question, and from its answers to the output.

mod ask;
mod checkpoint;
mod invocation;
mod manual;
mod printer;
mod verify;

use crate::arguments::{Arguments, Command, Selection};
use crate::failure::Result;
use crate::output::{Output, refuse_overlap};
use crate::timings::Timings;
use crate::{progress, system};
use ask::{Asker, natural_range};
use bernoulli_core::num_rational::BigRational;
use bernoulli_core::{Character, Sequence, Subject, parse};
use clap::CommandFactory;
use invocation::Invocation;
use std::ops::RangeInclusive;
use std::sync::Arc;

pub fn run(arguments: Arguments) -> Result<()> {
    let common = &arguments.common;
    let plan_only = arguments.bernoulli.plan_only;
    let (mut options, allowance) = common.options()?;
    if !common.quiet && progress::start(common.verbose) {
        options = options.progress(progress::report);
    }
    let has_drafts = common.output.is_some() || arguments.bernoulli.checkpoint.is_some();
    if has_drafts || progress::may_draw_a_bar() {
        system::watch_signals();
    }
    let timings = common.verbose.then(|| Arc::new(Timings::start()));
    if let Some(timings) = timings.clone() {
        options = options.trace(move |event| timings.record(event));
    }

    // An estimate must not take the place of the result in its file.
    let path = common.output.as_deref().filter(|_| !common.estimate);
    if let Some(path) = path {
        arguments.inputs().into_iter().try_for_each(|input| refuse_overlap(path, input))?;
    }
    let output = Output::open(path, common.format)?;
    let mut run = Invocation { common, options, allowance, output };
    let outcome = translate(&arguments, &mut run);
    progress::finish();
    outcome?;
    if !plan_only || common.estimate {
        run.output.finish()?;
    }
    if let Some(timings) = timings {
        timings.show();
    }
    Ok(())
}

fn translate(arguments: &Arguments, run: &mut Invocation<'_>) -> Result<()> {
    let (subject, selection) = match &arguments.command {
        None if arguments.bernoulli.checkpoint.is_some() => {
            return checkpoint::run(&arguments.selection, &arguments.bernoulli, run);
        }
        None => {
            if let Some(order @ 3..) = arguments.bernoulli.character().map(Character::order) {
                run.note(format_args!("z is e^(2 pi i / {order})"));
            }
            (arguments.bernoulli.subject()?, &arguments.selection)
        }
        Some(Command::Euler(selection)) => (Subject::Sequence(Sequence::Euler), selection),
        Some(Command::Genocchi(selection)) => (Subject::Sequence(Sequence::Genocchi), selection),
        Some(Command::Zigzag(selection)) => (Subject::Sequence(Sequence::Zigzag), selection),
        Some(Command::Poly { at, euler, selection }) => {
            let kind = if *euler { Subject::EulerPolynomial } else { Subject::BernoulliPolynomial };
            (kind(at.as_deref().map(parse::rational).transpose()?), selection)
        }
        Some(Command::PowerSum { to, selection }) => {
            (Subject::PowerSum(to.as_deref().map(last_term).transpose()?), selection)
        }
        Some(Command::Zeta(selection)) => (Subject::Zeta, selection),
        Some(Command::Pi { decimals }) => return ask_at(Subject::Pi, parse::count(decimals)?, run),
        Some(Command::Irregular { primes, euler }) => {
            let subject =
                if *euler { Subject::EulerIrregularPairs } else { Subject::IrregularPairs };
            return ask_plainly(subject, primes_in(primes)?, false, run);
        }
        Some(Command::Agoh { limit, exact }) => {
            let subject = if *exact { Subject::AgohExact } else { Subject::Agoh };
            return ask_at(subject, parse::count(limit)?, run);
        }
        Some(Command::Verify(stored)) => return verify::run(stored, run),
        Some(Command::Man) => return run.output.write(manual::write),
        Some(Command::Completions { shell }) => {
            let mut script = Vec::new();
            clap_complete::generate(*shell, &mut Arguments::command(), "bernoulli", &mut script);
            return run.output.write(|writer| writer.write_all(&script));
        }
    };
    Asker { subject, selection, is_single: selection.is_single() }.ask(run)
}

fn ask_at(subject: Subject, count: u64, run: &mut Invocation<'_>) -> Result<()> {
    ask_plainly(subject, count as i64..=count as i64, true, run)
}

/// For a subject that takes one argument and no flag.
fn ask_plainly(
    subject: Subject,
    range: RangeInclusive<i64>,
    is_single: bool,
    run: &mut Invocation<'_>,
) -> Result<()> {
    let selection = &Selection::default();
    let mut question = selection.question(subject.clone());
    question.add(range, 1)?;
    Asker { subject, selection, is_single }.answer(&question, run)
}

/// A range, or all the numbers up to a limit.
fn primes_in(text: &str) -> Result<RangeInclusive<i64>> {
    let range = natural_range(text)?;
    let limit = *range.end();
    Ok(if text.contains("..") { range } else { limit.min(2)..=limit })
}

/// Any rational but one such as `1.000`, which in a count may well mean a thousand.
fn last_term(text: &str) -> Result<BigRational> {
    // Only a number that stands alone is taken for a decimal.
    let is_plain_rational = parse::rational(&format!("({text})")).is_ok();
    let last = parse::rational(text)?;
    Ok(if is_plain_rational { last } else { parse::integer(text)?.into() })
}

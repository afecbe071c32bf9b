//! Gathers the indices from arguments, files and pipes into questions, and has each answered.

use super::invocation::Invocation;
use super::printer::Printer;
use crate::arguments::Selection;
use crate::failure::{Failure, Result};
use crate::input::{self, Batch};
use crate::progress;
use bernoulli_core::{Accepted, Options, Question, Refusal, Remedy, Subject, parse};
use std::ops::RangeInclusive;
use std::path::Path;

/// The most indices and ranges that are read ahead of the work.
const LIST_ITEMS: usize = 10_000_000;

/// An index is a range of one.
type Item = RangeInclusive<i64>;

/// An argument that may not be negative. One that is gets named as it was typed.
pub fn natural_range(text: &str) -> Result<Item> {
    let item = parse::range(text)?;
    if *item.start() < 0 {
        parse::count(text.split("..").next().unwrap_or(text))?;
    }
    Ok(item)
}

enum Source<'a> {
    Known(Question),
    /// A pipe or a terminal, whose lines are answered as they come.
    Stream(&'a Path),
}

pub struct Asker<'a> {
    pub subject: Subject,
    pub selection: &'a Selection,
    /// Whether there is one index, so that its answer needs no label.
    pub is_single: bool,
}

impl<'a> Asker<'a> {
    pub fn ask(&self, run: &mut Invocation<'_>) -> Result<()> {
        for source in self.sources(run)? {
            match source {
                Source::Known(question) => self.answer(&question, run)?,
                Source::Stream(path) => self.read_list(path, run.allowance.limit, |batch| {
                    batch.notes().for_each(|note| run.note(format_args!("{note}")));
                    let (good, refusal) = batch.checked(|lines| self.check(lines, &run.options));
                    self.answer(&self.question_of(good)?, run).and(refusal)
                })?,
            }
        }
        Ok(())
    }

    pub fn answer(&self, question: &Question, run: &mut Invocation<'_>) -> Result<()> {
        let accept =
            |options: &Options| question.accept(options).map_err(|refusal| self.refused(&refusal));
        let accepted = accept(&run.options);
        let estimate = accepted.as_ref().map(Accepted::estimate).map_err(Failure::clone);
        if !run.proceeds(estimate, |options| Ok(accept(options)?.estimate()))? {
            return Ok(());
        }
        progress::restart();
        Printer::new(&self.subject, self.selection, !self.is_single, run).print(accepted?.answers())
    }

    fn refused(&self, refusal: &Refusal) -> Failure {
        Failure::with_remedies(refusal, |remedy| match remedy {
            Remedy::Round => Some("--digits".into()),
            Remedy::Numerator => Some("--numerator".into()),
            Remedy::SkipUndefined if !self.is_single => Some("--skip-undefined".into()),
            _ => None,
        })
    }

    fn add(&self, question: &mut Question, mut items: impl Iterator<Item = Item>) -> Result<()> {
        Ok(items.try_for_each(|item| question.add(item, self.selection.step.unwrap_or(1)))?)
    }

    fn question_of(&self, lines: Batch<'_>) -> Result<Question> {
        let mut question = self.selection.question(self.subject.clone());
        self.add(&mut question, lines.ranges()).map(|()| question)
    }

    fn check(&self, lines: Batch<'_>, options: &Options) -> Result<()> {
        self.question_of(lines)?.check(options).map_err(|refusal| self.refused(&refusal))
    }

    fn read_list(
        &self,
        path: &Path,
        memory_limit: u64,
        take: impl FnMut(Batch<'_>) -> Result<()>,
    ) -> Result<()> {
        input::read_list(path, self.selection.column.clone(), memory_limit, take)
    }

    fn item(&self, text: &str) -> Result<Item> {
        if self.subject == Subject::Zeta { Ok(parse::range(text)?) } else { natural_range(text) }
    }

    /// All that can be read and checked ahead of the work, as few sources as the pipes allow.
    fn sources(&self, run: &Invocation<'_>) -> Result<Vec<Source<'a>>> {
        let mut sources = Vec::new();
        let mut count = 0;
        // An estimate is given for work that the memory limit would refuse.
        let options = if run.common.estimate {
            run.options.clone().max_memory(u64::MAX)
        } else {
            run.options.clone()
        };
        let mut add = |sources: &mut Vec<Source<'a>>, items: &mut dyn Iterator<Item = Item>| {
            let mut question = match sources.pop_if(|last| matches!(last, Source::Known(_))) {
                Some(Source::Known(question)) => question,
                _ => self.selection.question(self.subject.clone()),
            };
            self.add(&mut question, items.inspect(|_| count += 1))?;
            sources.push(Source::Known(question));
            if count > LIST_ITEMS {
                return Err(Failure::Refused(format!(
                    "the list is past the limit of {LIST_ITEMS} items; split it"
                )));
            }
            Ok(())
        };
        let arguments = self
            .selection
            .indices
            .iter()
            .map(|text| (Some(text).filter(|&text| text != "-"), Path::new(text)));
        for (text, path) in
            arguments.chain(self.selection.input.as_deref().map(|path| (None, path)))
        {
            match text {
                Some(text) => add(&mut sources, &mut [self.item(text)?].into_iter())?,
                None if input::is_stream(path) && !run.common.estimate => {
                    sources.push(Source::Stream(path))
                }
                None => self.read_list(path, run.allowance.limit, |batch| {
                    batch.notes().for_each(|note| run.note(format_args!("{note}")));
                    let (good, refusal) = batch.checked(|lines| self.check(lines, &options));
                    refusal.and_then(|()| add(&mut sources, &mut good.ranges()))
                })?,
            }
        }
        if sources.is_empty() {
            return Err(Failure::Refused(
                "no index was given; add one such as 12, or see --help".into(),
            ));
        }
        // A lone question is checked as it is answered.
        for source in sources.iter().filter(|_| sources.len() > 1) {
            if let Source::Known(question) = source {
                question.check(&options).map_err(|refusal| self.refused(&refusal))?;
            }
        }
        Ok(sources)
    }
}

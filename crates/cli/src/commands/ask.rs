//! Gathers the indices from arguments, files and pipes into questions, and has each answered.

use super::invocation::Invocation;
use super::printer::Printer;
use crate::arguments::Values;
use crate::failure::{Failure, Result};
use crate::input::{self, Batch, Item};
use crate::progress;
use bernoulli_core::{Options, Planned, Question, Refusal, Remedy, Subject, parse};
use std::path::Path;

/// The most indices and ranges that are read ahead of the work.
const LIST_ITEMS: usize = 10_000_000;

enum Request<'a> {
    Known(Question),
    /// A pipe or a terminal, whose lines are answered as they come.
    Stream(&'a Path),
}

pub struct Asker<'a> {
    pub subject: Subject,
    pub values: &'a Values,
}

impl<'a> Asker<'a> {
    pub fn ask(&self, run: &mut Invocation<'_>) -> Result<()> {
        for request in self.requests(run)? {
            match request {
                Request::Known(question) => self.answer(&question, run)?,
                Request::Stream(path) => self.read_list(path, run.common.quiet, |batch| {
                    let (good, refusal) = batch.checked(|lines| self.check(lines, &run.options));
                    self.answer(&self.question_of(&good)?, run).and(refusal)
                })?,
            }
        }
        Ok(())
    }

    fn answer(&self, question: &Question, run: &mut Invocation<'_>) -> Result<()> {
        let plan =
            |options: &Options| question.plan(options).map_err(|refusal| self.refused(&refusal));
        let planned = plan(&run.options);
        let estimate = planned.as_ref().map(Planned::estimate).map_err(Failure::clone);
        if !run.proceeds(estimate, |options| Ok(plan(options)?.estimate()))? {
            return Ok(());
        }
        progress::restart();
        Printer::new(&self.subject, self.values, run).print(planned?.answers())
    }

    fn refused(&self, refusal: &Refusal) -> Failure {
        Failure::with_remedies(refusal, |remedy| match remedy {
            Remedy::Round => Some("--digits".into()),
            Remedy::Numerator => Some("--numerator".into()),
            Remedy::SkipUndefined if !self.values.is_single() => Some("--skip-undefined".into()),
            _ => None,
        })
    }

    fn add(&self, question: &mut Question, mut items: impl Iterator<Item = Item>) -> Result<()> {
        Ok(items.try_for_each(|item| question.add(item, self.values.step.unwrap_or(1)))?)
    }

    fn question_of(&self, lines: &Batch<'_>) -> Result<Question> {
        let mut question = self.values.question(self.subject.clone());
        self.add(&mut question, lines.items()).map(|()| question)
    }

    fn check(&self, lines: &Batch<'_>, options: &Options) -> Result<()> {
        self.question_of(lines)?.check(options).map_err(|refusal| self.refused(&refusal))
    }

    fn read_list(
        &self,
        path: &Path,
        quiet: bool,
        take: impl FnMut(Batch<'_>) -> Result<()>,
    ) -> Result<()> {
        input::read_list(path, self.values.column.as_ref(), quiet, take)
    }

    /// An argument. A negative one is named as it was typed.
    fn item(&self, text: &str) -> Result<Item> {
        let item = input::item(text)?;
        if *item.start() < 0 && self.subject != Subject::Zeta {
            parse::count(text.split("..").next().unwrap_or(text))?;
        }
        Ok(item)
    }

    /// All that can be read and checked ahead of the work, as few requests as the pipes allow.
    fn requests(&self, run: &Invocation<'_>) -> Result<Vec<Request<'a>>> {
        let mut requests = Vec::new();
        let mut count = 0;
        // An estimate is given for work that the memory limit would refuse.
        let options = if run.common.estimate {
            run.options.clone().max_memory(u64::MAX)
        } else {
            run.options.clone()
        };
        let mut add = |requests: &mut Vec<Request<'a>>, items: &mut dyn Iterator<Item = Item>| {
            let mut question = match requests.pop_if(|last| matches!(last, Request::Known(_))) {
                Some(Request::Known(question)) => question,
                _ => self.values.question(self.subject.clone()),
            };
            self.add(&mut question, items.inspect(|_| count += 1))?;
            requests.push(Request::Known(question));
            if count > LIST_ITEMS {
                return Err(Failure::Refused(format!(
                    "the list is past the limit of {LIST_ITEMS} items; split it"
                )));
            }
            Ok(())
        };
        let arguments = self
            .values
            .indices
            .iter()
            .map(|text| (Some(text).filter(|&text| text != "-"), Path::new(text)));
        for (text, path) in arguments.chain(self.values.input.as_deref().map(|path| (None, path))) {
            match text {
                Some(text) => add(&mut requests, &mut [self.item(text)?].into_iter())?,
                None if input::is_stream(path) && !run.common.estimate => {
                    requests.push(Request::Stream(path))
                }
                None => self.read_list(path, run.common.quiet, |batch| {
                    let (good, refusal) = batch.checked(|lines| self.check(lines, &options));
                    refusal.and_then(|()| add(&mut requests, &mut good.items()))
                })?,
            }
        }
        if requests.is_empty() {
            return Err(Failure::Refused(
                "no index was given; add one such as 12, or see --help".into(),
            ));
        }
        // A lone question is checked as it is planned.
        for request in requests.iter().filter(|_| requests.len() > 1) {
            if let Request::Known(question) = request {
                question.check(&options).map_err(|refusal| self.refused(&refusal))?;
            }
        }
        Ok(requests)
    }
}

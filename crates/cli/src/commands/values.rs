//! Numbers by index: the command with no name, `euler` and `genocchi`.

use super::printer::{Printer, Table};
use crate::arguments::{Common, Values};
use crate::failure::{Failure, Result};
use crate::folder::Folder;
use crate::input::{self, Batch, Item};
use crate::output::Output;
use crate::progress;
use bernoulli_core::checkpoint::{self, Shard};
use bernoulli_core::{Error, Index, Indices, Options, Sequence};
use std::path::Path;

/// The most indices and ranges that are read ahead of the work.
const LIST_ITEMS: usize = 10_000_000;

enum Request<'a> {
    Known(Indices),
    /// A pipe or a terminal, whose lines are answered as they come.
    Stream(&'a Path),
}

/// Turns items into requests, and refuses those that the library would.
struct Reader<'a> {
    sequence: Sequence,
    values: &'a Values,
    quiet: bool,
    options: &'a Options,
    is_single: bool,
}

pub fn run(
    sequence: Sequence,
    values: &Values,
    common: &Common,
    options: &Options,
    output: &mut Output,
) -> Result<()> {
    let single = match (&values.indices[..], &values.input) {
        ([], None) => {
            return Err(Failure::Refused(
                "no index was given; add one such as 12, or see --help".into(),
            ));
        }
        ([text], None) if text != "-" && !text.contains("..") => Some(*input::item(text)?.start()),
        _ => None,
    };
    if matches!(sequence, Sequence::Euler | Sequence::Genocchi) {
        refuse_bernoulli_flags(values)?;
    }
    let mut printer = Printer { flags: values, labelled: single.is_none(), output };
    if let Some(path) = &values.checkpoint {
        let n = single.ok_or_else(|| {
            Failure::Refused("a checkpoint folder holds one value; give a single index".into())
        })?;
        let outcome = with_checkpoint(n, &Folder(path), values, options, &mut printer);
        return outcome
            .map_err(|failure| failure.after_advice("--digits", " in place of --checkpoint"));
    }

    let reader =
        Reader { sequence, values, quiet: common.quiet, options, is_single: single.is_some() };
    let mut print = |indices: &Indices| {
        progress::restart();
        printer.print(reader.table(indices)?)
    };
    for request in reader.requests()? {
        match request {
            Request::Known(indices) => print(&indices)?,
            Request::Stream(path) => reader.read_list(path, |batch| {
                let (good, refusal) = batch.checked(|lines| reader.check(lines.items()));
                print(&reader.indices(good.items())?).and(refusal)
            })?,
        }
    }
    Ok(())
}

fn refuse_bernoulli_flags(values: &Values) -> Result<()> {
    let reason = match values {
        Values { checkpoint: Some(_), .. } => "checkpoints cover only B_n; leave out --checkpoint",
        Values { denominator: true, .. } => "these numbers are integers; leave out --denominator",
        Values { divide_by: Some(_), .. } => "only B_n has quotients here; leave out --divide-by",
        _ => return Ok(()),
    };
    Err(Failure::Refused(reason.into()))
}

fn with_checkpoint(
    n: Index,
    folder: &Folder<'_>,
    values: &Values,
    options: &Options,
    printer: &mut Printer<'_>,
) -> Result<()> {
    if values.plan_only {
        // The plan is saved before the first piece starts.
        let stopped = options.clone().cancel_when(|| true);
        return match checkpoint::compute_shard(n, Shard::new(1, 1)?, folder, &stopped) {
            Err(Error::Cancelled) => Ok(()),
            outcome => Ok(outcome?),
        };
    }
    match values.shard {
        Some(shard) => Ok(checkpoint::compute_shard(n, shard, folder, options)?),
        None => printer.exact(n, &checkpoint::resume(n, folder, options)?.decimal(options)?),
    }
}

impl<'a> Reader<'a> {
    fn indices(&self, items: impl Iterator<Item = Item>) -> Result<Indices> {
        let mut indices = Indices::default();
        for item in items {
            indices.append(&Indices::range(item, self.values.step.unwrap_or(1))?);
        }
        Ok(indices)
    }

    fn table(&self, indices: &Indices) -> Result<Table> {
        Table::of(self.sequence, indices, self.values, self.options).map_err(|failure| {
            match self.values {
                Values { numerator: true, .. } => {
                    failure.after_advice("--digits", " in place of --numerator")
                }
                Values { denominator: true, .. } => {
                    failure.after_advice("--digits", " in place of --denominator")
                }
                _ if !self.is_single => {
                    failure.after_advice("--numerator", ", or pass --skip-undefined")
                }
                _ => failure,
            }
        })
    }

    fn check(&self, items: impl Iterator<Item = Item>) -> Result<()> {
        self.table(&self.indices(items)?).map(drop)
    }

    fn read_list(&self, path: &Path, take: impl FnMut(Batch<'_>) -> Result<()>) -> Result<()> {
        input::read_list(path, self.values.column.as_ref(), self.quiet, take)
    }

    /// All that can be read and checked ahead of the work, as few requests as the pipes allow.
    fn requests(&self) -> Result<Vec<Request<'a>>> {
        let (mut requests, mut count) = (Vec::new(), 0);
        let mut add = |requests: &mut Vec<Request<'a>>, items: &mut dyn Iterator<Item = Item>| {
            let indices = self.indices(items.inspect(|_| count += 1))?;
            match requests.last_mut() {
                _ if count > LIST_ITEMS => {
                    return Err(Failure::Refused(format!(
                        "the list is past the limit of {LIST_ITEMS} items; split it"
                    )));
                }
                Some(Request::Known(known)) => known.append(&indices),
                _ => requests.push(Request::Known(indices)),
            }
            Ok(())
        };
        let arguments = self
            .values
            .indices
            .iter()
            .map(|text| if text == "-" { Err(Path::new(text)) } else { Ok(text) });
        for argument in arguments.chain(self.values.input.as_deref().map(Err)) {
            match argument {
                Ok(text) => add(&mut requests, &mut [input::item(text)?].into_iter())?,
                Err(path) if input::is_file(path) || (path != "-" && !path.exists()) => self
                    .read_list(path, |batch| {
                        let (good, refusal) = batch.checked(|lines| self.check(lines.items()));
                        refusal.and_then(|()| add(&mut requests, &mut good.items()))
                    })?,
                Err(path) => requests.push(Request::Stream(path)),
            }
        }
        for request in &requests {
            if let Request::Known(indices) = request {
                self.table(indices)?;
            }
        }
        Ok(requests)
    }
}

//! Bernoulli numbers by index: the command with no name.

use crate::arguments::{Common, Values};
use crate::failure::{Failure, Result};
use crate::folder::Folder;
use crate::input::{self, Indices};
use crate::output::{Field, Output};
use crate::progress;
use bernoulli_core::{DecimalFraction, Options, checkpoint, limits};
use std::fmt::Display;
use std::path::Path;

/// The most indices and ranges that are read ahead of the work.
const LIST_ITEMS: usize = 10_000_000;

/// What is printed for each index.
#[derive(Clone, Copy)]
enum Form {
    Whole,
    Numerator,
    Denominator,
    Digits(u64),
    Residue(u64),
}

enum Request<'a> {
    Known(Indices),
    /// A pipe or a terminal, whose lines are answered as they come.
    Stream(&'a Path),
}

struct Printer<'a> {
    form: Form,
    /// Whether a line of text starts with its index.
    labelled: bool,
    options: &'a Options,
    output: &'a mut Output,
}

pub fn run(values: &Values, common: &Common, options: &Options, output: &mut Output) -> Result<()> {
    let form = match *values {
        Values { numerator: true, .. } => Form::Numerator,
        Values { denominator: true, .. } => Form::Denominator,
        Values { digits: Some(digits), .. } => Form::Digits(digits),
        Values { modulus: Some(p), .. } => Form::Residue(p),
        _ => Form::Whole,
    };
    let single = match (&values.indices[..], &values.input) {
        ([], None) => {
            return Err(Failure::Refused(
                "no index was given; try 'bernoulli 12', or see --help".into(),
            ));
        }
        ([text], None) if text != "-" && !text.contains("..") => Some(*input::item(text)?.start()),
        _ => None,
    };
    let mut printer = Printer { form, labelled: single.is_none(), options, output };

    if let Some(path) = &values.checkpoint {
        let n = single.ok_or_else(|| {
            Failure::Refused("a checkpoint folder holds one value; give a single index".into())
        })?;
        if values.plan_only {
            // The plan is saved before the first piece starts.
            let (shard, stopped) =
                (checkpoint::Shard::new(1, 1)?, options.clone().cancel_when(|| true));
            return match checkpoint::compute_shard(n, shard, &Folder(path), &stopped) {
                Err(bernoulli_core::Error::Cancelled) => Ok(()),
                outcome => Ok(outcome?),
            };
        }
        return match values.shard {
            Some(shard) => Ok(checkpoint::compute_shard(n, shard, &Folder(path), options)?),
            None => {
                printer.exact(n, &checkpoint::resume(n, &Folder(path), options)?.decimal(options)?)
            }
        };
    }

    let requests = printer.requests(values, common.quiet)?;
    let weight = |request: &Request<'_>| {
        if let Request::Known(indices) = request { form.weight(indices) } else { 0.0 }
    };
    let (mut done, total) = (0.0, requests.iter().map(weight).sum::<f64>());
    for request in requests {
        let start = done;
        done += weight(&request) / total;
        match request {
            Request::Known(indices) => printer.print(indices, start..done)?,
            Request::Stream(path) => {
                input::read_list(path, values.column.as_ref(), common.quiet, |indices| {
                    form.check(&indices, options)?;
                    progress::restart();
                    printer.print(indices, 0.0..1.0)
                })?
            }
        }
    }
    Ok(())
}

impl Form {
    /// Refuses now what the library would refuse on reaching it.
    fn check(self, indices: &Indices, options: &Options) -> Result<()> {
        let (first, last) = (*indices.start(), *indices.end());
        let within = |n: &u64| indices.contains(n);
        Ok(match self {
            Self::Whole | Self::Numerator => limits::check_table(indices, options),
            Self::Denominator => Ok(()),
            Self::Digits(digits) => [last, last & !1]
                .into_iter()
                .filter(within)
                .try_for_each(|n| limits::check_rounded(n, digits)),
            Self::Residue(p) => {
                // A prime divides the denominators at the even multiples of p - 1, and 2 does at 1.
                let suspects = [first, 1, first.max(1).next_multiple_of(p.max(3) - 1)];
                suspects.into_iter().filter(within).try_for_each(|n| limits::check_residue(n, p))
            }
        }?)
    }

    /// The share of the bar for these indices. An exact value costs about the square of its index.
    fn weight(self, indices: &Indices) -> f64 {
        let (first, last) = (*indices.start(), *indices.end());
        let has_even = first != last || first % 2 == 0;
        let each = if matches!(self, Self::Whole | Self::Numerator) && has_even {
            (last as f64).powi(2)
        } else {
            0.0
        };
        (last - first + 1) as f64 * (each + 1.0)
    }
}

impl Printer<'_> {
    /// All that can be read and checked ahead of the work. Neighbours join into ranges.
    fn requests<'a>(&self, values: &'a Values, quiet: bool) -> Result<Vec<Request<'a>>> {
        let mut requests = Vec::new();
        let add = |requests: &mut Vec<Request<'a>>, indices: Indices| {
            self.form.check(&indices, self.options)?;
            if let Some(Request::Known(last)) = requests.last_mut()
                && last.end() + 1 == *indices.start()
                && indices.end() - last.start() < limits::RANGE_LENGTH
            {
                *last = *last.start()..=*indices.end();
            } else if requests.len() < LIST_ITEMS {
                requests.push(Request::Known(indices));
            } else {
                return Err(Failure::Refused(format!(
                    "the list is past the limit of {LIST_ITEMS} items; split it"
                )));
            }
            Ok(())
        };
        let add_list = |requests: &mut Vec<Request<'a>>, path: &'a Path| {
            if input::is_file(path) || (path != "-" && !path.exists()) {
                return input::read_list(path, values.column.as_ref(), quiet, |indices| {
                    add(requests, indices)
                });
            }
            requests.push(Request::Stream(path));
            Ok(())
        };
        for text in &values.indices {
            match text.as_str() {
                "-" => add_list(&mut requests, Path::new(text)),
                _ => add(&mut requests, input::item(text)?),
            }?;
        }
        values.input.iter().try_for_each(|path| add_list(&mut requests, path))?;
        Ok(requests)
    }

    fn print(&mut self, indices: Indices, stage: std::ops::Range<f64>) -> Result<()> {
        let (options, first, last) = (self.options, *indices.start(), *indices.end());
        if matches!(self.form, Form::Whole | Form::Numerator) && first < last {
            progress::stage(stage);
            let mut table = bernoulli_core::decimal_table(indices, options)?;
            while let Some((n, value)) = table.next().transpose()? {
                self.exact(n, &value)?;
                if table.size_hint().0 == 0 {
                    self.output.flush()?;
                }
            }
            return Ok(());
        }
        let share = (stage.end - stage.start) / (last - first + 1) as f64;
        for n in indices {
            let start = stage.start + share * (n - first) as f64;
            progress::stage(start..start + share);
            match self.form {
                Form::Whole | Form::Numerator => {
                    self.exact(n, &bernoulli_core::bernoulli_with(n, options)?.decimal(options)?)
                }
                Form::Denominator => {
                    self.single(n, &[], ("denominator", &bernoulli_core::denominator(n)?))
                }
                Form::Digits(digits) => {
                    self.single(n, &[], ("value", &bernoulli_core::rounded(n, digits, options)?))
                }
                Form::Residue(p) => self.single(
                    n,
                    &[("modulus", &p)],
                    ("residue", &bernoulli_core::residue(n, p, options)?),
                ),
            }?;
            self.output.flush()?;
            progress::report(1.0);
        }
        Ok(())
    }

    fn exact(&mut self, n: u64, value: &DecimalFraction) -> Result<()> {
        let numerator: Field<'_> = ("numerator", &value.numerator);
        match self.form {
            Form::Numerator => self.single(n, &[], numerator),
            _ => self.line(n, value, &[numerator, ("denominator", &value.denominator)]),
        }
    }

    /// A result that is one field, after any that describe it.
    fn single(&mut self, n: u64, before: &[Field<'_>], result: Field<'_>) -> Result<()> {
        self.line(n, result.1, &[before, &[result]].concat())
    }

    fn line(&mut self, n: u64, text: &dyn Display, fields: &[Field<'_>]) -> Result<()> {
        let fields = [&[("n", &n as &dyn Display)], fields].concat();
        if self.labelled {
            self.output.record(&format_args!("{n} {text}"), &fields)
        } else {
            self.output.record(text, &fields)
        }
    }
}

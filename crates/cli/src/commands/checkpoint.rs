//! One exact B_n, or a shard of it, with its pieces in a folder.

use super::invocation::Invocation;
use super::printer::Printer;
use crate::arguments::{BernoulliOnly, Selection};
use crate::failure::{Failure, Result};
use crate::folder::Folder;
use bernoulli_core::checkpoint::{self, Shard};
use bernoulli_core::{Error, Options, Refusal, Remedy, Sequence, Subject, Value, parse};

pub fn run(selection: &Selection, flags: &BernoulliOnly, run: &mut Invocation<'_>) -> Result<()> {
    let (Some(path), true) = (&flags.checkpoint, selection.is_single()) else {
        return Err(Failure::Refused(
            "a checkpoint folder holds one value; give a single index".into(),
        ));
    };
    let index = *parse::range(&selection.indices[0])?.start();
    let n = u64::try_from(index).map_err(|_| {
        Failure::Refused(format!("'{index}' is negative; use a whole number from 0"))
    })?;
    let folder = Folder(path);
    let estimate =
        |options: &Options| checkpoint::estimate(n, flags.shard, &folder, options).map_err(refused);
    if (run.common.estimate || !flags.plan_only)
        && !run.proceeds(estimate(&run.options), estimate)?
    {
        return Ok(());
    }
    let options = &run.options;
    if flags.plan_only {
        return checkpoint::save_plan(
            n,
            flags.shard.map_or(Shard::new(1, 1), Ok)?,
            &folder,
            options,
        )
        .map_err(refused);
    }
    if let Some(shard) = flags.shard {
        return checkpoint::compute_shard(n, shard, &folder, options).map_err(refused);
    }
    let text = checkpoint::resume(n, &folder, options).map_err(refused)?.decimal(options)?;
    Printer::new(&Subject::Sequence(Sequence::Bernoulli), selection, false, run)
        .value(n as i64, &Value::Text(text))
}

fn refused(error: Error) -> Failure {
    let mut refusal = Refusal::from(error);
    refusal
        .remedies
        .extend(matches!(refusal.error, Error::TooLarge { .. }).then_some(Remedy::Round));
    Failure::with_remedies(&refusal, |_| Some("--digits in place of --checkpoint".into()))
}

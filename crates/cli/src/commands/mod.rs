//! From arguments to library calls.

mod named;
mod polynomials;
mod printer;
mod values;

use crate::arguments::Arguments;
use crate::failure::Result;
use crate::output::Output;
use crate::timings::Timings;
use crate::{interrupt, memory, progress};
use std::sync::Arc;

pub fn run(arguments: Arguments) -> Result<()> {
    let Arguments { command, values, common } = arguments;
    // The watcher starts first, so that the options allow only the memory that it leaves.
    if common.output.is_some() || values.checkpoint.is_some() {
        memory::without_room_for_an_arena(interrupt::watch);
    }
    let mut options = common.options()?;
    if !common.quiet && progress::start(common.verbose) {
        options = options.progress(progress::report);
    }
    let timings = common.verbose.then(|| Arc::new(Timings::start()));
    if let Some(timings) = timings.clone() {
        options = options.trace(move |event| timings.record(event));
    }

    let mut output = Output::open(common.output.as_deref(), common.format)?;
    let outcome = match command {
        Some(command) => named::run(command, &common, &options, &mut output),
        None => values::run(values.sequence(), &values, &common, &options, &mut output),
    };
    progress::finish();
    outcome?;
    if !values.plan_only {
        output.finish()?;
    }
    if let Some(timings) = timings {
        timings.show();
    }
    Ok(())
}

//! What a command works with, and what it says of a request's time and memory before the work starts.

use crate::arguments::Common;
use crate::failure::{Failure, Result};
use crate::output::{Format, Output};
use crate::progress::say;
use bernoulli_core::{Estimate, Options};
use bernoulli_host::Allowance;

/// Work that is longer than this says so first.
const LONG_SECONDS: f64 = 600.0;

/// A memory limit draws a note where it makes work this many times as long, and longer than the second.
const SLOWED: (f64, f64) = (2.0, 5.0);

/// What every command works with.
pub struct Invocation<'a> {
    pub common: &'a Common,
    pub options: Options,
    pub allowance: Allowance,
    pub output: Output,
}

impl Invocation<'_> {
    /// Prints the estimate if that is all that is wanted, and says whether the work is to go on.
    /// `estimate_with` is asked only about the work without a memory limit.
    pub fn proceeds(
        &mut self,
        estimate: Result<Estimate>,
        estimate_with: impl Fn(&Options) -> Result<Estimate>,
    ) -> Result<bool> {
        let unlimited = || estimate_with(&self.options.clone().max_memory(u64::MAX));
        let expected = match estimate {
            // What a request would need is of most use where the memory is lacking.
            Err(Failure::Refused(reason)) if self.common.estimate && unlimited().is_ok() => {
                self.note(format_args!("here, {reason}"));
                unlimited()?
            }
            expected => expected?,
        };
        if expected.seconds > LONG_SECONDS && !self.common.estimate {
            self.note(format_args!("this will take {expected}"));
        }
        if expected.seconds > SLOWED.1
            && let Ok(free) = unlimited()
            && expected.seconds > SLOWED.0 * free.seconds
        {
            self.note(format_args!(
                "the memory limit slows this work, which would otherwise take {free}"
            ));
        }
        if self.common.estimate {
            let seconds = format!("{:.3}", expected.seconds);
            let line = match self.output.format {
                Format::List => format!("{seconds}, {}", expected.bytes),
                _ => expected.to_string(),
            };
            self.output.record(&line, &[("seconds", &seconds), ("bytes", &expected.bytes)])?;
        }
        Ok(!self.common.estimate)
    }

    pub fn note(&self, text: std::fmt::Arguments<'_>) {
        if !self.common.quiet {
            say(format_args!("note: {text}"));
        }
    }
}

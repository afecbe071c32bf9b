//! What a command works with, and what it says of a request's time and memory before the work starts.

use crate::arguments::Common;
use crate::failure::{Failure, Result};
use crate::output::{Format, Output};
use crate::progress::say;
use bernoulli_core::{Estimate, Options};

/// Work that is longer than this says so first.
const LONG_SECONDS: f64 = 600.0;

/// A memory limit draws a note where it makes work this many times as long, and longer than the second.
const SLOWED: (f64, f64) = (2.0, 5.0);

/// The part of an estimate that the program had already when the free memory was measured.
const PROGRAM_BYTES: u64 = 8_000_000;

/// What every command works with.
pub struct Invocation<'a> {
    pub common: &'a Common,
    pub options: Options,
    /// The memory that no work may pass.
    pub ceiling: u64,
    pub output: Output,
}

impl Invocation<'_> {
    /// Prints the estimate if that is all that is wanted, and says whether the work is to go on. Work
    /// that the system cannot hold is refused. `estimate_with` is asked only about the work without a memory limit.
    pub fn proceeds(
        &mut self,
        estimate: Result<Estimate>,
        estimate_with: impl Fn(&Options) -> Result<Estimate>,
    ) -> Result<bool> {
        let unlimited = || estimate_with(&self.options.clone().max_memory(u64::MAX));
        let expected = match estimate.and_then(|expected| self.within_ceiling(expected)) {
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

    fn within_ceiling(&self, expected: Estimate) -> Result<Estimate> {
        if expected.bytes.saturating_sub(PROGRAM_BYTES) <= self.ceiling {
            return Ok(expected);
        }
        Err(Failure::Refused(format!(
            "this request takes {expected} of memory, and the limit is {} MB; allow more, or ask for less",
            self.ceiling / 1_000_000
        )))
    }

    pub fn note(&self, text: std::fmt::Arguments<'_>) {
        if !self.common.quiet {
            say(format_args!("note: {text}"));
        }
    }
}

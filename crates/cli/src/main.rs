//! The `bernoulli` command: arguments, files and the progress bar. The mathematics is in
//! `bernoulli-core`.

mod arguments;
mod bar;
mod commands;
mod failure;
mod folder;
mod input;
mod output;
mod pace;
mod progress;
#[allow(unsafe_code)]
mod system;
mod timings;

use arguments::Arguments;
use failure::Failure;
use std::process::ExitCode;

fn main() -> ExitCode {
    let outcome = Arguments::read().and_then(|arguments| arguments.map_or(Ok(()), commands::run));
    let (status, message) = match outcome {
        Ok(()) | Err(Failure::ClosedPipe) => return ExitCode::SUCCESS,
        Err(Failure::Failed(message)) => (1, message),
        Err(Failure::Refused(message)) => (2, message),
    };
    progress::say(format_args!("error: {message}"));
    ExitCode::from(status)
}

//! The time of a whole command.

use super::sample::Sample;
use crate::shell::command;
use anyhow::{Result, ensure};
use bernoulli_tests::{Scratch, sha256};
use std::path::Path;
use std::time::Instant;

/// Runs the program in an empty folder, with its output in a file.
pub fn timed(program: &Path, words: &str, threads: usize) -> Result<Sample> {
    let scratch = Scratch::create();
    let mut run = command(program, &format!("{words} --quiet --threads {threads}"));
    run.current_dir(&*scratch).stdout(std::fs::File::create(scratch.join("output"))?);
    let started = Instant::now();
    let status = run.status()?;
    let seconds = started.elapsed().as_secs_f64();
    ensure!(status.success(), "{run:?} ended with {status}");
    Ok(Sample { seconds, sha256: sha256(std::fs::read(scratch.join("output"))?), peak_bytes: 0 })
}

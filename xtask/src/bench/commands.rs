//! Whole commands, timed from outside, from this checkout or from an earlier commit.

use super::sample::Sample;
use crate::shell::{Execute, cargo, command, path};
use anyhow::{Result, ensure};
use bernoulli_tests::{Scratch, sha256};
use std::path::{Path, PathBuf};
use std::time::Instant;

/// A folder that holds the project's source.
pub struct Checkout(pub PathBuf);

impl Checkout {
    pub fn this() -> Self {
        Self(path(""))
    }

    /// A copy of that commit, under target/peers.
    pub fn of(commit: &str) -> Result<Self> {
        let id = command("git", "rev-parse --verify --end-of-options")
            .arg(format!("{commit}^{{commit}}"))
            .read()?;
        let folder = path("target/peers").join(id.trim());
        if !folder.exists() {
            println!("copying {commit}; its first build takes a minute or two");
            command("git", "clone --quiet --no-checkout .").arg(&folder).run()?;
        }
        command("git", "checkout --quiet --detach").arg(id.trim()).current_dir(&folder).run()?;
        Ok(Self(folder))
    }

    /// Builds the command as `cargo install` would, and returns its path.
    pub fn program(&self) -> Result<PathBuf> {
        let words = "build --quiet --release --locked --package bernoulli-cli --target-dir target";
        cargo(words).current_dir(&self.0).run()?;
        Ok(self.0.join("target/release/bernoulli"))
    }
}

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

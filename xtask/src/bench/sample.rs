//! What one timed run finds.

use crate::shell::Execute;
use anyhow::{Result, bail};
use std::process::Command;

pub struct Sample {
    pub seconds: f64,
    pub sha256: String,
    /// Of the whole process, or 0 where that is not known.
    pub peak_bytes: u64,
}

impl Sample {
    /// From a program that prints the three on one line.
    pub fn of(command: &mut Command) -> Result<Self> {
        let line = command.read()?;
        let [seconds, sha256, peak] = line.split_whitespace().collect::<Vec<_>>()[..] else {
            bail!("a run printed {line}")
        };
        Ok(Self { seconds: seconds.parse()?, sha256: sha256.into(), peak_bytes: peak.parse()? })
    }
}

pub fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    (values[values.len() / 2] + values[(values.len() - 1) / 2]) / 2.0
}

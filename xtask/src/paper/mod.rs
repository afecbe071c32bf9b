//! The records in Fee and Plouffe's table, and their check of Agoh's conjecture.

mod large;

use crate::bench;
use anyhow::{Result, ensure};
use bernoulli_core::{Options, agoh_exact, limits};
use bernoulli_tests::exact;
use std::path::PathBuf;
use std::time::{Duration, Instant};

const AGOH_LIMIT: u64 = 49_999;
const PRIMES_TO_LIMIT: u64 = 5_133;

/// From this index the memory estimate must lie between the peak and twice the peak.
const ESTIMATE_FROM: u64 = 1_000_000;

#[derive(clap::Args)]
pub struct Arguments {
    /// The largest index; 1e7 adds a row past the paper's
    #[arg(long, default_value = "5e6", value_parser = bernoulli_core::parse::index)]
    up_to: u64,
    /// In place of those, compute one of the values in tests/reference/large.tsv, with a checkpoint
    #[arg(long, value_name = "INDEX", requires = "folder", conflicts_with = "up_to", value_parser = bernoulli_core::parse::index)]
    large: Option<u64>,
    /// Where that value and its checkpoint go. The same command resumes.
    #[arg(long, requires = "large")]
    folder: Option<PathBuf>,
    /// Kill that run once after so many seconds, and resume it
    #[arg(long, value_name = "SECONDS", requires = "large")]
    kill_after: Option<u64>,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    match arguments.large.zip(arguments.folder.as_deref()) {
        Some((n, folder)) => large::run(n, folder, arguments.kill_after.map(Duration::from_secs)),
        None => records(arguments.up_to),
    }
}

fn records(up_to: u64) -> Result<()> {
    let threads = std::thread::available_parallelism()?.get();
    println!(
        "| n | digits | seconds on {threads} threads | peak MB | estimated MB |\n|---|---|---|---|---|"
    );
    for row in exact(up_to) {
        let sample =
            bench::Run { suite: bench::Suite::Exact, n: row.n, threads, avx2: false }.sample()?;
        ensure!(sample.sha256 == row.sha256, "B_{} differs from the reference", row.n);
        let (peak, estimate) = (sample.peak_bytes, limits::check_exact(row.n, &Options::new())?);
        println!(
            "| {} | {} | {:.3} | {} | {} |",
            row.n,
            row.digits,
            sample.seconds,
            peak / 1_000_000,
            estimate / 1_000_000
        );
        ensure!(
            row.n < ESTIMATE_FROM || peak == 0 || (peak..=2 * peak).contains(&estimate),
            "the memory estimate is off"
        );
    }

    let started = Instant::now();
    let report = agoh_exact(AGOH_LIMIT, &Options::new())?;
    ensure!(
        report.counterexamples.is_empty() && report.primes == PRIMES_TO_LIMIT,
        "Agoh's conjecture: {report:?}"
    );
    println!(
        "\nEvery digest matches. Agoh's conjecture holds to {AGOH_LIMIT} from exact values ({:.1} s).",
        started.elapsed().as_secs_f64()
    );
    Ok(())
}

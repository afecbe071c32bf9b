//! The records in Fee and Plouffe's table, and their check of Agoh's conjecture.

use crate::bench;
use anyhow::{Result, ensure};
use bernoulli_core::{Options, agoh_exact, limits};
use bernoulli_tests::exact;
use std::time::Instant;

const AGOH_LIMIT: u64 = 49_999;
const PRIMES_TO_LIMIT: u64 = 5_133;

/// From this index the memory estimate must lie between the peak and twice the peak.
const ESTIMATE_FROM: u64 = 1_000_000;

pub fn run(up_to: u64) -> Result<()> {
    let threads = std::thread::available_parallelism()?.get();
    println!(
        "| n | digits | seconds on {threads} threads | peak MB | estimated MB |\n|---|---|---|---|---|"
    );
    for row in exact(up_to) {
        let sample = bench::Run { suite: bench::Suite::Exact, n: row.n, threads }.sample()?;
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

//! This project beside a peer, in turns, on the same work.

mod runs;

pub use runs::{FLINT, Run};

use crate::shell::{Run as _, python_with, release_binary};
use anyhow::{Result, ensure};
use runs::Sample;

/// Short runs are repeated until they have taken about this long, or this often.
const PATIENCE_SECONDS: f64 = 10.0;
const MAX_REPEATS: usize = 41;

#[derive(clap::Args)]
pub struct Arguments {
    #[arg(value_enum, default_value = "exact")]
    suites: Vec<Suite>,
    /// Indices in place of each suite's own
    #[arg(long, num_args = 1.., value_parser = bernoulli_core::parse::index)]
    indices: Vec<u64>,
    #[arg(long, num_args = 1.., default_values_t = [1, 2])]
    threads: Vec<usize>,
    /// The least number of runs on each side
    #[arg(long, default_value_t = 3, value_parser = clap::value_parser!(u8).range(1..))]
    repeats: u8,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Suite {
    /// Single values, beside python-flint
    Exact,
    /// Single values with AVX2, beside python-flint
    Avx2,
    /// The paper's method alone, beside PARI/GP's bernfrac
    Zeta,
    /// The table from 0, beside python-flint
    Table,
    /// The simd128 module under Node, beside python-flint on one thread
    Wasm,
    /// The command with --checkpoint, beside the command without
    Checkpoint,
}

impl Suite {
    /// What is compared, and at which indices.
    fn describe(self) -> (&'static str, &'static [u64]) {
        match self {
            Self::Exact => ("bernoulli / python-flint", &[1_000, 10_000, 100_000, 1_000_000]),
            Self::Avx2 => ("bernoulli with AVX2 / python-flint", &[1_000_000]),
            Self::Zeta => ("bernoulli by zeta alone / PARI/GP", &[100_000]),
            Self::Table => ("bernoulli's table / python-flint's", &[10_000]),
            Self::Wasm => ("simd128 under Node / python-flint", &[100_000, 1_000_000]),
            Self::Checkpoint => ("with a checkpoint / without", &[1_000_000]),
        }
    }

    fn pair(self, n: u64, threads: usize) -> Result<[Sample; 2]> {
        let first = if self == Self::Table { 0 } else { n };
        let run = Run {
            first,
            zeta: self == Self::Zeta,
            avx2: self == Self::Avx2,
            ..Run::exact(n, threads)
        };
        Ok(match self {
            Self::Exact | Self::Avx2 | Self::Table => [run.sample()?, run.flint()?],
            Self::Zeta => [run.sample()?, run.pari()?],
            Self::Wasm => [run.node()?, run.flint()?],
            Self::Checkpoint => {
                let binary = release_binary()?;
                [run.command_line(&binary, true)?, run.command_line(&binary, false)?]
            }
        })
    }
}

pub fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    (values[values.len() / 2] + values[(values.len() - 1) / 2]) / 2.0
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let versions = "import flint; print('python-flint', flint.__version__, 'with FLINT', flint.__FLINT_VERSION__)";
    python_with(runs::FLINT)?.args(["-c", versions]).run()?;
    for &suite in &arguments.suites {
        let (title, indices) = suite.describe();
        let indices = if arguments.indices.is_empty() { indices } else { &arguments.indices };
        let threads = if suite == Suite::Wasm {
            crate::wasm::build().map(|()| &[1][..])?
        } else {
            &arguments.threads
        };
        println!("\n{title}: medians, and the range of the ratios\n");
        println!(
            "| n | threads | runs | ours, s | peer, s | ratio | range | ours, MB | peer, MB |\n|{}",
            "---|".repeat(9)
        );
        for &n in indices {
            compare(suite, n, threads, arguments.repeats.into())?;
        }
    }
    Ok(())
}

/// Prints a row for each thread count. The counts take turns too, so that their times compare.
fn compare(suite: Suite, n: u64, threads: &[usize], repeats: usize) -> Result<()> {
    let (started, mut rounds) = (std::time::Instant::now(), Vec::new());
    while rounds.len() < repeats
        || (rounds.len() < MAX_REPEATS && started.elapsed().as_secs_f64() < PATIENCE_SECONDS)
    {
        let round =
            threads.iter().map(|&count| suite.pair(n, count)).collect::<Result<Vec<_>>>()?;
        ensure!(
            round.iter().all(|[ours, peer]| ours.sha256 == peer.sha256),
            "the answers for {n} differ"
        );
        rounds.push(round);
    }
    for (place, count) in threads.iter().enumerate() {
        let pairs = || rounds.iter().map(|round| &round[place]);
        let [ours, peer] =
            [0, 1].map(|side| median(pairs().map(|pair| pair[side].seconds).collect()));
        let [our_peak, peer_peak] =
            [0, 1].map(|side| match pairs().map(|pair| pair[side].peak_bytes).max() {
                Some(bytes @ 1..) => (bytes / 1_000_000).to_string(),
                _ => "-".into(),
            });
        let ratios: Vec<f64> = pairs().map(|[ours, peer]| ours.seconds / peer.seconds).collect();
        let (low, high) = ratios
            .iter()
            .fold((f64::MAX, 0.0), |(low, high), &ratio| (ratio.min(low), ratio.max(high)));
        let (runs, ratio) = (rounds.len(), median(ratios));
        println!(
            "| {n} | {count} | {runs} | {ours:.5} | {peer:.5} | {ratio:.3} | {low:.2}-{high:.2} | {our_peak} | {peer_peak} |"
        );
    }
    Ok(())
}

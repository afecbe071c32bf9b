//! This project beside a peer, in turns, on the same work.

mod commands;
mod direct;
mod runs;
mod sample;
mod suites;
mod trial;
mod wide;

pub use runs::{FLINT, Run};
pub use sample::median;
pub use suites::Suite;

use crate::checkout::Checkout;
use crate::shell::{Execute, cargo};
use anyhow::{Result, ensure};
use trial::Trial;

/// Short runs are repeated until they have taken about this long, or this often.
const PATIENCE_SECONDS: f64 = 5.0;
const MAX_REPEATS: usize = 41;

#[derive(clap::Args)]
pub struct Arguments {
    #[arg(value_enum, default_value = "exact")]
    suites: Vec<Suite>,
    /// Indices in place of each suite's own
    #[arg(long, num_args = 1.., value_parser = bernoulli_core::parse::index)]
    indices: Vec<u64>,
    /// Thread counts in place of each suite's own
    #[arg(long, num_args = 1..)]
    threads: Vec<usize>,
    /// A commit of this project to compare whole commands with
    #[arg(long, value_name = "COMMIT")]
    peer: Option<String>,
    /// Hold this project to AVX2 on a processor that has more
    #[arg(long)]
    avx2: bool,
    /// Draws the inputs of the suite `wide`
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// The least number of runs on each side
    #[arg(long, default_value_t = 3, value_parser = clap::value_parser!(u8).range(1..))]
    repeats: u8,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let peer = arguments.peer.as_deref().map(Checkout::of).transpose()?;
    if arguments.suites.iter().any(|suite| matches!(suite, Suite::Wasm | Suite::Workers)) {
        crate::wasm::build()?;
        peer.iter().try_for_each(|peer| cargo("xtask wasm").current_dir(&peer.0).run())?;
    }
    match arguments.suites[..] {
        [Suite::Direct] => return direct::run(arguments.repeats),
        [Suite::Wide] => return wide::run(arguments.seed),
        _ => {}
    }
    println!("Medians, and the range of the ratios\n");
    println!(
        "| suite | n | threads | runs | ours, s | peer, s | ratio | range | ours, MB | peer, MB |\n|{}",
        "---|".repeat(10)
    );
    for &suite in &arguments.suites {
        let indices =
            if arguments.indices.is_empty() { suite.indices() } else { &arguments.indices };
        let threads =
            if arguments.threads.is_empty() { suite.threads() } else { &arguments.threads };
        for &n in indices {
            compare(suite, n, threads, arguments, peer.as_ref())?;
        }
    }
    Ok(())
}

/// Prints a row for each thread count. The counts take turns too, so that their times compare.
fn compare(
    suite: Suite,
    n: u64,
    threads: &[usize],
    &Arguments { repeats, avx2, .. }: &Arguments,
    peer: Option<&Checkout>,
) -> Result<()> {
    let (started, mut rounds) = (std::time::Instant::now(), Vec::new());
    while rounds.len() < repeats.into()
        || (rounds.len() < MAX_REPEATS && started.elapsed().as_secs_f64() < PATIENCE_SECONDS)
    {
        let trial =
            |threads| Trial { run: Run { suite, n, threads, avx2 }, round: rounds.len(), peer };
        let round = threads.iter().map(|&count| trial(count).pair()).collect::<Result<Vec<_>>>()?;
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
            "| {} | {n} | {count} | {runs} | {ours:.3e} | {peer:.3e} | {ratio:.3} | {low:.2}-{high:.2} | {our_peak} | {peer_peak} |",
            suite.name()
        );
    }
    Ok(())
}

//! Each subject and form through each interface, beside the quicker of FLINT and PARI. The worst ratio comes first.

mod cases;

use super::commands::timed;
use super::runs::FLINT;
use super::sample::median;
use crate::checkout::Checkout;
use crate::python::install_wheel;
use crate::shell::{Execute, command, path, python_package};
use anyhow::{Context, Result};
use bernoulli_core::Options;
use bernoulli_tests::Scratch;
use cases::{Case, cases};
use std::hint::black_box;
use std::time::Instant;

/// Calls are repeated until they have taken this long.
const LEAST_SECONDS: f64 = 0.02;

/// The command is run this often, since its start is noisy.
const COMMAND_RUNS: usize = 3;

struct Row {
    words: String,
    peer: String,
    peer_seconds: f64,
    /// Through Rust, Python, the command and JavaScript.
    seconds: [f64; 4],
}

impl Row {
    /// The command also pays for its start, and the module is no native code, so neither decides the order.
    fn ratio(&self) -> f64 {
        self.seconds[0].max(self.seconds[1]) / self.peer_seconds
    }
}

pub fn run(seed: u64) -> Result<()> {
    let program = Checkout::this().program()?;
    crate::wasm::build()?;
    let scratch = Scratch::create();
    let package = install_wheel(&scratch, "--release")?;
    let python_path = std::env::join_paths([package, python_package(FLINT)?])?;
    let mut rows = Vec::new();
    println!("timing each case, which takes a minute or two");
    for case in cases(seed) {
        let mut python = command("python3", "xtask/src/bench/wide/timings.py");
        let timings = python.arg(case.json()).env("PYTHONPATH", &python_path).read()?;
        let [ours, peer, peer_seconds] = timings.split_whitespace().collect::<Vec<_>>()[..] else {
            anyhow::bail!("a run printed {timings}");
        };
        let mut node = command("node", "xtask/src/bench/wide/timings.mjs");
        let module = node.arg(path("target/npm")).arg(case.request()).read()?;
        let runs = (0..COMMAND_RUNS).map(|_| Ok(timed(&program, &case.words(), 1)?.seconds));
        let whole_command = median(runs.collect::<Result<_>>()?);
        rows.push(Row {
            words: case.words(),
            peer: peer.into(),
            peer_seconds: peer_seconds.parse()?,
            seconds: [in_rust(&case)?, ours.parse()?, whole_command, module.trim().parse()?],
        });
    }
    rows.sort_by(|a, b| b.ratio().total_cmp(&a.ratio()));
    println!("One thread, with text. In brackets is the time over the peer's.\n");
    println!(
        "| request | peer | its µs | Rust | Python | command | JavaScript |\n|{}",
        "---|".repeat(7)
    );
    for Row { words, peer, peer_seconds, seconds } in rows {
        let cells = seconds.map(|own| format!("{:.0} ({:.2})", own * 1e6, own / peer_seconds));
        println!("| `{words}` | {peer} | {:.1} | {} |", peer_seconds * 1e6, cells.join(" | "));
    }
    Ok(())
}

/// The mean time of the answers and their text.
fn in_rust(case: &Case) -> Result<f64> {
    let options = Options::new().threads(1);
    let question = case.question()?;
    let started = Instant::now();
    let mut calls = 0;
    while started.elapsed().as_secs_f64() < LEAST_SECONDS {
        for answer in question.answers(&options).with_context(|| case.words())? {
            for piece in answer?.1.text_in_pieces('x', &options) {
                black_box(piece?);
            }
        }
        calls += 1;
    }
    Ok(started.elapsed().as_secs_f64() / f64::from(calls))
}

//! Random requests over the whole documented range of every command, beside python-flint.

mod estimates;

use crate::bench::FLINT;
use crate::checkout::Checkout;
use crate::shell::{command, python_with};
use anyhow::{Context, Result, ensure};
use bernoulli_tests::sweep::Sweep;
use bernoulli_tests::{Scratch, sha256};
use std::fs::{self, File};
use std::io::{BufRead, BufReader, Write};
use std::path::Path;
use std::process::Stdio;
use std::time::{Duration, Instant};

/// A request that the peer can answer is given this long.
const COMPARED_PATIENCE: Duration = Duration::from_secs(60);

#[derive(clap::Args)]
pub struct Arguments {
    /// How many requests
    #[arg(default_value_t = 2000)]
    count: u64,
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// Stop a request that the peer cannot answer after this many milliseconds
    #[arg(long, default_value_t = 300)]
    patience: u64,
    /// In place of the answers, compare the estimates of up to this many seconds with the work
    #[arg(long, value_name = "SECONDS")]
    estimates: Option<f64>,
}

/// How a request ended.
enum Ended {
    Printed(String),
    Refused(String),
    Failed(String),
    Stopped,
}

fn ask(binary: &Path, folder: &Path, words: &str, patience: Duration) -> Result<Ended> {
    let (out, err) = (folder.join("out"), folder.join("err"));
    let mut child = command(binary, words)
        .current_dir(folder)
        .stdout(File::create(&out)?)
        .stderr(File::create(&err)?)
        .spawn()?;
    let started = Instant::now();
    while child.try_wait()?.is_none() {
        if started.elapsed() > patience {
            child.kill()?;
            child.wait()?;
            return Ok(Ended::Stopped);
        }
        std::thread::sleep(Duration::from_millis(1));
    }
    Ok(match child.wait()?.code() {
        Some(0) => Ended::Printed(sha256(fs::read(out)?)),
        Some(2) => Ended::Refused(fs::read_to_string(err)?),
        _ => Ended::Failed(fs::read_to_string(err)?),
    })
}

/// Has `verify` check an exact B_n, or a range of them, that the last request printed.
fn is_verified(binary: &Path, folder: &Path, words: &str) -> Result<bool> {
    let (indices, flags) = words.split_once(' ').unwrap_or((words, ""));
    let is_plain = flags
        .split(' ')
        .all(|word| ["", "--step", "1", "--method", "zeta", "multimodular"].contains(&word));
    if !is_plain || !indices.starts_with(char::is_numeric) {
        return Ok(true);
    }
    fs::rename(folder.join("out"), folder.join("stored"))?;
    Ok(matches!(
        ask(binary, folder, &format!("verify {indices} stored"), COMPARED_PATIENCE)?,
        Ended::Printed(_)
    ))
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let (binary, folder, mut sweep) =
        (Checkout::this().program()?, Scratch::create(), Sweep::new(arguments.seed));
    if let Some(longest) = arguments.estimates {
        return estimates::compare(
            &binary,
            (0..arguments.count).map(|_| sweep.request_to_estimate()),
            longest,
        );
    }
    let mut peer = python_with(FLINT)?
        .arg("xtask/src/sweep/peer.py")
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()?;
    let mut answers = BufReader::new(peer.stdout.take().context("the peer has no output")?).lines();
    let [mut equal, mut refused, mut finished, mut stopped, mut faults] = [0; 5];
    for done in 1..=arguments.count {
        let words = sweep.request();
        writeln!(peer.stdin.as_ref().context("the peer has no input")?, "{words}")?;
        let expected =
            answers.next().with_context(|| format!("the peer failed on {words:.200}"))??;
        let patience = if expected == "slow" {
            Duration::from_millis(arguments.patience)
        } else {
            COMPARED_PATIENCE
        };
        let mut fault = |what: &str| {
            println!("bernoulli {words:.200}: {}", what.trim());
            faults += 1;
        };
        match (ask(&binary, &folder, &words, patience)?, &*expected) {
            (Ended::Printed(_), _) if !is_verified(&binary, &folder, &words)? => {
                fault("verify refuses the answer")
            }
            (Ended::Printed(digest), _) if digest == expected => equal += 1,
            (Ended::Refused(_), "refused") => refused += 1,
            // Whether a quotient has a residue can turn on its value.
            (Ended::Refused(reason), "slow")
                if ["of memory", "no residue"].iter().any(|cause| reason.contains(cause)) =>
            {
                refused += 1
            }
            (Ended::Printed(_), "slow") => finished += 1,
            (Ended::Stopped, "slow") => stopped += 1,
            (Ended::Refused(reason) | Ended::Failed(reason), _) => fault(&reason),
            (Ended::Printed(_), _) => fault("the peer's answer differs"),
            (Ended::Stopped, _) => fault("no answer in a minute"),
        }
        if done % 500 == 0 || done == arguments.count {
            println!(
                "{done} requests: {equal} equal the peer's, {refused} are rightly refused, {finished} finish and {stopped} are stopped without a peer"
            );
        }
    }
    peer.wait()?;
    ensure!(faults == 0, "{faults} requests went wrong");
    Ok(())
}

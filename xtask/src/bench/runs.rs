//! Timed runs. Each is a fresh process, so no cache survives, and times itself from just before the
//! call until it holds the decimal text.

use super::sample::Sample;
use super::suites::Suite;
use crate::checkout::Checkout;
use crate::shell::{Execute, cargo, command, path, peak_bytes, python_with};
use anyhow::{Context, Result};
use bernoulli_core::{
    Indices, Method, Options, Rounding, Sequence, Simd, bernoulli_with, decimal_table,
};
use bernoulli_tests::{Scratch, sha256};
use std::fmt::{Display, Write as _};
use std::hint::black_box;
use std::process::Stdio;
use std::time::Instant;

/// A warm call is timed in a batch of calls that is longer than this.
const WARM_SECONDS: f64 = 0.05;

pub const FLINT: &str = "python-flint==0.9.0";

/// One side of a comparison.
#[derive(clap::Args, Clone, Copy)]
pub struct Run {
    pub suite: Suite,
    pub n: u64,
    pub threads: usize,
    /// Whether our side is held to AVX2.
    #[arg(long)]
    pub avx2: bool,
}

fn lines<T: Display>(
    values: impl Iterator<Item = bernoulli_core::Result<(u64, T)>>,
) -> Result<String> {
    let mut text = String::new();
    for entry in values {
        let (n, value) = entry?;
        writeln!(text, "{n} {value}")?;
    }
    Ok(text)
}

/// The time of one call, from the first batch of calls that is long enough to measure.
fn warm_seconds(n: u64, options: &Options) -> Result<f64> {
    let mut calls = 1;
    loop {
        let started = Instant::now();
        for _ in 0..calls {
            black_box(bernoulli_with(black_box(n), options)?.decimal(options)?);
        }
        let seconds = started.elapsed().as_secs_f64();
        if seconds > WARM_SECONDS {
            return Ok(seconds / f64::from(calls));
        }
        calls *= 2;
    }
}

impl Run {
    fn words(self) -> String {
        format!("{} {} {}", self.suite.name(), self.n, self.threads)
    }

    /// Runs this project's library, in this process.
    pub fn time(self) -> Result<()> {
        let simd = if self.avx2 { Simd::Avx2 } else { Simd::best() };
        let (n, options, started) =
            (self.n, Options::new().threads(self.threads).simd(simd), Instant::now());
        let value = |sequence: Sequence, options: &Options| -> Result<String> {
            Ok(format!("{}\n", sequence.value(n, options)?.decimal(options)?))
        };
        let text = match self.suite {
            Suite::Table => lines(decimal_table(0..=n, &options)?)?,
            Suite::Digits => lines(Sequence::Bernoulli.rounded_table(
                &Indices::range(0..=n, 1)?,
                Rounding::Digits(17),
                &options,
            )?)?,
            Suite::Euler => value(Sequence::Euler, &options)?,
            Suite::Zeta => value(Sequence::Bernoulli, &options.clone().method(Method::Zeta))?,
            _ => value(Sequence::Bernoulli, &options)?,
        };
        let seconds = match self.suite {
            Suite::Small => warm_seconds(n, &options)?,
            _ => started.elapsed().as_secs_f64(),
        };
        let peak = peak_bytes(std::process::id());
        println!("{seconds} {} {}", sha256(text), peak);
        Ok(())
    }

    pub fn sample(self) -> Result<Sample> {
        let words = format!("bench-run {} {}", self.words(), if self.avx2 { "--avx2" } else { "" });
        Sample::of(&mut command(std::env::current_exe()?, &words))
    }

    /// FLINT, built from source for this processor. Without that flag it leaves out its vector transform.
    pub fn flint(self) -> Result<Sample> {
        let program = path("target/flint/release/flint-peer");
        if !program.exists() {
            println!("building FLINT, which takes about ten minutes");
        }
        let words = "build --quiet --release --manifest-path peers/flint/Cargo.toml --target-dir target/flint";
        let advice = "FLINT needs Debian's libgmp-dev, libmpfr-dev, autoconf, automake and libtool";
        let flags = std::env::var("CFLAGS").unwrap_or("-O2 -march=native".into());
        cargo(words).env("CFLAGS", flags).run().context(advice)?;
        Sample::of(&mut command(program, &self.words()))
    }

    pub fn python_flint(self) -> Result<Sample> {
        Sample::of(
            python_with(FLINT)?.arg("xtask/src/bench/flint_run.py").args(self.words().split(' ')),
        )
    }

    /// With that many workers, or with 0 on Node's own thread.
    pub fn node(self, checkout: &Checkout, workers: usize) -> Result<Sample> {
        let mut node =
            command("node", &format!("xtask/src/bench/node_run.mjs {} {workers}", self.n));
        Sample::of(node.arg(checkout.0.join("target/npm")))
    }

    pub fn pari(self) -> Result<Sample> {
        let scratch = Scratch::create();
        let script = format!(
            "t = getwalltime(); s = Str(bernfrac({})); print(getwalltime() - t); print(s); quit\n",
            self.n
        );
        std::fs::write(scratch.join("run.gp"), script)?;
        let mut gp = command("gp", &format!("-q -f -s 1G -D nbthreads={}", self.threads));
        let output = gp.arg(scratch.join("run.gp")).stdin(Stdio::null()).read()?;
        let (milliseconds, value) = output.split_once('\n').context("gp printed nothing")?;
        Ok(Sample {
            seconds: milliseconds.parse::<f64>()? / 1e3,
            sha256: sha256(value),
            peak_bytes: 0,
        })
    }
}

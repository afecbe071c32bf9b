//! Timed runs. Each is a fresh process, so no cache survives, and times itself from just before the
//! call until it holds the decimal text.

use crate::shell::{Run as _, command, python_with};
use anyhow::{Context, Result, bail};
use bernoulli_core::{Method, Options, Simd, bernoulli_with, decimal_table};
use bernoulli_tests::{Scratch, sha256};
use std::process::{Command, Stdio};
use std::time::Instant;

pub const FLINT: &str = "python-flint==0.9.0";

pub struct Sample {
    pub seconds: f64,
    pub sha256: String,
    /// Of the whole process, or 0 where that is not known.
    pub peak_bytes: u64,
}

impl Sample {
    fn of(command: &mut Command) -> Result<Self> {
        let line = command.read()?;
        let [seconds, sha256, peak] = line.split_whitespace().collect::<Vec<_>>()[..] else {
            bail!("a run printed {line}")
        };
        Ok(Self { seconds: seconds.parse()?, sha256: sha256.into(), peak_bytes: peak.parse()? })
    }
}

/// One value, or a table if `first` is below `last`.
#[derive(clap::Args, Clone, Copy)]
pub struct Run {
    pub first: u64,
    pub last: u64,
    pub threads: usize,
    #[arg(long)]
    pub zeta: bool,
    #[arg(long)]
    pub avx2: bool,
}

impl Run {
    pub fn exact(n: u64, threads: usize) -> Self {
        Self { first: n, last: n, threads, zeta: false, avx2: false }
    }

    fn words(self) -> String {
        format!("{} {} {}", self.first, self.last, self.threads)
    }

    /// Runs this project's library, in this process.
    pub fn time(self) -> Result<()> {
        let started = Instant::now();
        let mut options = Options::new().threads(self.threads).method(if self.zeta {
            Method::Zeta
        } else {
            Method::Auto
        });
        if self.avx2 {
            options = options.simd(Simd::Avx2);
        }
        let lines: Vec<String> = if self.first == self.last {
            vec![format!("{}\n", bernoulli_with(self.last, &options)?.decimal(&options)?)]
        } else {
            let table = decimal_table(self.first..=self.last, &options)?;
            table
                .map(|entry| entry.map(|(n, value)| format!("{n} {value}\n")))
                .collect::<Result<_, _>>()?
        };
        let seconds = started.elapsed().as_secs_f64();
        let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
        let peak = status.lines().find_map(|line| {
            line.strip_prefix("VmHWM:")?.split_whitespace().next()?.parse::<u64>().ok()
        });
        println!("{seconds} {} {}", sha256(lines.concat()), 1024 * peak.unwrap_or(0));
        Ok(())
    }

    pub fn sample(self) -> Result<Sample> {
        let flags = [(self.zeta, "--zeta"), (self.avx2, "--avx2")]
            .into_iter()
            .filter_map(|(set, flag)| set.then_some(flag));
        Sample::of(
            command(std::env::current_exe()?, &format!("bench-run {}", self.words())).args(flags),
        )
    }

    pub fn flint(self) -> Result<Sample> {
        Sample::of(
            python_with(FLINT)?.arg("xtask/src/bench/flint_run.py").args(self.words().split(' ')),
        )
    }

    pub fn node(self) -> Result<Sample> {
        Sample::of(&mut command("node", &format!("xtask/src/bench/node_run.mjs {}", self.last)))
    }

    pub fn pari(self) -> Result<Sample> {
        let scratch = Scratch::create();
        let script = format!(
            "t = getwalltime(); s = Str(bernfrac({})); print(getwalltime() - t); print(s); quit\n",
            self.last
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

    /// The whole command, timed from outside, with a new checkpoint folder or none.
    pub fn command_line(self, binary: &std::path::Path, checkpoint: bool) -> Result<Sample> {
        let scratch = Scratch::create();
        let mut program =
            command(binary, &format!("{} --quiet --threads {}", self.last, self.threads));
        program.args(checkpoint.then_some("--checkpoint=pieces")).current_dir(&*scratch);
        let started = Instant::now();
        let text = program.read()?;
        Ok(Sample { seconds: started.elapsed().as_secs_f64(), sha256: sha256(text), peak_bytes: 0 })
    }
}

//! What each suite compares.

use super::commands::timed;
use super::runs::Run;
use super::sample::Sample;
use super::suites::Suite;
use crate::checkout::Checkout;
use crate::shipped;
use anyhow::{Result, bail};
use bernoulli_tests::Scratch;
use std::path::Path;

/// The modulus of the `residues` suite, which `flint_run.py` also names.
const PRIME: u64 = 998_244_353;

/// The shards that `shards` takes its samples from.
const SHARDS: usize = 10_000;

/// One comparison.
pub struct Trial<'a> {
    pub run: Run,
    /// How many of its kind came before.
    pub round: usize,
    pub peer: Option<&'a Checkout>,
}

impl Trial<'_> {
    /// Our sample and the peer's.
    pub fn pair(&self) -> Result<[Sample; 2]> {
        let run @ Run { suite, n, threads, .. } = self.run;
        let ours = |words: &str| self.timed(&Checkout::this().program()?, words);
        if let Some(peer) = self.peer {
            return self.beside(peer);
        }
        Ok(match suite {
            Suite::Zeta => [run.sample()?, run.pari()?],
            Suite::Wasm => [run.node(&Checkout::this(), 0)?, run.flint()?],
            Suite::Workers => {
                [run.node(&Checkout::this(), threads)?, run.node(&Checkout::this(), 1)?]
            }
            Suite::Static => {
                let program = shipped::program("x86_64-unknown-linux-musl")?;
                let plain = Checkout::this().program()?;
                [self.timed(&program, &n.to_string())?, self.timed(&plain, &n.to_string())?]
            }
            Suite::Residues => [ours(&format!("0..{n} --mod {PRIME}"))?, run.python_flint()?],
            Suite::Digits | Suite::Euler => [run.sample()?, run.python_flint()?],
            Suite::Checkpoint => {
                [ours(&format!("{n} --checkpoint pieces"))?, ours(&format!("{n}"))?]
            }
            Suite::List => {
                let (scratch, mut lines) = (Scratch::create(), Vec::new());
                lines.extend((0..=n).step_by(2).map(|n| format!("{n}\n")));
                fastrand::Rng::with_seed(self.round as u64).shuffle(&mut lines);
                std::fs::write(scratch.join("list"), lines.concat())?;
                let list = ours(&format!("--input {}", scratch.join("list").display()))?;
                // The lines differ in their order.
                [list, ours(&format!("0..{n}"))?]
                    .map(|sample| Sample { sha256: String::new(), ..sample })
            }
            Suite::Shards | Suite::Modulus | Suite::Pi => bail!("give this suite a --peer"),
            Suite::Direct | Suite::Wide => bail!("this suite has a table of its own; run it alone"),
            _ => [run.sample()?, run.flint()?],
        })
    }

    /// Whole commands, built alike from this checkout and from another commit.
    fn beside(&self, peer: &Checkout) -> Result<[Sample; 2]> {
        let run @ Run { suite, n, .. } = self.run;
        let words = match suite {
            Suite::Exact => format!("{n}"),
            Suite::Zeta => format!("{n} --method zeta"),
            Suite::Table => format!("0..{n}"),
            Suite::Modulus => format!("{n} --mod 30000000001"),
            Suite::Pi => format!("pi {n}"),
            Suite::Shards => {
                // This stride spreads any number of rounds over the shards.
                let shard = 1 + (self.round + 1) * 3820 % SHARDS;
                format!("{n} --checkpoint pieces --shard {shard}/{SHARDS}")
            }
            Suite::Wasm => return Ok([run.node(&Checkout::this(), 0)?, run.node(peer, 0)?]),
            _ => bail!("this suite takes no --peer"),
        };
        let programs = [Checkout::this().program()?, peer.program()?];
        Ok([self.timed(&programs[0], &words)?, self.timed(&programs[1], &words)?])
    }

    fn timed(&self, program: &Path, words: &str) -> Result<Sample> {
        let simd = if self.run.avx2 { "avx2" } else { "auto" };
        timed(program, &format!("{words} --simd {simd}"), self.run.threads)
    }
}

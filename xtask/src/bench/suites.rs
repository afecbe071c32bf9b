//! What each suite compares.

use super::commands::{Checkout, timed};
use super::runs::{Run, Sample};
use anyhow::{Result, bail};
use bernoulli_tests::Scratch;

/// The modulus of the `residues` suite, which `flint_run.py` also names.
const PRIME: u64 = 998_244_353;

/// The shards that `shards` takes its samples from.
const SHARDS: usize = 1000;

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum Suite {
    /// Single values, beside python-flint or --peer
    Exact,
    /// Single values with AVX2, beside python-flint or --peer
    Avx2,
    /// The paper's method alone, beside PARI/GP's bernfrac or --peer
    Zeta,
    /// One call in a warm process, beside python-flint
    Small,
    /// The table from 0, beside python-flint or --peer
    Table,
    /// The table from 0 to 17 digits, beside python-flint
    Digits,
    /// The command for the table from 0 modulo 998244353, beside python-flint's series
    Residues,
    /// The command for a shuffled list of the even indices, beside the command for the range
    List,
    /// Single Euler numbers, beside python-flint
    Euler,
    /// The simd128 module under Node, beside python-flint or --peer
    Wasm,
    /// The command with --checkpoint, beside the command without
    Checkpoint,
    /// Shards out of 1000, beside --peer
    Shards,
    /// One residue modulo 30000000001, beside --peer
    Modulus,
    /// Decimals of pi, beside --peer
    Pi,
}

/// One comparison.
pub struct Trial<'a> {
    pub run: Run,
    /// How many of its kind came before.
    pub round: usize,
    pub peer: Option<&'a Checkout>,
}

impl Suite {
    pub fn name(self) -> String {
        clap::ValueEnum::to_possible_value(&self).expect("no suite is hidden").get_name().into()
    }

    pub fn indices(self) -> &'static [u64] {
        match self {
            Self::Exact => &[10_000, 100_000, 1_000_000, 1_000_004],
            Self::Avx2 | Self::Euler | Self::Checkpoint => &[1_000_000],
            Self::Zeta | Self::Digits => &[100_000],
            Self::Small => &[10, 100, 300, 1000, 1500, 3000],
            Self::Table => &[10_000],
            Self::Residues => &[500_000],
            Self::List => &[6000],
            Self::Wasm => &[100_000, 1_000_000],
            Self::Shards => &[100_000_000],
            Self::Modulus => &[1_000_000_000_000_000_000],
            Self::Pi => &[1_000_000, 10_000_000],
        }
    }

    /// The thread counts, unless others are asked for.
    pub fn threads(self) -> &'static [usize] {
        match self {
            Self::Exact | Self::Zeta | Self::Table | Self::Checkpoint => &[1, 2],
            _ => &[1],
        }
    }
}

impl Trial<'_> {
    /// Our sample and the peer's.
    pub fn pair(&self) -> Result<[Sample; 2]> {
        let run @ Run { suite, n, threads } = self.run;
        let ours = |words: &str| timed(&Checkout::this().program()?, words, threads);
        if let Some(peer) = self.peer {
            return self.beside(peer);
        }
        Ok(match suite {
            Suite::Zeta => [run.sample()?, run.pari()?],
            Suite::Wasm => [run.node(&Checkout::this())?, run.flint()?],
            Suite::Residues => [ours(&format!("0..{n} --mod {PRIME}"))?, run.flint()?],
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
            _ => [run.sample()?, run.flint()?],
        })
    }

    /// Whole commands, built alike from this checkout and from another commit.
    fn beside(&self, peer: &Checkout) -> Result<[Sample; 2]> {
        let run @ Run { suite, n, threads } = self.run;
        let words = match suite {
            Suite::Exact => format!("{n}"),
            Suite::Avx2 => format!("{n} --simd avx2"),
            Suite::Zeta => format!("{n} --method zeta"),
            Suite::Table => format!("0..{n}"),
            Suite::Modulus => format!("{n} --mod 30000000001"),
            Suite::Pi => format!("pi {n}"),
            Suite::Shards => {
                // This stride spreads any number of rounds over the shards.
                let shard = 1 + (self.round + 1) * 382 % SHARDS;
                format!("{n} --checkpoint pieces --shard {shard}/{SHARDS}")
            }
            Suite::Wasm => return Ok([run.node(&Checkout::this())?, run.node(peer)?]),
            _ => bail!("this suite takes no --peer"),
        };
        Ok([
            timed(&Checkout::this().program()?, &words, threads)?,
            timed(&peer.program()?, &words, threads)?,
        ])
    }
}

//! The suites, and the sizes that each is run at.

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum Suite {
    /// Single values, beside FLINT or --peer
    Exact,
    /// The static x86-64 program, beside a plain build
    Static,
    /// The paper's method alone, beside PARI/GP's bernfrac or --peer
    Zeta,
    /// One call in a warm process, beside FLINT
    Small,
    /// The table from 0, beside FLINT or --peer
    Table,
    /// The table from 0 to 17 digits, beside python-flint
    Digits,
    /// The command for the table from 0 modulo 998244353, beside python-flint's series
    Residues,
    /// The command for a shuffled list of the even indices, beside the command for the range
    List,
    /// Single Euler numbers, beside python-flint
    Euler,
    /// The simd128 module under Node, beside FLINT or --peer
    Wasm,
    /// The module with as many workers as threads, beside one worker
    Workers,
    /// The command with --checkpoint, beside the command without
    Checkpoint,
    /// Shards out of 10,000, beside --peer
    Shards,
    /// One residue modulo 30000000001, beside --peer
    Modulus,
    /// Decimals of pi, beside --peer
    Pi,
    /// Residues and digits that need no exact value, each within 0.2 s
    Direct,
    /// Each subject and form through each interface, beside FLINT or PARI, with the worst ratio first
    Wide,
}

impl Suite {
    pub fn name(self) -> String {
        clap::ValueEnum::to_possible_value(&self).expect("no suite is hidden").get_name().into()
    }

    pub fn indices(self) -> &'static [u64] {
        match self {
            Self::Exact => &[100_000, 1_000_000, 1_000_004],
            Self::Workers | Self::Euler | Self::Checkpoint => &[1_000_000],
            Self::Zeta | Self::Digits => &[100_000],
            Self::Small => &[100, 1000, 1026, 1500, 2000, 3000, 5000, 7000, 10_000],
            Self::Table => &[3000, 10_000],
            Self::Residues => &[500_000],
            Self::List => &[6000],
            Self::Wasm | Self::Static => &[100_000, 1_000_000],
            Self::Shards => &[200_000_000],
            Self::Modulus => &[1_000_000_000_000_000_000],
            Self::Pi => &[1_000_000, 10_000_000],
            Self::Direct | Self::Wide => &[],
        }
    }

    /// The thread counts, unless others are asked for.
    pub fn threads(self) -> &'static [usize] {
        match self {
            Self::Exact | Self::Zeta | Self::Table | Self::Checkpoint | Self::Static => &[1, 2],
            Self::Workers => &[2],
            _ => &[1],
        }
    }
}

//! The named commands' arguments.

use super::selection::{Divisor, Selection, quotient};
use bernoulli_core::files::Column;
use bernoulli_core::{Sequence, parse};
use clap::{Args, Subcommand, ValueEnum};
use std::path::PathBuf;

#[derive(Subcommand)]
pub enum Command {
    /// The Euler numbers E_n, with indices and forms as for B_n
    Euler(Selection),
    /// The Genocchi numbers 2 (1 - 2^n) B_n
    Genocchi(Selection),
    /// The zigzag numbers: secant numbers at even n, and tangent numbers at odd
    Zigzag(Selection),
    /// Pi, cut off after that many decimals
    #[command(allow_negative_numbers = true)]
    Pi {
        /// How many decimals
        decimals: String,
    },
    /// The Bernoulli polynomial B_n(x) for each index n, or its value
    Poly {
        /// The value at a rational such as 1/3 or 0.25
        #[arg(long, value_name = "X", allow_hyphen_values = true)]
        at: Option<String>,
        /// The Euler polynomial E_n(x) in place of B_n(x)
        #[arg(long)]
        euler: bool,
        #[command(flatten)]
        selection: Selection,
    },
    /// The polynomial for 1^n + ... + x^n for each index n, or its value
    PowerSum {
        /// The sum up to a whole number of any size, or the polynomial's value at a rational
        #[arg(long, value_name = "X", allow_hyphen_values = true)]
        to: Option<String>,
        #[command(flatten)]
        selection: Selection,
    },
    /// Riemann's zeta at integers such as 4 or -1: exact where that is known, or rounded
    Zeta(Selection),
    /// The irregular pairs "p k" with p up to LIMIT
    #[command(allow_negative_numbers = true)]
    Irregular {
        /// The largest prime to try, or a range such as 100..200
        #[arg(value_name = "LIMIT")]
        primes: String,
        /// The pairs with p dividing E_k, in place of B_k
        #[arg(long)]
        euler: bool,
    },
    /// Check that n B_(n-1) = -1 (mod n) exactly when n is prime, for n up to LIMIT
    #[command(allow_negative_numbers = true)]
    Agoh {
        /// The largest n to check
        limit: String,
        /// Use the whole exact values, not only their fractional parts
        #[arg(long)]
        exact: bool,
    },
    /// Check stored values, far faster than computing them
    #[command(allow_negative_numbers = true)]
    Verify(Stored),
    /// Print the manual page, in roff
    Man,
    /// Print shell completions
    Completions {
        /// The shell that reads them
        shell: clap_complete::Shell,
    },
}

#[derive(Args)]
pub struct Stored {
    /// An index, or a range such as 0..20
    pub index: String,
    /// A fraction, lines "n value", a vector, JSON or CSV; or - for standard input
    pub file: PathBuf,
    /// Take every K-th index of the range, from its first
    #[arg(long, value_name = "K", value_parser = parse::count)]
    pub step: Option<u64>,
    /// The file holds these numbers in place of B_n
    #[arg(long, value_name = "NAME", conflicts_with = "divide_by")]
    sequence: Option<SequenceName>,
    /// The file holds B_n divided by n, by n! or by n (n - 1)
    #[arg(long, value_name = "DIVISOR")]
    divide_by: Option<Divisor>,
    /// An integer in the file is a numerator, and not a whole value
    #[arg(long)]
    pub numerator: bool,
    /// The file's labels count the terms from 0 or 1, and are not their indices
    #[arg(long)]
    pub by_position: bool,
    /// The column of a table that holds the labels: its heading, or its number from 1
    #[arg(long, value_name = "NAME")]
    pub column: Option<Column>,
}

#[derive(Clone, Copy, ValueEnum)]
enum SequenceName {
    Bernoulli,
    Euler,
    Genocchi,
    Zigzag,
}

impl Stored {
    pub fn sequence(&self) -> Sequence {
        match self.sequence {
            Some(SequenceName::Euler) => Sequence::Euler,
            Some(SequenceName::Genocchi) => Sequence::Genocchi,
            Some(SequenceName::Zigzag) => Sequence::Zigzag,
            _ => quotient(self.divide_by),
        }
    }
}

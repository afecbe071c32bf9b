//! The named commands' arguments.

use super::values::{BERNOULLI_ONLY, Rounds, Values};
use crate::input::{self, Item};
use bernoulli_core::{Error, parse};
use clap::{Arg, Subcommand};
use std::path::PathBuf;

#[derive(Subcommand)]
pub enum Command {
    /// The Euler numbers E_n, with indices, ranges and lists as for B_n
    #[command(mut_args(hide_bernoulli_only))]
    Euler(Values),
    /// The Genocchi numbers 2 (1 - 2^n) B_n, likewise
    #[command(mut_args(hide_bernoulli_only))]
    Genocchi(Values),
    /// Pi, cut off after that many decimals
    #[command(allow_negative_numbers = true)]
    Pi {
        /// How many decimals
        #[arg(value_parser = parse::index)]
        decimals: u64,
    },
    /// A Bernoulli or Euler polynomial, or its value
    #[command(allow_negative_numbers = true)]
    #[command(mut_args(|arg| if ["digits", "float"].contains(&arg.get_id().as_str()) { arg.requires("at") } else { arg }))]
    Poly {
        /// The n of B_n(x)
        #[arg(value_parser = parse::index)]
        degree: u64,
        /// The exact value at a rational such as 1/3 or 0.25
        #[arg(long, value_name = "X", allow_hyphen_values = true)]
        at: Option<String>,
        /// The Euler polynomial E_n(x) in place of B_n(x)
        #[arg(long)]
        euler: bool,
        #[command(flatten)]
        rounds: Rounds,
    },
    /// The polynomial for 1^POWER + ... + x^POWER, or its value
    #[command(allow_negative_numbers = true)]
    PowerSum {
        /// The power of each term
        #[arg(value_parser = parse::index)]
        power: u64,
        /// The sum up to a whole number of any size
        #[arg(long, value_name = "X")]
        to: Option<String>,
        /// Print the sum's residue modulo M, for powers up to 10^7
        #[arg(long = "mod", value_name = "M", requires = "to", value_parser = parse::index)]
        modulus: Option<u64>,
    },
    /// Riemann's zeta at an integer: exact where that is known, or rounded
    Zeta {
        /// The argument, such as 4 or -1
        #[arg(allow_hyphen_values = true)]
        s: String,
        #[command(flatten)]
        rounds: Rounds,
    },
    /// The irregular pairs "p k" with p up to LIMIT
    #[command(allow_negative_numbers = true)]
    Irregular {
        /// The largest prime to try, or a range such as 100..200
        #[arg(value_name = "LIMIT", value_parser = range_or_limit)]
        primes: Item,
    },
    /// Check that n B_(n-1) = -1 (mod n) exactly when n is prime, for n up to LIMIT
    #[command(allow_negative_numbers = true)]
    Agoh {
        /// The largest n to check
        #[arg(value_parser = parse::index)]
        limit: u64,
        /// Use the whole exact values, not only their fractional parts
        #[arg(long)]
        exact: bool,
    },
    /// Check stored values, far faster than computing them
    #[command(allow_negative_numbers = true)]
    Verify {
        /// An index, or a range such as 0..20
        #[arg(value_parser = input::item)]
        index: Item,
        /// A fraction, lines "n value", JSON or CSV; or - for standard input
        file: PathBuf,
    },
    /// Print the manual page, in roff
    Man,
    /// Print shell completions
    Completions {
        /// The shell that reads them
        shell: clap_complete::Shell,
    },
}

fn hide_bernoulli_only(argument: Arg) -> Arg {
    let is_hidden = BERNOULLI_ONLY.contains(&argument.get_id().as_str());
    argument.hide(is_hidden)
}

/// A range, or all up to a limit.
fn range_or_limit(text: &str) -> Result<Item, Error> {
    input::item(text).map(|range| if text.contains("..") { range } else { 0..=*range.end() })
}

//! The arguments that choose indices, and what is printed for each.

use crate::input::Column;
use bernoulli_core::checkpoint::Shard;
use bernoulli_core::{Rounding, Sequence, parse};
use clap::{Args, ValueEnum};
use std::path::PathBuf;

#[derive(Args, Default, PartialEq)]
pub struct Values {
    /// Indices such as 12, 1,000,000, 1e6 or 2^20, ranges such as 0..100, or - for standard input
    #[arg(value_name = "INDEX", allow_negative_numbers = true)]
    pub indices: Vec<String>,
    /// Read indices from a file
    #[arg(long, value_name = "FILE")]
    pub input: Option<PathBuf>,
    /// The column of a table that holds the indices: its heading, or its number from 1
    #[arg(long, value_name = "NAME", allow_negative_numbers = true)]
    pub column: Option<Column>,
    /// Take every K-th index of each range, from its first
    #[arg(long, value_name = "K", value_parser = parse::index, allow_negative_numbers = true)]
    pub step: Option<u64>,
    /// Print the numerator alone, or with --mod its residue
    #[arg(long, conflicts_with_all = ["denominator", "digits", "float"])]
    pub numerator: bool,
    /// Print the denominator alone, at once for any index
    #[arg(long, conflicts_with_all = ["modulus", "digits", "float"])]
    pub denominator: bool,
    /// Divide B_n by n, by n! or by n (n - 1)
    #[arg(long, value_name = "DIVISOR", conflicts_with = "modulus")]
    pub divide_by: Option<Divisor>,
    #[command(flatten)]
    pub rounds: Rounds,
    /// Print the residue modulo M, such as 1e9+7
    #[arg(long = "mod", value_name = "M", conflicts_with_all = ["digits", "float"], value_parser = parse::index, allow_negative_numbers = true)]
    pub modulus: Option<u64>,
    /// Leave out the indices that have no residue
    #[arg(long, requires = "modulus")]
    pub skip_undefined: bool,
    /// Save finished pieces in DIR, and resume from them
    #[arg(long, value_name = "DIR", conflicts_with_all = ["denominator", "divide_by", "digits", "float", "modulus", "input"])]
    pub checkpoint: Option<PathBuf>,
    /// Compute only share I of K of the pieces, and print no value
    #[arg(long, value_name = "I/K", requires = "checkpoint", conflicts_with = "output")]
    pub shard: Option<Shard>,
    /// Check the request and the paths, save the plan in DIR, and stop
    #[arg(long, requires = "checkpoint")]
    pub plan_only: bool,
}

/// The flags of `Values` that only B_n can honour. The other sequences' help leaves them out.
pub const BERNOULLI_ONLY: [&str; 7] =
    ["numerator", "denominator", "divide_by", "skip_undefined", "checkpoint", "shard", "plan_only"];

#[derive(Args, Default, PartialEq)]
pub struct Rounds {
    /// Round correctly to D significant digits
    #[arg(long, value_name = "D", value_parser = parse::index, allow_negative_numbers = true)]
    digits: Option<u64>,
    /// Round once to the nearest float, and print the shortest text that reads back as it
    #[arg(long, value_name = "TYPE", conflicts_with = "digits")]
    float: Option<Float>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Float {
    F64,
    F32,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Divisor {
    Index,
    Factorial,
    Stirling,
}

impl Rounds {
    pub fn rounding(&self) -> Option<Rounding> {
        let of_float = |float| if float == Float::F64 { Rounding::F64 } else { Rounding::F32 };
        self.digits.map(Rounding::Digits).or(self.float.map(of_float))
    }
}

impl Values {
    /// The sequence that these flags make of B_n.
    pub fn sequence(&self) -> Sequence {
        match self.divide_by {
            Some(Divisor::Index) => Sequence::OverIndex,
            Some(Divisor::Factorial) => Sequence::OverFactorial,
            Some(Divisor::Stirling) => Sequence::Stirling,
            None if self.numerator && self.modulus.is_some() => Sequence::Numerator,
            None => Sequence::Bernoulli,
        }
    }
}

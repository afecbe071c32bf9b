//! The arguments that choose indices, and what is printed for each.

use crate::failure::Result;
use bernoulli_core::checkpoint::Shard;
use bernoulli_core::files::Column;
use bernoulli_core::{
    Character, Error, Form, Part, Question, Rounding, Sequence, Subject, limits, parse,
};
use clap::{Args, ValueEnum};
use std::path::PathBuf;

/// What every subject with indices takes.
#[derive(Args, Default, PartialEq)]
pub struct Selection {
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
    #[arg(long, value_name = "K", value_parser = parse::count, allow_negative_numbers = true)]
    pub step: Option<u64>,
    /// Take the numerator alone
    #[arg(long, conflicts_with = "denominator")]
    pub numerator: bool,
    /// Take the denominator alone
    #[arg(long)]
    pub denominator: bool,
    /// Round correctly to D significant digits
    #[arg(long, value_name = "D", value_parser = parse::count, allow_negative_numbers = true)]
    pub digits: Option<u64>,
    /// Round once to the nearest float, and print the shortest text that reads back as it
    #[arg(long, value_name = "TYPE", conflicts_with = "digits")]
    pub float: Option<Float>,
    /// Print the residue modulo M, such as 1e9+7
    #[arg(long = "mod", value_name = "M", conflicts_with_all = ["digits", "float"], value_parser = parse::modulus, allow_negative_numbers = true)]
    pub modulus: Option<u64>,
    /// Leave out the indices that have no residue, no exact zeta or a divisor of zero
    #[arg(long)]
    pub skip_undefined: bool,
}

/// What only B_n takes.
#[derive(Args, Default, PartialEq)]
pub struct BernoulliOnly {
    /// Divide B_n by n, by n! or by n (n - 1)
    #[arg(long, value_name = "DIVISOR")]
    pub divide_by: Option<Divisor>,
    /// The generalised B_n of the Dirichlet character with this Conrey label, such as 5.2
    #[arg(long, value_name = "Q.N")]
    pub character: Option<Character>,
    /// The generalised B_n of Kronecker's symbol of a fundamental discriminant, such as -4
    #[arg(long, value_name = "D", conflicts_with = "character", value_parser = kronecker, allow_negative_numbers = true)]
    pub discriminant: Option<Character>,
    /// Save finished pieces in DIR, and resume from them
    #[arg(long, value_name = "DIR", conflicts_with_all = ["denominator", "divide_by", "character", "discriminant", "digits", "float", "modulus", "input"])]
    pub checkpoint: Option<PathBuf>,
    /// Compute only share I of K of the pieces, and print no value
    #[arg(long, value_name = "I/K", requires = "checkpoint", conflicts_with = "output")]
    pub shard: Option<Shard>,
    /// Check the request and the paths, save the plan in DIR, and stop
    #[arg(long, requires = "checkpoint")]
    pub plan_only: bool,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Float {
    F64,
    F32,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Divisor {
    Index,
    Factorial,
    Stirling,
}

/// The sequence that a divisor makes of B_n.
pub fn quotient(divisor: Option<Divisor>) -> Sequence {
    match divisor {
        Some(Divisor::Index) => Sequence::OverIndex,
        Some(Divisor::Factorial) => Sequence::OverFactorial,
        Some(Divisor::Stirling) => Sequence::Stirling,
        None => Sequence::Bernoulli,
    }
}

fn kronecker(text: &str) -> bernoulli_core::Result<Character> {
    let discriminant = parse::integer(text)?.try_into().map_err(|_| {
        let most = limits::CHARACTER_MODULUS;
        Error::Limit(format!("the discriminant is past the limit; use a size up to {most}"))
    })?;
    Character::kronecker(discriminant)
}

impl BernoulliOnly {
    pub fn character(&self) -> Option<Character> {
        self.character.or(self.discriminant)
    }

    pub fn subject(&self) -> Result<Subject> {
        Ok(Subject::Sequence(quotient(self.divide_by)).with_character(self.character())?)
    }
}

impl Selection {
    /// Whether one index is given, so that its answer needs no label.
    pub fn is_single(&self) -> bool {
        matches!((&self.indices[..], &self.input), ([text], None) if text != "-" && !text.contains(".."))
    }

    /// The question that these flags ask, with no index yet.
    pub fn question(&self, subject: Subject) -> Question {
        let part = match (self.numerator, self.denominator) {
            (true, _) => Part::Numerator,
            (_, true) => Part::Denominator,
            _ => Part::Whole,
        };
        let form = match (self.digits, self.float, self.modulus) {
            (Some(digits), ..) => Form::Rounded(Rounding::Digits(digits)),
            (_, Some(Float::F64), _) => Form::Rounded(Rounding::F64),
            (_, Some(Float::F32), _) => Form::Rounded(Rounding::F32),
            (.., Some(modulus)) => Form::Residue(modulus),
            _ => Form::Text,
        };
        Question::new(subject).part(part).form(form).skip_undefined(self.skip_undefined)
    }
}

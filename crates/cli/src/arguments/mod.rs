//! The command line, and its help.

mod hints;

use crate::failure::{Failure, Result};
use crate::input::{self, Column, Indices};
use crate::memory;
use crate::output::Format;
use bernoulli_core::checkpoint::Shard;
use bernoulli_core::{Convention, Method, Options, Simd, limits, parse};
use clap::error::ErrorKind;
use clap::{Args, CommandFactory, FromArgMatches, Parser, Subcommand, ValueEnum};
use hints::one_sentence;
use std::path::PathBuf;

const EXAMPLES: &str = "\
Examples:
  bernoulli 12                      -691/2730
  bernoulli 1e6 -o b.txt            the millionth, written whole or not at all
  bernoulli 0..100 --format csv     a table; ranges include both ends
  bernoulli 1e18 --digits 30        rounded, for any index up to 10^18
  bernoulli 32 --mod 37             a residue
  bernoulli verify 1e6 b.txt        check a stored value
  bernoulli 1e7 --checkpoint work   the same command resumes after a crash

Exit status: 0 success; 1 failed work or a mismatch; 2 bad arguments or a limit.";

/// Exact Bernoulli numbers
#[derive(Parser)]
#[command(name = "bernoulli", bin_name = "bernoulli", version, after_help = EXAMPLES)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Option<Command>,
    #[command(flatten)]
    pub values: Values,
    #[command(flatten)]
    pub common: Common,
}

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
    /// Print the numerator alone
    #[arg(long, group = "part")]
    pub numerator: bool,
    /// Print the denominator alone, at once for any index
    #[arg(long, group = "part")]
    pub denominator: bool,
    /// Round correctly to D significant digits
    #[arg(long, value_name = "D", group = "part", value_parser = parse::index, allow_negative_numbers = true)]
    pub digits: Option<u64>,
    /// Print the residue modulo the prime P
    #[arg(long = "mod", value_name = "P", group = "part", value_parser = parse::index, allow_negative_numbers = true)]
    pub modulus: Option<u64>,
    /// Save finished pieces in DIR, and resume from them
    #[arg(long, value_name = "DIR", conflicts_with_all = ["denominator", "digits", "modulus", "input"])]
    pub checkpoint: Option<PathBuf>,
    /// Compute only share I of K of the pieces, and print no value
    #[arg(long, value_name = "I/K", requires = "checkpoint", conflicts_with = "output")]
    pub shard: Option<Shard>,
    /// Check the request and the paths, save the plan in DIR, and stop
    #[arg(long, requires = "checkpoint")]
    pub plan_only: bool,
}

#[derive(Args)]
#[command(next_help_heading = "Options for every command")]
pub struct Common {
    /// Take B_1 as 1/2
    #[arg(long, global = true)]
    plus: bool,
    /// The form of the output; json is one object a line
    #[arg(long, global = true, value_enum, default_value = "text")]
    pub format: Format,
    /// Write to FILE, whole or not at all
    #[arg(short, long, global = true, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// How exact values are computed; all give the same bytes
    #[arg(long, global = true, value_enum, default_value = "auto")]
    method: MethodName,
    /// Use at most T threads [default: all cores]
    #[arg(long, global = true, value_name = "T", value_parser = thread_count, allow_negative_numbers = true)]
    threads: Option<usize>,
    /// The highest vector level to use
    #[arg(long, global = true, value_enum, default_value = "auto")]
    simd: SimdName,
    /// Refuse work that needs more than SIZE, such as 500M or 8GiB [default: what is free]
    #[arg(long, global = true, value_name = "SIZE", value_parser = memory::parse_size, allow_negative_numbers = true)]
    max_memory: Option<u64>,
    /// Show the plan and the time of each phase
    #[arg(short, long, global = true, conflicts_with = "quiet")]
    pub verbose: bool,
    /// Show no progress bar and no notes
    #[arg(short, long, global = true)]
    pub quiet: bool,
}

#[derive(Subcommand)]
pub enum Command {
    /// Pi, cut off after that many decimals
    #[command(allow_negative_numbers = true)]
    Pi {
        /// How many decimals
        #[arg(value_parser = parse::index)]
        decimals: u64,
    },
    /// A Bernoulli polynomial, or its value
    #[command(allow_negative_numbers = true)]
    Poly {
        /// The n of B_n(x)
        #[arg(value_parser = parse::index)]
        degree: u64,
        /// The exact value at a rational such as 1/3 or 0.25
        #[arg(long, value_name = "X", allow_hyphen_values = true)]
        at: Option<String>,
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
    },
    /// Riemann's zeta at a positive even integer, zero or a negative integer
    Zeta {
        /// The argument, such as 4 or -1
        #[arg(allow_hyphen_values = true)]
        s: String,
    },
    /// The irregular pairs "p k" with p up to LIMIT
    #[command(allow_negative_numbers = true)]
    Irregular {
        /// The largest prime to try
        #[arg(value_parser = parse::index)]
        limit: u64,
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
        index: Indices,
        /// A fraction, lines "n value", JSON or CSV; or - for standard input
        file: PathBuf,
    },
    /// Print shell completions
    Completions {
        /// The shell that reads them
        shell: clap_complete::Shell,
    },
}

#[derive(Clone, Copy, ValueEnum)]
enum MethodName {
    Auto,
    Zeta,
    Multimodular,
}

#[derive(Clone, Copy, ValueEnum)]
enum SimdName {
    Auto,
    Avx512,
    Avx2,
    Neon,
    Scalar,
}

fn thread_count(text: &str) -> std::result::Result<usize, String> {
    let count = usize::try_from(parse::index(text).map_err(|error| error.to_string())?);
    let count = count.ok().filter(|count| (1..=limits::THREADS).contains(count));
    count.ok_or_else(|| {
        format!("'{text}' is out of range; use from 1 to {} threads", limits::THREADS)
    })
}

impl Arguments {
    /// The program's arguments, or `None` once help or the version has been shown.
    pub fn read() -> Result<Option<Self>> {
        let matches = match Self::command().try_get_matches() {
            Ok(matches) => matches,
            Err(shown)
                if matches!(shown.kind(), ErrorKind::DisplayHelp | ErrorKind::DisplayVersion) =>
            {
                return shown
                    .print()
                    .map(|()| None)
                    .map_err(|error| Failure::writing("standard output", &error));
            }
            Err(error) => {
                // A flag that only the intended command has is the lesser mistake.
                let word = std::env::args_os().nth(1).unwrap_or_default();
                hints::refuse_mistyped_command(&word.to_string_lossy())?;
                return Err(Failure::Refused(one_sentence(&error)));
            }
        };
        let arguments = Self::from_arg_matches(&matches)
            .map_err(|error| Failure::Refused(one_sentence(&error)))?;
        if let Some(word) = arguments.values.indices.first() {
            hints::refuse_mistyped_command(word)?;
        }
        if arguments.command.is_some() && arguments.values != Values::default() {
            return Err(Failure::Refused(
                "indices and their options do not go with a command; leave them out, or see --help"
                    .into(),
            ));
        }
        hints::note_idle_flags(&arguments, &matches);
        Ok(Some(arguments))
    }
}

impl Common {
    pub fn options(&self) -> Result<Options> {
        let method = match self.method {
            MethodName::Auto => Method::Auto,
            MethodName::Zeta => Method::Zeta,
            MethodName::Multimodular => Method::Multimodular,
        };
        let simd = match self.simd {
            SimdName::Auto => Simd::best(),
            SimdName::Avx512 => Simd::Avx512,
            SimdName::Avx2 => Simd::Avx2,
            SimdName::Neon => Simd::Neon,
            SimdName::Scalar => Simd::Scalar,
        };
        if !simd.is_available() {
            return Err(Failure::Refused(format!("this processor has no {simd}; use --simd auto")));
        }
        let convention = if self.plus { Convention::Plus } else { Convention::Minus };
        let options = Options::new().convention(convention).method(method).simd(simd);
        Ok(options.threads(memory::allowance(self.threads).threads).max_memory(self.memory_limit()))
    }

    pub fn memory_limit(&self) -> u64 {
        self.max_memory.or_else(|| memory::allowance(self.threads).bytes).unwrap_or(u64::MAX)
    }
}

#[cfg(test)]
#[test]
fn every_argument_has_help() {
    let program = Arguments::command();
    for command in program.get_subcommands().chain([&program]) {
        assert!(command.get_arguments().all(|argument| argument.get_help().is_some()), "{command}");
    }
}

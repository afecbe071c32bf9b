//! The command line, and its help.

mod command;
mod hints;
mod reading;
mod selection;
mod size;

pub use command::{Command, Stored};
pub use selection::{BernoulliOnly, Divisor, Selection};

use crate::failure::{Failure, Result};
use crate::output::Format;
use bernoulli_core::{Convention, Method, Options, Simd, limits, parse};
use bernoulli_host::Allowance;
use clap::{Args, Parser, ValueEnum};
use std::path::{Path, PathBuf};

const EXAMPLES: &str = "\
Examples:
  bernoulli 12                      -691/2730
  bernoulli 1e6 -o b.txt            the millionth, written whole or not at all
  bernoulli 0..100 --format csv     a table; ranges include both ends
  bernoulli 2..60 --step 2 --divide-by factorial --float f64
                                    the Euler-Maclaurin coefficients
  bernoulli 1e18 --digits 30        rounded, for any index up to 10^18
  bernoulli 32 --mod 37             a residue
  bernoulli euler 10                -50521
  bernoulli 5 --discriminant -4     -25/2, a generalised Bernoulli number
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
    pub selection: Selection,
    #[command(flatten)]
    pub bernoulli: BernoulliOnly,
    #[command(flatten)]
    pub common: Common,
}

impl Arguments {
    /// The indices and their options, unless the command has none.
    fn indexed(&self) -> Option<&Selection> {
        match &self.command {
            None => Some(&self.selection),
            Some(
                Command::Euler(selection)
                | Command::Genocchi(selection)
                | Command::Zigzag(selection)
                | Command::Zeta(selection)
                | Command::Poly { selection, .. }
                | Command::PowerSum { selection, .. },
            ) => Some(selection),
            Some(_) => None,
        }
    }

    /// The files that are read, with `-` for standard input.
    pub fn inputs(&self) -> Vec<&Path> {
        if let Some(Command::Verify(stored)) = &self.command {
            return vec![&stored.file];
        }
        let Some(selection) = self.indexed() else { return Vec::new() };
        let dashes = selection.indices.iter().filter(|&text| text == "-");
        dashes.map(Path::new).chain(selection.input.as_deref()).collect()
    }
}

#[derive(Args)]
#[command(next_help_heading = "Options for every command")]
pub struct Common {
    /// Take B_1 as 1/2
    #[arg(long, global = true)]
    plus: bool,
    /// The form of the output; json is one object a line, and list is [a, b, c] for pasting into a program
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
    #[arg(long, global = true, value_name = "SIZE", value_parser = size::parse_size, allow_negative_numbers = true)]
    max_memory: Option<u64>,
    /// Print the time and the memory that the request would take, and do no work
    #[arg(long, global = true)]
    pub estimate: bool,
    /// Show the plan, the time of each phase, and progress in a log file too
    #[arg(short, long, global = true, conflicts_with = "quiet")]
    pub verbose: bool,
    /// Show no progress bar and no notes
    #[arg(short, long, global = true)]
    pub quiet: bool,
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
    Avx512f,
    Avx2,
    Neon,
    Scalar,
}

fn thread_count(text: &str) -> std::result::Result<usize, String> {
    let count = usize::try_from(parse::count(text).map_err(|error| error.to_string())?);
    let count = count.ok().filter(|count| (1..=limits::THREADS).contains(count));
    count.ok_or_else(|| {
        format!("'{text}' is out of range; use from 1 to {} threads", limits::THREADS)
    })
}

impl Common {
    /// The options, and what the system and the flags let the work use.
    pub fn options(&self) -> Result<(Options, Allowance)> {
        let method = match self.method {
            MethodName::Auto => Method::Auto,
            MethodName::Zeta => Method::Zeta,
            MethodName::Multimodular => Method::Multimodular,
        };
        let simd = match self.simd {
            SimdName::Auto => Simd::best(),
            SimdName::Avx512 => Simd::Avx512,
            SimdName::Avx512f => Simd::Avx512F,
            SimdName::Avx2 => Simd::Avx2,
            SimdName::Neon => Simd::Neon,
            SimdName::Scalar => Simd::Scalar,
        };
        if !simd.is_available() {
            return Err(Failure::Refused(format!("this processor has no {simd}; use --simd auto")));
        }
        let convention = if self.plus { Convention::Plus } else { Convention::Minus };
        let options = Options::new().convention(convention).method(method).simd(simd);
        let allowance = Allowance::measure(self.threads, self.max_memory);
        Ok((allowance.applied_to(options), allowance))
    }
}

#[cfg(test)]
#[test]
fn every_argument_has_help() {
    let program = <Arguments as clap::CommandFactory>::command();
    for command in program.get_subcommands().chain([&program]) {
        assert!(command.get_arguments().all(|argument| argument.get_help().is_some()), "{command}");
    }
}

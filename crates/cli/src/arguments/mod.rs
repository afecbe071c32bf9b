//! The command line, and its help.

mod command;
mod hints;
mod values;

pub use command::{Command, Stored};
pub use values::{BernoulliOnly, Values};

use crate::failure::{Failure, Result};
use crate::memory::{self, Allowance};
use crate::output::Format;
use bernoulli_core::{Convention, Method, Options, Simd, limits, parse};
use clap::error::ErrorKind;
use clap::{Args, CommandFactory, FromArgMatches, Parser, ValueEnum};
use hints::one_sentence;
use std::ffi::OsString;
use std::path::PathBuf;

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
    pub values: Values,
    #[command(flatten)]
    pub bernoulli: BernoulliOnly,
    #[command(flatten)]
    pub common: Common,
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
    pub max_memory: Option<u64>,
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

/// The program's words. Clap knows `-2` for a number, but would take `-1/2` or `-9..-1` for a flag, so
/// those get a space in front, which no reader of numbers minds.
fn words() -> impl Iterator<Item = OsString> {
    const BEFORE_PATHS: [&str; 4] = ["-o", "--output", "--input", "--checkpoint"];
    let (mut is_path, mut are_flags_over) = (false, false);
    std::env::args_os().map(move |word| {
        let text = word.to_string_lossy();
        let size = text.strip_prefix('-').unwrap_or_default();
        let is_plain = size.bytes().all(|byte| byte.is_ascii_digit());
        let is_number = size.starts_with(|c: char| c.is_ascii_digit() || ".(".contains(c));
        let needs_space = is_number && !is_plain && !is_path && !are_flags_over;
        (is_path, are_flags_over) =
            (BEFORE_PATHS.contains(&&*text), are_flags_over || text == "--");
        if needs_space { format!(" {text}").into() } else { word }
    })
}

impl Arguments {
    /// The program's arguments, or `None` once help or the version has been shown.
    pub fn read() -> Result<Option<Self>> {
        let matches = match Self::command().try_get_matches_from(words()) {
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
        if arguments.command.is_some()
            && (&arguments.values, &arguments.bernoulli)
                != (&Values::default(), &BernoulliOnly::default())
        {
            return Err(Failure::Refused(
                "indices and their options do not go before a command; put the command first, or see --help"
                    .into(),
            ));
        }
        hints::note_idle_flags(&arguments, &matches);
        Ok(Some(arguments))
    }
}

impl Common {
    /// The options, and the memory that no work may pass: what the system leaves, unless
    /// `--max-memory` promises more.
    pub fn options(&self) -> Result<(Options, u64)> {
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
        let Allowance { threads, bytes } = memory::allowance(self.threads);
        let options = options.threads(threads).max_memory(self.max_memory.unwrap_or(bytes));
        Ok((options, bytes.max(self.max_memory.unwrap_or(0))))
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

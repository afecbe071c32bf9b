//! What to tell someone whose arguments are not quite what they meant.

use super::{Arguments, Command, Values};
use crate::failure::{Failure, Result};
use crate::progress::say;
use clap::parser::ValueSource;
use clap::{ArgMatches, CommandFactory};

/// Names the command that a word is a slip or two away from. It would be taken for an index.
pub fn refuse_mistyped_command(word: &str) -> Result<()> {
    if !word.starts_with(char::is_alphabetic) {
        return Ok(());
    }
    let (program, typed) = (Arguments::command(), word.to_lowercase());
    let names = || program.get_subcommands().map(clap::Command::get_name).chain(["help"]);
    let slips = |name: &str| {
        if typed.len() > 2 && (name.starts_with(&typed) || typed.starts_with(name)) {
            1
        } else {
            strsim::damerau_levenshtein(name, &typed)
        }
    };
    match names().min_by_key(|name| slips(name)) {
        Some(name) if slips(name) <= name.len() / 3 && names().all(|name| name != word) => {
            Err(Failure::Refused(format!(
                "'{}' is not an index or a command; did you mean 'bernoulli {name}'?",
                word.escape_debug()
            )))
        }
        _ => Ok(()),
    }
}

/// Says which of the given flags change nothing.
pub fn note_idle_flags(arguments: &Arguments, matches: &ArgMatches) {
    let matches = matches.subcommand().map_or(matches, |(_, inner)| inner);
    for (flags, context) in idle_flags(arguments).into_iter().filter(|_| !arguments.common.quiet) {
        for flag in flags.split(' ').filter(|flag| !flag.is_empty()) {
            if matches.value_source(&flag.replace('-', "_")) == Some(ValueSource::CommandLine) {
                say(format_args!("note: --{flag} does nothing {context}"));
            }
        }
    }
}

/// Lists of flags, each with the words for where they do nothing.
fn idle_flags(arguments: &Arguments) -> Vec<(&'static str, &'static str)> {
    let of_values = |values: &Values| {
        let has_list = values.input.is_some() || values.indices.iter().any(|text| text == "-");
        let has_range = values.indices.iter().any(|text| text.contains(".."));
        let cases = [
            (!has_list, "column", "without a list"),
            (!has_list && !has_range, "step", "without a range"),
            (
                values.denominator && values.divide_by.is_none(),
                "plus method threads simd max-memory",
                "with --denominator",
            ),
            (values.modulus.is_some(), "method", "with --mod"),
            (values.numerator, "skip-undefined", "with --numerator, which always has a residue"),
            (
                values.shard.is_some(),
                "plus format numerator",
                "with --shard, which prints no value",
            ),
        ];
        cases
            .into_iter()
            .filter(|case| case.0)
            .map(|(_, flags, context)| (flags, context))
            .collect::<Vec<_>>()
    };
    let Some(command) = &arguments.command else { return of_values(&arguments.values) };
    vec![match command {
        Command::Euler(values) | Command::Genocchi(values) => {
            return [
                of_values(values),
                vec![("plus numerator skip-undefined", "for these numbers")],
            ]
            .concat();
        }
        Command::Man => ("plus format method threads simd max-memory", "for man"),
        Command::PowerSum { modulus: Some(_), .. } => {
            ("plus method threads simd", "for the residue of a power sum")
        }
        Command::Pi { .. } => ("plus method", "for pi"),
        Command::Poly { .. } => ("plus", "for poly"),
        Command::PowerSum { .. } => ("plus", "for power-sum"),
        Command::Zeta { .. } => ("plus", "for zeta"),
        Command::Irregular { .. } => ("plus method", "for irregular"),
        Command::Agoh { exact: true, .. } => ("plus", "for agoh"),
        Command::Agoh { .. } => ("plus method simd max-memory", "for agoh"),
        Command::Verify { .. } => ("method", "for verify"),
        Command::Completions { .. } => {
            ("plus format method threads simd max-memory", "for completions")
        }
    }]
}

/// Clap's report without its usage lines. The parsers' own errors are whole sentences already.
pub fn one_sentence(error: &clap::Error) -> String {
    use clap::error::ContextKind::InvalidArg;
    if let (Some(cause), Some(argument)) = (std::error::Error::source(error), error.get(InvalidArg))
    {
        return format!("{argument}: {cause}");
    }
    if let Some(word) = error.get(InvalidArg).and_then(|start| negative_word(&start.to_string())) {
        return format!("'{}' is negative; use a whole number from 0", word.escape_debug());
    }
    let text = error.to_string();
    let paragraphs = text.trim_start_matches("error: ").split("\n\n").map(str::trim);
    let kept = paragraphs
        .enumerate()
        .filter(|(place, text)| *place == 0 || text.starts_with("tip: a similar"));
    let kept: Vec<_> = kept
        .map(|(_, text)| {
            text.trim_start_matches("tip: ").split_whitespace().collect::<Vec<_>>().join(" ")
        })
        .collect();
    format!("{}; see --help", kept.join("; "))
}

/// The argument, such as `-2..4` or `-1,000`, whose start clap took for an unknown flag.
fn negative_word(start: &str) -> Option<String> {
    start.strip_prefix('-')?.parse::<u8>().ok()?;
    std::env::args_os().map(|word| word.display().to_string()).find(|word| word.starts_with(start))
}

//! What to tell someone whose arguments are not quite what they meant.

use super::{Arguments, Command, Divisor};
use crate::failure::{Failure, Result};
use crate::progress::say;
use clap::parser::ValueSource;
use clap::{ArgMatches, CommandFactory};

/// Names the command that a word is a slip or two away from. It would be taken for an index.
pub fn refuse_mistyped_command(word: &str) -> Result<()> {
    if !word.starts_with(char::is_alphabetic) {
        return Ok(());
    }
    let program = Arguments::command();
    let typed = word.to_lowercase();
    for (name, parity, range) in [("secant", "even", "0..10"), ("tangent", "odd", "1..11")] {
        if typed.trim_end_matches('s') == name {
            return Err(Failure::Refused(format!(
                "the {name} numbers are the zigzag numbers at {parity} indices; try 'bernoulli zigzag {range} --step 2'"
            )));
        }
    }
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
    let (own, selection) = match &arguments.command {
        None if arguments.bernoulli.shard.is_some() => {
            // An estimate is printed in the format.
            let flags =
                if arguments.common.estimate { "plus numerator" } else { "plus format numerator" };
            ((flags, "with --shard, which prints no value"), None)
        }
        None if arguments.bernoulli.character().is_some() => {
            (("plus", "with a character"), Some(&arguments.selection))
        }
        None if arguments.selection.denominator && arguments.bernoulli.divide_by.is_none() => {
            (("plus method simd max-memory", "with --denominator"), Some(&arguments.selection))
        }
        None => (("", ""), Some(&arguments.selection)),
        Some(
            Command::Euler(selection) | Command::Genocchi(selection) | Command::Zigzag(selection),
        ) => (("plus numerator", "for these numbers"), Some(selection)),
        Some(Command::Poly { selection, .. } | Command::PowerSum { selection, .. }) => {
            (("plus", "for polynomials"), Some(selection))
        }
        Some(Command::Zeta(selection)) => (("plus", "for zeta"), Some(selection)),
        Some(Command::Pi { .. } | Command::Irregular { .. }) => (("plus method", "here"), None),
        Some(Command::Agoh { exact: true, .. }) => (("plus", "for agoh"), None),
        Some(Command::Agoh { .. }) => (("plus method simd max-memory", "for agoh"), None),
        Some(Command::Verify(_)) => (("method", "for verify"), None),
        Some(Command::Man | Command::Completions { .. }) => {
            (("plus format method threads simd max-memory estimate", "here"), None)
        }
    };
    let Some(selection) = selection else { return vec![own] };
    let has_list = selection.input.is_some() || selection.indices.iter().any(|text| text == "-");
    let has_range = selection.indices.iter().any(|text| text.contains(".."));
    let has_gaps = matches!(arguments.command, Some(Command::Zeta(_)))
        || matches!(arguments.bernoulli.divide_by, Some(Divisor::Index | Divisor::Stirling))
        || (selection.modulus.is_some()
            && !selection.numerator
            && !selection.denominator
            && !matches!(
                arguments.command,
                Some(Command::Euler(_) | Command::Genocchi(_) | Command::Zigzag(_))
            ));
    let cases = [
        (true, own),
        (!has_list, ("column", "without a list")),
        (!has_list && !has_range, ("step", "without a range")),
        (selection.modulus.is_some(), ("method", "with --mod")),
        (!has_gaps, ("skip-undefined", "where every index has a value")),
    ];
    cases.into_iter().filter_map(|(applies, flags)| applies.then_some(flags)).collect()
}

/// Clap's report without its usage lines. The parsers' own errors are whole sentences already.
pub fn one_sentence(error: &clap::Error) -> String {
    use clap::error::ContextKind::InvalidArg;
    if let (Some(cause), Some(argument)) = (std::error::Error::source(error), error.get(InvalidArg))
    {
        return format!("{argument}: {cause}");
    }
    if let Some(flag) = error.get(InvalidArg).map(ToString::to_string)
        && error.kind() == clap::error::ErrorKind::UnknownArgument
        && [
            "--divide-by",
            "--character",
            "--discriminant",
            "--checkpoint",
            "--shard",
            "--plan-only",
        ]
        .contains(&&*flag)
    {
        return format!("only B_n takes {flag}; leave it out");
    }
    let text = error.to_string();
    let paragraphs = text.trim_start_matches("error: ").split("\n\n").map(str::trim);
    let kept = paragraphs
        .enumerate()
        .filter(|(position, text)| *position == 0 || text.starts_with("tip: a similar"));
    let kept: Vec<_> = kept
        .map(|(_, text)| {
            text.trim_start_matches("tip: ").split_whitespace().collect::<Vec<_>>().join(" ")
        })
        .collect();
    format!("{}; see --help", kept.join("; "))
}

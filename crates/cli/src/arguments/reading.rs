//! From the program's words to its arguments.

use super::hints::{self, one_sentence};
use super::{Arguments, BernoulliOnly, Selection};
use crate::failure::{Failure, Result};
use clap::error::ErrorKind;
use clap::{CommandFactory, FromArgMatches};
use std::ffi::OsString;

/// The program's words. Clap knows `-2` for a number, but would take `-1/2` or `-9..-1` for a flag, so
/// those get a space in front, which no reader of numbers minds.
fn words() -> impl Iterator<Item = OsString> {
    const BEFORE_PATHS: [&str; 4] = ["-o", "--output", "--input", "--checkpoint"];
    let mut is_path = false;
    let mut are_flags_over = false;
    std::env::args_os().map(move |word| {
        let text = word.to_string_lossy();
        let size = text.strip_prefix('-').unwrap_or_default();
        let is_plain = size.bytes().all(|byte| byte.is_ascii_digit());
        let is_number = size.starts_with(|c: char| c.is_ascii_digit() || ".(".contains(c));
        let needs_space = is_number && !is_plain && !is_path && !are_flags_over;
        is_path = BEFORE_PATHS.contains(&&*text);
        are_flags_over = are_flags_over || text == "--";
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
        if let Some(word) = arguments.selection.indices.first() {
            hints::refuse_mistyped_command(word)?;
        }
        if arguments.command.is_some()
            && (&arguments.selection, &arguments.bernoulli)
                != (&Selection::default(), &BernoulliOnly::default())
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

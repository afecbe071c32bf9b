//! What a line is. Only this file decides that a line holds no row.

use crate::files::cells::{has_a_digit, has_a_word, is_failed_cell, unpadded};

/// The kinds of file. Each has a parser of its own.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Dialect {
    Json,
    /// A table whose fields a mark separates. A field may hold any text.
    Table,
    /// A table whose fields only spaces separate.
    Aligned,
    Text,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Line<'a> {
    /// White space, the marks of empty cells, or one of Markdown's fences.
    Empty,
    /// A line that is only drawn, as `|---|---|` is.
    Rule,
    Comment,
    /// A prompt and what was typed after it.
    Command,
    /// All else, without a comment at its end.
    Content(&'a str),
}

impl<'a> Line<'a> {
    pub(super) fn of(line: &'a str, dialect: Dialect) -> Self {
        // In a table, a tab at the start ends an empty field.
        let start = match dialect {
            Dialect::Table => line.trim_start_matches(' '),
            _ => line.trim_start(),
        };
        if starts_a_comment(start) {
            return Self::Comment;
        }
        if dialect == Dialect::Text && is_command(start) {
            return Self::Command;
        }
        let content = match dialect {
            Dialect::Text | Dialect::Aligned => without_comment(line),
            Dialect::Table | Dialect::Json => line,
        };
        let is_blank = match dialect {
            Dialect::Json => content.trim().is_empty(),
            _ => unpadded(content).is_empty(),
        };
        if is_blank || is_fence(content) {
            Self::Empty
        } else if is_rule(content) {
            Self::Rule
        } else {
            Self::Content(content)
        }
    }
}

/// A failed cell such as `#N/A` starts no comment.
fn starts_a_comment(text: &str) -> bool {
    let ends_a_cell = |c: char| c.is_whitespace() || ",;|\"')]}".contains(c);
    let Some(rest) = text.strip_prefix('#') else { return false };
    let length = rest.find(|c| c == '#' || ends_a_cell(c)).unwrap_or(rest.len());
    !is_failed_cell(&text[..=length])
}

fn without_comment(line: &str) -> &str {
    let mut starts = line.match_indices('#').map(|(start, _)| start);
    starts.find(|&start| starts_a_comment(&line[start..])).map_or(line, |start| &line[..start])
}

fn is_fence(line: &str) -> bool {
    line.strip_prefix("```").is_some_and(|name| name.trim().chars().all(char::is_alphabetic))
}

fn is_rule(line: &str) -> bool {
    let is_long = line.contains("--") || line.contains("==");
    is_long && line.chars().all(|c| "-=+|: \t".contains(c))
}

/// Whether the line starts with a prompt, as `? bernfrac(12)` and `In[1]:= BernoulliB[12]` do.
fn is_command(line: &str) -> bool {
    const COUNTED_PROMPTS: [(&str, &str); 3] = [("In[", "]:="), ("In [", "]:"), ("(%i", ")")];
    let is_counted = |(start, end): (&str, &str)| {
        let counter = line.strip_prefix(start);
        counter.is_some_and(|rest| rest.trim_start_matches(char::is_numeric).starts_with(end))
    };
    // A bare number after `>` is no command: it may be quoted text, or a value that Mathematica has wrapped.
    let is_typed = |text: &str| !has_a_digit(text) || has_a_word(text) || text.contains('(');
    COUNTED_PROMPTS.into_iter().any(is_counted) || after_prompt(line).is_some_and(is_typed)
}

/// What follows `?`, `>`, `>>>`, `$`, `sage:`, `julia>`, `user@host:path$` or `(12:00) gp >`.
fn after_prompt(line: &str) -> Option<&str> {
    let is_time = |c: char| c.is_ascii_digit() || "(:) ".contains(c);
    let timeless = if line.starts_with('(') { line.trim_start_matches(is_time) } else { line };
    if let Some(rest) = timeless.strip_prefix("gp >") {
        return Some(rest);
    }
    let (word, rest) = line.split_once(char::is_whitespace).unwrap_or((line, ""));
    let is_name = |name: &str| name.chars().all(char::is_alphabetic);
    let is_login = |login: &str| login.split_once('@').is_some_and(|(_, host)| host.contains(':'));
    let is_prompt = matches!(word, "?" | ">>>" | "$" | "sage:")
        || word.strip_suffix('>').is_some_and(is_name)
        || word.strip_suffix('$').is_some_and(is_login);
    is_prompt.then_some(rest)
}

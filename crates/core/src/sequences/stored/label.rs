//! The labels that say which term a value is: `12`, `n = 12`, `B_12`, `E(10)` or `bernfrac(12)`.

use crate::runtime::Index;
use crate::sequences::sequence::Sequence;
use crate::text::tokens::INDEX_NAMES;
use crate::text::tokens::brackets::{CLOSING, OPENING, depth};
use alloc::vec::Vec;

/// What stands before a label's number.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Name {
    Bernoulli,
    Euler,
    Genocchi,
    /// A name that fits any sequence: `n`, `a` or a capital letter.
    Any,
    /// The count of a prompt or of a variable, as in `Out[3]`, `%3` and `x3`, which is no index.
    Counter,
    /// Another word, or none.
    Unknown,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Label {
    pub(crate) name: Name,
    /// The largest of its type stands for any longer number.
    pub(crate) n: Index,
}

impl Label {
    /// Whether the name shows that the number is an index.
    pub(crate) fn is_named(self) -> bool {
        !matches!(self.name, Name::Counter | Name::Unknown)
    }

    /// Whether a term of that sequence may have this label. Zigzag numbers are also written E_n.
    pub(crate) fn fits(self, sequence: Sequence) -> bool {
        match self.name {
            Name::Bernoulli => !sequence.is_whole(),
            Name::Euler => matches!(sequence, Sequence::Euler | Sequence::Zigzag),
            Name::Genocchi => sequence == Sequence::Genocchi,
            _ => true,
        }
    }
}

/// What separates an index from its value, and the columns of a table with no header.
pub(crate) fn is_separator(c: char) -> bool {
    c.is_whitespace() || matches!(c, ',' | ';' | '|' | '"')
}

/// The text before the first number, the number as a label, and the text after it.
fn first_number(text: &str) -> Option<(&str, Label, &str)> {
    let (before, digits) = text.split_at(text.find(|c: char| c.is_ascii_digit())?);
    let after = digits.trim_start_matches(|c: char| c.is_ascii_digit());
    let n = digits[..digits.len() - after.len()].parse().unwrap_or(Index::MAX);
    Some((before, Label { name: name_ending(before), n }, after))
}

/// Each number in the text, as a label.
pub(crate) fn numbers(mut text: &str) -> Vec<Label> {
    let mut labels = Vec::new();
    while let Some((_, label, after)) = first_number(text) {
        labels.push(label);
        text = after;
    }
    labels
}

/// The text without the marks that join a name to its number.
fn before_joint(text: &str) -> &str {
    text.trim_end_matches(|c| OPENING.contains(&c) || matches!(c, '_' | '=' | ' '))
}

fn name_ending(before: &str) -> Name {
    let stem = before_joint(before);
    let word = stem.rsplit(|c: char| !c.is_ascii_alphabetic() && c != '_').next().unwrap_or(stem);
    let is_joined = stem.len() == before.len();
    let is_capital = word.len() == 1 && word.starts_with(char::is_uppercase);
    match &*word.to_ascii_lowercase() {
        word if word == "b" || word.starts_with("bern") => Name::Bernoulli,
        word if word == "e" || word.starts_with("euler") => Name::Euler,
        word if word == "g" || word.starts_with("genocchi") => Name::Genocchi,
        word if is_capital || word == "a" || INDEX_NAMES.contains(&word) => Name::Any,
        "in" | "out" if before.ends_with('[') => Name::Counter,
        _ if is_joined && (!word.is_empty() || stem.ends_with(['%', '$'])) => Name::Counter,
        _ => Name::Unknown,
    }
}

/// The label that starts the text, and what follows it. One word may stand before its number.
pub(crate) fn leading_label(text: &str) -> Option<(Label, &str)> {
    let (before, label, mut after) = first_number(text)?;
    let word = before_joint(before);
    let is_word = word.chars().all(|c| c.is_ascii_alphabetic() || matches!(c, '_' | '.' | '$'));
    let has_joint =
        !word.is_empty() && before.ends_with(['(', '[', '{', '_']) && label.name != Name::Counter;
    if !is_word || !(before.is_empty() || label.is_named() || has_joint) {
        return None;
    }
    for _ in 0..depth(before) {
        after = after.trim_start().strip_prefix(CLOSING)?;
    }
    let after = after.strip_prefix(['$', ')']).unwrap_or(after);
    let is_ended = depth(before) > 0 || after.is_empty() || after.starts_with(is_separator);
    (is_ended && label.n < Index::MAX).then_some((label, after))
}

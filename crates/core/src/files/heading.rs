//! What a heading says that its column holds.

use crate::files::cells::OPENING;
use crate::files::label::sequence_named;
use crate::sequences::Sequence;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Index,
    Numerator,
    Denominator,
    Value,
}

const KNOWN_WORDS: [(&str, Role); 9] = [
    ("n", Role::Index),
    ("index", Role::Index),
    ("numerator", Role::Numerator),
    ("numer", Role::Numerator),
    ("num", Role::Numerator),
    ("denominator", Role::Denominator),
    ("denom", Role::Denominator),
    ("den", Role::Denominator),
    ("value", Role::Value),
];

impl Role {
    /// The role of a heading that is one of the known words.
    pub(super) fn named(heading: &str) -> Option<Self> {
        KNOWN_WORDS.into_iter().find(|(word, _)| is_same(heading, word)).map(|(_, role)| role)
    }

    /// The role of a heading that has a known word in it, as `Bernoulli numerator` does.
    ///
    /// The letter n is no such word, since it also stands in `B_n` and `n / 2`.
    pub(super) fn mentioned(heading: &str) -> Option<Self> {
        let has = |role| long_words(heading).any(|word| Self::named(word) == Some(role));
        match (has(Self::Numerator), has(Self::Denominator)) {
            (true, true) => Some(Self::Value),
            (true, false) => Some(Self::Numerator),
            (false, true) => Some(Self::Denominator),
            (false, false) => match (has(Self::Index), has(Self::Value)) {
                (true, false) => Some(Self::Index),
                (false, true) => Some(Self::Value),
                _ => None,
            },
        }
    }
}

/// Whether two headings are the same, whatever the case of the letters A to Z.
pub(super) fn is_same(heading: &str, other: &str) -> bool {
    heading.eq_ignore_ascii_case(other)
}

/// The sequence of a heading such as `B`, `B_n`, `B(n)` or `Bernoulli`. A lone `b` may be that of a / b.
pub(super) fn sequence_headed(heading: &str) -> Option<Sequence> {
    let end = heading.find(|c| c == '_' || OPENING.contains(&c)).unwrap_or(heading.len());
    let (name, index) = heading.split_at(end);
    let is_term =
        matches!(index, "" | "_n" | "(n)" | "[n]") && name.chars().all(char::is_alphabetic);
    sequence_named(name).filter(|_| is_term && heading != "b")
}

/// The sequence that one of a heading's words names, as in `Bernoulli number`.
pub(super) fn sequence_mentioned(heading: &str) -> Option<Sequence> {
    heading.split_whitespace().filter(|word| word.len() > 1).find_map(sequence_headed)
}

fn long_words(heading: &str) -> impl Iterator<Item = &str> {
    heading.split(|c: char| !c.is_alphanumeric()).filter(|word| word.len() > 1)
}

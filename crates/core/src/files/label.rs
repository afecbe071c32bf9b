//! Labels that name an index, such as `n = 12`, `B_12`, `B(12)`, `B 12` and `bernfrac(12)`.

use crate::files::cells::{CLOSING, OPENING};
use crate::sequences::Sequence;

pub(super) struct Label<'a> {
    /// Empty for a plain number.
    pub(super) name: &'a str,
    pub(super) index: &'a str,
    /// What follows the label.
    pub(super) rest: &'a str,
}

impl<'a> Label<'a> {
    /// The label with a name that the text starts with.
    pub(super) fn named(text: &'a str) -> Option<Self> {
        let end = text.find(|c: char| !c.is_ascii_alphabetic() && c != '.')?;
        let (name, after) = text.split_at(end);
        if !name.starts_with(|c: char| c.is_ascii_alphabetic()) {
            return None;
        }
        let subscript = after.strip_prefix('_');
        let label = match subscript.unwrap_or(after).strip_prefix(OPENING) {
            Some(bracketed) => {
                let (index, rest) = bracketed.split_once(CLOSING)?;
                // A call with two arguments is a fraction.
                Self { name, index: Some(index.trim()).filter(|index| !index.contains(','))?, rest }
            }
            None if name == "n" => {
                Self { name, ..Self::plain(after.trim_start().strip_prefix('=')?.trim_start())? }
            }
            // A longer word before a number is prose, as in `Table 1`.
            None if name.len() == 1 => {
                Self { name, ..Self::plain(subscript.unwrap_or(after.trim_start()))? }
            }
            None => Self { name, ..Self::plain(subscript?)? },
        };
        label.index.starts_with(char::is_numeric).then_some(label)
    }

    /// The digits that the text starts with.
    pub(super) fn plain(text: &'a str) -> Option<Self> {
        let end = text.find(|c: char| !c.is_numeric()).unwrap_or(text.len());
        let (index, rest) = text.split_at(end);
        (end > 0).then_some(Self { name: "", index, rest })
    }
}

/// The sequence that a label's name or a column's heading stands for, if it names one.
pub(super) fn sequence_named(name: &str) -> Option<Sequence> {
    let name = name.rsplit('.').next().unwrap_or(name);
    let starts_with = |start: &str| name.to_ascii_lowercase().starts_with(start);
    match name {
        _ if matches!(name, "B" | "b") || starts_with("bern") => Some(Sequence::Bernoulli),
        _ if name == "E" || starts_with("euler") => Some(Sequence::Euler),
        _ if name == "G" || starts_with("genocchi") => Some(Sequence::Genocchi),
        _ if name == "A" || starts_with("zigzag") => Some(Sequence::Zigzag),
        _ => None,
    }
}

//! Brackets, and the entries between them.

use alloc::vec::Vec;

/// The characters that open a list.
pub const OPENING: [char; 3] = ['[', '{', '('];

/// The characters that close one, in the order of [`OPENING`].
pub const CLOSING: [char; 3] = [']', '}', ')'];

/// How many more brackets the text opens than it closes.
pub fn depth(text: &str) -> isize {
    text.bytes().map(depth_change).sum()
}

fn depth_change(byte: u8) -> isize {
    isize::from(OPENING.contains(&byte.into())) - isize::from(CLOSING.contains(&byte.into()))
}

/// The positions of those ASCII marks that no bracket encloses.
pub(crate) fn unenclosed<'a>(text: &'a str, marks: &'a [u8]) -> impl Iterator<Item = usize> + 'a {
    let mut depth = 0;
    text.bytes().enumerate().filter_map(move |(position, byte)| {
        depth += depth_change(byte);
        (depth == 0 && marks.contains(&byte)).then_some(position)
    })
}

/// The text between the outer brackets, if the first closes only at the very end.
pub fn inside(text: &str) -> Option<&str> {
    let inside = text.strip_prefix(OPENING)?.strip_suffix(CLOSING)?;
    unenclosed(text, b"]})").eq([text.len() - 1]).then_some(inside)
}

/// The entries between the commas that no bracket encloses. The last may have a comma after it.
pub(crate) fn entries(text: &str) -> Vec<&str> {
    let text = text.trim().trim_end_matches(',');
    let mut entries = Vec::new();
    let mut start = 0;
    for end in unenclosed(text, b",").chain([text.len()]) {
        entries.push(text[start..end].trim());
        start = end + 1;
    }
    entries
}

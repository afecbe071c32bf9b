//! Values that stand in a row, such as `[1, -1/2, 1/6]`, and say nothing of their indices.

use alloc::string::String;
use alloc::vec::Vec;

/// The text between the outer brackets, if the first closes only at the very end.
pub(crate) fn inside_brackets(text: &str) -> Option<&str> {
    let text = text.trim().trim_end_matches([';', ',']);
    let inside = text.strip_prefix(['[', '{', '('])?.strip_suffix([']', '}', ')'])?;
    depths(inside).all(|(_, _, depth)| depth >= 0).then_some(inside)
}

/// Each byte with its place, and the number of brackets that are open after it.
fn depths(text: &str) -> impl Iterator<Item = (usize, u8, i64)> {
    text.bytes().enumerate().scan(0, |depth, (place, byte)| {
        *depth += i64::from(b"[{(".contains(&byte)) - i64::from(b"]})".contains(&byte));
        Some((place, byte, *depth))
    })
}

/// The entries between the commas that no bracket encloses, if there are several.
pub(crate) fn entries(text: &str) -> Option<Vec<String>> {
    let text = text.trim().trim_end_matches(',');
    let commas = depths(text).filter(|&(_, byte, depth)| byte == b',' && depth == 0);
    let ends: Vec<usize> = commas.map(|(place, ..)| place).chain([text.len()]).collect();
    let starts = [0].into_iter().chain(ends.iter().map(|end| end + 1));
    (ends.len() > 1)
        .then(|| starts.zip(&ends).map(|(start, &end)| text[start..end].trim().into()).collect())
}

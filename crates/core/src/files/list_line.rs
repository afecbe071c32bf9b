//! The indices and ranges on one line of a list.

use crate::files::cells::{
    QUOTES, has_a_digit, has_a_word, has_lost_digits, is_failed_cell, unquoted,
};
use crate::files::label::Label;
use crate::files::row::{Read, invalid, needs_column};
use crate::question::Refusal;
use crate::runtime::quoted;
use crate::text::{is_grouped, parse_range};
use alloc::format;
use alloc::vec;
use alloc::vec::Vec;
use core::ops::RangeInclusive;

/// An index is a range of one.
pub(super) type Item = RangeInclusive<i64>;

/// The items in a line with no comment, which spaces separate, with or without a comma.
pub(super) fn items_in(line: &str, is_in_brackets: bool) -> Read<Vec<Item>> {
    // In brackets, quotes with nothing between them are an empty item.
    let line = if is_in_brackets { line.trim() } else { unquoted(line) };
    if let Some(index) = numbered(line) {
        if index.contains(char::is_whitespace) || index.ends_with('.') {
            return Err(invalid("a numbered line holds one index; put each on a line of its own"));
        }
        return Ok(vec![item(index)?]);
    }
    if line.contains(' ') && is_grouped(line, ' ') {
        return Err(invalid(format!(
            "the spaces in {} may mark thousands or separate indices; take them out, or put a comma before each",
            quoted(line)
        )));
    }
    let is_packed = is_in_brackets && !line.contains(", ");
    if is_packed && may_mark_thousands(line) {
        return Err(invalid(format!(
            "the commas in {} may mark thousands or separate indices; put a space after each that separates two",
            quoted(line)
        )));
    }
    if !is_packed || line.is_empty() {
        return spaced_items(line);
    }
    let mut items = Vec::new();
    for part in line.split(',') {
        match spaced_items(part)? {
            found if found.is_empty() => return Err(empty_item()),
            found => items.extend(found),
        }
    }
    Ok(items)
}

fn spaced_items(text: &str) -> Read<Vec<Item>> {
    // The points of a range may have a space on each side.
    let text = text.replace(" .. ", "..");
    let words: Vec<&str> = text.split_ascii_whitespace().collect();
    if let [_, "to", _] = words[..] {
        // Its refusal shows how a range is written.
        return Ok(vec![parse_range(&text)?]);
    }
    let mut unread = &words[..];
    let mut items = Vec::new();
    // The label in `n = 12` or `B 12` has words of its own.
    while let ["n", "=", word, rest @ ..]
    | ["n" | "n=" | "B" | "b", word, rest @ ..]
    | [word, rest @ ..] = unread
    {
        items.push(item(word.strip_suffix(',').unwrap_or(word))?);
        unread = rest;
    }
    Ok(items)
}

fn empty_item() -> Refusal {
    invalid("an item is empty, and may stand for a lost index; fill it in, or take it out")
}

/// What follows `1. ` or `1) `.
fn numbered(line: &str) -> Option<&str> {
    let rest = Label::plain(line)?.rest.strip_prefix(['.', ')'])?;
    rest.starts_with(char::is_whitespace).then(|| rest.trim_start())
}

fn may_mark_thousands(line: &str) -> bool {
    let is_group =
        |group: &str| group.len() == 3 && group.bytes().all(|byte| byte.is_ascii_digit());
    let groups = || line.split(',').skip(1);
    let has_padding = groups().any(|group| is_group(group) && group.starts_with('0'));
    has_padding || (line.contains(',') && groups().all(is_group))
}

fn item(word: &str) -> Read<Item> {
    let word = word.trim_matches(|c: char| c.is_whitespace() || QUOTES.contains(&c));
    let shown = || quoted(word);
    if word.is_empty() {
        return Err(empty_item());
    }
    if is_failed_cell(word) {
        return Err(invalid(format!(
            "{} stands for a lost index; fill it in, or take it out",
            shown()
        )));
    }
    if has_lost_digits(word) {
        let advice = "keep its column as text, or write the whole number";
        return Err(invalid(format!("a spreadsheet has dropped digits of {}; {advice}", shown())));
    }
    if word.contains('/') && word.chars().all(|c| c.is_numeric() || c == '/') {
        return Err(invalid(format!(
            "{} looks like a date or a fraction; give a whole number",
            shown()
        )));
    }
    parse_range(word).map_err(|error| {
        if word.contains([',', ';', '|']) && has_a_digit(word) {
            needs_column(format!(
                "{} may be a row of a table; put a space between two indices",
                shown()
            ))
        } else if has_a_word(word) {
            let advice = "write an index such as 12, or put # before a remark";
            invalid(format!("{} is not a number; {advice}", shown()))
        } else {
            error.into()
        }
    })
}

//! Plain lines, as labels and the texts of values.

use crate::sequences::stored::label::{Label, Name, is_separator, leading_label, numbers};
use crate::sequences::stored::value::StoredValue;
use crate::text::tokens::INDEX_NAMES;
use crate::text::tokens::brackets::{OPENING, depth, entries, inside, unenclosed};
use alloc::string::String;
use alloc::vec::Vec;

/// A label, a value or a part of one, or both.
#[derive(Clone, Copy)]
pub(crate) struct Statement<'a> {
    pub(crate) label: Option<Label>,
    pub(crate) value: &'a str,
    /// The whole text, unless a label is surely in it: `5 66` and `[1, 1]` may have none.
    pub(crate) unlabelled: Option<&'a str>,
}

impl<'a> Statement<'a> {
    fn of(label: Option<Label>, value: &'a str) -> Self {
        Self { label, value, unlabelled: label.is_none().then_some(value) }
    }
}

pub(crate) fn has_digit(text: &str) -> bool {
    text.contains(|c: char| c.is_ascii_digit())
}

/// The lines without their comments. One goes on past a backslash, or until its vector is closed.
pub(crate) fn logical_lines(text: &str) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    let mut goes_on = false;
    let mut open_brackets = 0;
    for line in text.split(['\n', '\r']) {
        let line = line.split('#').next().unwrap_or(line).trim();
        let content = line.trim_end_matches('\\');
        match lines.last_mut() {
            _ if line.is_empty() => continue,
            Some(last) if goes_on => last.push_str(content),
            Some(last) if open_brackets > 0 => last.extend(["\n", content]),
            _ => lines.push(content.into()),
        }
        if open_brackets > 0 || split_value(content).1.starts_with(OPENING) {
            open_brackets = (open_brackets + depth(content)).max(0);
        }
        goes_on = line.ends_with('\\');
    }
    // Brackets around lines with no comma make no vector.
    let apart = |line: String| match line.contains(',') || !line.contains('\n') {
        true => [line].into(),
        false => line.lines().map(String::from).collect::<Vec<_>>(),
    };
    lines.into_iter().flat_map(apart).collect()
}

/// The statements of some lines, in order.
pub(crate) fn statements(lines: &[String]) -> Vec<Statement<'_>> {
    let mut all = Vec::new();
    for (number, line) in (1..).zip(lines) {
        let (line, is_typed) = after_prompt(line.trim_matches(is_separator));
        let (head, value) = split_value(line);
        let is_command = is_typed && number < lines.len();
        if ends_in_words(value, is_command) && is_prose(line, is_typed) {
            all.extend(sole_label(line).map(|label| Statement::of(Some(label), "")));
        } else if let Some(entries) = inside(value).map(entries)
            && StoredValue::read(value).is_none()
            && !holds_value(head)
        {
            all.extend(of_vector(value, &entries));
        } else {
            all.extend(of_line(line));
        }
    }
    all
}

/// The line after any prompt, and whether that prompt asks for a command.
fn after_prompt(line: &str) -> (&str, bool) {
    let is_prompt = |prompt: &str| {
        !prompt.ends_with(['-', '=']) && leading_label(prompt).is_none() && !holds_value(prompt)
    };
    let arrow = unenclosed(line, b">").next().filter(|&end| is_prompt(&line[..end]));
    let (first, rest) = line.split_once([' ', '\t']).unwrap_or((line, ""));
    let rest = rest.trim_start();
    match arrow {
        Some(end) => (line[end..].trim_start_matches(['>', ' ']), true),
        None if ["?", "$", "sage:"].contains(&first) || first.starts_with("(%i") => (rest, true),
        None if first.starts_with("(%") || (first == "[1]" && has_digit(rest)) => (rest, false),
        None => (line, line.starts_with("In[") || line.starts_with("In [")),
    }
}

/// The positions of `=`, `:` and `>`, which end a caption. The `=` in `n = 12` is part of a label.
fn relations(line: &str) -> impl Iterator<Item = usize> {
    unenclosed(line, b"=:>").filter(|&position| {
        let word = line[..position].trim_end().rsplit(is_separator).next().unwrap_or_default();
        let next = line[position + 1..].trim_start().split([' ', ',', ';', ':']).next();
        let is_index = INDEX_NAMES.iter().any(|name| name.eq_ignore_ascii_case(word))
            && next.is_some_and(|number| number.parse::<u64>().is_ok());
        !(is_index && line[position..].starts_with('='))
    })
}

/// The text up to the last relation, and the text after it.
fn split_value(line: &str) -> (&str, &str) {
    let (head, value) = line.split_at(relations(line).last().map_or(0, |last| last + 1));
    (head, value.trim_start_matches(is_separator))
}

/// Whether there is a fraction that is no date, a negative or long number, or one after an `=`.
fn holds_value(text: &str) -> bool {
    let is_value = |word: &str| {
        let parts = word.split('/').filter(|part| part.starts_with(|c: char| c.is_ascii_digit()));
        let is_negative = word.starts_with('-') && word[1..].starts_with(char::is_numeric);
        is_negative || parts.count() == 2 || word.matches(char::is_numeric).count() > 14
    };
    let is_equated = |position: usize| {
        text[position..]
            .strip_prefix('=')
            .is_some_and(|rest| rest.trim().starts_with(char::is_numeric))
    };
    text.split(|c: char| c.is_whitespace() || "=:>(,".contains(c)).any(is_value)
        || relations(text).any(is_equated)
}

/// Whether the end of a line is no value. A command such as `table(0, 2)` may have the form of one.
fn ends_in_words(end: &str, is_command: bool) -> bool {
    let start = end.trim_start_matches(|c: char| !c.is_alphanumeric());
    let is_worded = start.starts_with(char::is_alphabetic) && depth(end) == 0;
    let is_value = || {
        let first = entries(inside(end).unwrap_or(end))[0];
        [end, first].into_iter().any(|text| StoredValue::read(text).is_some())
    };
    !has_digit(end) || (is_worded && (is_command || !is_value()))
}

/// Whether a line that ends in words is a title or a command. It must give no label a value.
fn is_prose(line: &str, is_typed: bool) -> bool {
    if !has_digit(line) {
        // A wrapped value may leave its sign or its slash alone on a line.
        return line.len() > 2 || !line.contains(['-', '/']);
    }
    let from_label = numbers(line).into_iter().skip_while(|number| !number.is_named());
    let may_give_value = from_label.last().is_some_and(|last| !last.is_named());
    leading_label(line).is_none() && !holds_value(line) && (is_typed || !may_give_value)
}

/// The label in a line such as `print(bernoulli(12))`, whose answer is on the next.
fn sole_label(line: &str) -> Option<Label> {
    let mut numbers = numbers(line);
    numbers.retain(|number| number.name != Name::Counter);
    numbers.pop().filter(|label| label.is_named() && numbers.is_empty())
}

/// A pair such as `[10, 5/66]`, a vector of labelled values, or else a plain vector.
fn of_vector<'a>(vector: &'a str, entries: &[&'a str]) -> Vec<Statement<'a>> {
    if let Some(pair) = of_pair(vector) {
        return [Statement { unlabelled: Some(vector), ..pair }].into();
    }
    let of_entry =
        |&entry: &&'a str| of_pair(entry).map_or_else(|| of_line(entry), |pair| [pair].into());
    let rows: Vec<_> = entries.iter().flat_map(of_entry).collect();
    if rows.iter().all(|row| row.label.is_some()) {
        rows
    } else {
        [Statement::of(None, vector)].into()
    }
}

/// In round brackets, two integers are a fraction and not a pair.
fn of_pair(text: &str) -> Option<Statement<'_>> {
    let [first, value] = entries(inside(text)?)[..] else { return None };
    let (label, rest) = leading_label(first.trim_matches('"'))?;
    (rest.is_empty() && StoredValue::read(text).is_none())
        .then(|| Statement::of(Some(label), value))
}

/// The statements of a line that has values. If a number in it is neither a label nor a value, the
/// whole line stands as a value, which cannot be read.
fn of_line(line: &str) -> Vec<Statement<'_>> {
    let mut all = Vec::new();
    let mut label = None;
    let mut start = 0;
    for end in relations(line) {
        let (value, caption) =
            if start == 0 { ("", &line[..end]) } else { split_caption(&line[start..end]) };
        if !value.is_empty() {
            all.push(Statement::of(label.take(), value));
        }
        match label_in(caption) {
            Ok(None) => {}
            Ok(found) if label.is_none() || label == found => label = found,
            _ => return [Statement::of(None, line)].into(),
        }
        if caption.trim().eq_ignore_ascii_case("denominator") {
            all.push(Statement::of(label.take(), "/"));
        }
        start = end + 1;
    }
    let value = line[start..].trim_start_matches(is_separator);
    all.push(if label.is_some() { Statement::of(label, value) } else { of_columns(value) });
    all
}

/// Splits the text between two relations, such as `1/6, B(4)`, into a value and the next caption.
fn split_caption(text: &str) -> (&str, &str) {
    let starts_word = |&end: &usize| text[end + 1..].starts_with(char::is_alphabetic);
    let follows_number = |&end: &usize| has_digit(&text[..end]);
    let word = unenclosed(text, b" \t,;").filter(starts_word).find(follows_number);
    match word.or(unenclosed(text, b",;").last()) {
        Some(end) => (text[..end].trim_matches(is_separator), &text[end + 1..]),
        None => ("", text),
    }
}

/// A caption has a number that is no part of its label.
struct Unaccounted;

/// The label in a caption such as `3. B(12)`, `Bernoulli number 12` or `B_12 / (12 * 11)`.
fn label_in(caption: &str) -> Result<Option<Label>, Unaccounted> {
    let mut numbers = numbers(caption);
    let is_numbered = caption.trim_start_matches(char::is_numeric).starts_with(['.', ')']);
    numbers.drain(..usize::from(is_numbered && numbers.len() > 1));
    numbers.retain(|number| number.name != Name::Counter);
    let label = numbers.iter().find(|number| number.is_named()).or(numbers.first()).copied();
    let is_own = |number: &Label| label.is_some_and(|label| label.n.wrapping_sub(number.n) < 2);
    if numbers.iter().all(is_own) && !holds_value(caption) { Ok(label) } else { Err(Unaccounted) }
}

/// A value, or a label and a value with only a separator between them.
fn of_columns(text: &str) -> Statement<'_> {
    let is_bare = text.starts_with(|c: char| c.is_ascii_digit());
    match leading_label(text).map(|(label, rest)| (label, rest.trim_start_matches(is_separator))) {
        Some((label, value)) if !is_bare => Statement::of(Some(label), value),
        Some((label, value)) if !value.is_empty() && !value.starts_with(['/', '%']) => {
            Statement { label: Some(label), value, unlabelled: Some(text) }
        }
        _ => Statement::of(None, text),
    }
}

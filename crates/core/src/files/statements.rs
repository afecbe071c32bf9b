//! Stored values in lines of text: with labels or without, as a vector, and wrapped over lines.

use crate::files::cells::{CLOSING, OPENING, brackets_opened, inside, unpadded, unquoted};
use crate::files::entries::Entry;
use crate::files::label::{Label, sequence_named};
use crate::files::row::{LineNumber, Read, at_line, invalid};
use crate::files::value::{is_integer, value_in};
use crate::runtime::quoted;
use crate::text::parse_count;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::RangeInclusive;

/// A line, with those that a backslash or an open bracket joins to it.
struct Statement {
    lines: RangeInclusive<LineNumber>,
    /// It keeps the ends of its lines, but for those that a backslash takes away.
    text: String,
    /// Whether a prompt's counter stood before it, so that it continues no other.
    is_counted: bool,
}

#[derive(Default)]
pub(super) struct Statements {
    all: Vec<Statement>,
    open_brackets: isize,
    is_continued: bool,
}

impl Statements {
    pub(super) fn add(&mut self, line: LineNumber, written: &str) {
        let text = written.trim().trim_end_matches('\\');
        match self.all.last_mut() {
            Some(last) if self.is_continued || self.open_brackets > 0 => {
                last.text.extend([if self.is_continued { "" } else { "\n" }, text]);
                last.lines = *last.lines.start()..=line;
            }
            _ => {
                let value = after_counter(text);
                self.all.push(Statement {
                    lines: line..=line,
                    text: value.unwrap_or(text).into(),
                    is_counted: value.is_some(),
                });
                self.open_brackets = 0;
            }
        }
        self.is_continued = written.trim().ends_with('\\');
        self.open_brackets += brackets_opened(text);
    }

    /// The entries, where `count` indices are asked for.
    pub(super) fn entries(self, count: u64) -> Read<Vec<Entry>> {
        if let [only] = &self.all[..]
            && let Some(values) = vector(unpadded(&only.text), count)
        {
            let entry = |value: &str| Entry::unlabelled(*only.lines.start(), &unwrapped(value));
            return Ok(values.into_iter().map(entry).collect());
        }
        // Each entry has the last of its lines beside it.
        let mut entries: Vec<(Entry, LineNumber)> = Vec::new();
        for Statement { lines, text, is_counted } in self.all {
            let (line, last_line) = lines.into_inner();
            let text = unwrapped(unpadded(&text));
            let labelled = labelled(line, &text).map_err(|refusal| at_line(line, refusal))?;
            match (labelled, entries.last_mut()) {
                (Some(entry), _) => entries.push((entry, last_line)),
                (None, Some((last, end)))
                    if !is_counted && (last.label.is_some() || count == 1) =>
                {
                    last.value.push_str(&text);
                    *end = last_line;
                }
                (None, _) => entries.push((Entry::unlabelled(line, &text), last_line)),
            }
        }
        entries.into_iter().map(|(entry, last_line)| checked_if_wrapped(entry, last_line)).collect()
    }
}

fn unwrapped(text: &str) -> String {
    text.replace('\n', "")
}

/// The file does not hold the joined text of several lines, so a refusal names them and quotes nothing.
fn checked_if_wrapped(entry: Entry, last_line: LineNumber) -> Read<Entry> {
    if last_line == entry.line || value_in(&entry.value).is_some() {
        return Ok(entry);
    }
    let reason = format!(
        "the lines from here to {last_line} are not understood as one wrapped value; give each value a label, and put # before other text"
    );
    Err(at_line(entry.line, invalid(reason)))
}

/// What follows a prompt's counter, such as `%1 =`, `Out[3]=`, `(%o5)` or `ans =`.
fn after_counter(text: &str) -> Option<&str> {
    const COUNTERS: [(&str, &str); 4] = [("%", ""), ("Out[", "]"), ("(%o", ")"), ("ans", "")];
    COUNTERS.into_iter().find_map(|(start, end)| {
        let rest = text.strip_prefix(start)?.trim_start_matches(|c: char| c.is_ascii_digit());
        let rest = rest.strip_prefix(end)?.trim_start();
        rest.strip_prefix(['=', ':']).or((end == ")").then_some(rest)).map(str::trim_start)
    })
}

/// The entries of a vector, where `count` are asked for.
fn vector(text: &str, count: u64) -> Option<Vec<&str>> {
    let is_as_asked = |values: &[&str]| values.len() as u64 == count;
    // gp marks a column vector with a tilde.
    let bracketed = inside(text.trim_end_matches('~')).filter(|_| !text.starts_with('('));
    let Some(inner) = bracketed.map(str::trim) else {
        let values = split_at_commas(text);
        let is_spaced = text.matches(',').count() == text.matches(", ").count();
        return (values.len() >= 3 && is_spaced && is_as_asked(&values)).then_some(values);
    };
    let values = split_at_commas(inner.strip_suffix([',', ';']).unwrap_or(inner));
    match values.len() {
        _ if is_as_asked(&values) => Some(values),
        1 => {
            let words: Vec<&str> = values[0].split_whitespace().collect();
            Some(if is_as_asked(&words) { words } else { values })
        }
        // It is a label and its value.
        2 => None,
        _ => Some(values),
    }
}

/// The parts between the commas that are in no bracket.
fn split_at_commas(text: &str) -> Vec<&str> {
    let mut depth = 0;
    let is_separator = |c: char| {
        depth += i64::from(OPENING.contains(&c)) - i64::from(CLOSING.contains(&c));
        c == ',' && depth == 0
    };
    text.split(is_separator).map(str::trim).collect()
}

/// The entry, if the text starts with a label or is a pair.
fn labelled(line: LineNumber, text: &str) -> Read<Option<Entry>> {
    if value_in(text).is_some() {
        return Ok(None);
    }
    let entry = |index: &str, name: &str, value: String| -> Read<Option<Entry>> {
        Ok(Some(Entry {
            line,
            label: Some(parse_count(unquoted(index))?),
            sequence: sequence_named(name),
            value,
        }))
    };
    if let Some(&[index, value]) = inside(text).map(split_at_commas).as_deref() {
        return entry(index, "", value.into());
    }
    if let Some(Label { name, index, rest }) = Label::named(text) {
        let Some(value) = after_label(rest, &['=', ':']) else {
            return Err(invalid(format!(
                "{} is not understood; write a row such as B_12 = -691/2730",
                quoted(text)
            )));
        };
        return entry(index, name, value.into());
    }
    // Columns with no header, whose fields may be quoted.
    let bare = text.replace('"', "");
    let Some(Label { index, rest, .. }) = Label::plain(&bare) else { return Ok(None) };
    let Some(value) = after_label(rest, &['=', ':', ',', ';', '|']) else { return Ok(None) };
    if rest.is_empty() || value.starts_with(['/', '%']) {
        return Ok(None);
    }
    let fields: Vec<&str> =
        value.split([' ', '\t', ',', ';', '|']).filter(|field| !field.is_empty()).take(3).collect();
    match fields[..] {
        [above, below] if value_in(value).is_none() && is_integer(above) && is_integer(below) => {
            entry(index, "", format!("{above}/{below}"))
        }
        [_, _, _] if value_in(value).is_none() && rest.starts_with(',') => Err(invalid(format!(
            "the commas in {} are not understood; put brackets around a list of values, or a header above a table",
            quoted(text)
        ))),
        // A refusal must quote the line as it is written.
        _ if bare != text && value_in(value).is_none() => entry(index, "", text.into()),
        _ => entry(index, "", value.into()),
    }
}

/// The value, which one of those marks or white space sets apart from its label. It may be on the next line.
fn after_label<'a>(rest: &'a str, marks: &[char]) -> Option<&'a str> {
    let value = rest.trim_start();
    let is_apart = value.len() < rest.len() || rest.is_empty();
    value.strip_prefix(marks).map(str::trim_start).or(is_apart.then_some(value))
}

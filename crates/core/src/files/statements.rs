//! Stored values in lines of text: with labels or without, as a vector, and wrapped over lines.

use crate::files::cells::{CLOSING, OPENING, brackets_opened, inside, uncommented, unquoted};
use crate::files::entries::Entry;
use crate::files::label::{Label, sequence_named};
use crate::files::row::{LineNumber, Read, at_line, invalid};
use crate::files::value::value_in;
use crate::runtime::quoted;
use crate::text::parse_count;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

/// A line, with those that a backslash or an open bracket joins to it.
struct Statement {
    line: LineNumber,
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
    pub(super) fn add(&mut self, line: LineNumber, text: &str) {
        let is_joined = self.is_continued || self.open_brackets > 0;
        let text =
            text.split('#').next().filter(|start| !start.trim().is_empty()).unwrap_or(text).trim();
        self.is_continued = text.ends_with('\\');
        let text = text.trim_end_matches('\\');
        match self.all.last_mut() {
            Some(last) if is_joined => last.text.push_str(text),
            _ => {
                let value = after_counter(text);
                self.all.push(Statement {
                    line,
                    text: value.unwrap_or(text).into(),
                    is_counted: value.is_some(),
                });
                self.open_brackets = 0;
            }
        }
        self.open_brackets += brackets_opened(text);
    }

    /// The entries, where `count` indices are asked for.
    pub(super) fn entries(self, count: u64) -> Read<Vec<Entry>> {
        if let [only] = &self.all[..]
            && let Some(values) = vector(uncommented(&only.text))
            && (values.len() as u64 == count || values.len() != 2)
        {
            return Ok(values.into_iter().map(|value| unlabelled(only.line, value)).collect());
        }
        let mut entries: Vec<Entry> = Vec::new();
        for Statement { line, text, is_counted } in self.all {
            let text = uncommented(&text);
            let labelled = labelled(line, text).map_err(|refusal| at_line(line, refusal))?;
            match (labelled, entries.last_mut()) {
                (Some(entry), _) => entries.push(entry),
                (None, Some(last)) if !is_counted && (last.label.is_some() || count == 1) => {
                    last.value.push_str(text)
                }
                (None, _) => entries.push(unlabelled(line, text)),
            }
        }
        Ok(entries)
    }
}

fn unlabelled(line: LineNumber, value: &str) -> Entry {
    Entry { line, label: None, sequence: None, value: value.into() }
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

/// The entries in a square or a curly bracket.
fn vector(text: &str) -> Option<Vec<&str>> {
    inside(text).filter(|_| !text.starts_with('(')).map(|inner| split_at_commas(uncommented(inner)))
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
    let text = text.replace('"', "");
    let Some(Label { index, rest, .. }) = Label::plain(&text) else { return Ok(None) };
    let Some(value) = after_label(rest, &['=', ':', ',', ';', '|']) else { return Ok(None) };
    if rest.is_empty() || value.starts_with('/') {
        return Ok(None);
    }
    let fields: Vec<&str> =
        value.split([' ', '\t', ',', ';', '|']).filter(|field| !field.is_empty()).take(3).collect();
    match fields[..] {
        [above, below] if value_in(value).is_none() => entry(index, "", format!("{above}/{below}")),
        [_, _, _] if value_in(value).is_none() && rest.starts_with(',') => Err(invalid(format!(
            "the commas in {} are not understood; put brackets around a list of values, or a header above a table",
            quoted(&text)
        ))),
        _ => entry(index, "", value.into()),
    }
}

/// The value, which one of those marks or white space sets apart from its label. It may be on the next line.
fn after_label<'a>(rest: &'a str, marks: &[char]) -> Option<&'a str> {
    let value = rest.trim_start();
    let is_apart = value.len() < rest.len() || rest.is_empty();
    value.strip_prefix(marks).map(str::trim_start).or(is_apart.then_some(value))
}

//! JSON: objects, on lines or in an array, whose keys are their headings.

use crate::files::line::{Dialect, Line};
use crate::files::row::{Columns, LineNumber, Read, Record, Row, Take, at_line, invalid};
use crate::runtime::Error;
use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt;
use serde_core::de::{Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

/// The longest text that is held for one value.
const MOST_BYTES: usize = 1_000_000_000;

/// Lines that are held until they make whole values.
#[derive(Default)]
pub(super) struct Json {
    held: String,
    first_line: LineNumber,
}

impl Json {
    /// A line that is whole by itself is given out at once. One that is not starts a text which is read at its end.
    pub(super) fn read(&mut self, number: LineNumber, line: &str, take: &mut Take<'_>) -> Read<()> {
        // A line that is left empty keeps the count of lines.
        let line = if let Line::Content(text) = Line::of(line, Dialect::Json) { text } else { "" };
        if self.held.is_empty() {
            self.first_line = number;
            if !values_in(line).is_err_and(|error| error.is_eof()) {
                return self.give_out(line, take);
            }
        }
        if self.held.len() + line.len() > MOST_BYTES {
            let reason = format!(
                "this JSON is past the limit of {MOST_BYTES} bytes; put one object on each line"
            );
            return Err(at_line(self.first_line, Error::Limit(reason).into()));
        }
        self.held.extend([line, "\n"]);
        Ok(())
    }

    pub(super) fn finish(&self, take: &mut Take<'_>) -> Read<()> {
        self.give_out(self.held.trim_end(), take)
    }

    fn give_out(&self, text: &str, take: &mut Take<'_>) -> Read<()> {
        let flawed = |error: serde_json::Error| {
            let reason = error.to_string();
            let reason = if error.is_eof() {
                "it is cut short"
            } else {
                reason.split(" at line").next().unwrap_or("")
            };
            let line = self.first_line + (error.line() as u64).saturating_sub(1);
            at_line(
                line,
                invalid(format!("this is not whole and valid JSON ({reason}); save it again")),
            )
        };
        let mut line = self.first_line;
        let mut counted = 0;
        for item in items_in(text).map_err(flawed)? {
            // Each item is a part of the text.
            let start = item.get().as_ptr().addr() - text.as_ptr().addr();
            line += text[counted..start].matches('\n').count() as u64;
            counted = start;
            if item.get().starts_with('{') {
                let (headings, fields) = item.deserialize_map(Members).map_err(flawed)?;
                let record = Record(&fields);
                let columns =
                    Columns { headings: &headings, first_record: record, are_aligned: false };
                take(line, Row::Columns(columns))?;
                take(line, Row::Record(record))?;
            } else {
                take(line, Row::Item(&text_of(item)))?;
            }
        }
        Ok(())
    }
}

fn values_in(text: &str) -> serde_json::Result<Vec<&RawValue>> {
    serde_json::Deserializer::from_str(text).into_iter().collect()
}

/// The values, with each array's items in its place.
fn items_in(text: &str) -> serde_json::Result<Vec<&RawValue>> {
    let mut items = Vec::new();
    for value in values_in(text)? {
        if value.get().starts_with('[') {
            items.extend(serde_json::from_str::<Vec<&RawValue>>(value.get())?);
        } else {
            items.push(value);
        }
    }
    Ok(items)
}

/// A string's own text, or a whole number's digits. Any other value stays as it is written.
fn text_of(value: &RawValue) -> String {
    let written = value.get();
    serde_json::from_str(written).ok().or_else(|| digits_of(written)).unwrap_or(written.into())
}

/// The plain form of a whole number such as `1.5E+3` or `12.000`, unless that is longer than both it and any index.
fn digits_of(number: &str) -> Option<String> {
    const INDEX_DIGITS: usize = 19;
    let (sign, size) = number.strip_prefix('-').map_or(("", number), |size| ("-", size));
    if !size.starts_with(|c: char| c.is_ascii_digit()) {
        return None;
    }
    let (mantissa, exponent) = size.split_once(['e', 'E']).unwrap_or((size, "0"));
    let (whole, decimals) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let all = [whole, decimals].concat();
    let from_first = all.trim_start_matches('0');
    let significant = from_first.trim_end_matches('0');
    if significant.is_empty() {
        return Some("0".into());
    }
    let last_zeros = (from_first.len() - significant.len()) as i64;
    let zeros = i64::from(exponent.parse::<i32>().ok()?) + last_zeros - decimals.len() as i64;
    let zeros = usize::try_from(zeros).ok()?;
    let is_short = significant.len() + zeros <= number.len().max(INDEX_DIGITS);
    is_short.then(|| [sign, significant, &"0".repeat(zeros)].concat())
}

/// Reads an object's keys and values. A map would hide a key that is there twice.
struct Members;

impl<'de> Visitor<'de> for Members {
    type Value = (Vec<String>, Vec<String>);

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<M: MapAccess<'de>>(self, mut members: M) -> Result<Self::Value, M::Error> {
        let mut keys = Vec::new();
        let mut values = Vec::new();
        while let Some((key, value)) = members.next_entry::<String, &RawValue>()? {
            keys.push(key);
            values.push(text_of(value));
        }
        Ok((keys, values))
    }
}

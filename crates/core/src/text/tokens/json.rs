//! JSON objects of plain values: alone, one to a line, or in an array.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;
use serde_core::de::{Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

/// Each key of an object with the text of its value, in order. A key may come twice.
pub type Members = Vec<(String, String)>;

/// Why a text does not start with an object of plain values.
#[derive(Debug, PartialEq, Eq)]
pub enum Flaw {
    /// More lines may complete it.
    CutShort,
    /// It is something else, or holds an object of its own.
    Malformed,
}

/// The text after the white space, commas and square brackets that stand between objects.
pub fn after_punctuation(text: &str) -> &str {
    text.trim_start_matches(|c: char| c.is_whitespace() || matches!(c, '[' | ',' | ']'))
}

/// The object that the text starts with, and the text after it.
pub fn object(text: &str) -> Result<(Members, &str), Flaw> {
    let mut values = serde_json::Deserializer::from_str(text).into_iter::<&RawValue>();
    match values.next().ok_or(Flaw::CutShort)? {
        Ok(value) => {
            let members = value.deserialize_map(PlainValues).map_err(|_| Flaw::Malformed)?;
            Ok((members, &text[values.byte_offset()..]))
        }
        Err(error) if error.is_eof() => Err(Flaw::CutShort),
        Err(_) => object_literal(text).ok_or(Flaw::Malformed),
    }
}

/// Keeps repeated keys and the digits of long numbers, both of which a map of values would lose.
struct PlainValues;

impl<'de> Visitor<'de> for PlainValues {
    type Value = Members;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object of plain values")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Members, A::Error> {
        let mut members = Members::new();
        while let Some((key, value)) = map.next_entry::<String, &RawValue>()? {
            let text = match serde_json::from_str(value.get()) {
                Ok(string) => string,
                Err(_) if !value.get().contains('{') => value.get().into(),
                Err(_) => return Err(serde_core::de::Error::custom("a nested object")),
            };
            members.push((key, text));
        }
        Ok(members)
    }
}

/// An object as programs print one that is not JSON, such as `{n: 2, value: 1/6,}`. No string in it
/// may hold a comma, a brace or a backslash, so it has only one reading.
fn object_literal(text: &str) -> Option<(Members, &str)> {
    let (inside, rest) = text.strip_prefix('{')?.split_once('}')?;
    let unquoted = |text: &str| {
        let is_plain = text.matches('"').count().is_multiple_of(2) && !text.contains(['{', '\\']);
        is_plain.then(|| String::from(text.trim().trim_matches('"')))
    };
    let member = |text: &str| {
        let (key, value) = text.split_once(':')?;
        unquoted(key).zip(unquoted(value))
    };
    let members = inside.trim_end().split_terminator(',').map(member).collect::<Option<_>>()?;
    Some((members, rest))
}

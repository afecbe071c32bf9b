//! Indices in JSON lines, such as this program writes.

use super::items::{Item, item};
use super::table::Column;
use bernoulli_core::Error;

/// Whether the line starts an object with a key, alone or in an array.
pub fn is_object(line: &str) -> bool {
    let rest = line.trim_start_matches(['[', ' ', '\t']).strip_prefix('{');
    let key_end = rest.and_then(|rest| rest.trim_start().strip_prefix('"')?.split_once('"'));
    key_end.is_some_and(|(_, after)| after.trim_start().starts_with(':'))
}

/// The pieces between the separators that stand outside strings.
fn outside_strings(text: &str, separator: char) -> impl Iterator<Item = &str> {
    let (mut in_string, mut is_escaped) = (false, false);
    text.split(move |c: char| {
        in_string ^= c == '"' && !is_escaped;
        is_escaped = c == '\\' && !is_escaped;
        c == separator && !in_string
    })
}

/// The index of each flat object in the line: its `n`, its `index`, or the key that `--column` names.
pub fn items(line: &str, column: Option<&Column>) -> Result<Vec<Item>, Error> {
    let is_wanted = |key: &str| match column {
        Some(Column::Name(name)) => key == name,
        Some(Column::Number(_)) => false,
        None => ["n", "index"].iter().any(|name| name.eq_ignore_ascii_case(key)),
    };
    let of_object = |object: &str| {
        let members = object.trim_start_matches(['[', ',', ' ', '\t']).strip_prefix('{');
        let members = members
            .filter(|members| outside_strings(members, '{').count() == 1)
            .ok_or_else(not_flat)?;
        let pairs = outside_strings(members, ',').filter_map(|member| member.split_once(':'));
        let mut found = pairs.filter(|(key, _)| is_wanted(key.trim().trim_matches('"')));
        match (found.next(), found.next()) {
            (Some((_, value)), None) => item(value.trim().trim_matches('"')),
            _ => Err(Error::Invalid(
                "the object has no one key for its index; name the key with --column".into(),
            )),
        }
    };
    let mut objects: Vec<&str> = outside_strings(line, '}').collect();
    if !objects.pop().is_some_and(|end| end.trim_matches([',', ']', ' ', '\t']).is_empty()) {
        return Err(not_flat());
    }
    objects.into_iter().map(of_object).collect()
}

fn not_flat() -> Error {
    Error::Invalid(
        "it is not a whole JSON object of plain values; put each object on one line".into(),
    )
}

//! Values in named fields: JSON objects, and tables with a header.

use crate::runtime::{Result, quoted};
use crate::sequences::stored::row::{Row, VALUE_NAMES, not_understood};
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use csv_core::{ReadFieldResult, ReaderBuilder};

/// A title above the header has at most this many lines, and a header at most this many bytes.
const TITLE_LINES: usize = 100;
const HEADER_BYTES: usize = 10_000;

/// The rows of flat JSON objects, alone, on lines or in an array. `None` for other text.
pub(crate) fn json_rows(text: &str) -> Option<Result<Vec<Row>>> {
    text.trim_start_matches(|c: char| c == '[' || c.is_whitespace())
        .strip_prefix('{')
        .filter(|rest| rest.contains(':'))?;
    let row = |(record, object): (usize, &str)| {
        let (inside, _) = object
            .split_once('}')
            .ok_or_else(|| not_understood("a JSON object that is cut short"))?;
        let members = inside.split(',').filter_map(|member| member.split_once(':'));
        let fields: Vec<_> =
            members.map(|(key, text)| (key.trim().trim_matches('"'), text)).collect();
        Row::of_fields(record, &fields)
    };
    Some(text.split('{').enumerate().skip(1).map(row).collect())
}

/// The rows under a header that names the values' column. `None` if there is no such header.
pub(crate) fn table_rows(text: &str) -> Option<Result<Vec<Row>>> {
    let is_value = |name: &String| {
        VALUE_NAMES.iter().chain(&["numerator"]).any(|known| known.eq_ignore_ascii_case(name))
    };
    let is_index =
        |name: &String| name.eq_ignore_ascii_case("n") || name.eq_ignore_ascii_case("index");
    let mut rest = text;
    for line in text.split_inclusive(['\n', '\r']).take(TITLE_LINES) {
        rest = &rest[line.len()..];
        let separators = b"\t;,| "
            .iter()
            .filter(|separator| line.len() < HEADER_BYTES && line.as_bytes().contains(separator));
        for &separator in separators {
            let names = records(line.trim_start_matches('#'), separator).pop().unwrap_or_default();
            // Spaces also separate the words of a title, or of `numerator = 5`.
            let is_header = separator != b' '
                || (names.iter().any(is_index) && !line.contains(|c: char| c.is_ascii_digit()));
            if is_header && names.iter().any(is_value) {
                let rows = records(rest, separator)
                    .into_iter()
                    .filter(|cells| !is_blank(cells) && *cells != names);
                return Some(
                    rows.zip(1..)
                        .map(|(cells, record)| table_row(record, &names, &cells))
                        .collect(),
                );
            }
        }
    }
    None
}

/// Whether a record is empty, a comment or a ruled line.
fn is_blank(cells: &[String]) -> bool {
    cells.iter().all(|cell| cell.trim_matches(['-', ':', '\u{1a}']).is_empty())
        || cells[0].starts_with("# ")
}

fn table_row(record: usize, names: &[String], cells: &[String]) -> Result<Row> {
    if cells.iter().skip(names.len()).any(|cell| !cell.is_empty()) {
        return Err(not_understood(&format!(
            "a row longer than its header, {}",
            quoted(&cells.join(" "))
        )));
    }
    let cells = cells.iter().map(String::as_str).chain(core::iter::repeat(""));
    let fields: Vec<_> = names.iter().map(String::as_str).zip(cells).collect();
    Row::of_fields(record, &fields)
}

/// The cells of each record. A run of spaces is one separator.
fn records(text: &str, separator: u8) -> Vec<Vec<String>> {
    let mut reader = ReaderBuilder::new().delimiter(separator).build();
    let (mut rest, mut records, mut cells, mut cell) =
        (text.as_bytes(), Vec::new(), Vec::new(), Vec::new());
    let mut buffer = [0; 1024];
    loop {
        let (outcome, read, written) = reader.read_field(rest, &mut buffer);
        rest = &rest[read..];
        cell.extend_from_slice(&buffer[..written]);
        match outcome {
            ReadFieldResult::End => return records,
            ReadFieldResult::Field { record_end } => {
                let text = String::from_utf8_lossy(&cell);
                let text = text.trim().trim_matches('"');
                cells.extend((separator != b' ' || !text.is_empty()).then(|| String::from(text)));
                cell.clear();
                records.extend(record_end.then(|| core::mem::take(&mut cells)));
            }
            _ => {}
        }
    }
}

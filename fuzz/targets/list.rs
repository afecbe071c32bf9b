//! Index lists: where the text is cut makes no difference, and every range reads back.

#![no_main]

use bernoulli_core::files::{ListReader, Listed, Origin};
use bernoulli_core::{Refusal, parse};

fn read(pieces: &[&str], origin: Origin, column: &str) -> Result<Vec<Listed>, Refusal> {
    let mut reader = ListReader::new(origin, column.parse().ok());
    let mut listed = Vec::new();
    pieces.iter().try_for_each(|piece| reader.read(piece, &mut listed))?;
    reader.finish(&mut listed).map(|()| listed)
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    let origins = [Origin::File, Origin::Csv, Origin::Json, Origin::Stream];
    let cases = origins.map(|origin| (origin, ""));
    let (start, end) = text.split_at(text.floor_char_boundary(text.len() / 2));
    for (origin, column) in cases.into_iter().chain([(Origin::File, "2"), (Origin::File, "n")]) {
        let whole = read(&[text], origin, column);
        assert_eq!(whole, read(&[start, end], origin, column));
        for listed in whole.unwrap_or_default() {
            if let Listed::Range(_, range) = listed {
                assert_eq!(parse::range(&format!("{}..{}", range.start(), range.end())), Ok(range));
            }
        }
    }
});

//! Index lists and tables, from bytes to ranges: no line holds an ending, no line of indices is
//! skipped, and every range reads back.

#![no_main]
#![allow(dead_code, reason = "the command line uses more of these modules")]

#[path = "../../crates/cli/src/input/items.rs"]
mod items;
#[path = "../../crates/cli/src/input/lines.rs"]
mod lines;
#[path = "../../crates/cli/src/input/list.rs"]
mod list;
#[path = "../../crates/cli/src/input/table.rs"]
mod table;
#[path = "../../crates/cli/src/input/warnings.rs"]
mod warnings;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    for (column, is_csv) in [("", false), ("", true), ("2", false), ("n", false)] {
        let mut lines = lines::Lines::new(bytes, 200).unwrap();
        let mut list = list::List::new(column.parse().ok(), is_csv);
        while let Ok(Some(line)) = lines.next_line() {
            assert!(!line.contains(['\n', '\r', '\0']));
            let content = items::content(&line);
            let is_plain = items::items(content, false).is_ok_and(|items| !items.is_empty());
            assert!(!is_plain || !items::is_heading(content), "{content:?} would be skipped");
            if let Ok(list::Line::Items(ranges)) = list.read(&line) {
                for range in ranges {
                    assert_eq!(
                        items::item(&format!("{}..{}", range.start(), range.end())),
                        Ok(range)
                    );
                }
            }
        }
    }
});

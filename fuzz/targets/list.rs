//! Index lists, from bytes to ranges: no line holds an ending, and every range reads back.

#![no_main]
#![allow(dead_code, reason = "the command line uses more of these modules")]

#[path = "../../crates/cli/src/input/lines.rs"]
mod lines;
#[path = "../../crates/cli/src/input/list.rs"]
mod list;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut lines = lines::Lines::new(bytes, 200).unwrap();
    while let Ok(Some(line)) = lines.next_line() {
        assert!(!line.contains(['\n', '\r', '\0']));
        let content = list::content(&line);
        let items = list::items(content).unwrap_or_default();
        assert!(items.is_empty() || !list::is_heading(content), "{content:?} would be skipped");
        for range in items {
            assert_eq!(list::item(&format!("{}..{}", range.start(), range.end())), Ok(range));
        }
    }
});

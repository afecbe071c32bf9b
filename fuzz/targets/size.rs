//! The sizes of `--max-memory`: a plain count is itself, and a unit only scales.

#![no_main]

#[path = "../../crates/cli/src/arguments/size.rs"]
mod size;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let found = size::parse_size(text);
    if let Ok(bytes @ 1..) = text.parse::<u64>() {
        assert_eq!(found, Ok(bytes));
    }
    if let (Ok(bytes), Ok(kilo)) = (found, size::parse_size(&format!("{text}k"))) {
        assert_eq!(kilo / 1000, bytes);
    }
});

//! Stored values: text passes as B_12 only if it has the sign and the digits of -691.

#![no_main]

use bernoulli_core::{Options, verify};

libfuzzer_sys::fuzz_target!(|text: &str| {
    if verify(12, text, || 1, &Options::new().threads(1)).is_ok() {
        let digits: String = text.chars().filter(char::is_ascii_digit).collect();
        assert!(text.contains(['-', '\u{2212}']));
        assert!(digits.contains("691"));
    }
});

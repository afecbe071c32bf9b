//! Indices, integers, rationals and shards: they agree with one another and with the standard library.

#![no_main]

use bernoulli_core::checkpoint::Shard;
use bernoulli_core::{limits, parse};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let (index, integer) = (parse::index(text), parse::integer(text));
    let rational = parse::rational(text);
    if let Ok(n) = text.parse::<u64>() {
        assert_eq!(index.as_ref().ok(), (n <= limits::INDEX).then_some(&n));
    }
    if let Ok(n) = index {
        assert_eq!(integer, Ok(n.into()));
    }
    if let Ok(integer) = integer {
        assert_eq!(rational.as_ref(), Ok(&integer.into()));
    }
    if text.parse::<Shard>().is_ok() {
        let (number, count) = text.split_once('/').unwrap();
        assert!(parse::index(number).unwrap() <= parse::index(count).unwrap());
    }
    // A sum keeps its value in brackets, and beside terms that bind less tightly.
    if let (Ok(value), Ok(inside)) = (&rational, parse::rational(&format!("({text})"))) {
        assert_eq!(value, &inside);
        if let Ok(longer) = parse::rational(&format!("{text} + 1/2 - 2^-1")) {
            assert_eq!(value, &longer);
        }
    }
});

//! Requests to the WebAssembly module: each gets a result or a reason.

#![no_main]

use bernoulli_core::Options;
use bernoulli_wasm::{Status, respond};
use std::time::{Duration, Instant};

const PATIENCE: Duration = Duration::from_millis(5);

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let deadline = Instant::now() + PATIENCE;
    let options = Options::new().threads(1).cancel_when(move || Instant::now() > deadline);
    match respond(&[b"memory=2e7 ", bytes].concat(), options) {
        (Status::Success | Status::Cancelled, _) => {}
        (Status::Failed, reason) => assert!(reason.starts_with("the stored value"), "{reason}"),
        (Status::Refused(_), reason) => assert!(reason.contains("; "), "{reason}"),
    }
});

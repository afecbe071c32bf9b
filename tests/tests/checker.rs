//! The stand-alone checker, built by `rustc` alone, on right values and on wrong ones of each kind.

use bernoulli_core::num_bigint::BigInt;
use bernoulli_tests::{Scratch, digest_of, sha256};
use std::path::Path;
use std::process::Command;

/// The status and the message for a text.
fn check(folder: &Path, index: &str, text: &str) -> (Option<i32>, String) {
    std::fs::write(folder.join("value"), text).unwrap();
    let output =
        Command::new(folder.join("check")).arg(index).arg(folder.join("value")).output().unwrap();
    (output.status.code(), String::from_utf8(output.stderr).unwrap())
}

#[test]
fn the_checker_passes_right_values_and_names_each_fault() {
    let (folder, source) =
        (Scratch::create(), concat!(env!("CARGO_MANIFEST_DIR"), "/../checker/check.rs"));
    assert!(std::fs::read_to_string(source).unwrap().lines().count() <= 200);
    let mut rustc = Command::new("rustc");
    rustc.args(["-O", "-Coverflow-checks=on", source, "-o"]).arg(folder.join("check"));
    assert!(rustc.status().unwrap().success());

    for n in (0..=130).chain([1000, 5040, 10_000, 65_536]) {
        let text = format!("{}\n", bernoulli_core::bernoulli(n).unwrap());
        assert!(digest_of(n).is_none_or(|digest| digest == sha256(&text)));
        assert_eq!(check(&folder, &n.to_string(), &text).0, Some(0), "B_{n}");
    }

    let value = bernoulli_core::bernoulli(1000).unwrap();
    let (above, below) = (value.numerator(), value.denominator());
    // This error is a multiple of every prime below 3000, and leaves the first digits as they are.
    let small_primes: BigInt = (2..3000u32).filter(|&p| (2..p).all(|d| p % d != 0)).product();
    for (text, part) in [
        (format!("{}/{below}", -&above), "sign"),
        (format!("{above}/{}", &below + 2), "denominator"),
        (format!("{}/{}", &above * 7, &below * 7), "denominator"),
        (format!("{above}00/{below}"), "length"),
        (format!("{}/{below}", &above / 100), "length"),
        (format!("{}/{below}", &above + 1), "numerator"),
        (format!("{}/{below}", &above + small_primes), "numerator"),
        (value.to_string().replacen("-1", "-2", 1), "numerator"),
    ] {
        let (status, message) = check(&folder, "1000", &text);
        assert!(status == Some(1) && message.contains(part), "{part}: {message}");
    }
    for (index, text, status) in [
        ("1", "1/2", 1),
        ("3", "1", 1),
        ("12", "-691/2730\r\n", 0),
        ("12", "-691/2730 \n\n\t\r\n", 0),
        ("3", "0\n\n", 0),
        ("12", "-691/2730\n-691/2730\n", 2),
        ("12", "12 -691/2730", 2),
        ("12", "\u{feff}-691/2730", 2),
        ("12", "-0691/2730", 2),
        ("12", "-691", 2),
        ("12", "-691/27\n30", 2),
        ("12", "", 2),
        ("3", "3 0", 2),
        ("1e3", "", 2),
        ("1000000002", "", 2),
    ] {
        assert_eq!(check(&folder, index, text).0, Some(status), "{index}: {text}");
    }

    for index in ["0", "1", "2", "3"] {
        for text in ["1/6/7", "1/-6", "-1/-6", "1/0", "1/06", "01/6", "--1/6", "1//6", "1/", "/6"] {
            assert_eq!(check(&folder, index, text).0, Some(2), "{index}: {text}");
        }
    }

    // No system has room for a stack of this size.
    std::fs::write(folder.join("value"), "-691/2730").unwrap();
    let mut starved = Command::new(folder.join("check"));
    starved.arg("12").arg(folder.join("value")).env("RUST_MIN_STACK", (usize::MAX / 4).to_string());
    assert_eq!(starved.output().unwrap().status.code(), Some(2));
}

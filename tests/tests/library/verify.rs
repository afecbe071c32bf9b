//! The check of stored values, and its reader.

use crate::recurrence;
use bernoulli_core::{Error, Options, verify};

fn wrapped(text: &str, width: usize, joint: &str) -> String {
    let lines: Vec<_> = text.as_bytes().chunks(width).map(String::from_utf8_lossy).collect();
    lines.join(joint)
}

#[test]
fn every_form_of_a_right_value_passes() {
    let mut random = fastrand::Rng::with_seed(4);
    for n in (0..14).chain([500, 1999, 2000]) {
        let b = recurrence::value(n);
        let (above, below, width) = (b.numer(), b.denom(), random.usize(1..80));
        for text in [
            format!("{b}"),
            format!("\u{feff} {above} / {below}\r\n"),
            format!("{n} {b}\n7777 0\n"),
            format!("n,numerator,denominator\n7777,0,1\n{n},{above},{below}\n"),
            format!("{{\"n\":\"{n}\",\"numerator\":\"{above}\",\"denominator\":\"{below}\"}}\n"),
            format!("[{{\n \"denominator\": {below},\n \"numerator\": {above}\n}}]"),
            wrapped(&b.to_string(), width, "\n"),
            wrapped(&b.to_string(), width, "\\\r\n"),
        ] {
            assert_eq!(verify(n, &text, random.u64(..), &Options::new()), Ok(()), "{text}");
        }
    }
}

#[test]
fn any_changed_dropped_or_added_digit_is_a_mismatch() {
    let (mut random, right) = (fastrand::Rng::with_seed(5), recurrence::value(202).to_string());
    for (place, digit) in right.bytes().enumerate().filter(|(_, byte)| byte.is_ascii_digit()) {
        let other = char::from(b'0' + (digit - b'0' + random.u8(1..10)) % 10);
        for middle in [format!("{other}"), format!("{}{other}", char::from(digit)), String::new()] {
            let text = format!("{}{middle}{}", &right[..place], &right[place + 1..]);
            let outcome = verify(202, &text, random.u64(..), &Options::new());
            assert!(text.ends_with('/') || matches!(outcome, Err(Error::Mismatch(_))), "{text}");
        }
    }
    for (n, text) in [(12, "691/2730"), (12, "-1382/5460"), (1, "1/2"), (3, "1"), (12, "14 7/6")] {
        assert!(matches!(verify(n, text, 0, &Options::new()), Err(Error::Mismatch(_))), "{text}");
    }
}

#[test]
fn text_that_holds_no_value_is_invalid() {
    for text in ["", "/", "-691/", "-691/2730/1", "-0.2531", "{\"numerator\":\"-691\"", "é"] {
        assert!(matches!(verify(12, text, 0, &Options::new()), Err(Error::Invalid(_))), "{text}");
    }
}

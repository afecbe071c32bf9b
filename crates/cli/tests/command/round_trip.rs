//! What the command writes passes `verify`, and fails it after any one change.

use crate::run::run;
use bernoulli_tests::Scratch;

/// The words that write some terms, and the flags that check them.
const TERMS: [(&str, &str); 8] = [
    ("", ""),
    ("--plus ", " --plus"),
    ("--numerator ", " --numerator"),
    ("--divide-by index ", " --divide-by index"),
    ("--divide-by factorial ", " --divide-by factorial"),
    ("euler ", " --sequence euler"),
    ("genocchi ", " --sequence genocchi"),
    ("zigzag ", " --sequence zigzag"),
];

/// The text with a digit or a sign changed at that place, if it has one there.
fn changed(text: &str, place: usize, random: &mut fastrand::Rng) -> Option<String> {
    let (before, after) = text.split_at(place);
    let starts_a_number = !before.ends_with(|c: char| c.is_ascii_digit() || c == '-');
    let middle = match after.as_bytes()[0] {
        b'-' => String::new(),
        digit @ b'0'..=b'9' if starts_a_number && random.u8(..4) == 0 => {
            format!("-{}", char::from(digit))
        }
        digit @ b'0'..=b'9' => ((digit - b'0' + random.u8(1..10)) % 10).to_string(),
        _ => return None,
    };
    Some(format!("{before}{middle}{}", &after[1..]))
}

/// Whether the place is in the label of a zero. A zero needs no row, so that row may as well be another index's.
fn labels_a_zero(text: &str, place: usize) -> bool {
    let start = text[..place].rfind('\n').map_or(0, |end| end + 1);
    let line = text[start..].lines().next().unwrap();
    let numbers = |text: &str| -> Vec<String> {
        text.split(|c: char| !c.is_ascii_digit())
            .filter(|word| !word.is_empty())
            .map(String::from)
            .collect()
    };
    let is_label = numbers(&text[start..=place]).len() == 1;
    !line.starts_with('[') && is_label && numbers(line).get(1).is_some_and(|value| value == "0")
}

#[test]
fn a_written_file_passes_and_no_change_of_a_label_a_sign_or_a_digit_does() {
    let folder = Scratch::create();
    let mut random = fastrand::Rng::with_seed(41);
    for (words, flags) in TERMS {
        for format in ["text", "json", "csv", "list"] {
            let first = random.u64(1..30);
            let indices = match random.u64(..8) {
                0 => first.to_string(),
                length => format!("{first}..{} --step {}", first + length, random.u64(1..4)),
            };
            let text = run(&folder, &format!("{words}{indices} --format {format}")).text();
            let status = |text: &str| {
                std::fs::write(folder.join("b"), text).unwrap();
                run(&folder, &format!("verify {indices} b{flags}")).status
            };
            assert_eq!(status(&text), Some(0), "{words}{indices}: {text}");
            for _ in 0..40 {
                let place = random.usize(..text.len());
                if let Some(wrong) =
                    changed(&text, place, &mut random).filter(|_| !labels_a_zero(&text, place))
                {
                    assert!(matches!(status(&wrong), Some(1 | 2)), "{words}{indices}: {wrong}");
                }
            }
        }
    }
}

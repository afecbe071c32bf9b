//! The check of stored values, and its reader.

use crate::recurrence;
use bernoulli_core::{Error, Options, Question, Sequence, Subject, verify, verify_range};
use std::ops::RangeInclusive;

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
            format!("{above}"),
            format!("{above}\n{below}"),
            format!("{above} {below}"),
            format!("numerator = {above}\ndenominator = {below}"),
            format!("{n}\t{b}"),
            format!("  {n}   {above}   {below}\n  7777   0   1"),
            format!("\"{n}\",\"{above}\",\"{below}\""),
            format!("Bernoulli numbers\n---------\nB_{n} = {b};"),
            format!("n = {n}: {b}"),
            format!("{n} -> {b}"),
            format!("? bernfrac({n})\n%7 = {b}\n? bernfrac(7777)\n%8 = 0"),
            format!("In[3]:= BernoulliB[{n}]\n\nOut[3]= {b}"),
            format!("(%o5) {b}"),
            format!("ans = {above}//{below}"),
            format!("({above}, {below})"),
            format!("({above}) % {below}"),
            format!("fractions.Fraction({above}, {below})"),
            format!("Rational[{above}, {below}]"),
            format!("$\\frac{{{above}}}{{{below}}}$"),
            format!(
                "sep=;\r\nNote;DENOMINATOR;N;Numerator;\r\n\"a;\nb\";\"{below}\";{n}.0;=\"{above}\";\r\n;;;;\r\n"
            ),
            format!("| n | value |\n|---|---|\n| {n} | {b} |"),
            format!("n   B_n\n{n}   {b}"),
            format!("{n} {}", wrapped(&b.to_string(), width + 2, "\n")),
            wrapped(&b.to_string(), width, " "),
            wrapped(&above.to_string(), width, "\n"),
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
    for (n, text) in [(12, "691/2730"), (12, "-1382/5460"), (1, "1/2"), (3, "1"), (0, "0 0\n0 1")] {
        assert!(matches!(verify(n, text, 0, &Options::new()), Err(Error::Mismatch(_))), "{text}");
    }
}

#[test]
fn text_that_holds_no_value_is_invalid() {
    for text in [
        "",
        "/",
        "-691/",
        "-691/2730/1",
        "-0.2531",
        "{\"numerator\":\"-691\"",
        "é",
        "14 7/6",
        "2730",
        "-691/2730 -",
        "--691/2730",
        "1\n-1/2\n1/6",
        "B(14) = 7/6",
        "12 -6.91E+2/2730",
        "n,value\n12,-2.5e-1",
    ] {
        assert!(matches!(verify(12, text, 0, &Options::new()), Err(Error::Invalid(_))), "{text}");
    }
}

#[test]
fn only_a_spreadsheets_exponent_is_blamed_on_one() {
    for (text, is_blamed) in
        [("12 -6.91E+2/2730", true), ("12 E E+2", true), ("12 -2.5E-1", false), ("12 +1.5E", false)]
    {
        let error = verify(12, text, 0, &Options::new()).unwrap_err().to_string();
        assert_eq!(error.contains("spreadsheet"), is_blamed, "{text}: {error}");
    }
}

#[test]
fn one_wrong_row_among_right_ones_is_found() {
    let mut random = fastrand::Rng::with_seed(6);
    let rows: Vec<_> = recurrence::values().take(60).map(|(n, b)| format!("{n} {b}")).collect();
    let mut check = |rows: &[String]| {
        verify_range(0..=59, &rows.join("\n"), || random.u64(..), &Options::new())
    };
    assert_eq!(check(&rows), Ok(()));
    for (n, b) in recurrence::values().take(60) {
        // The second has lost its denominator, or gained one.
        let cut = if b.is_integer() { format!("{b}/7") } else { b.numer().to_string() };
        for wrong in [(b + recurrence::ratio(1, 1)).to_string(), cut] {
            let mut rows = rows.clone();
            rows.insert(n as usize * 7 % 61, format!("{n} {wrong}"));
            assert!(matches!(check(&rows), Err(Error::Mismatch(_))), "{n} {wrong}");
        }
    }
}

#[test]
fn each_prime_has_a_seed_of_its_own() {
    let mut seeds = 0..;
    verify_range(12..=12, "-691/2730", || seeds.next().unwrap(), &Options::new()).unwrap();
    assert_eq!(seeds.next(), Some(32));
}

#[test]
fn brackets_that_may_stand_for_a_minus_are_not_called_wrong() {
    let check = |text| verify(12, text, 1, &Options::new());
    for text in ["n,numerator,denominator\n12,(691),2730\n", "n,numerator\n12,(691)\n"] {
        assert!(matches!(check(text), Err(Error::Invalid(_))), "{text}");
    }
    assert_eq!(check("(-691)/2730"), Ok(()));
}

#[test]
fn a_cell_that_is_not_understood_is_named_by_its_place() {
    for (text, place) in [
        (
            "Title\nn,numerator,denominator\n2,1,6\n\nfour,-1,30\n",
            "record 2 of the stored text, the index 'four'",
        ),
        ("n;value\n;1/6\n4;-1/30\n", "record 1 of the stored text, the index ''"),
        (r#"[{"n":4,"value":"-1/30"},{"n":"2x","value":"1/6"}]"#, "record 2 of the stored text"),
        ("n,numerator,denominator\n2,1,6\n4,-1,3O\n", "'-1/3O' where B_4 belongs"),
        ("n,value\n2,1/6\n4,\n", "no value for B_4"),
    ] {
        let found = verify(4, text, 1, &Options::new());
        assert!(
            matches!(&found, Err(Error::Invalid(message)) if message.contains(place)),
            "{found:?}"
        );
    }
}

#[test]
fn a_stored_index_past_the_limit_is_a_limit_in_csv_and_json() {
    for n in ["1000000000000000001", "18446744073709551616", "1e30"] {
        for text in [
            format!("n,value\n4,-1/30\n{n},1/6\n"),
            format!(r#"[{{"n":4,"value":"-1/30"}},{{"n":{n},"value":"1/6"}}]"#),
        ] {
            let found = verify(4, &text, 1, &Options::new());
            assert!(
                matches!(&found, Err(Error::Limit(message)) if message.contains("record 2")),
                "{found:?}"
            );
        }
    }
}

/// Ways to write a row, with `N` for its index and `V` for its value.
const ROWS: [&str; 20] = [
    "N V",
    "N) V",
    "N: V",
    "N -> V",
    "[N, V]",
    "B N  V",
    "B(N)=V",
    "$B_{N} = V$",
    "T(N) = V",
    "3. B(N) = V",
    "n = N, B = V",
    "Bernoulli number N: V",
    "? bernfrac(N)\n%3 = V",
    "(12:00) gp > bernfrac(N)\nV",
    ">>> print(sympy.bernoulli(N))\nV",
    "In[1]:= BernoulliB[N]\nOut[1]= V",
    r#"{"n": N, "value": "V"}"#,
    r#"{"note": "}, {\"n\": 3", "n": N, "value": "V"}"#,
    "{n: N, value: V,}",
    "{\n  \"n\": N,\n  \"value\": \"V\"\n}",
];

#[test]
fn no_label_or_value_is_overlooked() {
    let check = |text: &str| verify(12, text, 1, &Options::new());
    for form in ROWS {
        let row = |n, value| form.replace('N', n).replace('V', value);
        let right = row("12", "-691/2730");
        let wrong = row("12", "-692/2730");
        let other = row("14", "7/6");
        assert_eq!(
            check(&format!("Table 1: values\n{other}\n{right}\nTook 3 s")),
            Ok(()),
            "{form}"
        );
        assert!(matches!(check(&row("14", "-691/2730")), Err(Error::Invalid(_))), "{form}");
        for joint in ["\n", " ", ", ", "; "] {
            for rows in [[&*wrong, &right, &other], [&right, &other, &wrong]] {
                assert!(check(&rows.join(joint)).is_err(), "{rows:?}");
            }
        }
    }
    for text in [
        "5/67 = -691/2730",
        "B(12) = 5/67 = -691/2730",
        "B(14) = B(12) = -691/2730",
        "B_14 / 14 = -691/2730",
        "E_12 = -691/2730",
        "denominator = -691\nnumerator = 2730",
        "12 -691/2730\n14 7/6\n-692/2730",
        "Also B_12 is 5\n-691/2730",
        "12 -692/2730\nn,value\n12,-691/2730",
        "n,value,denominator\n12,-691,2731",
        "n,numerator,denominator,value\n12,-691,2730,-692/2730",
        r#"{"n":12,"value":"-692/2730","value":"-691/2730"}"#,
        r#"{"n":12,"value":"-691/2730","was":{"n":12,"value":"1"}}"#,
    ] {
        assert!(check(text).is_err(), "{text}");
    }
}

fn note(
    sequence: Sequence,
    indices: RangeInclusive<i64>,
    step: u64,
    text: &str,
) -> Result<&'static str, Error> {
    let mut question = Question::new(Subject::Sequence(sequence));
    question.add(indices, step)?;
    let verified = question.verify(text, || 1, &Options::new()).map_err(|refusal| refusal.error)?;
    Ok(verified.note.unwrap_or_default())
}

#[test]
fn a_note_names_the_reading_that_passed() {
    use Sequence::{Bernoulli, Euler, Genocchi, OverIndex, Stirling, Zigzag};
    for (sequence, indices, step, text, words) in [
        (Genocchi, 0..=1, 1, "[1, 1]", "an index and a value"),
        (Genocchi, 1..=3, 2, "[1, 0]", "values alone"),
        (Genocchi, 2..=6, 2, "1 -1\n2 1\n3 -3", "count the terms"),
        (Zigzag, 0..=6, 2, "0 1\n1 1\n2 5\n3 61", "count the terms"),
        (Bernoulli, 10..=10, 1, "5 66", "then its denominator"),
        (Bernoulli, 10..=10, 1, "[10, 5/66]", ""),
        (Bernoulli, 2..=2, 1, "[1/6]", ""),
        (
            Bernoulli,
            0..=2,
            1,
            "In[1]:= Table[BernoulliB[n], {n, 0, 2}]\nOut[1]= {1,\n-1/2, 1/6}",
            "",
        ),
        (Euler, 2..=4, 1, "B_2 = 1/6\nE_2 = -1\nE_4 = 5", ""),
        (Genocchi, 8..=8, 1, "G_8 = 17", ""),
        (Zigzag, 7..=7, 1, "A_7 = 272", ""),
        (OverIndex, 12..=12, 1, "B_12 / 12 = -691/32760", ""),
        (Stirling, 2..=2, 1, "B_2 / (2 * 1) = 1/12", ""),
    ] {
        let note = note(sequence, indices, step, text).expect(text);
        assert!(note.contains(words) && note.is_empty() == words.is_empty(), "{text}: {note}");
    }
}

#[test]
fn right_rows_for_other_indices_are_not_called_wrong() {
    let outcome = note(Sequence::Bernoulli, 2..=6, 2, "1 -1/2\n2 1/6\n3 0");
    assert!(matches!(outcome, Err(Error::Invalid(_))), "{outcome:?}");
}

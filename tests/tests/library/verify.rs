//! The check of stored values, and its reader.

use crate::recurrence;
use bernoulli_core::files::Layout;
use bernoulli_core::{Error, Options, Question, Remedy, Sequence, Subject, verify, verify_range};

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
            format!("{n}\t{b}"),
            format!("  {n}   {above}   {below}\n  7777   0   1"),
            format!("\"{n}\",\"{above}\",\"{below}\""),
            format!("Bernoulli numbers\n---------\nB_{n} = {b};"),
            format!("n = {n}: {b}"),
            format!("? bernfrac({n})\n%7 = {b}\n? "),
            format!("In[3]:= BernoulliB[{n}]\n\nOut[3]= {b}"),
            format!("(%o5) {b}"),
            format!("```csv\nn,num,den\n{n}.0,{above}.0,{below}.0\n```"),
            format!("(12:00) gp > bernfrac({n})\n{b}"),
            format!(">>> print(sympy.bernoulli({n}))\n{b}\n>>>"),
            format!("Fraction(mpz({above}), mpz({below}))"),
            format!("B({n}) =\n{b}"),
            format!("ans = {above}//{below}"),
            if n % 2 == 0 { format!("{n} {}/-{below}", -above) } else { format!("{b}") },
            format!(
                "{} % {below}",
                if n % 4 == 0 && n > 0 { format!("({above})") } else { above.to_string() }
            ),
            format!("[{b}]~"),
            format!("? vector(1,n,bernfrac({n}))\n%1 = [{b}]"),
            format!("Order index,Bernoulli numerator,Denominator of B_n\n{n},{above},{below}"),
            format!("n,Euler number,Bernoulli number,note\n{n},7,{b},x"),
            format!("n,value,approximate value,num digits\n{n},{b},0.5,3"),
            format!("#n,value\n{n},{b}"),
            format!("({above}, {below})"),
            format!("fractions.Fraction({above}, {below})"),
            format!("Rational[{above}, {below}]"),
            format!(
                "sep=;\r\nNote;DENOMINATOR;N;Numerator;\r\n\"a;\nb\";\"{below}\";{n}.0;=\"{above}\";\r\n;;;;\r\n"
            ),
            format!("| n | value |\n|---|---|\n| {n} | {b} |"),
            format!("n   B_n\n{n}   {b}"),
            format!("{n} {}", wrapped(&b.to_string(), width + 2, "\n")),
            wrapped(&b.to_string(), width, "\n"),
            wrapped(&b.to_string(), width, "\\\r\n"),
        ] {
            assert_eq!(verify(n, &text, || 1, &Options::new()), Ok(()), "{text}");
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
            let outcome = verify(202, &text, || 1, &Options::new());
            assert!(text.ends_with('/') || matches!(outcome, Err(Error::Mismatch(_))), "{text}");
        }
    }
    for (n, text) in [(12, "691/2730"), (12, "-1382/5460"), (1, "1/2"), (3, "1"), (0, "0 0\n0 1")] {
        assert!(
            matches!(verify(n, text, || 1, &Options::new()), Err(Error::Mismatch(_))),
            "{text}"
        );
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
        "-0",
        "-691 2730",
        "\\frac{-691}{2730}",
        "{n: 12, value: -691/2730}",
        "-691/2730 -",
        "--691/2730",
        "1\n-1/2\n1/6",
        "B(14) = 7/6",
        "12 -6.91E+2/2730",
        "n,value\n12,-2.5e-1",
    ] {
        assert!(
            matches!(verify(12, text, || 1, &Options::new()), Err(Error::Invalid(_))),
            "{text}"
        );
    }
}

#[test]
fn only_a_spreadsheets_exponent_is_blamed_on_one() {
    for (text, is_blamed) in
        [("12 -6.91E+2/2730", true), ("12 -2.5E-1", false), ("12 +1.5E", false)]
    {
        let error = verify(12, text, || 1, &Options::new()).unwrap_err().to_string();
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
    let check = |text| verify(12, text, || 1, &Options::new());
    for text in ["n,numerator,denominator\n12,(691),2730\n", "n,numerator\n12,(691)\n"] {
        assert!(matches!(check(text), Err(Error::Invalid(_))), "{text}");
    }
    assert_eq!(check("(-691)/2730"), Ok(()));
    assert_eq!(check("n,num,den\n12,-691,\"2,730\""), Ok(()));
}

#[test]
fn a_cell_that_is_not_understood_is_named_by_its_place() {
    for (text, place) in [
        ("Title\nn,numerator,denominator\n2,1,6\n\nfour,-1,30\n", "line 5: 'four'"),
        ("n;value\n;1/6\n4;-1/30\n", "line 2: ''"),
        (r#"[{"n":4,"value":"-1/30"},{"n":"2x","value":"1/6"}]"#, "line 1: '2x'"),
        ("n,numerator,denominator\n2,1,6\n4,-1,3O\n", "line 3: '3O'"),
        ("n,value\n2,1/6\n4,\n", "line 3: a value is missing"),
    ] {
        let found = verify(4, text, || 1, &Options::new());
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
            let found = verify(4, &text, || 1, &Options::new());
            assert!(
                matches!(&found, Err(Error::Limit(message)) if message.starts_with("line ")),
                "{found:?}"
            );
        }
    }
}

/// Ways to write a row, with `N` for its index and `V` for its value.
const ROWS: [&str; 12] = [
    "N V",
    "N: V",
    "N,V",
    "n = N: V",
    "bernfrac(N) = V",
    "[N, V]",
    "B N  V",
    "B(N)=V",
    "T(N) = V",
    r#"{"n": N, "value": "V"}"#,
    r#"{"note": "}, {\"n\": 3", "n": N, "value": "V"}"#,
    "{\n  \"n\": N,\n  \"value\": \"V\"\n}",
];

#[test]
fn no_label_or_value_is_overlooked() {
    let check = |text: &str| verify(12, text, || 1, &Options::new());
    for form in ROWS {
        let row = |n, value| form.replace('N', n).replace('V', value);
        let right = row("12", "-691/2730");
        let wrong = row("12", "-692/2730");
        let other = row("14", "7/6");
        assert_eq!(
            check(&format!("Table 1: values\n\n{other}\n{right}\n# Took 3 s")),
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
        "k,numerator,denominator\n14,-691,2730",
    ] {
        assert!(check(text).is_err(), "{text}");
    }
}

#[test]
fn the_text_and_the_layout_decide_the_reading() {
    use Remedy::{ByPosition, NumeratorsAlone, Plus};
    use Sequence::{Bernoulli, Euler, Genocchi, Numerator, OverIndex, Zigzag};
    // Each case has its sequence, its range and step, whether it goes by position, its text, and any remedies.
    for (sequence, indices, step, by_position, text, expected) in [
        (Genocchi, 0..=1, 1, false, "[0, 1]", Ok(())),
        (Genocchi, 0..=1, 1, false, "[1, 1]", Err(vec![Remedy::Sequence(Zigzag)])),
        (Genocchi, 2..=6, 2, false, "1 -1\n2 1\n3 -3", Err(vec![ByPosition])),
        (Genocchi, 2..=6, 2, true, "1 -1\n2 1\n3 -3\n4 17", Ok(())),
        (Genocchi, 2..=6, 2, true, "1 -1\n2 1\n4 -3", Err(vec![])),
        (Genocchi, 2..=6, 2, true, "2 -1\n3 1\n4 -3", Err(vec![])),
        (Zigzag, 0..=6, 2, true, "0 1\n1 1\n2 5\n3 61", Ok(())),
        (Bernoulli, 10..=10, 1, false, "5 66", Err(vec![])),
        (Bernoulli, 10..=10, 1, false, "5", Err(vec![NumeratorsAlone])),
        (Numerator, 10..=10, 1, false, "5", Ok(())),
        (Numerator, 10..=10, 1, false, "5/67", Err(vec![])),
        (Numerator, 10..=10, 1, false, "5/", Err(vec![])),
        (Bernoulli, 1..=2, 1, false, "1/2\n1/6", Err(vec![Plus])),
        (Bernoulli, 10..=10, 1, false, "[10, 5/66]", Ok(())),
        (
            Bernoulli,
            0..=2,
            1,
            false,
            "In[1]:= Table[B[n], {n, 0, 2}]\nOut[1]= {1,\n-1/2, 1/6}",
            Ok(()),
        ),
        (Euler, 2..=4, 1, false, "B_2 = 1/6\nE_2 = -1\nE_4 = 5", Ok(())),
        (Euler, 2..=2, 1, false, "n,B_n,E_n\n2,1/6,-1", Ok(())),
        (OverIndex, 12..=12, 1, false, "B_12 = -691/32760", Err(vec![])),
    ] {
        let mut question = Question::new(Subject::Sequence(sequence));
        question.add(indices, step).unwrap();
        let layout = Layout::new().by_position(by_position);
        let outcome = question.verify_with(text, &layout, || 1, &Options::new());
        assert_eq!(outcome.map(drop).map_err(|refusal| refusal.remedies), expected, "{text}");
    }
}

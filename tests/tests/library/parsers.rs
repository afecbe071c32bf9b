//! Numbers as people type them.

use crate::recurrence::ratio;
use bernoulli_core::checkpoint::Shard;
use bernoulli_core::num_bigint::BigInt;
use bernoulli_core::num_rational::BigRational;
use bernoulli_core::{Error, limits, parse};
use num_traits::Zero;

fn grouped(n: u64, separator: &str) -> String {
    let digits = n.to_string();
    let groups: Vec<_> = digits.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy).collect();
    groups.join(separator)
}

#[test]
fn every_spelling_gives_the_index() {
    let mut random = fastrand::Rng::with_seed(6);
    for _ in 0..2000 {
        let n = random.u64(..=limits::INDEX) >> random.u32(..60);
        let plain = [format!("{n}"), format!("+{n}"), format!(" 0{n} "), format!("{n}.0")];
        let others = [
            grouped(n, ","),
            grouped(n, "_"),
            grouped(n, "\u{a0}"),
            grouped(n, "\u{202f}"),
            n.to_string().chars().filter_map(|c| char::from_u32(u32::from(c) + 0xfee0)).collect(),
            format!("{n:e}"),
            format!("{n:E}"),
            format!("{n}00e-2"),
        ];
        for text in plain.into_iter().chain(others) {
            assert_eq!(parse::index(&text), Ok(n), "{text}");
        }
        let (base, exponent) = (random.u64(..100), random.u32(..20));
        let power = base.checked_pow(exponent).filter(|&power| power <= limits::INDEX);
        if let Some(power @ 7..1_000_000_000_000) = power {
            assert_eq!(parse::index(&format!("{base}^{exponent}-7")), Ok(power - 7));
            assert_eq!(parse::index(&format!("{power:e} + 7")), Ok(power + 7));
        }
        for text in [format!("{base}^{exponent}"), format!("{base}**{exponent}")] {
            assert_eq!(parse::index(&text).ok(), power, "{text}");
        }
    }
}

#[test]
fn a_bad_index_is_named_with_its_cause() {
    for (text, cause) in [
        ("", "empty"),
        ("-2", "negative"),
        ("2.5", "not a whole number"),
        ("1e-3", "not a whole number"),
        ("abc", "not a number"),
        ("0x10", "not a number"),
        ("1__0", "not a number"),
        ("2^^2", "not a number"),
        ("2+", "not a number"),
        ("(2", "not a number"),
        ("2 3", "has a space"),
        ("1\u{a0}00", "not a number"),
        ("16843-3", "write 16840"),
        ("2024-01-02", "may mean a range"),
        ("1e2-1e3", "negative"),
        ("4^0.5", "fraction for an exponent"),
        ("1/(2-2)", "divides by zero"),
        ("2*1.000", "ambiguous"),
        ("9^9^9^9", "past the limit"),
        ("2,4,6", "give one whole number"),
        ("1,00", "do not mark thousands"),
        ("1.000", "ambiguous"),
        ("-1.000", "ambiguous"),
        ("\u{2212}1.000", "ambiguous"),
        ("1.000.000", "ambiguous"),
        ("1000000000000000001", "past the limit"),
        ("1e400", "past the limit"),
        ("9^99999999999999999999", "past the limit"),
    ] {
        let message = parse::index(text).unwrap_err().to_string();
        assert!(message.starts_with(&format!("'{text}'")) && message.contains(cause), "{message}");
    }
}

#[test]
fn integers_and_rationals_come_back_from_their_text() {
    let mut random = fastrand::Rng::with_seed(7);
    for _ in 0..500 {
        let above = BigInt::from(random.i128(..)).pow(random.u32(..5)) >> random.u32(..100);
        let (below, places) = (random.i64(1..1000) * [1, -1][random.usize(..2)], random.u32(..30));
        assert_eq!(parse::integer(&above.to_string()).as_ref(), Ok(&above));
        let text = |text: String| parse::rational(&text).unwrap().to_string();
        assert_eq!(text(format!("{above}/{below}")), ratio(above.clone(), below).to_string());
        assert_eq!(
            text(format!("{above}e-{places}")),
            ratio(above, BigInt::from(10).pow(places)).to_string()
        );
    }
    assert!(["1/0", "0^-1", "1//3", "/", "."].iter().all(|text| parse::rational(text).is_err()));
    assert!(matches!(parse::integer("1e100001"), Err(Error::Limit(_))));
}

/// A random expression, its value unless it divides by zero, and how tightly its last operator binds.
fn expression(random: &mut fastrand::Rng, depth: u32) -> (String, Option<BigRational>, u8) {
    if depth == 0 {
        let (above, tenths) = (random.u32(..30), random.bool());
        let text = if tenths { format!("{above}e-1") } else { above.to_string() };
        return (text, Some(ratio(above, if tenths { 10 } else { 1 })), 4);
    }
    // Brackets stand only where the usual precedence needs them.
    let operand = |random: &mut fastrand::Rng, least| {
        let depth = random.u32(..depth);
        let (text, value, binding) = expression(random, depth);
        (if binding < least { format!("({text})") } else { text }, value)
    };
    let (symbol, binding) =
        [("+", 0), (" - ", 0), ("*", 1), ("/", 1), ("-", 2), ("^", 3), ("**", 3)]
            [random.usize(..7)];
    if binding == 2 {
        let (text, value) = operand(random, 3);
        return (format!("-{text}"), value.map(|value| -value), binding);
    }
    if binding == 3 {
        let ((text, value), exponent) = (operand(random, 4), random.i32(-3..4));
        let base = value.filter(|base| exponent >= 0 || !base.is_zero());
        return (format!("{text}{symbol}{exponent}"), base.map(|base| base.pow(exponent)), binding);
    }
    let ((left, a), (right, b)) = (operand(random, binding), operand(random, binding + 1));
    let value = a.zip(b).and_then(|(a, b)| match symbol {
        "+" => Some(a + b),
        " - " => Some(a - b),
        "*" => Some(a * b),
        _ => (!b.is_zero()).then(|| a / b),
    });
    (format!("{left}{symbol}{right}"), value, binding)
}

#[test]
fn operators_have_the_usual_precedence() {
    let mut random = fastrand::Rng::with_seed(10);
    for _ in 0..5000 {
        let (text, value, _) = expression(&mut random, 4);
        assert_eq!(parse::rational(&text).ok(), value, "{text}");
    }
    for (text, value) in
        [("1e3+1/2", "2001/2"), ("2^3^2", "512"), ("-2^2", "-4"), ("-1.125", "-9/8")]
    {
        assert_eq!(parse::rational(text).unwrap().to_string(), value);
    }
    assert_eq!((parse::index("1e6-1e3"), parse::count("100-3")), (Ok(999_000), Ok(97)));
}

#[test]
fn the_size_and_the_depth_of_an_expression_are_limited() {
    let nested = |depth| "(".repeat(depth) + "1" + &")".repeat(depth);
    for text in [nested(50), "1e100000".into(), "1e-100000".into(), "(-1)^1e30".into()] {
        assert!(parse::rational(&text).is_ok(), "{text}");
    }
    let long = [nested(51), nested(1 << 20), "1^".repeat(1 << 20), "1+".repeat(101) + "1"];
    for text in long.into_iter().chain(["1e60000*1e60000", "1/3^1e5+1/7^1e5"].map(String::from)) {
        assert!(matches!(parse::rational(&text), Err(Error::Limit(_))), "{text:.30}");
    }
}

#[test]
fn whatever_rust_reads_as_a_number_is_read_alike_or_refused() {
    let (mut random, mut compared) = (fastrand::Rng::with_seed(8), 0);
    for _ in 0..50_000 {
        let length = random.usize(..7);
        let text: String = (0..length)
            .map(|_| random.choice("00125.e+-,_^*/ é".chars().collect::<Vec<_>>()).unwrap())
            .collect();
        if let (Ok(n), Ok(float)) = (parse::index(&text), text.parse::<f64>()) {
            assert_eq!(n as f64, float, "{text}");
            compared += 1;
        }
    }
    assert!(compared > 1000);
}

#[test]
fn a_shard_is_a_number_from_one_to_its_count() {
    let mut random = fastrand::Rng::with_seed(9);
    for _ in 0..500 {
        let (number, count) = (random.u64(..12), random.u64(..12));
        assert_eq!(
            format!("{number}/{count}").parse::<Shard>().is_ok(),
            (1..=count).contains(&number)
        );
        assert_eq!(format!("{number}/{count}").parse(), Shard::new(number, count));
    }
    assert!(["", "1", "1/2/3", "-1/2", "1/1e9"].iter().all(|text| text.parse::<Shard>().is_err()));
}

#[test]
fn the_advice_on_a_comma_suits_what_is_being_read() {
    for (error, advice) in [
        (parse::range("2,4,6").unwrap_err(), "use spaces between indices"),
        (parse::modulus("2,4,6").unwrap_err(), "give one whole number"),
        (parse::rational("0,5").unwrap_err(), "a decimal with a point"),
    ] {
        assert!(error.to_string().contains(advice), "{error}");
    }
}

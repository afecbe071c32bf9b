//! Numbers as people type them.

use crate::recurrence::ratio;
use bernoulli_core::checkpoint::Shard;
use bernoulli_core::num_bigint::BigInt;
use bernoulli_core::{Error, limits, parse};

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
        ("2^2^2", "not a number"),
        ("10-2", "not a number"),
        ("1e3-1e2", "not a number"),
        ("2,4,6", "use spaces"),
        ("1,00", "use spaces"),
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
    assert!(["1/0", "0^-1", "1/2/3", "/", "."].iter().all(|text| parse::rational(text).is_err()));
    assert!(matches!(parse::integer("1e100001"), Err(Error::Limit(_))));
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

//! What a series needs: fractions from text, ranges of any kind, and the digits of a ball.

use bernoulli_core::bernoulli_bigfloat::{Ball, Context, Precision};
use bernoulli_core::{
    Error, Fraction, Options, Rounding, ToBall, bernoulli, certain_digits, parse, table,
};
use std::ops::Bound;

#[test]
fn a_fraction_reads_back_and_is_negated() {
    for n in [0, 1, 3, 12, 40_000] {
        let value = bernoulli(n).unwrap();
        assert_eq!(value.to_string().parse(), Ok(value.clone()));
        assert_eq!((-&value).numerator(), -value.numerator());
    }
    for text in ["-2/8", " -0.25 ", "-1/2^2"] {
        assert_eq!(text.parse::<Fraction>().unwrap().to_string(), "-1/4");
    }
    for text in ["", "-", "/", "1/0", "1/", "0x1"] {
        assert!(text.parse::<Fraction>().is_err(), "{text}");
    }
}

#[test]
fn a_table_takes_any_kind_of_range() {
    let indices = |bounds: (Bound<u64>, Bound<u64>)| {
        table(bounds, &Options::new())?.map(|row| Ok(row?.0)).collect::<Result<Vec<_>, Error>>()
    };
    assert_eq!(indices((Bound::Unbounded, Bound::Excluded(2))), Ok(vec![0, 1]));
    assert_eq!(indices((Bound::Excluded(2), Bound::Included(4))), Ok(vec![3, 4]));
    assert_eq!(indices((Bound::Included(0), Bound::Excluded(0))), Ok(vec![]));
    assert!(indices((Bound::Included(3), Bound::Excluded(2))).is_err());
    assert!(indices((Bound::Included(3), Bound::Unbounded)).is_err());
}

#[test]
fn certain_digits_are_those_of_both_ends() {
    let mut random = fastrand::Rng::with_seed(42);
    for _ in 0..1000 {
        let middle = random.i64(-1 << 50..1 << 50) >> random.u32(..40) | 1;
        let radius = 1 + (random.i64(0..1 << 20) >> random.u32(..20));
        let twos = random.i32(-300..300);
        let ball = Ball::from(middle).widened(radius as u64, 0).scaled(twos);
        let ends = |digits: usize| {
            [middle - radius, middle + radius]
                .map(|end| format!("{:.*e}", digits - 1, end as f64 * 2f64.powi(twos)))
        };
        match certain_digits(&ball).unwrap() {
            Some(text) => {
                let digits = text.split('e').next().unwrap().matches(char::is_numeric).count();
                assert_eq!(ends(digits), [text.clone(), text]);
                assert_ne!(ends(digits + 2)[0], ends(digits + 2)[1]);
            }
            None => assert!(middle.abs() < 400 * radius, "{ball}"),
        }
    }
}

#[test]
fn errors_of_both_crates_join() {
    let logarithm = |text: &str| -> Result<Option<f64>, Error> {
        let precision = Precision::digits(30);
        let ball = Context::new().ln(&parse::integer(text)?.to_ball(precision)?, precision)?;
        Ok(Rounding::F64.round(&ball)?.map(|rounded| rounded.to_f64()))
    };
    assert_eq!(logarithm("10"), Ok(Some(std::f64::consts::LN_10)));
    assert_eq!(logarithm("1"), Ok(Some(0.0)));
    assert!(matches!(logarithm("0"), Err(Error::Invalid(_))));
}

//! Balls as text and as doubles, against exact fractions and the standard library.

use bernoulli_bigfloat::{Ball, Error, IBig};
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Signed;

fn scaled(mantissa: &str, base: i32, exponent: i32) -> BigRational {
    BigRational::from(mantissa.parse::<BigInt>().unwrap())
        * BigRational::from(BigInt::from(base)).pow(exponent)
}

fn decimal(text: &str) -> BigRational {
    let (figures, exponent) = text.split_once('e').unwrap_or((text, "0"));
    let (whole, decimals) = figures.split_once('.').unwrap_or((figures, ""));
    scaled(
        &format!("{whole}{decimals}"),
        10,
        exponent.parse::<i32>().unwrap() - decimals.len() as i32,
    )
}

#[test]
fn the_text_encloses_the_ball_and_is_not_much_wider() {
    let mut random = fastrand::Rng::with_seed(35);
    for _ in 0..3000 {
        let mantissa = random.i128(..) >> random.u32(..128);
        let radius = random.u64(..1 << 30) >> random.u32(..40);
        let radius_exponent = random.i64(-60..130);
        let exponent = random.i64(-600..400) / random.i64(1..5);
        let digits = random.usize(1..50);
        let ball = Ball::from(mantissa).widened(radius, radius_exponent).scaled(exponent);
        let text = format!("{ball:.digits$}");
        let (shown, shown_radius) = text.trim_matches(['[', ']']).split_once(" +/- ").unwrap();
        let midpoint = scaled(&mantissa.to_string(), 2, exponent as i32);
        let radius = scaled(&radius.to_string(), 2, (radius_exponent + exponent) as i32);
        assert!(
            (decimal(shown) - &midpoint).abs() + &radius <= decimal(shown_radius),
            "{ball:?} as {text}"
        );
        let allowed = &radius * BigInt::from(8)
            + (midpoint.abs() + &radius) * scaled("2", 10, 1 - digits as i32);
        assert!(decimal(shown_radius) <= allowed, "{ball:?} as {text}");
        let figures = shown.split('e').next().unwrap().replace(['-', '.'], "");
        assert!(figures.trim_matches('0').len() <= digits, "{ball:?} as {text}");
    }
}

#[test]
fn short_and_extreme_balls_print_plainly() {
    let half = Ball::try_from(0.5).unwrap();
    assert_eq!(
        [half, Ball::from(0u8), Ball::from(-1200)].map(|ball| ball.to_string()),
        ["[0.5 +/- 0]", "[0 +/- 0]", "[-1200 +/- 0]"]
    );
    assert_eq!(
        Ball::from(3u8).scaled(i64::MAX).to_string(),
        "[0.75 +/- 0] * 2^9223372036854775809"
    );
    // By mpmath, 2^(10^12) is 9.5762442314927432848e301029995663.
    assert!(
        Ball::from(1u8)
            .scaled(10i64.pow(12))
            .to_string()
            .starts_with("[9.5762442314927433e301029995663 +/- 1.6e")
    );
}

#[test]
fn a_power_of_two_is_taken_out_of_the_radius_too() {
    // 3 +/- 1/4 is 4 (0.75 +/- 0.0625).
    let ball = Ball::from(3u8).widened(1, -2);
    for exponent in [i64::MIN, i64::MAX] {
        let twos = i128::from(exponent) + 2;
        let text = ball.clone().scaled(exponent).to_string();
        assert_eq!(text, format!("[0.75 +/- 0.063] * 2^{twos}"));
    }
}

#[test]
fn a_double_is_taken_exactly_and_comes_back() {
    let mut random = fastrand::Rng::with_seed(36);
    let drawn: Vec<f64> =
        (0..3000).map(|_| f64::from_bits(random.u64(..) >> random.u32(..16))).collect();
    for double in drawn.into_iter().filter(|x| x.is_finite()).chain([
        0.0,
        f64::MIN,
        f64::MIN_POSITIVE,
        -5e-324,
    ]) {
        let ball = Ball::try_from(double).unwrap();
        let (mantissa, exponent) = ball.midpoint();
        assert_eq!(
            Some(scaled(&mantissa.to_string(), 2, exponent as i32)),
            BigRational::from_float(double)
        );
        assert_eq!((ball.radius().0, ball.to_f64()), (0, double));
    }
    for double in [f64::NAN, f64::INFINITY, f64::NEG_INFINITY] {
        assert_eq!(Ball::try_from(double).unwrap_err(), Error::NotFinite);
    }
}

#[test]
fn a_midpoint_becomes_the_double_that_its_decimal_text_does() {
    let mut random = fastrand::Rng::with_seed(37);
    for _ in 0..3000 {
        // Many are a tie, or next to one.
        let mantissa = ((random.i64(..) as i128 >> random.u32(8..64)) << 20) + random.i128(-1..2);
        let exponent: i64 =
            [random.i64(-1160..-1070), random.i64(-100..100), random.i64(940..1010)]
                [random.usize(..3)];
        let text = match usize::try_from(exponent) {
            Ok(shift) => (IBig::from(mantissa) << shift).to_string(),
            Err(_) => format!("{}e{exponent}", IBig::from(5).pow(-exponent as usize) * mantissa),
        };
        assert_eq!(
            Ball::from(mantissa).scaled(exponent).to_f64().to_bits(),
            text.parse::<f64>().unwrap().to_bits(),
            "{mantissa} {exponent}"
        );
    }
}

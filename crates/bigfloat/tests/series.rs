//! What a series needs: logarithms, signs and order, and text that reads back.

use bernoulli_bigfloat::{Ball, Context, Error, Exponent, Precision, UBig};
use std::cmp::Ordering;

fn overlap(a: &Ball, b: &Ball) -> bool {
    matches!(a.compare(b), None | Some(Ordering::Equal))
}

#[test]
fn a_logarithm_is_narrow_and_its_exponential_holds_the_operand() {
    let context = Context::new();
    let mut random = fastrand::Rng::with_seed(42);
    for round in 0..600 {
        let bits = random.u64(2..400);
        let mantissa = random.u128(..) >> random.u32(..128) | 1;
        let gap = random.usize(130..900);
        let x = match round % 4 {
            0 => Ball::from(mantissa).scaled(random.i64(-140..10)),
            1 => Ball::from(mantissa).scaled(random.i128(..) >> random.u32(29..128)),
            2 => Ball::from((UBig::ONE << gap) + mantissa).scaled(-(gap as i64)),
            _ => Ball::from((UBig::ONE << gap) - mantissa).scaled(-(gap as i64)),
        };
        let logarithm = context.ln(&x, Precision::bits(bits)).unwrap();
        assert!(logarithm.is_within(logarithm.log2_bound() + 3 - Exponent::from(bits)), "{x:?}");
        let fine = Precision::bits(1500);
        let close = context.ln(&x, fine).unwrap();
        assert!(overlap(&close, &logarithm), "{x:?}");
        assert!(overlap(&context.exp(&close, fine).unwrap(), &x), "{x:?}");
    }
}

#[test]
fn a_logarithm_takes_the_ends_of_the_range_of_exponents() {
    let context = Context::new();
    let precision = Precision::bits(200);
    let two = context.ln(&Ball::from(2u8), precision).unwrap();
    for twos in [0i128, 1 << 100, -1 << 100, (1 << 100) - 1] {
        let logarithm = context.ln(&Ball::from(1u8).scaled(twos), precision).unwrap();
        assert!(overlap(&logarithm, &context.mul(&two, &Ball::from(twos), precision).unwrap()));
    }
}

#[test]
fn a_logarithm_holds_those_of_a_wide_ball_s_ends() {
    let context = Context::new();
    let ln = |x: Ball| context.ln(&x, Precision::bits(60));
    for (middle, radius) in [(1000, 1), (1000, 999), (1 << 30, (1 << 30) - 1), (2, 1)] {
        let ball = ln(Ball::from(middle).widened(radius, 0)).unwrap();
        for end in [middle - radius, middle + radius] {
            assert!(overlap(&ball, &ln(Ball::from(end)).unwrap()), "{middle} +/- {radius}");
        }
    }
    for x in [Ball::from(0u8), Ball::from(-2), Ball::from(2u8).widened(2, 0)] {
        assert_eq!(ln(x).unwrap_err(), Error::NotPositive);
    }
}

#[test]
fn signs_and_order_are_those_of_the_ends() {
    let mut random = fastrand::Rng::with_seed(43);
    for _ in 0..3000 {
        let shift = random.u32(..34);
        let mut draw =
            || ((random.i128(-5..6) << shift) + random.i128(-1..2), random.i128(0..4) << shift);
        let [(a, r), (b, s)] = [draw(), draw()];
        let ball =
            |middle: i128, radius: i128| Ball::from(middle).widened(radius as u64, 0).scaled(-70);
        let order =
            |gap: i128, radius: i128| (gap.abs() > radius || radius == 0).then(|| gap.cmp(&0));
        assert_eq!(ball(a, r).sign(), order(a, r), "{a} +/- {r}");
        assert_eq!(ball(a, r).abs().sign(), order(a.abs(), r));
        assert_eq!(
            ball(a, r).compare(&ball(b, s)),
            order(a - b, r + s),
            "{a} +/- {r}, {b} +/- {s}"
        );
    }
}

#[test]
fn a_ball_s_text_reads_back_as_one_that_holds_it() {
    let mut random = fastrand::Rng::with_seed(44);
    for _ in 0..300 {
        let middle = random.i128(..) >> random.u32(2..128);
        let radius = random.u64(..1 << 30) >> random.u32(..40);
        let twos = random.i128(..) >> random.u32(30..128);
        let text = format!(
            "{:.*}",
            random.usize(1..50),
            Ball::from(middle).widened(radius, 0).scaled(twos)
        );
        let read: Ball = text.parse().unwrap();
        for end in [middle - i128::from(radius), middle + i128::from(radius)] {
            assert!(overlap(&read, &Ball::from(end).scaled(twos)), "{text}");
        }
    }
}

#[test]
fn a_decimal_is_enclosed_and_other_text_is_refused() {
    let precision = Precision::digits(2000);
    for (text, inverse) in [("0.1", 10), ("-.001", -1000), ("+4e-2", 25), ("125.E-3", 8), ("1", 1)]
    {
        let x: Ball = text.parse().unwrap();
        let one = Context::new().mul(&x, &Ball::from(inverse), precision).unwrap();
        assert!(one.is_within(-3300) && overlap(&one, &Ball::from(1u8)), "{text}");
        assert_eq!(x.radius().0 == 0, inverse % 5 != 0, "{text}");
    }
    for text in
        ["", ".", "e5", "1e", "--1", "1_0", "0x1", "1/3", "nan", "[1]", "[1 +/- -1]", "[1 +/- 1] x"]
    {
        assert_eq!(text.parse::<Ball>().unwrap_err(), Error::NotANumber, "{text}");
    }
    assert_eq!("1e99999999999999999999".parse::<Ball>().unwrap_err(), Error::ExponentOverflow);
}

#[test]
fn any_exponent_scales_or_widens_a_ball_that_still_holds_its_number() {
    let one = || Ball::from(1u8);
    let zero = Ball::from(0u8);
    assert_eq!(zero.clone().scaled(-zero.log2_bound()).sign(), Some(Ordering::Equal));
    assert_eq!(one().widened(1, zero.log2_bound()).sign(), Some(Ordering::Greater));
    for far in [1 << 102, 1 << 110, Exponent::MAX] {
        for ball in
            [one().scaled(far).scaled(-far), one().scaled(-far).scaled(far), one().widened(1, far)]
        {
            assert!(ball.log2_bound() > 0 && ball.sign().is_none(), "{far}");
        }
        let outcome =
            Context::new().mul(&one().scaled(far), &one().scaled(-far), Precision::bits(9));
        assert_eq!(outcome.unwrap_err(), Error::ExponentOverflow);
    }
}

#[test]
fn a_width_pads_a_ball() {
    let ball = Ball::from(5u8);
    assert_eq!(format!("{ball:12.3}|{ball:*<11}|{ball:2}"), "   [5 +/- 0]|[5 +/- 0]**|[5 +/- 0]");
}

#[test]
fn a_ball_that_touches_zero_has_no_sign_however_long_its_radius() {
    for size in [1, 3, (1 << 30) + 1, (1 << 31) - 1] {
        assert_eq!(Ball::from(size).widened(size, 0).sign(), None);
        assert_eq!(Ball::from(2 * size + 1).widened(size, 1).sign(), Some(Ordering::Greater));
    }
}

#[test]
fn the_logarithm_of_a_wide_ball_reaches_its_lower_end_at_any_scale() {
    // ln(3) - ln(2) is above 1/4.
    for twos in [-1000, -40, 0, 40, 1000] {
        let x = Ball::from(3).widened(1, 0).scaled(twos);
        let logarithm = Context::new().ln(&x, Precision::bits(60)).unwrap();
        assert!(!logarithm.is_within(-2) && logarithm.is_within(0), "{twos}");
    }
}

#[test]
fn a_midpoint_or_a_radius_that_leaves_the_range_of_exponents_leaves_the_other_as_it_is() {
    let far: i128 = 1 << 100;
    let lost_midpoint = Ball::from(1).scaled(-3 * far).widened(1, far).scaled(-2 * far);
    assert!(!lost_midpoint.is_within(-far) && lost_midpoint.is_within(2 - far));
    let lost_radius = Ball::from(1).scaled(3 * far).widened(1, -2 * far).scaled(-3 * far);
    assert_eq!(lost_radius.midpoint(), (1.into(), 0));
    assert!(lost_radius.radius().0 > 0 && lost_radius.is_within(-far));
    assert!(!Ball::from(1).scaled(-far).scaled(i128::MAX).is_within(5 * far));
}

//! Each ball holds the exact result, which num-rational computes, and is as narrow as promised.

use bernoulli_bigfloat::{Ball, Context, Error, IBig, Precision, UBig};
use fastrand::Rng;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

/// Fractions are left unreduced, and compared by cross products, to keep the tests quick.
fn dyadic(mantissa: BigInt, exponent: i128) -> BigRational {
    let (up, down) = (exponent.max(0) as usize, (-exponent).max(0) as usize);
    BigRational::new_raw(mantissa << up, BigInt::one() << down)
}

fn sum(a: &BigRational, b: &BigRational) -> BigRational {
    BigRational::new_raw(a.numer() * b.denom() + b.numer() * a.denom(), a.denom() * b.denom())
}

fn product(a: &BigRational, b: &BigRational) -> BigRational {
    BigRational::new_raw(a.numer() * b.numer(), a.denom() * b.denom())
}

fn at_most(a: &BigRational, b: &BigRational) -> bool {
    a.numer() * b.denom() <= b.numer() * a.denom()
}

fn parts(ball: &Ball) -> (BigRational, BigRational) {
    let ((mantissa, exponent), (radius, radius_exponent)) = (ball.midpoint(), ball.radius());
    let mantissa = BigInt::parse_bytes(format!("{mantissa:x}").as_bytes(), 16).unwrap();
    (dyadic(mantissa, exponent), dyadic(radius.into(), radius_exponent))
}

fn ends(ball: &Ball) -> [BigRational; 2] {
    let (midpoint, radius) = parts(ball);
    [sum(&midpoint, &-&radius), sum(&midpoint, &radius)]
}

fn holds(ball: &Ball, exact: &BigRational) -> bool {
    let [low, high] = ends(ball);
    at_most(&low, exact) && at_most(exact, &high)
}

fn is_narrow(ball: &Ball, precision: Precision) -> bool {
    let (midpoint, radius) = parts(ball);
    let allowed = product(&midpoint, &dyadic(BigInt::one(), 3 - i128::from(precision.get())));
    at_most(&radius, &BigRational::new_raw(allowed.numer().abs(), allowed.denom().clone()))
}

/// Mostly short, sometimes long enough for the transform and for Newton's iteration.
fn length(random: &mut Rng) -> usize {
    let longest = [8, 80, 80, 700, 700, 12_000][random.usize(..6)];
    random.usize(1..longest)
}

fn draw(random: &mut Rng) -> Ball {
    let bits = length(random);
    let bytes: Vec<u8> = (0..bits.div_ceil(8)).map(|_| random.u8(..)).collect();
    let mantissa = IBig::from(match random.u8(..8) {
        0 => UBig::ones(bits),
        1 => UBig::ONE << bits,
        2 => UBig::ZERO,
        _ => UBig::from_le_bytes(&bytes),
    });
    let ball = Ball::from(if random.bool() { mantissa } else { -mantissa });
    let radius = if random.bool() { 0 } else { random.u64(..) };
    ball.widened(radius, random.i64(-150..bits as i64 - 56)).scaled(random.i64(-300..300))
}

fn cases(seed: u64) -> impl Iterator<Item = (Ball, Ball, Precision)> {
    let mut random = Rng::with_seed(seed);
    (0..1000).map(move |_| {
        (draw(&mut random), draw(&mut random), Precision::bits(length(&mut random) as u64))
    })
}

fn is_exact(ball: &Ball) -> bool {
    ball.radius().0 == 0
}

#[test]
fn sums_and_products_hold_the_results_at_every_corner() {
    let context = Context::new();
    for (a, b, precision) in cases(1) {
        let total = context.add(&a, &b, precision).unwrap();
        let difference = context.sub(&a, &b, precision).unwrap();
        let times = context.mul(&a, &b, precision).unwrap();
        for x in &ends(&a) {
            for y in &ends(&b) {
                assert!(holds(&total, &sum(x, y)), "{a:?} + {b:?}");
                assert!(holds(&difference, &sum(x, &-y)), "{a:?} - {b:?}");
                assert!(holds(&times, &product(x, y)), "{a:?} * {b:?}");
            }
        }
        if is_exact(&a) && is_exact(&b) {
            let top = a.log2_bound().max(b.log2_bound());
            assert!(total.is_within(top + 2 - i128::from(precision.get())));
            assert!(is_narrow(&times, precision));
        }
    }
}

#[test]
fn quotients_hold_the_results_at_every_corner() {
    let (context, mut divided) = (Context::new(), 0);
    for (a, b, precision) in cases(2) {
        let (Ok(quotient), Ok(reciprocal)) =
            (context.div(&a, &b, precision), context.reciprocal(&b, precision))
        else {
            assert!(!is_narrow(&b, Precision::bits(5)) || parts(&b).0.is_zero(), "{b:?}");
            continue;
        };
        for y in ends(&b).map(|y| y.recip()) {
            assert!(holds(&reciprocal, &y), "1 / {b:?}");
            assert!(ends(&a).iter().all(|x| holds(&quotient, &product(x, &y))), "{a:?} / {b:?}");
        }
        assert!(!is_exact(&b) || is_narrow(&reciprocal, precision));
        assert!(!is_exact(&a) || !is_exact(&b) || is_narrow(&quotient, precision));
        divided += 1;
    }
    assert!(divided > 500);
}

#[test]
fn powers_hold_the_results_at_both_ends() {
    for (exponent, (a, _, precision)) in (0..13u32).cycle().zip(cases(3)) {
        let power = Context::new().pow(&a, exponent.into(), precision).unwrap();
        for x in ends(&a) {
            let exact = BigRational::new_raw(x.numer().pow(exponent), x.denom().pow(exponent));
            assert!(holds(&power, &exact), "{a:?} ^ {exponent}");
        }
        assert!(!is_exact(&a) || is_narrow(&power, precision));
    }
}

#[test]
fn powers_of_short_integers_keep_their_sign_and_radius() {
    for (base, radius, exponent) in [(3, 0, 9), (-3, 0, 9), (-3, 0, 6), (3, 1, 9), (1, 1, 4)] {
        let base = Ball::from(base).widened(radius, -10);
        let power = Context::new().pow(&base, exponent as u64, Precision::bits(200)).unwrap();
        assert!(ends(&base).iter().all(|x| holds(&power, &x.pow(exponent))), "{base:?}");
    }
}

#[test]
fn a_result_is_cut_to_its_precision_and_is_exact_if_that_loses_nothing() {
    // The longest are rounded in place.
    for (bits, kept) in [(10, 0), (10, 9), (10, 10), (200, 64), (1 << 21, (1 << 21) - 10)] {
        let (context, precision) = (Context::new(), Precision::bits(kept));
        let cut = |value: UBig| context.mul(&value.into(), &Ball::from(1), precision).unwrap();
        let (kept, lost) = (kept.max(2) as usize, bits - kept.max(2) as usize);
        let midpoint = (IBig::from(UBig::ones(kept)), lost as i128);
        let [exact, inexact] = [UBig::ones(kept) << lost, UBig::ones(bits)].map(cut);
        assert!(exact.midpoint() == midpoint && is_exact(&exact), "{bits} to {kept}");
        assert!(inexact.midpoint() == midpoint, "{bits} to {kept}");
        assert!(lost == 0 || !inexact.is_within(lost as i128), "{bits} to {kept}");
    }
}

#[test]
fn a_ball_is_within_just_the_powers_of_two_above_its_radius() {
    for (radius, least) in [(1, 1), (7, 3), (8, 4)] {
        let ball = Ball::from(5).widened(radius, 0);
        assert!(ball.is_within(least) && !ball.is_within(least - 1));
    }
}

#[test]
fn the_ends_of_a_root_square_to_outside_the_operand() {
    let mut taken = 0;
    for (a, _, precision) in cases(4) {
        let [least, most] = ends(&a);
        let Ok(root) = Context::new().sqrt(&a, precision) else {
            assert!(least.is_negative() || !is_narrow(&a, Precision::bits(4)), "{a:?}");
            continue;
        };
        let [low, high] = ends(&root);
        assert!(!least.is_negative());
        assert!(low.is_negative() || at_most(&product(&low, &low), &least), "{a:?}");
        assert!(at_most(&most, &product(&high, &high)), "{a:?}");
        assert!(!is_exact(&a) || is_narrow(&root, precision));
        taken += 1;
    }
    assert!(taken > 300);
}

#[test]
fn integers_are_read_only_when_certain() {
    let mut answered = 0;
    for (a, _, _) in cases(5) {
        let [low, high] = ends(&a);
        if let Some(floor) = a.floor() {
            assert_eq!(
                [low.floor().to_string(), high.floor().to_string()],
                [floor.to_string(), floor.to_string()]
            );
            answered += 1;
        }
        if a.unique_integer().is_some() {
            assert!(low.ceil() >= high.floor());
        }
    }
    assert!(answered > 300);
    let near =
        |quarters: i32, radius| Ball::from(quarters).widened(radius, 0).scaled(-2).unique_integer();
    assert_eq!(near(-9, 1), Some(IBig::from(-2)));
    assert_eq!(near(9, 2), Some(IBig::from(2)));
    assert_eq!(near(9, 3), None);
    assert_eq!(near(10, 1), None);
    assert_eq!(Ball::from(UBig::ones(200)).scaled(-199).floor(), Some(IBig::ONE));
}

/// 2^bits arctan(1/x), to within one more than the number of terms.
fn arctan(x: u32, bits: usize) -> BigInt {
    let (mut power, mut sum, mut k) = ((BigInt::one() << bits) / x, BigInt::zero(), 1);
    while !power.is_zero() {
        sum += &power / if k % 4 == 1 { k } else { -k };
        power /= x * x;
        k += 2i64;
    }
    sum
}

#[test]
fn pi_agrees_with_machins_formula() {
    let bits = 40_100;
    // The error is below 2^20 units, which is far inside each radius.
    let machin = dyadic(16 * arctan(5, bits) - 4 * arctan(239, bits), -(bits as i128));
    for precision in (2..300).chain([1000, 12_345, 40_000]).map(Precision::bits) {
        let pi = Context::new().in_threads(2, |context| context.pi(precision)).unwrap();
        assert!(holds(&pi, &machin) && is_narrow(&pi, precision), "{precision:?}");
    }
}

#[test]
fn exp_agrees_with_the_plain_series() {
    let bits = 3000;
    for (numerator, shift) in [(0, 0), (1, 0), (-1, 0), (37, 0), (-201, 2), (5, 40)] {
        let (mut term, mut series) = (BigInt::one() << bits, BigInt::zero());
        for k in 1..2000 {
            series += &term;
            term = term * numerator / (BigInt::from(k) << shift);
        }
        for precision in [2, 10, 64, 2000].map(Precision::bits) {
            let value =
                Context::new().exp(&Ball::from(numerator).scaled(-shift), precision).unwrap();
            assert!(
                holds(&value, &dyadic(series.clone(), -(bits as i128))),
                "{numerator}, {precision:?}"
            );
            assert!(is_narrow(&value, precision));
        }
    }
}

#[test]
fn bad_input_is_an_error() {
    let (context, precision) = (Context::new(), Precision::bits(64));
    let (zero, two) = (Ball::from(0), Ball::from(2));
    assert_eq!(context.div(&two, &zero, precision).err(), Some(Error::DivisorNearZero));
    assert_eq!(context.sqrt(&-two.clone(), precision).err(), Some(Error::NegativeRoot));
    assert_eq!(context.pi(Precision::bits(u64::MAX)).err(), Some(Error::PrecisionTooHigh));
    let huge = context.pow(&two, u64::MAX, precision).unwrap();
    assert_eq!((huge.floor(), huge.unique_integer()), (None, None));
    assert_eq!(context.pow(&huge, u64::MAX, precision).err(), Some(Error::ExponentOverflow));
    assert_eq!(context.exp(&huge, precision).err(), Some(Error::ExponentOverflow));
    assert_eq!(context.with_cancellation(&|| true).pi(precision).err(), Some(Error::Cancelled));
}

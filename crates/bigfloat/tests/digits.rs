//! Rounded digits, and results that stay exact.

use bernoulli_bigfloat::{Ball, Context, Error, IBig, Precision, UBig};

fn odd(random: &mut fastrand::Rng, bits: usize) -> UBig {
    let mut bytes = vec![0; bits.div_ceil(8)];
    random.fill(&mut bytes);
    UBig::from_le_bytes(&bytes) & UBig::ones(bits) | UBig::ONE << (bits - 1) | UBig::ONE
}

fn is_exactly(ball: &Ball, twos: i64, integer: &IBig) -> bool {
    ball.radius().0 == 0 && ball.clone().scaled(-twos).unique_integer().as_ref() == Some(integer)
}

#[test]
fn a_quotient_or_a_root_that_fits_is_exact_and_its_neighbour_is_not() {
    let (mut random, context) = (fastrand::Rng::with_seed(52), Context::new());
    let mut length = || [1, 2, 9, 63, 64, 65, 600, 7000][random.usize(..8)] + random.usize(..3);
    let lengths: Vec<[usize; 3]> = (0..1500).map(|_| [length(), length(), length()]).collect();
    for [bits, divisor_bits, spare] in lengths {
        let precision = Precision::bits((bits + if random.bool() { 0 } else { spare }) as u64);
        let result = IBig::from(odd(&mut random, bits)) * if random.bool() { 1 } else { -1 };
        let divisor = IBig::from(odd(&mut random, divisor_bits) << random.usize(..130));
        let twos = random.i64(-300..300);
        let quotient = |dividend: IBig| {
            context.div(&Ball::from(dividend).scaled(twos), &divisor.clone().into(), precision)
        };
        assert!(is_exactly(&quotient(&result * &divisor).unwrap(), twos, &result), "{bits}");
        // This error leaves the low words as they are.
        let far = IBig::ONE << 200;
        let other = &result * &divisor + &far;
        let is_multiple = (&far % &divisor).is_zero() || divisor_bits == 1;
        assert!(is_multiple || quotient(other).unwrap().radius().0 > 0, "{bits}");

        let square = (&result * &result) << 6;
        let root = |square: IBig| context.sqrt(&Ball::from(square).scaled(2 * twos), precision);
        let size = IBig::from(result.into_parts().1);
        assert!(is_exactly(&root(square.clone()).unwrap(), twos + 3, &size), "{bits}");
        assert!(root(square + 2).unwrap().radius().0 > 0, "{bits}");
    }
}

#[test]
fn small_exact_results_have_a_floor_at_each_precision() {
    let context = Context::new();
    for precision in (2..70).chain([6000, 6001, 100_000]).map(Precision::bits) {
        let floor = |ball: Result<Ball, Error>| ball.unwrap().floor();
        assert_eq!(floor(context.div(&6.into(), &2.into(), precision)), Some(3.into()));
        assert_eq!(floor(context.div(&6.into(), &1.into(), precision)), Some(6.into()));
        assert_eq!(floor(context.sqrt(&9.into(), precision)), Some(3.into()));
        assert_eq!(
            floor(context.reciprocal(&Ball::from(-1).scaled(-3), precision)),
            Some((-8).into())
        );
    }
    assert_eq!((-&Ball::from(3)).floor(), Some((-3).into()));
}

#[test]
fn the_digits_of_a_double_are_those_that_the_standard_library_prints() {
    let (mut random, context) = (fastrand::Rng::with_seed(53), Context::new());
    for _ in 0..2000 {
        let integer = [random.i64(1..200), random.i64(-1 << 53..0)][random.usize(..2)];
        let twos = [random.i32(-4..1), random.i32(-900..900)][random.usize(..2)];
        let count = [random.usize(1..4), random.usize(1..60)][random.usize(..2)];
        let text =
            context.digits(count as u64, |_| Ok::<_, Error>(Ball::from(integer).scaled(twos)));
        let double = integer as f64 * 2f64.powi(twos);
        assert_eq!(text.unwrap(), format!("{double:.*e}", count - 1));
    }
}

#[test]
fn the_precision_rises_past_a_cancellation() {
    let context = Context::new();
    for zeros in [10, 100, 4000] {
        // 1 / (sqrt(1 + t) - 1) is 2 / t + 1/2 and less.
        let text = context.digits(5, |precision| {
            let t = context.parse(&format!("1e-{zeros}"), precision)?;
            let root = context.sqrt(&context.add(&1.into(), &t, precision)?, precision)?;
            context.reciprocal(&context.sub(&root, &1.into(), precision)?, precision)
        });
        assert_eq!(text.unwrap(), format!("2.0000e{zeros}"));
    }
}

#[test]
fn what_has_no_digits_ends_in_an_error_that_says_why() {
    let context = Context::new();
    let mut attempts = 0;
    let zero = context.digits(10, |precision| {
        attempts += 1;
        context.sub(&context.pi(precision)?, &context.pi(precision)?, precision)
    });
    assert_eq!((zero, attempts), (Err(Error::OnBoundary), 3));
    let of = |count, ball: Ball| context.digits(count, |_| Ok::<_, Error>(ball.clone()));
    assert_eq!(of(3, 0.into()), Ok("0".into()));
    assert_eq!(of(0, 1.into()), Err(Error::NoDigits));
    assert_eq!(of(u64::MAX, 1.into()), Err(Error::PrecisionTooHigh));
    assert_eq!(of(3, Ball::from(1).scaled(1i128 << 90)), Err(Error::DecimalOverflow));
    let endless = context.digits(3, |precision| context.div(&1.into(), &0.into(), precision));
    assert_eq!(endless, Err(Error::DivisorNearZero));
}

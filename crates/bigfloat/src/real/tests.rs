//! Bounds that the public operations hide behind their guard bits.

use super::magnitude::Magnitude;
use super::{Ball, Exponent, Precision};
use crate::Context;
use dashu_int::{IBig, UBig};

/// Every number here is a multiple of 2 to this power.
const UNIT: Exponent = -800;
const PRECISION: Precision = Precision::bits(300);

fn units(bound: Magnitude) -> UBig {
    UBig::from(bound.mantissa) << (bound.exponent - UNIT).max(0) as usize
}

/// Whether `larger` is at least `smaller`, and more by no more than a few roundings.
fn is_just_above(larger: &UBig, smaller: &UBig) -> bool {
    larger >= smaller && larger - smaller <= smaller >> 29
}

#[test]
fn a_magnitude_is_rounded_up_and_only_just() {
    let mut random = fastrand::Rng::with_seed(22);
    let mut draw = || {
        let mantissa = [random.u128(..), u128::MAX, 1 << 127][random.usize(..3)];
        (mantissa >> random.u32(..127) | 1, random.i128(-100..100))
    };
    for ((x, x_exponent), (y, y_exponent)) in (0..3000).map(|_| (draw(), draw())) {
        let exact = |mantissa: UBig| mantissa << (x_exponent - UNIT) as usize;
        let a = Magnitude::above(&x.into(), x_exponent);
        let b = Magnitude::below(&x.into(), x_exponent);
        assert!(is_just_above(&units(a), &exact(x.into())));
        assert!(is_just_above(&exact(x.into()), &units(b)));
        let short = Magnitude::new(x as u64, x_exponent);
        assert!(is_just_above(&units(short), &exact((x as u64).into())));

        let (b, one) = (Magnitude::above(&y.into(), y_exponent), UBig::ONE << -UNIT as usize);
        assert!(is_just_above(&units(a.plus(b)), &(units(a) + units(b))));
        assert!(is_just_above(&(units(a.times(b)) * &one), &(units(a) * units(b))));
        assert!(is_just_above(&(units(a.over(b)) * units(b)), &(units(a) * one)));
        assert_eq!(units(a) >> (a.top() - 1 - UNIT) as usize, UBig::ONE);
        let shift = (y_exponent - UNIT) as usize;
        assert_eq!(a.in_units(y_exponent), (units(a) + UBig::ones(shift)) >> shift);
    }
}

/// Whether the ball holds the number whose first 70 decimals these are. No ball here is nearly that narrow.
fn holds(ball: &Ball, decimals: &str) -> bool {
    let scale = UBig::from(10u8).pow(70);
    let exact = decimals.parse::<IBig>().unwrap() << -UNIT as usize;
    let distance = ball.in_units(UNIT).0 * &scale - exact;
    distance.into_parts().1 <= units(ball.radius) * scale
}

#[test]
fn pi_from_few_terms_keeps_the_others() {
    let pi = "31415926535897932384626433832795028841971693993751058209749445923078164";
    for count in 2..5 {
        let ball = Context::new().pi_from_terms(count, PRECISION, &|_| ()).unwrap();
        assert!(holds(&ball, pi) && ball.is_within(10 - 47 * Exponent::from(count)), "{count}");
    }
}

#[test]
fn an_exponential_from_few_terms_keeps_the_others() {
    // These are mpmath's.
    for (sixteenths, power) in [
        (7, "15488302986341330979985519845954923375583036629258105734128604976396256"),
        (-7, "6456485264278920373483556800610319463609397772795757545173895434779900"),
    ] {
        for least in -150..0 {
            let x = Ball::from(sixteenths).scaled(-4);
            let ball = Context::new().taylor(&x, least, PRECISION).unwrap();
            assert!(holds(&ball, power) && ball.is_within(least), "{sixteenths} to {least}");
        }
    }
}

#[test]
fn a_logarithm_from_a_rough_start_keeps_the_rest_of_its_series() {
    // These are mpmath's.
    for (x, logarithm) in [
        (
            Ball::from(3u8),
            "10986122886681096913952452369225257046474905578227494517346943336374942",
        ),
        (
            Ball::from(5u8).scaled(-3),
            "-4700036292457355536509370311483420647008990488122480404493921370060018",
        ),
    ] {
        let near = Context::new().parse(&alloc::format!("{logarithm}e-70"), PRECISION).unwrap();
        for (bits, side) in (3..100).flat_map(|bits| [(bits, 1), (bits, -1)]) {
            let start =
                Context::new().add(&near, &Ball::from(side).scaled(-bits), PRECISION).unwrap();
            let ball =
                Context::new().ln_from(&x, &start.without_radius(), PRECISION.get()).unwrap();
            assert!(holds(&ball, logarithm) && ball.is_within(2 - 2 * bits), "{bits} bits");
        }
    }
}

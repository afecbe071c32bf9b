//! Each ball holds its true value where a bound on what is left out matters: at a low precision, or from
//! few terms. The true values are mpmath's, or plain fractions.

use crate::analytic::alternating::{self, alternating_zetas};
use crate::analytic::apery::{self, zeta_of_three};
use crate::analytic::euler_product::EulerProduct;
use crate::analytic::factorial::{exact_factorial, factorial};
use crate::analytic::formula::times_sum;
use crate::analytic::odd_powers::OddPowers;
use crate::analytic::pi_power::pi_power;
use crate::analytic::polynomial::{Waves, by_terms, steps, term_count, waves};
use crate::analytic::sine::{sine_of_turn, taylor};
use crate::arithmetic::{Fraction, fixed_point};
use crate::number::Family::{self, Bernoulli, Euler};
use crate::primes::primes_below;
use crate::runtime::{Halt, Job, Options, Outcome, Seconds};
use crate::sequences::{is_by_series, rounded_factorial};
use bernoulli_bigfloat::{Ball, Exponent, Precision};
use dashu_int::{IBig, UBig};

/// Rounding at this precision is far below every bound here, and far above a true value's last digit.
const FINE: Precision = Precision::bits(160);

/// A family, n, and L(s).
const SUMS: [(Family, u64, &str); 8] = [
    (Bernoulli, 2, "1.644934066848226436472415166646025189218949901206798437735558229e0"),
    (Bernoulli, 6, "1.017343061984449139714517929790920527901817490032853561842408664e0"),
    (Bernoulli, 12, "1.000246086553308048298637998047739670960416088458003404533040952e0"),
    (Bernoulli, 52, "1.000000000000000222044605079804198399932009420465396423665432944e0"),
    (Euler, 2, "9.689461462593693804836348458469186000695402676839096154420168157e-1"),
    (Euler, 6, "9.995545078905399094963465498990589830021884819499757922526492189e-1"),
    (Euler, 12, "9.999993735837718411128036135398664627808665832654888809183739473e-1"),
    (Euler, 52, "9.999999999999999999999999484090529964405036080951367555184687664e-1"),
];

/// A number as a dividend and a divisor.
type Exact = (IBig, UBig);

/// The number that scientific notation with 64 digits stands for.
fn decimal(text: &str) -> Exact {
    let (digits, exponent) = text.split_once('e').unwrap();
    let exponent = exponent.parse::<isize>().unwrap() - 63;
    let [numerator, denominator] =
        [exponent, -exponent].map(|k| UBig::from(10u8).pow(k.max(0) as usize));
    (digits.replace('.', "").parse::<IBig>().unwrap() * numerator, denominator)
}

fn run<T: Send>(work: impl FnOnce(Job<'_>) -> Outcome<T> + Send) -> T {
    Options::new().threads(1).run(Seconds::ZERO, work).unwrap()
}

fn holds(ball: &Ball, (numerator, denominator): Exact) -> bool {
    let ((middle, exponent), (radius, radius_exponent)) = (ball.midpoint(), ball.radius());
    let unit = exponent.min(radius_exponent).min(0);
    let in_units = |mantissa: IBig, exponent: i128| mantissa << (exponent - unit) as usize;
    let distance = in_units(middle, exponent) * &denominator - in_units(numerator, 0);
    distance.into_parts().1 <= in_units(radius.into(), radius_exponent).into_parts().1 * denominator
}

/// Whether the ball holds the value, and is narrow enough to give that many of its bits.
fn gives(ball: &Ball, value: Exact, bits: u64) -> bool {
    holds(ball, value) && ball.is_within(ball.log2_bound() - Exponent::from(bits))
}

fn product(family: Family, n: u64, accuracy: u64) -> EulerProduct {
    EulerProduct { number: family.at(n), accuracy }
}

#[test]
fn the_tail_is_no_less_than_its_integral_bound() {
    for s in [2, 4, 6, 30] {
        for cutoff in (2..70).chain([1000, 123_456]) {
            let exponent = run(|job| product(Bernoulli, s, 2).tail(job, cutoff));
            // The bound is (s - 1 + cutoff) / ((s - 1) cutoff^s).
            let numerator = UBig::from(s - 1 + cutoff) << (8 - exponent) as usize;
            let denominator = (UBig::from(cutoff).pow(s as usize) * (s - 1)) << 8;
            assert!(numerator <= denominator && denominator < numerator << 3, "{cutoff}^-{s}");
        }
    }
}

#[test]
fn a_merge_keeps_the_product_that_it_leaves_out() {
    for (a, b) in (0..70).flat_map(|a| (0..70).map(move |b| (a, b))) {
        let [s, t] = [a, b].map(|bits| Ball::from(3u8).scaled(-bits));
        let merged = run(|job| product(Bernoulli, 52, 2).merge(job, &s, &t));
        let exact = (IBig::from((3i128 << a) + (3 << b) - 9), UBig::ONE << (a + b) as usize);
        assert!(holds(&merged, exact) && merged.is_within(-46), "3 / 2^{a} and 3 / 2^{b}");
    }
}

#[test]
fn an_euler_product_keeps_the_primes_past_its_cutoff() {
    for (family, n, sum) in SUMS {
        let (euler, (numerator, denominator)) = (product(family, n, 100), decimal(sum));
        for cutoff in [2, 3, 7, 30] {
            let inverse = run(|job| {
                euler.inverse_sum(job, &euler.deficit(job, &primes_below(cutoff))?, cutoff)
            });
            let exact = (denominator.clone().into(), numerator.clone().into_parts().1);
            assert!(holds(&inverse, exact), "{euler:?} below {cutoff}");
        }
    }
}

#[test]
fn a_sum_keeps_its_other_terms_even_where_it_is_taken_for_one() {
    for (family, n, sum) in SUMS {
        for accuracy in 2..(5 * n).min(120) {
            let ball = run(|job| times_sum(job, product(family, n, accuracy), &Ball::from(1u8)));
            assert!(gives(&ball, decimal(sum), accuracy - 2), "{family:?} {n} to {accuracy} bits");
        }
    }
}

#[test]
fn shared_terms_keep_their_roundings_and_the_terms_past_the_cutoff() {
    for (family, n, sum) in SUMS {
        let (numerator, denominator) = decimal(sum);
        // With few bits the roundings matter, and with few terms the tail.
        for (accuracy, cutoff) in [(2, 3), (2, 5), (2, 300), (9, 40), (30, 40), (120, 3), (120, 20)]
        {
            for steps in 0..4 {
                let excess = run(|job| {
                    let top = product(family, n + 2 * steps, accuracy);
                    let mut powers = OddPowers::new(job, top, cutoff)?;
                    (0..steps).for_each(|_| powers.step_down(family));
                    powers.excess(job, product(family, n, accuracy))
                });
                let case = (family, n, accuracy, cutoff, steps);
                assert!(
                    holds(&excess, (&numerator - &denominator, denominator.clone())),
                    "{case:?}"
                );
            }
        }
    }
}

#[test]
fn fixed_point_takes_only_a_ball_that_it_can_stand_for() {
    let near_five = |radius| Ball::from(5 * 64 + 1).widened(radius, 0).scaled(-6);
    assert_eq!(fixed_point(near_five(15), 2), Ok(UBig::from(20u8)));
    assert_eq!(fixed_point(near_five(16), 2), Err(Halt::TooWide));
    assert_eq!(fixed_point(near_five(0), 8), Ok(UBig::from(1284u16)));
}

#[test]
fn the_alternating_series_keeps_what_its_weights_and_floors_miss() {
    let zetas = [
        "1.644934066848226436472415166646025189218949901206798437735558229e0",
        ZETA_OF_THREE,
        "1.036927755143369926331365486457034168057080919501912811974192678e0",
        "1.000494188604119464558702282526469936468606435758208617119141436e0",
    ];
    for bits in (4..40).chain([180]) {
        let balls = run(|job| alternating_zetas(job, &[2, 3, 5, 11], Precision::bits(bits)));
        for (ball, zeta) in balls.iter().zip(zetas) {
            assert!(gives(ball, decimal(zeta), bits - 3), "{zeta} to {bits} bits");
        }
    }
    // Three terms have d = T_3(3) = 99. The weights miss by a unit, and the floors by two.
    let (radius, exponent) = run(|job| alternating::by_terms(job, &[100], 3, FINE))[0].radius();
    assert!((3.0..3.003).contains(&libm::ldexp(99.0 * radius as f64, exponent as i32)));
}

const ZETA_OF_THREE: &str = "1.202056903159594285399738161511449990764986292340498881792271555e0";

#[test]
fn the_series_for_zeta_of_three_keeps_its_first_term_left_out() {
    for bits in 4..190 {
        let ball = run(|job| zeta_of_three(job, Precision::bits(bits)));
        assert!(gives(&ball, decimal(ZETA_OF_THREE), bits - 3), "{bits} bits");
    }
    for count in 2..12 {
        let ball = run(|job| apery::from_terms(job, count, FINE));
        assert!(gives(&ball, decimal(ZETA_OF_THREE), 10 * count - 12), "{count} terms");
    }
}

#[test]
fn factorials_and_powers_of_pi_have_the_bits_that_are_asked_for() {
    for n in (0..40).chain([1000]) {
        let exact: UBig = (1..=n).map(UBig::from).product();
        assert_eq!(run(|job| exact_factorial(job, n)), exact);
        let ball = run(|job| factorial(job, n, &primes_below(1200), Precision::bits(20)));
        assert!(gives(&ball, (exact.into(), UBig::ONE), 20), "{n}!");
    }
    for (family, power) in [
        (Bernoulli, "1.513102532359022113063521281062918573097981618664465503049144114e798"),
        (Euler, "2.070126606384185685532821358134333835520358878544345921919827899e196"),
    ] {
        assert!(gives(&run(|job| pi_power(job, family.at(1000), FINE)), decimal(power), 156));
    }
}

#[test]
fn stirling_s_series_keeps_its_first_term_left_out() {
    let exact: IBig = (1..=5000).map(IBig::from).product();
    for precision in (2..50).map(Precision::bits) {
        assert!(is_by_series(5000, precision));
        let ball = run(|job| rounded_factorial(job, 5000, precision));
        assert!(holds(&ball, (exact.clone(), UBig::ONE)), "{precision:?}");
    }
}

#[test]
fn a_sine_from_few_terms_keeps_the_others() {
    for (sixteenths, sine) in [
        (1, "6.245931784238019858468150667023075336277915064836640642517663710e-2"),
        (25, "9.999655856782488752995911200563761586773480162779364297305319938e-1"),
    ] {
        for depth in (0..140).step_by(7) {
            let ball =
                run(|job| taylor(job.context, Ball::from(sixteenths).scaled(-4), depth, FINE));
            assert!(gives(&ball, decimal(sine), depth.saturating_sub(1)), "{sixteenths}, {depth}");
        }
    }
}

#[test]
fn a_small_sine_keeps_its_bits_next_to_a_half_turn() {
    let turn = UBig::ONE << 100;
    let near = (&turn >> 1) - 1u8;
    let ball = run(|job| sine_of_turn(job, [&near, &turn], &job.pi(FINE)?, FINE));
    let sine = "4.956559249093049714189250074402043125568854605510637445432237896e-30";
    assert!(gives(&ball, decimal(sine), 150));
}

#[test]
fn few_waves_keep_the_others() {
    // Near 0 the waves add up, so the bounds are nearly reached.
    for (m, numerator, denominator, sum) in [
        (3, 1, 1000u32, "-1.030443995427076043819674569151007507313633905025486138042583093e-2"),
        (4, 0, 1, "1.082323233711138191516003696541167902774750951918726907682976215e0"),
        (5, 1, 3, "8.395601777373976769896880933976285500145424050152948986378393517e-1"),
        (6, 2, 5, "8.039126263246075857955297842642237285122393951638811473963660656e-1"),
        (9, 1, 1 << 30, "5.875531669458977817807271885360833204018800941585187965082106925e-9"),
        (16, 1, 7, "6.234863853177387413438401595608953491301364502396718056327423568e-1"),
    ] {
        for count in [2, 3, 24] {
            let ball = run(|job| {
                waves(job, Waves::All, m, &Fraction::new(numerator, denominator), count, FINE)
            });
            let bits = ((m - 2) * u64::from(count.ilog2())).saturating_sub(3);
            assert!(
                gives(&ball, decimal(sum), bits),
                "{m} at {numerator}/{denominator}, from {count}"
            );
        }
    }
}

#[test]
fn the_other_waves_count_where_the_first_is_zero() {
    // At a quarter turn, the sum for m = 4 is -7 pi^4 / 11520.
    let sum = "-5.918955184357786984853145215459511968299419268305537776391276178e-2";
    for count in [2, 3, 24] {
        let ball = run(|job| waves(job, Waves::All, 4, &Fraction::new(1, 4u8), count, FINE));
        assert!(holds(&ball, decimal(sum)), "from {count}");
    }
}

#[test]
fn a_difference_of_waves_keeps_its_bits_where_the_sums_cancel() {
    for (kind, m, numerator, denominator, sum) in [
        (
            Waves::LessHalfTurnOn,
            4,
            1,
            1000u32,
            "2.029307423602261130542180201808567257617107337539833724318349131e0",
        ),
        (
            Waves::LessHalfTurnOn,
            5,
            1,
            3u32,
            "1.731592866583382708791231692632608884404993710344045728440543663e0",
        ),
        (
            Waves::LessHalfTurnOn,
            6,
            268435457,
            1073741824u32,
            "1.165837837197983307236957567495176136909551286317752146729963517e-8",
        ),
        (
            Waves::LessOrigin,
            6,
            1,
            1073741824u32,
            "1.853049337383879516367343201485112411500946397975636138869767320e-17",
        ),
        (
            Waves::LessOrigin,
            8,
            2,
            5u32,
            "-1.811850359902225935209593986355146111262044882209961682763732991e0",
        ),
    ] {
        for count in [2, 3, 24] {
            let ball =
                run(|job| waves(job, kind, m, &Fraction::new(numerator, denominator), count, FINE));
            let bits = ((m - 3) * u64::from(count.ilog2())).saturating_sub(3);
            assert!(
                gives(&ball, decimal(sum), bits),
                "{kind:?}, {m} at {numerator}/{denominator}, from {count}"
            );
        }
    }
}

#[test]
fn steps_keep_those_that_are_too_small_to_take() {
    for (m, numerator, denominator) in
        [(3, 7, 3u64), (50, 601, 2), (50, 300, 1), (400, 902, 3), (90, 9, 2)]
    {
        let (y, whole) = (Fraction::new(numerator, denominator), numerator / denominator);
        let power = |base: u64| UBig::from(base).pow(m as usize - 1);
        let sum: UBig = (1..=whole).map(|j| power(numerator - denominator * j)).sum();
        for bits in [2, 5, 10, 30] {
            let ball = run(|job| steps(job, m, &y, whole, Precision::bits(bits)));
            assert!(
                gives(&ball, (sum.clone().into(), power(denominator)), bits - 1),
                "{m} at {y}, {bits}"
            );
        }
    }
    // A tie needs an exact sum: here 1^999 + 0^999.
    let exact = run(|job| steps(job, 1000, &Fraction::new(2, 1u8), 2, FINE));
    assert_eq!((exact.unique_integer(), exact.radius()), (Some(IBig::ONE), (0, 0)));
}

#[test]
fn a_polynomial_s_first_terms_keep_the_others() {
    let even = [(1, 6u8), (-1, 30), (1, 42), (-1, 30), (5, 66)].map(|(a, b)| Fraction::new(a, b));
    // Each y is just enough for the terms to fall by that many bits.
    for (m, numerator, denominator, decay, value) in [
        (300, 100, 1u8, 1, "5.203244729924100852563111901365358969209499569410059447965019538e596"),
        (301, 2409, 6, 3, "1.142280599407241777005728145259861110622445786544431582726398110e781"),
        (10, 5121, 3, 10, "2.094413202663216979302599002316100757575757575757575757575757576e31"),
        (11, 51, 7, 1, "1.155462821586159824673953747258856550042624897629273605591445743e8"),
    ] {
        for count in 0..=even.len() {
            let ball = run(|job| {
                by_terms(job, m, &Fraction::new(numerator, denominator), &even[..count], FINE)
            });
            let next = 2 * count as u64 + 2;
            let bits = if next > m { 140 } else { (decay * next).saturating_sub(7) };
            assert!(
                gives(&ball, decimal(value), bits),
                "{m} at {numerator}/{denominator}, from {count}"
            );
        }
    }
}

#[test]
fn terms_that_do_not_fall_are_all_taken() {
    let y = Fraction::new(1, 3u8);
    // B_4(1/3) is 13/810, and B_5(1/3) is -5/243.
    for (m, numerator, denominator) in [(4, 13, 810), (5, -5, 243)] {
        assert_eq!(term_count(m, &y, FINE), m + 1);
        let even = [Fraction::new(1, 6u8), Fraction::new(-1, 30u8)];
        let ball = run(|job| by_terms(job, m, &y, &even, FINE));
        assert!(gives(&ball, (numerator.into(), (denominator * m).into()), 140), "{m}");
    }
}

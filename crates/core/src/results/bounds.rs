//! Each ball holds its true value at a precision so low that a bound on what is left out matters.
//! The true values are mpmath's.

use crate::analytic::alternating::alternating_zeta;
use crate::analytic::euler_product::EulerProduct;
use crate::analytic::formula::times_sum;
use crate::base::effort::Seconds;
use crate::base::error::Outcome;
use crate::base::job::Job;
use crate::base::options::Options;
use crate::number::Family;
use crate::results::stirling::{is_by_series, rounded_factorial};
use bernoulli_bigfloat::{Ball, Precision};
use dashu_int::{IBig, UBig};

/// A number as a dividend and a divisor.
type Exact = (IBig, UBig);

/// The number whose first 70 decimals these are. No ball here is nearly that narrow.
fn decimals(digits: &str) -> Exact {
    (digits.parse().unwrap(), UBig::from(10u8).pow(70))
}

fn holds(make: impl FnOnce(Job<'_>) -> Outcome<Ball> + Send, (above, below): Exact) -> bool {
    let ball = Options::new().run(Seconds::ZERO, make).unwrap();
    let ((middle, exponent), (radius, radius_exponent)) = (ball.midpoint(), ball.radius());
    let unit = exponent.min(radius_exponent).min(0);
    let in_units = |mantissa: IBig, exponent: i128| mantissa << (exponent - unit) as usize;
    let distance = in_units(middle, exponent) * &below - in_units(above, 0);
    distance.clone().max(-distance) <= in_units(radius.into(), radius_exponent) * below
}

fn rough(family: Family, n: u64) -> EulerProduct {
    EulerProduct { number: family.at(n), accuracy: 2 }
}

#[test]
fn a_sum_that_is_taken_for_one_keeps_its_other_terms() {
    let zeta_52 =
        decimals("10000000000000002220446050798041983999320094204653964236654329438934392");
    assert!(holds(|job| times_sum(job, rough(Family::Bernoulli, 52), &Ball::from(1u8)), zeta_52));
}

#[test]
fn a_merge_keeps_the_product_that_it_leaves_out() {
    let deficit = Ball::from(1u8).scaled(-27);
    let merged = (IBig::from((1 << 28) - 1), UBig::ONE << 54);
    assert!(holds(|job| rough(Family::Bernoulli, 52).merge(job, &deficit, &deficit), merged));
}

#[test]
fn an_euler_product_keeps_the_primes_past_its_cutoff() {
    for (euler, inverse) in [
        (
            rough(Family::Bernoulli, 2),
            "6079271018540266286632767792583658334261526480334792930736541913650387",
        ),
        (
            rough(Family::Bernoulli, 12),
            "9997539739903846820677016430367305847000530424717486966968764778413101",
        ),
        (
            rough(Family::Euler, 2),
            "10320491018623836539015056860340380349780267567192984555066151108986899",
        ),
    ] {
        for (primes, cutoff) in [(&[][..], 2), (&[2], 3), (&[2, 3, 5], 7)] {
            let ball = |job: Job<'_>| euler.inverse_sum(job, &euler.deficit(job, primes)?, cutoff);
            assert!(holds(ball, decimals(inverse)), "{euler:?} below {cutoff}");
        }
    }
}

#[test]
fn the_alternating_series_keeps_what_its_weights_miss() {
    for (s, zeta) in [
        (2, "16449340668482264364724151666460251892189499012067984377355582293700074"),
        (3, "12020569031595942853997381615114499907649862923404988817922715553418382"),
        (5, "10369277551433699263313654864570341680570809195019128119741926779038035"),
        (11, "10004941886041194645587022825264699364686064357582086171191414361000540"),
    ] {
        for bits in 2..200 {
            assert!(
                holds(|job| alternating_zeta(job, s, Precision::bits(bits)), decimals(zeta)),
                "zeta({s}) to {bits} bits"
            );
        }
    }
}

#[test]
fn stirling_s_series_keeps_its_first_term_left_out() {
    let factorial: IBig = (1..=5000).map(IBig::from).product();
    for precision in (2..50).map(Precision::bits) {
        assert!(is_by_series(5000, precision));
        assert!(holds(
            |job| rounded_factorial(job, 5000, precision),
            (factorial.clone(), UBig::ONE)
        ));
    }
}

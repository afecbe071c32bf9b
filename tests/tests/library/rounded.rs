//! Rounded values, against exact rational arithmetic.

use crate::recurrence::{self, LAST, ratio};
use bernoulli_core::num_bigint::BigInt;
use bernoulli_core::num_rational::BigRational;
use bernoulli_core::*;
use num_traits::{Signed, Zero};

/// The value to that many digits, by one long division. A tie goes to the even neighbour.
pub fn by_division(value: &BigRational, digits: u64) -> String {
    if value.is_zero() {
        return "0".into();
    }
    let ten_to = |power: i64| BigInt::from(10).pow(power.max(0) as u32);
    let length = |part: &BigInt| part.abs().to_string().len() as i64;
    let mut exponent = length(value.numer()) - length(value.denom()) - 1;
    loop {
        let shift = digits as i64 - 1 - exponent;
        let (above, below) = (value.numer().abs() * ten_to(shift), value.denom() * ten_to(-shift));
        let is_tie_below_odd = (&above * 2u8) % (&below * 4u8) == below;
        let text =
            ((above * 2u8 + &below) / (below * 2u8) - u8::from(is_tie_below_odd)).to_string();
        if text.len() as u64 == digits {
            let (sign, point) =
                (if value.is_negative() { "-" } else { "" }, if digits > 1 { "." } else { "" });
            return format!("{sign}{}{point}{}e{exponent}", &text[..1], &text[1..]);
        }
        exponent += 1;
    }
}

#[test]
fn the_reference_rows_match() {
    for (n, digits, text) in bernoulli_tests::rounded() {
        assert_eq!(rounded(n, digits, &Options::new()).unwrap(), text);
    }
}

#[test]
fn any_digits_equal_the_rounded_exact_value() {
    let mut random = fastrand::Rng::with_seed(2);
    for (n, value) in recurrence::values() {
        for digits in
            [1 + n % 3, random.u64(1..40), 1 + (random.u64(..3 * LAST) >> random.u32(..6))]
        {
            assert_eq!(
                rounded(n, digits, &Options::new()).unwrap(),
                by_division(value, digits),
                "B_{n}"
            );
        }
    }
}

#[test]
fn stirlings_series_agrees_with_the_exact_value() {
    // At this index the series serves up to about 130 digits, and the product of primes after that.
    let value = BigRational::from(bernoulli(50_000).unwrap());
    for digits in [1, 100, 200] {
        assert_eq!(rounded(50_000, digits, &Options::new()).unwrap(), by_division(&value, digits));
    }
}

#[test]
fn stirlings_series_agrees_with_the_product_of_primes_at_a_huge_index() {
    let [by_series, by_product] =
        [5000, 20_000].map(|digits| rounded(10_000_002, digits, &Options::new()).unwrap());
    assert_eq!(by_series[..4990], by_product[..4990]);
    assert_eq!(by_series.split('e').nth(1), by_product.split('e').nth(1));
}

#[test]
fn each_f64_is_the_nearest_and_later_ones_are_infinite() {
    for (n, exact) in recurrence::values().take(300) {
        let found = to_f64(n, &Options::new()).unwrap();
        assert_eq!(found.is_infinite(), n >= 260 && n % 2 == 0, "B_{n}");
        assert_eq!(found.is_sign_negative(), exact.is_negative(), "B_{n}");
        let distance = |x: f64| BigRational::from_float(x).map(|x| (x - exact).abs());
        if found.is_finite() {
            assert!(distance(found) < distance(found.next_up()), "B_{n}");
            assert!(distance(found) < distance(found.next_down()), "B_{n}");
        }
    }
    assert_eq!(to_f64(limits::INDEX, &Options::new()), Ok(f64::NEG_INFINITY));
}

#[test]
fn pi_is_cut_off_where_machins_formula_says() {
    let unit = BigInt::from(10).pow(1010);
    let arctan = |x: u32| {
        let powers = std::iter::successors(Some(&unit / x), |power| Some(-power / (x * x)));
        powers.zip((1..2000u32).step_by(2)).map(|(power, k)| power / k).sum::<BigInt>()
    };
    let digits = (arctan(5) * 16u8 - arctan(239) * 4u8).to_string();
    // Six nines start at the 762nd decimal.
    for decimals in (1..40).chain(758..770).chain([1000]) {
        assert_eq!(
            pi(decimals as u64, &Options::new()).unwrap(),
            format!("3.{}", &digits[1..=decimals])
        );
    }
    assert_eq!(pi(0, &Options::new()).unwrap(), "3");
}

#[test]
fn the_oracle_carries_into_a_new_digit() {
    assert_eq!(by_division(&ratio(-2999, 3), 3), "-1.00e3");
}

#[test]
fn rounded_zeta_has_its_known_digits() {
    // From mpmath 1.3.
    for (s, text) in [
        (2, "1.6449340668482264364724151666460251892189499012068e0"),
        (3, "1.2020569031595942853997381615114499907649862923405e0"),
        (4, "1.0823232337111381915160036965411679027747509519187e0"),
        (11, "1.0004941886041194645587022825264699364686064357582e0"),
        (25, "1.0000000298035035146522801860637050693660118447309e0"),
        (40, "1.0000000000009094947840263889282533118386949087539e0"),
        (101, "1.0000000000000000000000000000003944304526105059034e0"),
        (-15, "4.4325980392156862745098039215686274509803921568627e-1"),
        (-100001, "-1.4748191267204828864244991608402391735114210606684e376759"),
    ] {
        assert_eq!(
            rounded_zeta(s, Rounding::Digits(50), &Options::new()).unwrap().to_string(),
            text
        );
    }
}

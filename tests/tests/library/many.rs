//! Every sequence at many indices, in any order.

use crate::recurrence::{SEQUENCES, ratio, term};
use crate::rounded::by_division;
use bernoulli_core::num_bigint::Sign;
use bernoulli_core::num_rational::BigRational;
use bernoulli_core::*;
use num_traits::{Signed, ToPrimitive};

/// A stepped range, scattered indices or a mix with repeats, from 2 to 600.
fn some_indices(random: &mut fastrand::Rng) -> Indices {
    let mut indices = Indices::default();
    for _ in 0..random.usize(1..4) {
        let (first, count) = (random.u64(2..=600), random.usize(..40));
        indices.append(&match random.bool() {
            true => Indices::range(first..=random.u64(first..=600), random.u64(1..20)).unwrap(),
            false => Indices::of((0..count).map(|_| random.u64(2..=600))).unwrap(),
        });
    }
    indices
}

#[test]
fn exact_terms_come_in_the_order_asked_for() {
    let mut random = fastrand::Rng::with_seed(20);
    for sequence in SEQUENCES.repeat(6) {
        // A tight limit makes the windows short.
        let options = Options::new()
            .threads(random.usize(1..4))
            .max_memory(random.choice([200_000, u64::MAX]).unwrap());
        let indices = some_indices(&mut random);
        let found = sequence
            .decimal_table(&indices, &options)
            .unwrap()
            .map(|entry| entry.map(|(n, value)| (n, value.to_string())));
        assert!(
            found.eq(indices.iter().map(|n| Ok((n, term(sequence, n).to_string())))),
            "{sequence:?}, {indices:?}"
        );
    }
}

#[test]
fn rounded_terms_equal_the_rounded_exact_ones() {
    let (mut random, options) = (fastrand::Rng::with_seed(21), Options::new());
    for sequence in SEQUENCES.repeat(4) {
        let (indices, digits) =
            (some_indices(&mut random), 1 + (random.u64(..1500) >> random.u32(..11)));
        for rounding in [Rounding::Digits(digits), Rounding::F64] {
            let found =
                sequence.rounded_table(&indices, rounding, &options).unwrap().map(Result::unwrap);
            let expected = |n| match rounding {
                Rounding::F64 => Rounded::F64(term(sequence, n).to_f64().unwrap()),
                _ => Rounded::Digits(by_division(&term(sequence, n), digits)),
            };
            assert!(
                found.eq(indices.iter().map(|n| (n, expected(n)))),
                "{sequence:?}, {rounding:?}, {indices:?}"
            );
        }
    }
}

#[test]
fn stepped_values_equal_single_ones_at_any_height() {
    let (mut random, options) = (fastrand::Rng::with_seed(22), Options::new());
    for sequence in SEQUENCES.repeat(4) {
        let first = 2 + (random.u64(..limits::INDEX - 10_000) >> random.u32(..60));
        let (indices, rounding) = (
            Indices::range(first..=first + 5000, random.u64(20..200)).unwrap(),
            Rounding::Digits(random.u64(1..60)),
        );
        let singly = indices.iter().map(|n| Ok((n, sequence.rounded(n, rounding, &options)?)));
        assert!(
            sequence.rounded_table(&indices, rounding, &options).unwrap().eq(singly),
            "{sequence:?}, {indices:?}"
        );
    }
}

#[test]
fn fractions_convert_compare_and_round_as_rationals_do() {
    let (mut random, options) = (fastrand::Rng::with_seed(23), Options::new());
    // Denominators of twos and fives give ties, and long ones give subnormal numbers.
    let mut draw = || {
        ratio(random.i64(-3000..3000), 1)
            * ratio(2, 1).pow(random.i32(-1100..1100) >> random.u32(..12))
            / ratio(random.choice([1, 3, 5, 25, 1000]).unwrap(), 1)
    };
    for digits in (1..5).cycle().take(3000) {
        let (x, y) = (draw(), draw());
        let [a, b] = [&x, &y].map(|x| Fraction::try_from(x).unwrap());
        assert_eq!(
            (a.cmp(&b), a.to_f64(), BigRational::from(&a)),
            (x.cmp(&y), x.to_f64().unwrap(), x.clone())
        );
        assert_eq!(
            (a.sign() == Sign::Minus, a.is_zero()),
            (x.is_negative(), a.sign() == Sign::NoSign)
        );
        assert_eq!(
            a.rounded(Rounding::Digits(digits), &options),
            Ok(Rounded::Digits(by_division(&x, digits)))
        );
    }
    assert_eq!(
        Fraction::try_from(BigRational::new_raw(6.into(), (-4).into())).unwrap().to_string(),
        "-3/2"
    );
    assert!(Fraction::try_from(BigRational::new_raw(1.into(), 0.into())).is_err());
}

#[test]
fn the_crates_result_can_stand_for_the_preludes() {
    let (own, other): (Result<Index>, Result<u8, ()>) = (parse::index("12"), Err(()));
    assert_eq!((own, other.ok()), (Ok(12), None));
}

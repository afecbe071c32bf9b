//! Exact values, singly and in tables.

use crate::recurrence::{self, LAST};
use bernoulli_core::num_rational::BigRational;
use bernoulli_core::*;
use bernoulli_tests::{exact, sha256, tables};

const METHODS: [Method; 3] = [Method::Auto, Method::Zeta, Method::Multimodular];

#[test]
fn every_method_equals_the_recurrence() {
    for (n, expected) in recurrence::values() {
        for method in METHODS {
            let value = bernoulli_with(n, &Options::new().method(method)).unwrap();
            assert_eq!(value.to_string(), expected.to_string(), "B_{n}, {method:?}");
            let value = BigRational::from(value);
            assert_eq!((value.numer(), value.denom()), (expected.numer(), expected.denom()));
        }
        assert_eq!(&denominator(n).unwrap(), expected.denom());
    }
}

#[test]
fn the_quick_reference_rows_match() {
    for row in exact(250_408).filter(|row| row.n <= 100_000 || row.n == 250_408) {
        assert_eq!(sha256(format!("{}\n", bernoulli(row.n).unwrap())), row.sha256, "B_{}", row.n);
    }
    for row in exact(u64::MAX) {
        assert_eq!(denominator(row.n).unwrap().to_string(), row.denominator);
    }
}

#[test]
fn methods_levels_and_threads_give_the_same_bytes() {
    let row = exact(30_000).last().unwrap();
    for (method, simd) in Simd::available().flat_map(|simd| METHODS.map(|method| (method, simd))) {
        for threads in [1, 2, 5] {
            let options = Options::new().method(method).simd(simd).threads(threads);
            let text = bernoulli_with(row.n, &options).unwrap().decimal(&options).unwrap();
            assert_eq!(sha256(format!("{text}\n")), row.sha256, "{options:?}");
        }
    }
}

#[test]
fn the_convention_changes_only_b_1() {
    let plus = Options::new().convention(Convention::Plus);
    for (n, expected) in recurrence::values().take(20) {
        let expected = if n == 1 { "1/2".into() } else { expected.to_string() };
        assert_eq!(bernoulli_with(n, &plus).unwrap().to_string(), expected);
    }
}

#[test]
fn tables_match_the_reference() {
    for ((last, digest), threads) in tables().zip([1, 3, 2]) {
        let entries = decimal_table(0..=last, &Options::new().threads(threads)).unwrap();
        let lines = entries.map(Result::unwrap).map(|(n, value)| format!("{n} {value}\n"));
        assert_eq!(sha256(lines.collect::<String>()), digest, "0..{last}");
    }
}

#[test]
fn any_range_equals_the_recurrence() {
    let mut random = fastrand::Rng::with_seed(1);
    for round in 0..60 {
        let first = random.u64(..=LAST) >> random.u32(..12);
        let last = LAST.min(first + (random.u64(..1200) >> random.u32(..12)));
        let method = if last - first < 50 { METHODS[round % 3] } else { Method::Auto };
        let options = Options::new().method(method).threads(random.usize(1..4));
        let found = table(first..=last, &options).unwrap().map(Result::unwrap);
        let expected = recurrence::values().filter(|(n, _)| (first..=last).contains(n));
        assert!(
            found.map(|(n, value)| (n, value.into())).eq(expected.map(|(n, b)| (n, b.clone()))),
            "{first}..{last}"
        );
    }
}

#[test]
fn a_table_far_from_zero_meets_the_reference() {
    let row = exact(20_000).last().unwrap();
    let mut entries = table(row.n..=row.n + 300, &Options::new()).unwrap();
    assert_eq!(sha256(format!("{}\n", entries.next().unwrap().unwrap().1)), row.sha256);
}

#[test]
fn limits_refuse_even_indices_and_allow_odd_ones() {
    let options = Options::new();
    assert_eq!(bernoulli(limits::INDEX - 1).unwrap().to_string(), "0");
    for n in [limits::EXACT_INDEX + 2, limits::INDEX] {
        assert!(matches!(bernoulli(n), Err(Error::TooLarge { allowed: None, .. })));
        assert!(table(n - 1..=n, &options).is_err());
    }
    for n in [limits::INDEX + 1, u64::MAX] {
        assert!(matches!(bernoulli(n), Err(Error::Limit(_))));
        assert!(denominator(n).is_err() && table(n..=n, &options).is_err());
    }
    let small = options.max_memory(10_000_000);
    assert!(matches!(
        bernoulli_with(1_000_000, &small),
        Err(Error::TooLarge { allowed: Some(10_000_000), .. })
    ));
}

#[cfg(feature = "full")]
#[test]
fn each_even_index_to_6000_has_the_value_of_zeta_alone_at_every_level() {
    use bernoulli_core::{Method, Options, Sequence, Simd};

    let zeta = Options::new().method(Method::Zeta).threads(1);
    let bernoulli = (2..=6000).step_by(2).chain((6002..=11_002).step_by(250));
    let euler = (2..600).step_by(2).chain((600..=11_002).step_by(346));
    for (sequence, n) in
        bernoulli.map(|n| (Sequence::Bernoulli, n)).chain(euler.map(|n| (Sequence::Euler, n)))
    {
        let expected = sequence.value(n, &zeta).unwrap();
        for simd in Simd::available() {
            let found = sequence.value(n, &Options::new().simd(simd).threads(1)).unwrap();
            assert!(found == expected, "{sequence:?} at {n} with {simd}");
        }
    }
}

//! Requests that have a quick way of their own agree with the long way.

use crate::run::run;
use bernoulli_core::num_bigint::BigInt;
use bernoulli_core::num_rational::BigRational;
use bernoulli_core::{Options, euler_polynomial, polynomial, power_sum};
use bernoulli_tests::Scratch;

#[test]
fn a_polynomial_s_denominator_is_the_least_that_clears_its_coefficients() {
    let folder = Scratch::create();
    type Make = fn(u64, &Options) -> bernoulli_core::Result<bernoulli_core::Polynomial>;
    let kinds: [(&str, Make); 3] =
        [("poly", polynomial), ("poly --euler", euler_polynomial), ("power-sum", power_sum)];
    for (command, make) in kinds {
        let row = |n| {
            let clear = |scale: BigInt, coefficient| {
                (BigRational::from(coefficient) * &scale).denom() * scale
            };
            let scale =
                make(n, &Options::new()).unwrap().coefficients().iter().fold(1.into(), clear);
            format!("{n} {scale}\n")
        };
        assert_eq!(
            run(&folder, &format!("{command} 0..150 --denominator")).text(),
            (0..=150).map(row).collect::<String>()
        );
    }
}

#[test]
fn a_value_next_to_a_root_is_rounded_as_the_exact_one_is() {
    let folder = Scratch::create();
    for n in 2000..2004 {
        for request in [
            "poly --euler --at 1/2+1e-40",
            "poly --euler --at 1e-40",
            "poly --euler --at=-7/3",
            "power-sum --to 1e-40",
            "power-sum --to=-1/2+1e-40",
            "power-sum --to 10/3",
        ] {
            let exact: BigRational =
                run(&folder, &format!("{request} {n}")).text().trim().parse().unwrap();
            let exact = bernoulli_core::Fraction::try_from(exact).unwrap();
            let expected =
                exact.rounded(bernoulli_core::Rounding::Digits(25), &Options::new()).unwrap();
            assert_eq!(
                run(&folder, &format!("{request} {n} --digits 25")).text(),
                format!("{expected}\n"),
                "{request} {n}"
            );
        }
    }
}

#[test]
fn a_divisor_of_zero_can_be_left_out() {
    let folder = Scratch::create();
    assert_eq!(run(&folder, "0..2 1 --divide-by stirling --skip-undefined").text(), "2 1/12\n");
    assert_eq!(
        run(&folder, "0..1 --discriminant -4 --divide-by index --skip-undefined").text(),
        "1 -1/2\n"
    );
}

#[test]
fn work_takes_fewer_threads_before_it_is_refused() {
    let ended = run(&Scratch::create(), "2e5 --max-memory 25M --threads 64 --estimate");
    assert!(ended.text().starts_with("about"));
}

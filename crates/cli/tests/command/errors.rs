//! Requests that are refused.

use crate::run::run;
use bernoulli_tests::{Scratch, files};

#[test]
fn a_bad_request_gets_status_2_and_one_sentence() {
    let folder = Scratch::create();
    for (words, cause) in [
        ("-2", "'-2' is negative"),
        ("-1e3", "'-1e3' is negative"),
        ("-2..4", "'-2' is negative"),
        ("pi -1,000", "'-1,000' is negative"),
        ("2.5", "'2.5' is not a whole number"),
        ("abc", "'abc' is not a number"),
        ("", "'' is empty"),
        ("2,4,6", "use spaces"),
        ("1.000", "ambiguous"),
        ("1e12", "--digits"),
        ("1e400", "'1e400' is past the limit"),
        ("9..2", "backwards"),
        ("0-10", "write 0..10"),
        ("0:1e3", "write 0..1000"),
        ("verify 0-10 b", "write 0..10"),
        ("ploy 3", "'bernoulli poly'"),
        ("ploy 3 --at 1", "'bernoulli poly'"),
        ("Zeta 2", "'bernoulli zeta'"),
        ("powersum 2", "'bernoulli power-sum'"),
        ("polynomial 2", "'bernoulli poly'"),
        ("0..1e9 --denominator", "length of a range"),
        ("--plus", "no index"),
        ("12 --frobnicate", "--frobnicate"),
        ("12 --mod 7 --digits 3", "cannot be used with"),
        ("16843-3", "write 16840"),
        ("7-7", "write 7..7, and for the difference, 0"),
        ("1e3-1e4", "write 1000..10000"),
        ("12 --digits 0", "at least 1"),
        ("12 --threads 0", "'0'"),
        ("12 --mod 15", "3 divides the denominator of B_12"),
        ("12 --mod 15", "with --numerator"),
        ("0..12 --mod 13", "--skip-undefined"),
        ("12 --mod 1", "at least 2"),
        ("12 --mod 2^63", "past the limit"),
        ("1e12 --mod 1e18-11", "below 2^40"),
        ("26 --divide-by stirling --mod 5", "5 divides the denominator of B_26 / (26 * 25)"),
        ("102 --divide-by factorial --mod 59^10", "past 2^63"),
        ("2e9 --divide-by factorial --mod 1e10+19", "past the limit"),
        ("zeta 2 --mod 7", "with --numerator"),
        ("zeta -3..4 --digits 5", "--skip-undefined"),
        ("poly 2 --mod 3", "3 divides the denominator of a coefficient"),
        ("poly 1e6 --at 1/3", "with --digits"),
        ("poly 1e6 --at 1/3 --digits 1e5", "at most 10000"),
        ("poly 1e8 --at 1/3 --digits 5", "at most 10000000"),
        ("euler 10 --checkpoint pieces", "only B_n"),
        ("euler 1e12", "E_1000000000000"),
        ("genocchi 8 --divide-by index", "only B_n"),
        ("0..4 --step 0", "at least 1"),
        ("0..4 --divide-by index", "by zero at n = 0"),
        ("1 --divide-by stirling --float f64", "by zero at n = 1"),
        ("2e6 --divide-by factorial", "with --digits"),
        ("1e12 --numerator", "with --digits"),
        ("poly 2e4 --at 1 --digits 0", "at least 1"),
        ("power-sum 1e14 --to 1e14 --mod 1000000000000037", "fewer terms"),
        ("zeta 3 --digits 1e5", "odd integer"),
        ("zeta 1 --digits 5", "pole"),
        ("irregular 9..2", "backwards"),
        ("zeta 1e6 --max-memory 10M", "the exact B_1000000 needs"),
        ("poly 2 --max-memory 1K", "allow more, or ask for less"),
        ("agoh 100 --exact --max-memory 1K", "allow more, or ask for less"),
        ("2..12 --mod 13", "13 divides the denominator of B_12"),
        ("12 --max-memory lots", "'lots' is not a size"),
        ("1e6 --max-memory 1M", "needs about"),
        ("12 --shard 1/2", "--checkpoint"),
        ("12 --checkpoint pieces --shard 3/2", "no shard 3/2"),
        ("2 4 --checkpoint pieces", "single index"),
        ("1e12 --checkpoint pieces", "--digits"),
        ("zeta 3", "no known exact form"),
        ("zeta 3", "with --digits"),
        ("zeta -1e19", "past the limit"),
        ("zeta 0.5", "not a whole number"),
        ("zeta -1/2", "not a whole number"),
        ("poly 2 --at 1/0", "divides by zero"),
        ("power-sum 2 --to 1.000", "ambiguous"),
        ("pi 1e12", "past the limit"),
        ("verify 12 missing.txt", "cannot read 'missing.txt'"),
        ("--input missing.txt", "cannot read 'missing.txt'"),
        // These would take minutes if the work came before the check.
        ("1e7 abc", "'abc'"),
        ("1e7 1e12", "B_1000000000000"),
        ("1e7 -o missing/b.txt", "cannot write 'missing/b.txt'"),
        ("1e7 -o .", "cannot write '.'"),
    ] {
        run(&folder, words).fails(2, cause);
    }
    assert!(files(&folder).is_empty());
}

#[test]
fn a_vector_level_that_the_processor_lacks_is_refused() {
    let level = if cfg!(target_arch = "aarch64") { "avx2" } else { "neon" };
    run(&Scratch::create(), &format!("12 --simd {level}")).fails(2, level);
}

#[test]
fn a_flag_that_does_nothing_draws_a_note() {
    let folder = Scratch::create();
    for (words, flag) in [
        ("pi 5", "--plus"),
        ("poly 2", "--plus"),
        ("12", "--column n"),
        ("12 --denominator", "--method zeta"),
        ("completions bash", "--format csv"),
        ("12 --checkpoint pieces --shard 1/2 --estimate", "--plus"),
    ] {
        let (plain, ended) = (run(&folder, words).text(), run(&folder, &format!("{words} {flag}")));
        assert_eq!((ended.status, ended.out), (Some(0), plain));
        assert!(
            ended
                .err
                .starts_with(&format!("note: {} does nothing", flag.split(' ').next().unwrap())),
            "{}",
            ended.err
        );
        run(&folder, &format!("{words} {flag} --quiet")).text();
    }
    let estimate = run(&folder, "12 --checkpoint pieces --shard 1/2 --estimate --format json");
    assert_eq!((estimate.status, estimate.err.as_str()), (Some(0), ""));
}

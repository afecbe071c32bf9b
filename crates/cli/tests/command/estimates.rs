//! What is said of a request before its work.

use crate::run::run;
use bernoulli_tests::sweep::Sweep;
use bernoulli_tests::{Scratch, files};
use std::path::Path;

/// The seconds and the bytes.
fn estimate(folder: &Path, words: &str) -> [f64; 2] {
    let text = run(folder, &format!("{words} --estimate --quiet --format csv")).text();
    let (seconds, bytes) =
        text.strip_prefix("seconds,bytes\n").and_then(|row| row.trim().split_once(',')).unwrap();
    [seconds, bytes].map(|number| number.parse().unwrap())
}

#[test]
fn every_request_has_an_estimate_unless_it_has_no_answer() {
    let (folder, mut sweep) = (Scratch::create(), Sweep::new(4));
    for _ in 0..300 {
        let words = sweep.request_to_estimate().replace(" --format csv", "");
        let ended = run(&folder, &format!("{words} --estimate --quiet"));
        if ended.status == Some(0) {
            assert!(
                ended.out.starts_with("about ") && ended.out.ends_with("B\n"),
                "{words:.99}: {}",
                ended.out
            );
        } else {
            assert!(
                words.contains("--mod") && ended.status == Some(2),
                "{words:.99}: {}",
                ended.err
            );
        }
    }
}

#[test]
fn an_estimate_writes_no_file_and_is_given_where_memory_lacks() {
    let folder = Scratch::create();
    std::fs::write(folder.join("b"), "1/6").unwrap();
    for words in [
        "1e8 -o b",
        "1e8 --checkpoint work -o b",
        "1e8 --checkpoint work --shard 2/9",
        "verify 1e8 b",
    ] {
        assert!(estimate(&folder, words)[0] > 0.5, "{words}");
    }
    assert_eq!(files(&folder), [("b".into(), b"1/6".into())].into());
    let ended = run(&folder, "1e7 --max-memory 1M --estimate");
    assert!(ended.out.starts_with("about ") && ended.err.contains("allow more"), "{}", ended.err);
}

#[test]
fn stored_pieces_take_no_time() {
    let (folder, words) = (Scratch::create(), "3e5 --checkpoint work --threads 1");
    let [whole, _] = estimate(&folder, words);
    run(&folder, &format!("{words} --shard 1/2")).text();
    assert!((0.3..0.7).contains(&(estimate(&folder, words)[0] / whole)));
    assert_eq!(estimate(&folder, &format!("{words} --shard 1/2"))[0], 0.0);
}

#[test]
fn a_shard_is_timed_by_its_own_kind_of_work() {
    let folder = Scratch::create();
    let scalar =
        |words: &str| estimate(&folder, &format!("1e8 {words} --simd scalar --threads 1"))[0];
    let shard = |place| scalar(&format!("--checkpoint work --shard {place}"));
    // Shards are equal with IFMA. Without vectors, residues lose about 30 times and products 8.
    let (residues, euler) = (shard("2/100"), shard("95/100"));
    assert!((3.0..5.0).contains(&(residues / euler)), "{residues} s, {euler} s");
    // With one method alone, the stored plan has the same work as a plain run's.
    for method in ["--method zeta", "--method multimodular"] {
        let ratio = scalar(&format!("{method} --checkpoint work")) / scalar(method);
        assert!((0.8..1.25).contains(&ratio), "{method}: {ratio}");
    }
}

#[test]
fn a_limit_that_slows_the_work_draws_a_note() {
    let ended = run(&Scratch::create(), "0..1e7 --mod 1e9+7 --max-memory 100M --estimate");
    assert!(ended.err.contains("the memory limit slows this work"), "{}", ended.err);
}

#[test]
fn a_repeated_index_is_timed_as_often_as_it_is_computed() {
    let folder = Scratch::create();
    for (request, index) in
        [("poly --at 1e300", "4000"), ("power-sum", "9000"), ("--character 101.2", "3001")]
    {
        let [once, _] = estimate(&folder, &format!("{request} {index}"));
        let [often, _] = estimate(&folder, &format!("{request} {}", [index; 40].join(" ")));
        assert!((30.0..50.0).contains(&(often / once)), "{request}: {once} s and {often} s");
    }
}

#[test]
fn many_digits_of_short_values_are_timed() {
    let folder = Scratch::create();
    let [one, _] = estimate(&folder, "2 --digits 1e6 --threads 1");
    for request in [
        "2..200 --denominator",
        "2..200 --numerator --divide-by factorial",
        "zeta 2..200 --numerator",
    ] {
        let [hundred, _] =
            estimate(&folder, &format!("{request} --step 2 --digits 1e6 --threads 1"));
        assert!((50.0..200.0).contains(&(hundred / one)), "{request}: {one} s and {hundred} s");
    }
}

#[test]
fn each_limit_is_met_by_its_own_figure_and_refuses_the_next() {
    let folder = Scratch::create();
    for (words, limit) in [
        ("power-sum # --to 2^50 --mod 2^61-1", 1u64 << 40),
        ("power-sum 2^50 --to #-1 --mod 2^61-1", 1 << 40),
        ("# --digits 5", 1_000_000_000_000_000_000),
        ("1..# --denominator", 100_000_000),
        ("12 --digits #", 1_000_000),
        ("1e8 --digits #", 100_000),
        ("poly #", 20_000),
        ("power-sum #", 20_000),
        ("poly # --at 1/3 --digits 5", 10_000_000),
        ("zeta 3 --digits #", 10_000),
        ("pi #", 1_000_000_000),
        ("irregular #..#", 1 << 31),
        ("agoh #", 4_000_000_000),
        ("agoh # --exact", 200_000),
    ] {
        let status = |figure: u64| {
            let words = words.replace('#', &figure.to_string());
            run(&folder, &format!("{words} --estimate --max-memory 1000T")).status
        };
        assert_eq!([status(limit), status(limit + 1)], [Some(0), Some(2)], "{words}");
    }
}

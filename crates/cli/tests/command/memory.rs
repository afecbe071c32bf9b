//! Limits on memory: work is refused, or it finishes within them.

use crate::run::{bernoulli, run, shell, wait_until};
use bernoulli_tests::{Scratch, digest_of, sha256};
use std::fs;
use std::process::Child;

/// A figure from Linux's account of a running process. Sizes are in KiB.
fn status_of(child: &Child, label: &str) -> Option<u64> {
    let status = fs::read_to_string(format!("/proc/{}/status", child.id())).ok()?;
    status
        .lines()
        .find_map(|line| line.strip_prefix(label))?
        .split_whitespace()
        .next()?
        .parse()
        .ok()
}

#[test]
fn a_limit_on_addresses_refuses_only_what_does_not_fit() {
    let folder = Scratch::create();
    shell(&folder, "ulimit -v 500000; \"$0\" 1e8").fails(2, "--digits");
    assert_eq!(
        sha256(shell(&folder, "ulimit -v 500000; \"$0\" 1e5").text()),
        digest_of(100_000).unwrap()
    );
}

#[test]
fn what_a_limit_cannot_hold_is_refused_in_one_sentence() {
    let (folder, mut random) = (Scratch::create(), fastrand::Rng::with_seed(1));
    let list: String = (0..1_500_000).map(|_| format!("{}\n", random.u32(..1_000_000))).collect();
    fs::write(folder.join("list"), list).unwrap();
    for (limit, words) in [
        ("-v 150000", "poly 2000 --at 1e30000"),
        ("-v 150000", "power-sum 2000 --to 1e30000"),
        ("-d 60000", "1e8 --digits 1e5"),
        ("-d 30000", "irregular 999900..1000000"),
        ("-d 25000", "--input list --mod 101 --skip-undefined"),
        // Here the flag promises memory that is not there, so only the allocator finds out.
        ("-v 100000", "poly 2000 --at 1e30000 --max-memory 1T"),
        ("-d 20000", "0..500 3e6 --max-memory 1T --quiet"),
    ] {
        shell(&folder, &format!("ulimit {limit}; RUST_BACKTRACE=1 \"$0\" {words} -o out"))
            .fails(2, "memory");
        assert_eq!(folder.read_dir().unwrap().count(), 1, "{words}");
    }
}

#[test]
fn a_long_series_grows_within_the_limit() {
    let (folder, words) = (Scratch::create(), "0..1e6 --mod 1e9+7");
    let limited = format!("{words} --max-memory 30M --quiet");
    assert_eq!(sha256(run(&folder, &limited).text()), sha256(run(&folder, words).text()));
    for threads in [1, 2, 8] {
        let peak = peak_of(&format!("{limited} --threads {threads} -o out"));
        assert!(peak < 45_000_000, "{threads} threads took {peak} bytes");
    }
}

/// Runs the request on eight threads under each `ulimit`, and expects the bytes that it gives with
/// no limit.
#[track_caller]
fn finishes_under(limits: &[&str], words: &str) {
    let folder = Scratch::create();
    let expected = sha256(run(&folder, words).text());
    for limit in limits {
        let ended =
            shell(&folder, &format!("ulimit {limit}; \"$0\" {words} --threads 8 -o b && cat b"));
        assert_eq!((ended.status, &*ended.err), (Some(0), ""), "{words} under ulimit {limit}");
        assert_eq!(sha256(ended.out), expected, "{words} under ulimit {limit}");
    }
}

#[test]
fn tables_finish_under_tight_limits() {
    finishes_under(
        &["-v 20000", "-v 40000", "-v 77000", "-v 80000", "-v 150000", "-v 300000", "-v 450000"],
        "0..3000",
    );
    finishes_under(&["-d 12000", "-d 13000", "-d 40000", "-d 450000"], "0..3000");
    finishes_under(&["-d 15000", "-d 21000", "-d 25000"], "20000..20200");
    finishes_under(&["-d 18000", "-d 21000"], "0..100000 --mod 998244353");
    finishes_under(&["-d 25000", "-d 45000"], "500000..560000 --mod 1000003");
    finishes_under(&["-d 20000", "-d 50000"], "irregular 99000..99200");
}

/// The highest peak of resident bytes that is seen while the request runs.
fn peak_of(words: &str) -> u64 {
    let folder = Scratch::create();
    let (mut child, mut peak) = (bernoulli(&folder, words).spawn().unwrap(), 0);
    wait_until(|| {
        peak = peak.max(status_of(&child, "VmHWM:").unwrap_or(0) << 10);
        child.try_wait().unwrap().is_some()
    });
    assert!(child.wait().unwrap().success(), "{words}");
    peak
}

#[test]
fn convolutions_take_only_the_threads_that_fit() {
    for words in ["irregular 499000..499200", "2000000..2200000 --mod 4000037"] {
        // Eight threads would take over twice the limit.
        let peak = peak_of(&format!("{words} --threads 8 --max-memory 90M -o out"));
        assert!((20_000_000..120_000_000).contains(&peak), "{words} took {peak} bytes");
    }
}

#[test]
fn the_default_limit_refuses_nothing_that_runs_under_a_lower_one() {
    finishes_under(&["-v 100000"], "0..1e6 --mod 1e9+7");
    finishes_under(&["-v 50000", "-v 120000"], "1e6 --mod 2^61-1");
}

#[test]
fn a_limit_that_is_given_is_kept_or_refuses() {
    let folder = Scratch::create();
    for words in ["2..40 --discriminant 9999973 --digits 10", "1e8 --digits 1e5"] {
        run(&folder, &format!("{words} --max-memory 20M")).fails(2, "the limit is 20 MB");
    }
    for (words, limit) in
        [("poly 1e6 --at 3 --mod 2^61-1", 20), ("4 --discriminant 9999973 --mod 1e9+7", 180)]
    {
        let words = format!("{words} --max-memory {limit}M --quiet");
        let estimate = run(&folder, &format!("{words} --estimate --format list")).text();
        let bytes: u64 =
            estimate.trim().trim_end_matches(']').split(' ').nth(1).unwrap().parse().unwrap();
        assert!(bytes <= limit * 1_000_000, "{words}: {estimate}");
    }
    assert_eq!(run(&folder, "12 --digits 3 --max-memory 1M").text(), "-2.53e-1\n");
}

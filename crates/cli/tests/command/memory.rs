//! Limits on memory: work is refused, or it finishes within them.

use crate::run::{PROGRAM, bernoulli, run, shell, wait_until, written_draft};
use bernoulli_tests::{Scratch, digest_of, sha256};
use std::fs;
use std::io::Write;
use std::process::{Child, Command, Stdio};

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
fn the_watcher_of_signals_leaves_a_limited_address_space_to_the_work() {
    let folder = Scratch::create();
    let mut child = Command::new("sh")
        .args(["-c", "ulimit -v 300000; exec \"$0\" - --threads 1 -o out", PROGRAM])
        .current_dir(&*folder)
        .stdin(Stdio::piped())
        .spawn()
        .unwrap();
    writeln!(child.stdin.as_ref().unwrap(), "0..1000").unwrap();
    written_draft(&folder);
    let [threads, size] = ["Threads:", "VmSize:"].map(|label| status_of(&child, label).unwrap());
    assert!(child.wait().unwrap().success());
    assert_eq!(threads, 2);
    // One of glibc's arenas alone is 64 MiB.
    assert!(size < 64 << 10, "{size} KiB");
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

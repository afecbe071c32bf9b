//! Full disks, closed pipes, resource limits and signals.

use crate::run::{Ended, PROGRAM, bernoulli, run, wait_until};
use bernoulli_tests::{Scratch, digest_of, files, sha256};
use std::io::{BufRead, BufReader};
use std::path::Path;
use std::process::{Command, Stdio};

/// Runs a shell script in which `$0` is the program.
fn shell(folder: &Path, script: &str) -> Ended {
    Command::new("sh").args(["-c", script, PROGRAM]).current_dir(folder).output().unwrap().into()
}

#[test]
fn a_full_disk_is_an_error_that_leaves_no_file() {
    let folder = Scratch::create();
    for words in ["12 >/dev/full", "0..2000 >/dev/full", "12 -o /dev/full", "--help >/dev/full"] {
        shell(&folder, &format!("\"$0\" {words}")).fails(1, "no space left");
    }
    shell(&folder, "ulimit -f 8; \"$0\" 1e4 -o b.txt").fails(1, "free some space");
    assert!(files(&folder).is_empty());
}

#[test]
fn a_full_disk_keeps_the_earlier_pieces() {
    let folder = Scratch::create();
    run(&folder, "1e5 --checkpoint . --shard 1/4").text();
    let before = files(&folder);
    shell(&folder, "ulimit -f 8; \"$0\" 1e5 --checkpoint .")
        .fails(1, "the earlier pieces are kept");
    let after = files(&folder);
    assert!(before.iter().all(|(name, bytes)| after[name] == *bytes));
    assert!(after.keys().all(|name| name.ends_with(".piece")));
    assert_eq!(sha256(run(&folder, "1e5 --checkpoint .").text()), digest_of(100_000).unwrap());
}

#[test]
fn a_closed_pipe_ends_a_long_table_quietly() {
    let folder = Scratch::create();
    let mut child =
        bernoulli(&folder, "0..1e6").stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    let first = BufReader::new(child.stdout.take().unwrap()).lines().next();
    assert_eq!(first.unwrap().unwrap(), "0 1");
    assert_eq!(Ended::from(child.wait_with_output().unwrap()).text(), "");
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
fn a_signal_leaves_no_partial_file() {
    for (signal, status) in [("INT", 130), ("TERM", 143)] {
        let folder = Scratch::create();
        let mut child = bernoulli(&folder, "0..1e5 -o b.txt").spawn().unwrap();
        let is_written =
            |entry: std::fs::DirEntry| entry.metadata().is_ok_and(|file| file.len() > 0);
        wait_until(|| folder.read_dir().unwrap().flatten().any(is_written));
        shell(&folder, &format!("kill -{signal} {}", child.id())).text();
        assert_eq!(child.wait().unwrap().code(), Some(status));
        assert!(files(&folder).is_empty());
    }
}

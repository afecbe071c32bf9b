//! Full disks, closed pipes and signals.

use crate::run::{Ended, PROGRAM, bernoulli, run, shell, wait_until, written_draft};
use bernoulli_tests::{Scratch, digest_of, files, sha256};
use rustix::process::{Pid, Signal, kill_process};
use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::os::unix::fs::PermissionsExt;
use std::os::unix::process::ExitStatusExt;
use std::path::Path;
use std::process::{Command, ExitStatus, Stdio};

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
    let ended = Ended::from(child.wait_with_output().unwrap());
    assert_eq!((ended.status, ended.err.lines().count()), (Some(0), 1));
    assert!(ended.err.starts_with("note: this will take about "), "{}", ended.err);
}

/// The program with every signal at its default effect or, with `setting`, some ignored. Tests that
/// run in the background would otherwise hand it an ignored SIGINT.
fn with_signals(folder: &Path, setting: &[&str], words: &str) -> Command {
    let mut command = Command::new("env");
    command.arg("--default-signal").args(setting).args([
        "sh",
        "-c",
        "ulimit -c 0; exec \"$0\" \"$@\"",
        PROGRAM,
    ]);
    command.args(words.split(' ')).current_dir(folder);
    command
}

#[test]
fn a_signal_kills_the_program_and_leaves_no_partial_file() {
    for signal in [1, 2, 3, 15] {
        let folder = Scratch::create();
        let mut child = with_signals(&folder, &[], "0..1e5 -o b.txt").spawn().unwrap();
        written_draft(&folder);
        shell(&folder, &format!("kill -{signal} {}", child.id())).text();
        assert_eq!(child.wait().unwrap().signal(), Some(signal));
        assert!(files(&folder).is_empty());
    }
}

#[test]
fn a_signal_kills_a_program_that_waits_for_its_standard_error() {
    // A pipe that nobody reads stalls a writer as a terminal does after Ctrl-S.
    let folder = Scratch::create();
    let mut child = with_signals(&folder, &[], "- -o out --verbose")
        .stdin(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    writeln!(child.stdin.as_ref().unwrap(), "0..1000").unwrap();
    written_draft(&folder);
    let mut filler = Command::new("yes")
        .stdout(fs::File::create(format!("/proc/{}/fd/2", child.id())).unwrap())
        .spawn()
        .unwrap();
    let is_writing =
        |id: u32| fs::read_to_string(format!("/proc/{id}/stat")).unwrap().contains(") S ");
    wait_until(|| is_writing(filler.id()));
    // One value by itself has its plan shown.
    writeln!(child.stdin.as_ref().unwrap(), "12").unwrap();
    std::thread::sleep(std::time::Duration::from_millis(200));
    kill_process(Pid::from_child(&child), Signal::TERM).unwrap();
    wait_until(|| child.try_wait().unwrap().is_some());
    assert_eq!(child.wait().unwrap().signal(), Some(15));
    assert!(files(&folder).is_empty());
    filler.kill().unwrap();
    filler.wait().unwrap();
}

/// Feeds a list to `bernoulli - -o out`, signals it, and ends the list at once.
fn signal_at_the_end_of_input(folder: &Path, setting: &[&str], signal: Signal) -> ExitStatus {
    fs::write(folder.join("out"), "old").unwrap();
    let mut child =
        with_signals(folder, setting, "- -o out").stdin(Stdio::piped()).spawn().unwrap();
    writeln!(child.stdin.as_ref().unwrap(), "0..1000").unwrap();
    written_draft(folder);
    kill_process(Pid::from_child(&child), signal).unwrap();
    child.wait().unwrap()
}

#[test]
fn input_that_ends_with_a_signal_is_no_result() {
    let folder = Scratch::create();
    for _ in 0..10 {
        assert_eq!(signal_at_the_end_of_input(&folder, &[], Signal::INT).signal(), Some(2));
        assert_eq!(files(&folder), [("out".into(), b"old".into())].into());
    }
}

#[test]
fn an_ignored_signal_stays_ignored() {
    let folder = Scratch::create();
    for signal in [Signal::HUP, Signal::INT] {
        assert!(
            signal_at_the_end_of_input(&folder, &["--ignore-signal=HUP,INT"], signal).success()
        );
        assert_eq!(fs::read_to_string(folder.join("out")).unwrap().lines().count(), 1001);
    }
}

#[test]
fn a_name_for_a_descriptor_writes_where_the_shell_is() {
    let folder = Scratch::create();
    shell(&folder, "ln -s /dev/stdout link; ln -s link second; ln -s /dev/fd descriptors").text();
    for (name, number) in [
        ("/dev/stdout", 1),
        ("link", 1),
        ("second", 1),
        ("descriptors/1", 1),
        ("/dev/stderr", 2),
        ("/proc/self/fd/1", 1),
    ] {
        let script = format!(
            "{{ echo a >&{number}; \"$0\" 12 -o {name}; echo b >&{number}; }} {number}> log; cat log"
        );
        assert_eq!(shell(&folder, &script).text(), "a\n-691/2730\nb\n", "{name}");
    }
    assert_eq!(
        shell(&folder, "echo a > log; \"$0\" 12 -o /dev/fd/5 5>> log; cat log").text(),
        "a\n-691/2730\n"
    );
    shell(&folder, "ln -s loop loop; \"$0\" 12 -o loop").fails(2, "cannot write 'loop'");
}

#[test]
fn a_private_file_stays_private_while_it_is_written() {
    let folder = Scratch::create();
    let mode = |path: &Path| path.metadata().unwrap().permissions().mode() & 0o777;
    for old in [0o600, 0o640] {
        shell(&folder, &format!("touch out; chmod {old:o} out")).text();
        let mut child = bernoulli(&folder, "- -o out").stdin(Stdio::piped()).spawn().unwrap();
        writeln!(child.stdin.as_ref().unwrap(), "0..1000").unwrap();
        assert_eq!(mode(&written_draft(&folder)), 0o600);
        assert!(child.wait().unwrap().success());
        assert_eq!(mode(&folder.join("out")), old);
    }
}

//! The script that submits a run, with stand-ins for Slurm's commands.

use crate::run::{Ended, PROGRAM};
use bernoulli_tests::Scratch;
use std::process::Command;

/// Runs the script, and returns how it ended and how many jobs it submitted.
fn submit(words: &str) -> (Ended, usize) {
    let folder = Scratch::create();
    let script = format!(
        "printf '#!/bin/sh\necho job >> jobs; echo 7' > sbatch; printf '#!/bin/sh\necho MaxArraySize = 1001' > scontrol
        chmod +x sbatch scontrol; touch jobs; PATH=$PWD:$PATH \"$0\" {words}"
    );
    let mut shell = Command::new("sh");
    shell.args(["-c", &script, concat!(env!("CARGO_MANIFEST_DIR"), "/../../slurm/submit.sh")]);
    let ended = shell.env("BERNOULLI", PROGRAM).current_dir(&*folder).output().unwrap().into();
    assert!(!folder.join("out").exists());
    (ended, std::fs::read_to_string(folder.join("jobs")).unwrap().lines().count())
}

#[test]
fn nothing_is_submitted_that_a_task_would_refuse() {
    let (ended, jobs) = submit("1e4 1000 work out");
    assert!(ended.text().starts_with("job 7 ") && jobs == 2);
    for (words, cause) in [
        ("1e12 4 work out", "largest exact index"),
        ("2..4 4 work out", "single index"),
        ("1e4 0 work out", "not a count"),
        ("1e4 1e2 work out", "not a count"),
        ("1e4 200000 work out", "number of shards"),
        ("1e4 1001 work out", "MaxArraySize"),
        ("1e4 4 work missing/out", "cannot write"),
        ("1e4 4 jobs/work out", "checkpoint folder"),
    ] {
        let (ended, jobs) = submit(words);
        assert!(
            ended.status != Some(0) && ended.err.contains(cause) && jobs == 0,
            "{words}: {}",
            ended.err
        );
    }
}

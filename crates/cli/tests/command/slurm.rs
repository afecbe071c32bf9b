//! The script that submits a run, with stand-ins for Slurm's commands.

use crate::run::{Ended, PROGRAM};
use bernoulli_tests::Scratch;
use std::process::Command;

/// Runs a copy of the script that many times, and returns how the last ended and each job's options.
fn submit(words: &str, times: usize) -> (Ended, Vec<String>) {
    let folder = Scratch::create();
    let script = format!(
        "printf '#!/bin/sh\necho \"$*\" >> jobs; echo 7' > sbatch; printf '#!/bin/sh\necho MaxArraySize = 1001' > scontrol
        chmod +x sbatch scontrol; touch jobs; cp \"$0\" .; for _ in $(seq {times}); do PATH=$PWD:$PATH ./submit.sh {words}; done"
    );
    let mut shell = Command::new("sh");
    shell.args(["-c", &script, concat!(env!("CARGO_MANIFEST_DIR"), "/../../slurm/submit.sh")]);
    let ended = shell.env("BERNOULLI", PROGRAM).current_dir(&*folder).output().unwrap().into();
    assert!(!folder.join("out").exists());
    (
        ended,
        std::fs::read_to_string(folder.join("jobs")).unwrap().lines().map(String::from).collect(),
    )
}

#[test]
fn the_pieces_may_lie_beside_the_script() {
    let (ended, jobs) = submit("1e4 4 . out", 2);
    assert_eq!((ended.text().lines().count(), jobs.len()), (2, 4));
}

#[test]
fn the_assembly_waits_for_the_shards_whatever_the_user_waits_for() {
    let (_, jobs) = submit("1e4 4 work out --dependency=afterok:3", 1);
    let last = |job: &String| {
        job.split(' ').rfind(|word| word.starts_with("--dependency")).map(String::from)
    };
    assert_eq!(
        jobs.iter().filter_map(last).collect::<Vec<_>>(),
        ["--dependency=afterok:3", "--dependency=afterok:7"]
    );
    assert!(jobs[1].contains(" --kill-on-invalid-dep=yes "));
}

#[test]
fn nothing_is_submitted_that_a_task_would_refuse() {
    let (ended, jobs) = submit("1e4 1000 work out", 1);
    assert!(ended.text().starts_with("job 7 ") && jobs.len() == 2);
    for (words, cause) in [
        ("1e12 4 work out", "largest exact index"),
        ("2..4 4 work out", "single index"),
        ("1e4 0 work out", "not a count"),
        ("1e4 1e2 work out", "not a count"),
        ("1e4 200000 work out", "number of shards"),
        ("1e4 4 work out --array=1-2", "replace the array"),
        ("1e4 1001 work out", "MaxArraySize"),
        ("1e4 4 work missing/out", "cannot write"),
        ("1e4 4 jobs/work out", "checkpoint folder"),
    ] {
        let (ended, jobs) = submit(words, 1);
        assert!(
            ended.status != Some(0) && ended.err.contains(cause) && jobs.is_empty(),
            "{words}: {}",
            ended.err
        );
    }
}

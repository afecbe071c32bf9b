//! Checkpoint folders on a real file system.

use crate::run::{Ended, bernoulli, run, wait_until};
use bernoulli_tests::{Scratch, digest_of, files, fixture, sha256};
use std::fs;
use std::process::Stdio;

#[test]
fn a_run_that_is_killed_again_and_again_keeps_its_pieces() {
    const WORDS: &str = "250408 --checkpoint work";
    let folder = Scratch::create();
    let stamps = || {
        let entries = folder.join("work").read_dir().into_iter().flatten().flatten();
        let pieces = entries
            .map(|entry| entry.path())
            .filter(|path| path.to_string_lossy().contains("-residues-"));
        pieces.map(|path| (path.metadata().unwrap().modified().unwrap(), path)).collect::<Vec<_>>()
    };
    for pieces in [0, 1, 20, 40] {
        let mut child = bernoulli(&folder, WORDS).stdout(Stdio::null()).spawn().unwrap();
        wait_until(|| stamps().len() >= pieces);
        child.kill().unwrap();
        child.wait().unwrap();
    }
    let before = stamps();
    assert_eq!(sha256(run(&folder, WORDS).text()), digest_of(250_408).unwrap());
    let after = stamps();
    assert!(before.iter().all(|stamp| after.contains(stamp)));
}

#[test]
fn shards_that_start_together_print_nothing_and_leave_nothing_to_do() {
    let folder = Scratch::create();
    let shards = [1, 2, 3, 3].map(|number| {
        let mut shard = bernoulli(&folder, &format!("5e4 --checkpoint work --shard {number}/3"));
        shard.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
    });
    for shard in shards {
        assert_eq!(Ended::from(shard.wait_with_output().unwrap()).text(), "");
    }
    let pieces = files(&folder.join("work"));
    assert_eq!(sha256(run(&folder, "5e4 --checkpoint work").text()), digest_of(50_000).unwrap());
    assert!(files(&folder.join("work")) == pieces);
}

#[test]
fn a_cut_piece_is_named_and_another_index_is_refused() {
    let (folder, stored) = (Scratch::create(), files(&fixture("checkpoint-2")));
    for (name, bytes) in &stored {
        fs::write(folder.join(name), bytes).unwrap();
    }
    run(&folder, "2e4 --checkpoint .").fails(2, "belongs to B_10000");
    assert!(files(&folder) == stored);

    let (name, bytes) = stored.last_key_value().unwrap();
    fs::write(folder.join(name), &bytes[..50]).unwrap();
    let ended = run(&folder, "1e4 --checkpoint .");
    assert!(ended.err.contains(name) && ended.err.contains("damaged"), "{}", ended.err);
    assert_eq!(sha256(ended.out), digest_of(10_000).unwrap());
    assert!(files(&folder) == stored);
}

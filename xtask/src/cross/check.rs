//! The reference rows, output files, checkpoints and `verify`, on another target.

use super::Host;
use crate::checkout::Checkout;
use crate::shell::{Execute, command, copy_files};
use anyhow::{Result, ensure};
use bernoulli_tests::{
    Scratch, digest_of, exact, files, fixture, requests, residues, rounded, sha256, tables,
};
use std::path::Path;

const LAST_ROW: u64 = 100_000;

/// Each request with the digest of its output.
fn rows() -> Vec<(String, String)> {
    let mut rows: Vec<_> =
        exact(LAST_ROW).map(|row| (row.n.to_string(), row.sha256.to_owned())).collect();
    rows.extend(tables().take(2).map(|(last, digest)| (format!("0..{last}"), digest.into())));
    rows.extend(
        rounded().map(|(n, digits, text)| {
            (format!("{n} --digits {digits}"), sha256(format!("{text}\n")))
        }),
    );
    rows.extend(
        residues()
            .map(|[n, p, residue]| (format!("{n} --mod {p}"), sha256(format!("{residue}\n")))),
    );
    rows.extend(requests().map(|request| (request.arguments.into(), request.sha256)));
    let ways = [
        "--method zeta",
        "--method multimodular",
        "--checkpoint checkpoint-1",
        "--checkpoint checkpoint-2",
        "--checkpoint new --threads 1",
    ];
    rows.extend(
        ways.map(|way| (format!("10000 {way}"), digest_of(10_000).unwrap_or_default().into())),
    );
    rows
}

pub fn check(host: Host<'_>, program: &Path) -> Result<String> {
    host.prepare()?;
    let (scratch, rows) = (Scratch::create(), rows());
    let start = |words: &str| {
        let mut start = host.start(program);
        start.args(words.split(' ')).current_dir(&*scratch);
        start
    };
    for name in ["checkpoint-1", "checkpoint-2"] {
        copy_files(&fixture(name), &scratch.join(name))?;
    }
    println!("running {} requests", rows.len());
    // Each result goes through a file, which also tries the target's way to replace one.
    for (words, digest) in &rows {
        start(words).args(["--quiet", "-o", "out.txt"]).run()?;
        ensure!(
            sha256(std::fs::read(scratch.join("out.txt"))?) == *digest,
            "`bernoulli {words}` is wrong"
        );
    }
    ensure!(start("12").read()? == "-691/2730\n", "its standard output is wrong");
    if host == Host::Wine {
        ensure!(start("12 -o NUL").read()?.is_empty(), "`-o NUL` prints");
    }

    // The last row left B_10000 in the file.
    let stored = std::fs::read_to_string(scratch.join("out.txt"))?;
    std::fs::write(scratch.join("wrong.txt"), stored.replacen("12", "21", 1))?;
    std::fs::write(scratch.join("other.txt"), "")?;
    for (words, status) in [
        ("verify 10000 out.txt -o out.txt", 2),
        ("verify 10000 out.txt -o ./new/../out.txt", 2),
        ("verify 10000 out.txt -o other.txt", 0),
        ("verify 10000 wrong.txt", 1),
    ] {
        ensure!(
            start(words).output()?.status.code() == Some(status),
            "`bernoulli {words}` does not end with {status}"
        );
    }

    command(Checkout::this().debug_program()?, "10000 --threads 1 --shard 1/1 --checkpoint")
        .arg(scratch.join("here"))
        .run()?;
    ensure!(
        files(&scratch.join("new")) == files(&scratch.join("here")),
        "its checkpoint differs from this machine's"
    );
    Ok(format!(
        "{} results match, `verify` is right, and its checkpoint has this machine's bytes",
        rows.len()
    ))
}

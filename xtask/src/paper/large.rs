//! A run of hours, by the command with a checkpoint, and three checks of its value.

use crate::checkout::Checkout;
use crate::shell::{Execute, command, peak_bytes};
use anyhow::{Context, Result, ensure};
use bernoulli_tests::{Large, large, sha256};
use std::env::consts::EXE_EXTENSION;
use std::path::Path;
use std::process::Command;
use std::time::{Duration, Instant};

const POLL: Duration = Duration::from_millis(500);

/// The most that a run has used.
#[derive(Default)]
struct Peaks {
    memory: u64,
    folder: u64,
}

pub fn run(n: u64, folder: &Path, kill_after: Option<Duration>) -> Result<()> {
    let known: Vec<u64> = large().map(|row| row.n).collect();
    let row = large()
        .find(|row| row.n == n)
        .with_context(|| format!("there is no reference for {n}; choose from {known:?}"))?;
    let folder = std::path::absolute(folder)?;
    let (pieces, output) = (folder.join(format!("{n}-pieces")), folder.join(format!("{n}.txt")));
    std::fs::create_dir_all(&folder)?;
    if pieces.exists() {
        println!("resuming, so the time below leaves out the earlier runs");
    }
    println!("building the command, and computing B_{n}");
    let program = Checkout::this().program()?;
    // Built first, so that a failure does not wait for the end of the run.
    let checker = folder.join("check").with_extension(EXE_EXTENSION);
    command("rustc", "-O checker/check.rs -o").arg(&checker).run()?;
    let mut compute = command(&program, &format!("{n} --verbose --checkpoint"));
    compute.arg(&pieces).arg("--output").arg(&output);

    let (started, mut peaks) = (Instant::now(), Peaks::default());
    if kill_after.is_some() {
        watch(&mut compute, &pieces, kill_after, &mut peaks)?;
    }
    watch(&mut compute, &pieces, None, &mut peaks)?;
    let seconds = started.elapsed().as_secs();

    let text = std::fs::read_to_string(&output)?;
    compare(&row, &text)?;
    let digest = sha256(text);
    command(&program, &format!("verify {n}")).arg(&output).run()?;
    command(&checker, &n.to_string()).arg(&output).run()?;
    println!("| n | digits | seconds | peak MB | folder MB | SHA-256 |\n|---|---|---|---|---|---|");
    let Peaks { memory, folder } = peaks;
    println!(
        "| {n} | {} | {seconds} | {} | {} | {digest} |",
        row.digits,
        memory / 1_000_000,
        folder / 1_000_000
    );
    Ok(())
}

/// Runs the command to its end, or kills it when the patience runs out.
fn watch(
    compute: &mut Command,
    pieces: &Path,
    patience: Option<Duration>,
    peaks: &mut Peaks,
) -> Result<()> {
    let (mut child, started) = (compute.spawn()?, Instant::now());
    loop {
        // Files come and go while they are counted.
        let entries = pieces.read_dir().into_iter().flatten().flatten();
        peaks.folder =
            peaks.folder.max(entries.filter_map(|entry| Some(entry.metadata().ok()?.len())).sum());
        peaks.memory = peaks.memory.max(peak_bytes(child.id()));
        if let Some(status) = child.try_wait()? {
            ensure!(status.success(), "the run ended with {status}");
            return Ok(());
        }
        if patience.is_some_and(|patience| started.elapsed() >= patience) {
            child.kill()?;
            println!("killed after {} s", started.elapsed().as_secs());
            return Ok(child.wait().map(drop)?);
        }
        std::thread::sleep(POLL);
    }
}

fn compare(row: &Large, text: &str) -> Result<()> {
    let (numerator, denominator) =
        text.trim_end().split_once('/').context("the output is no fraction")?;
    let (sign, digits) =
        numerator.strip_prefix('-').map_or(("+", numerator), |digits| ("-", digits));
    for (part, is_right) in [
        ("sign", sign == row.sign),
        ("length", digits.len() as u64 == row.digits),
        ("start", digits.starts_with(row.first)),
        ("end", digits.ends_with(row.last)),
        ("denominator", denominator == row.denominator),
    ] {
        ensure!(is_right, "the {part} of B_{} differs from the reference", row.n);
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_part_of_a_value_is_compared() {
        let row =
            Large { n: 20, sign: "-", digits: 6, first: "17", last: "11", denominator: "330" };
        assert!(compare(&row, "-174611/330\n").is_ok());
        for (text, part) in [
            ("174611/330", "sign"),
            ("-1746011/330", "length"),
            ("-184611/330", "start"),
            ("-174612/330", "end"),
            ("-174611/33", "denominator"),
        ] {
            assert!(compare(&row, text).unwrap_err().to_string().contains(part));
        }
    }
}

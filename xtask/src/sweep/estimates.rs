//! Each request's estimate, beside its measured time and peak memory.

use crate::shell::{command, peak_bytes};
use anyhow::{Result, ensure};
use std::path::Path;
use std::process::Stdio;
use std::time::{Duration, Instant};

/// Work of over a second must be within this many times its estimate, either way.
const FACTOR: f64 = 3.0;
const LEAST_SECONDS: f64 = 1.0;

/// The seconds and the bytes, unless the request is refused.
fn estimate(binary: &Path, words: &str) -> Result<Option<[f64; 2]>> {
    let words = words.replace(" --format csv", "") + " --estimate --quiet --format csv";
    let text = String::from_utf8(command(binary, &words).output()?.stdout)?;
    let Some((seconds, bytes)) = text.lines().nth(1).and_then(|row| row.split_once(',')) else {
        return Ok(None);
    };
    Ok(Some([seconds.parse()?, bytes.parse()?]))
}

/// The same, measured. A run is stopped once it is sure to be too far off. Only Linux tells the peak.
fn measure(binary: &Path, words: &str, patience: f64) -> Result<Option<[f64; 2]>> {
    let mut child = command(binary, words).stdout(Stdio::null()).stderr(Stdio::null()).spawn()?;
    let (started, mut peak) = (Instant::now(), 0.0);
    while child.try_wait()?.is_none() {
        peak = f64::max(peak, peak_bytes(child.id()) as f64);
        if started.elapsed().as_secs_f64() > patience {
            child.kill()?;
        }
        std::thread::sleep(Duration::from_millis(2));
    }
    Ok((child.wait()?.code() != Some(2)).then(|| [started.elapsed().as_secs_f64(), peak]))
}

pub fn compare(binary: &Path, requests: impl Iterator<Item = String>, longest: f64) -> Result<()> {
    let (mut compared, mut misses) = (0, 0);
    for words in requests {
        let Some(expected) = estimate(binary, &words)?.filter(|[seconds, _]| *seconds <= longest)
        else {
            continue;
        };
        let patience = (FACTOR + 1.0) * expected[0].max(LEAST_SECONDS);
        let Some(found) = measure(binary, &words, patience)?
            .filter(|[seconds, _]| seconds.max(expected[0]) > LEAST_SECONDS)
        else {
            continue;
        };
        let ratios = [0, 1].map(|i| expected[i] / found[i]);
        let is_miss = ratios
            .iter()
            .any(|ratio| ratio.is_finite() && !(1.0 / FACTOR..=FACTOR).contains(ratio));
        (compared, misses) = (compared + 1, misses + u32::from(is_miss));
        let mark = if is_miss { "MISS" } else { "" };
        println!(
            "{mark:4} {:6.2} s x {:5.2} {:6.0} MB x {:5.2}  {words:.110}",
            found[0],
            ratios[0],
            found[1] / 1e6,
            ratios[1]
        );
    }
    println!(
        "{compared} requests took over a second or were expected to, and {misses} estimates missed"
    );
    ensure!(misses == 0, "some estimates are off by more than {FACTOR} times");
    Ok(())
}

//! One timed run of FLINT: WORK INDEX THREADS. Prints the seconds, the SHA-256 of the text as the
//! command would print it, and the peak bytes. Each kind of work is timed until it holds that text.

use flint3_sys as flint;
use sha2::{Digest, Sha256};
use std::ffi::CStr;
use std::hint::black_box;
use std::time::Instant;

/// A warm call is timed in a batch of calls that is longer than this.
const WARM_SECONDS: f64 = 0.05;

/// The texts of `count` rationals that `fill` sets.
fn texts(count: i64, fill: impl FnOnce(*mut flint::fmpq)) -> Vec<String> {
    // SAFETY: the vector has `count` rationals until it is cleared, and each C string that FLINT
    // allocates is copied before it is freed.
    unsafe {
        let vector = flint::_fmpq_vec_init(count);
        fill(vector);
        let text = |place: i64| {
            let digits = flint::fmpq_get_str(std::ptr::null_mut(), 10, vector.add(place as usize));
            let text = CStr::from_ptr(digits).to_string_lossy().into_owned();
            flint::flint_free(digits.cast());
            text
        };
        let texts = (0..count).map(text).collect();
        flint::_fmpq_vec_clear(vector, count);
        texts
    }
}

fn value(n: u64) -> String {
    // SAFETY: the pointer is to one initialised rational.
    texts(1, |x| unsafe { flint::bernoulli_fmpq_ui(x, n) }).remove(0) + "\n"
}

fn table(last: u64) -> String {
    let count = last as i64 + 1;
    // SAFETY: the pointer is to `count` initialised rationals.
    let all =
        texts(count, |vector| unsafe { flint::bernoulli_fmpq_vec_no_cache(vector, 0, count) });
    all.iter().enumerate().map(|(n, text)| format!("{n} {text}\n")).collect()
}

/// The time of one call, from the first batch of calls that is long enough to measure.
fn warm_seconds(n: u64) -> f64 {
    let mut calls = 1;
    loop {
        let started = Instant::now();
        (0..calls).for_each(|_| drop(black_box(value(black_box(n)))));
        match started.elapsed().as_secs_f64() {
            seconds @ WARM_SECONDS.. => return seconds / f64::from(calls),
            _ => calls *= 2,
        }
    }
}

fn peak_bytes() -> Option<u64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?;
    Some(1024 * line.split_whitespace().next()?.parse::<u64>().ok()?)
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let [_, work, n, threads] = &std::env::args().collect::<Vec<_>>()[..] else {
        return Err("usage: flint-peer exact|small|table INDEX THREADS".into());
    };
    let n = n.parse()?;
    // SAFETY: it takes a plain number, and no work is under way.
    unsafe { flint::flint_set_num_threads(threads.parse()?) };
    let started = Instant::now();
    let text = if work == "table" { table(n) } else { value(n) };
    let seconds = if work == "small" { warm_seconds(n) } else { started.elapsed().as_secs_f64() };
    let peak = peak_bytes().unwrap_or(0);
    let digest: String = Sha256::digest(text).iter().map(|byte| format!("{byte:02x}")).collect();
    println!("{seconds} {digest} {peak}");
    Ok(())
}

//! The reference's requests that need no exact value, each of which must be quick.

use super::commands::timed;
use super::sample::median;
use crate::checkout::Checkout;
use anyhow::{Result, ensure};
use bernoulli_tests::requests;

const MOST_SECONDS: f64 = 0.2;

pub fn run(repeats: u8) -> Result<()> {
    let program = Checkout::this().program()?;
    println!("| request | median on one thread, ms |\n|---|---|");
    let mut slowest: f64 = 0.0;
    for request in requests().filter(|request| request.topic == "direct") {
        let mut times = Vec::new();
        for _ in 0..repeats {
            let sample = timed(&program, request.arguments, 1)?;
            ensure!(sample.sha256 == request.sha256, "`{}` is wrong", request.arguments);
            times.push(sample.seconds);
        }
        let seconds = median(times);
        println!("| {} | {:.1} |", request.arguments, seconds * 1e3);
        slowest = slowest.max(seconds);
    }
    ensure!(slowest <= MOST_SECONDS, "a request takes over {MOST_SECONDS} s");
    Ok(())
}

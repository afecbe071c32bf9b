//! Measures the constants in core's `costs.rs` and the thresholds in bigfloat's `product.rs`.

use crate::bench::median;
use anyhow::Result;
use bernoulli_bigfloat::{Context, Simd, UBig};
use bernoulli_core::{Method, Options, Trace, bernoulli_with};
use bernoulli_kernels::ntt::{Operand, Shape};
use bernoulli_kernels::parity::{Marks, STRETCHES, Stretches, Walker};
use bernoulli_kernels::{Modulus, Threads};
use std::hint::black_box;
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

/// The median seconds of each piece of work. They take turns, so that noise falls on all alike.
fn seconds<const COUNT: usize>(work: [&dyn Fn(); COUNT]) -> [f64; COUNT] {
    let (started, mut times) = (Instant::now(), [const { Vec::new() }; COUNT]);
    while times[0].len() < 9 || started.elapsed() < Duration::from_millis(300) {
        for (work, times) in work.iter().zip(&mut times) {
            let started = Instant::now();
            work();
            times.push(started.elapsed().as_secs_f64());
        }
    }
    times.map(median)
}

fn words(bits: u64, seed: u64) -> Vec<u64> {
    (1..=bits / 64).map(|i| (i * seed).wrapping_mul(0x9e37_79b9_7f4a_7c15) | 1 << 63).collect()
}

fn integer(words: &[u64]) -> UBig {
    UBig::from_le_bytes(&words.iter().flat_map(|word| word.to_le_bytes()).collect::<Vec<_>>())
}

pub fn run() -> Result<()> {
    println!("| bits | level | transform, ms | dashu, ms | ratio |\n|---|---|---|---|---|");
    let balanced = [16_000_000, 1_500_000, 150_000, 30_000, 8_000, 6_000, 5_000, 4_000]
        .map(|bits| (bits, bits));
    for (long, short) in
        balanced.into_iter().chain([(100_000, 3_000), (100_000, 2_000), (100_000, 1_000)])
    {
        let (a, b) = (words(long, 3), words(short, 5));
        let (x, y) = (integer(&a), integer(&b));
        for (simd, shape) in Simd::available()
            .filter_map(|simd| Some((simd, Shape::new(simd, long + short, short)?)))
        {
            let transform =
                || drop(black_box(shape.multiply(Threads::ONE, &a, Operand::Words(&b))));
            let [ours, dashu] = seconds([&transform, &|| drop(black_box(&x * &y))]);
            println!(
                "| {long} x {short} | {simd} | {:.4} | {:.4} | {:.2} |",
                1e3 * ours,
                1e3 * dashu,
                ours / dashu
            );
        }
    }
    println!();
    for simd in Simd::available() {
        let step = step(simd);
        let (product, prime) = (product(simd), prime(simd, step)?);
        println!(
            "{simd}: Costs {{ product: {:.0}e-12, step: {:.1}e-12, prime: {:.1}e-6 }}",
            1e12 * product,
            1e12 * step,
            1e6 * prime
        );
    }
    Ok(())
}

/// The mean over an octave of sizes, since a transform's cost rises in steps.
fn product(simd: Simd) -> f64 {
    let costs = [1_000_000, 1_190_000, 1_410_000, 1_680_000].map(|bits| {
        let (a, b) = (integer(&words(bits, 3)), integer(&words(bits, 5)));
        seconds([&|| drop(black_box(Context::new().with_simd(simd).product(&a, &b)))])[0]
            / (bits as f64 * (bits as f64).log2())
    });
    costs.iter().sum::<f64>() / costs.len() as f64
}

fn step(simd: Simd) -> f64 {
    const P: u64 = 3_000_017;
    let (modulus, steps) = (Modulus::new(P), P / 2 / STRETCHES as u64);
    let stretches = Stretches {
        starts: std::array::from_fn(|i| i as u64 + 1),
        steps,
        longer: [false; STRETCHES],
        marks: Marks::Odd,
        partner: None,
    };
    seconds([&|| {
        _ = black_box(Walker::new(simd).marked_sums(
            &modulus,
            modulus.residue(7),
            black_box(&stretches),
        ))
    }])[0]
        / (P / 2) as f64
}

/// The time of the residues of B_20000, less their steps, for each prime.
fn prime(simd: Simd, step: f64) -> Result<f64> {
    #[derive(Default)]
    struct Seen {
        limit: u64,
        begun: Option<Instant>,
        seconds: f64,
    }
    let mut costs = Vec::new();
    for _ in 0..9 {
        let seen = Arc::new(Mutex::new(Seen::default()));
        let shared = Arc::clone(&seen);
        let options =
            Options::new().simd(simd).threads(1).method(Method::Multimodular).trace(move |event| {
                let mut seen = shared.lock().expect("one thread");
                match event {
                    Trace::Plan(line) => {
                        let limit = line
                            .rsplit("below ")
                            .next()
                            .and_then(|rest| rest.split(';').next()?.parse().ok());
                        seen.limit = limit.expect("the plan names the limit of the residues");
                    }
                    Trace::Begin("residues") => seen.begun = Some(Instant::now()),
                    Trace::End("residues") => {
                        seen.seconds +=
                            seen.begun.map_or(0.0, |begun| begun.elapsed().as_secs_f64())
                    }
                    _ => {}
                }
            });
        bernoulli_with(20_000, &options)?;
        let seen = seen.lock().expect("one thread");
        let primes: Vec<u64> =
            (2..seen.limit).filter(|&k| (2..=k.isqrt()).all(|d| k % d != 0)).collect();
        costs.push(
            (seen.seconds - step * primes.iter().sum::<u64>() as f64 / 2.0) / primes.len() as f64,
        );
    }
    Ok(median(costs))
}

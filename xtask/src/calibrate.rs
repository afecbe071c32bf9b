//! Measures the constants in core's `costs.rs` and the thresholds in bigfloat's `thresholds.rs`.

use crate::bench::median;
use anyhow::Result;
use bernoulli_bigfloat::{Context, Simd, UBig};
use bernoulli_core::{Options, residue};
use bernoulli_kernels::parity::rectangle::{Geometry, Pattern, Rectangle, Strip, Tally, Tiler};
use bernoulli_kernels::parity::{Marks, STRETCHES, Stretches, Walker};
use bernoulli_kernels::{FloatUnit, Modulus, Threads, fft, ntt};
use std::hint::black_box;
use std::time::{Duration, Instant};

/// The prime that the kernels are timed at.
const P: u64 = 3_000_017;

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
    println!(
        "| bits | level | ours, ms | doubles, ms | integers, ms | dashu, ms |\n|{}",
        "---|".repeat(6)
    );
    let balanced = [16_000_000, 1_500_000, 150_000, 30_000, 9_000, 3_000].map(|bits| (bits, bits));
    for (long, short) in balanced.into_iter().chain([(100_000, 3_000), (100_000, 1_000)]) {
        for simd in Simd::available() {
            let times =
                product_seconds(simd, long, short).map(|seconds| format!("{:.4}", 1e3 * seconds));
            println!("| {long} x {short} | {simd} | {} |", times.join(" | "));
        }
    }
    println!();
    for simd in Simd::available() {
        println!(
            "{simd}: product {:.1}e-12, step {:.1}e-12, stretch_step {:.1}e-12, tile_word {:.1}e-9",
            1e12 * product(simd),
            1e12 * step(simd)?,
            1e12 * stretch_step(simd),
            1e9 * tile_word(simd)
        );
    }
    Ok(())
}

/// One product as bigfloat chooses, by each transform, and by dashu. A transform that does not reach so far takes no time.
fn product_seconds(simd: Simd, long: u64, short: u64) -> [f64; 4] {
    let (a, b) = (words(long, 3), words(short, 5));
    let (x, y) = (integer(&a), integer(&b));
    let lengths = [long as usize, short as usize];
    let doubles = FloatUnit::of(simd)
        .and_then(|unit| fft::Shape::new(unit, lengths[0] + lengths[1], lengths));
    let integers = ntt::Shape::new(simd, long + short, short);
    seconds([
        &|| _ = black_box(Context::new().with_simd(simd).product(&x, &y)),
        &|| {
            _ = black_box(doubles.map(|shape| {
                shape.multiply(Threads::ONE, &a, fft::Operand::Words(&b), UBig::from_le_bytes)
            }))
        },
        &|| {
            _ = black_box(
                integers.map(|shape| shape.multiply(Threads::ONE, &a, ntt::Operand::Words(&b))),
            )
        },
        &|| _ = black_box(&x * &y),
    ])
}

/// The mean over an octave of sizes, since a transform's cost rises in steps.
fn product(simd: Simd) -> f64 {
    let costs = [1_000_000, 1_190_000, 1_410_000, 1_680_000].map(|bits| {
        let (a, b) = (integer(&words(bits, 3)), integer(&words(bits, 5)));
        seconds([&|| drop(black_box(Context::new().with_simd(simd).product(&a, &b)))])[0]
            / (bits as f64 * (bits as f64).log2().powi(2))
    });
    costs.iter().sum::<f64>() / costs.len() as f64
}

fn stretch_step(simd: Simd) -> f64 {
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

/// Not a number where the level has no rectangles.
fn tile_word(simd: Simd) -> f64 {
    const WORDS: u64 = 256;
    let Some(geometry) = Geometry::of(simd, P) else { return f64::NAN };
    let live = if geometry.has_double { 0xffff } else { 0xff };
    let (modulus, strips) = (Modulus::new(P), [Strip { start: 1, weight: 1, live }; 64]);
    let pattern = Pattern {
        ratio: modulus.residue(7),
        marks: Marks::Odd,
        tally: if geometry.has_double { Tally::Double } else { Tally::Binary },
        offsets: [modulus.one(); _],
        inverted: 0,
    };
    let rectangles = [Rectangle { strips: &strips, steps: WORDS * geometry.word_steps }; 2];
    let sums = || _ = black_box(Tiler::new(simd).sums(&modulus, &pattern, black_box(rectangles)));
    // A strip of sixteen lanes counts as two.
    let counted = strips.len() << usize::from(geometry.has_double);
    seconds([&sums])[0] / (2 * counted as u64 * WORDS) as f64
}

/// One term of whole residues of B_1000000 and B_1000004, by whichever kernel is chosen.
fn step(simd: Simd) -> Result<f64> {
    let primes = [30_000_001, 30_000_023, 30_000_037, 30_000_041, 30_000_049, 30_000_059];
    let options = Options::new().simd(simd).threads(1);
    let all = || {
        primes.iter().try_for_each(|&p| {
            [1_000_000, 1_000_004].into_iter().try_for_each(|n| residue(n, p, &options).map(drop))
        })
    };
    all()?;
    Ok(seconds([&|| _ = black_box(all())])[0] / primes.iter().sum::<u64>() as f64)
}

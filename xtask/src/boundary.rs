//! A product, a division and the decimal text past 2^32 bits, which the assembly needs from about
//! B_184,000,000 on. Each is checked modulo a prime, by dashu's own division by a word.

use anyhow::{Result, ensure};
use bernoulli_bigfloat::{Ball, Context, Decimal, Precision, UBig};
use std::time::Instant;

/// The product is about as long as the numerator of B_200,000,000.
const LONG_BITS: usize = (1 << 32) + 4096;
const SHORT_BITS: usize = 410_000_000;
const PRIME: u64 = (1 << 61) - 1;

fn random(bits: usize) -> UBig {
    let mut bytes = vec![0; bits / 8];
    fastrand::Rng::with_seed(bits as u64).fill(&mut bytes);
    UBig::from_le_bytes(&bytes) | UBig::ONE << (bits - 1)
}

fn times_plus(a: u64, b: u64, c: u64) -> u64 {
    ((u128::from(a) * u128::from(b) + u128::from(c)) % u128::from(PRIME)) as u64
}

pub fn run() -> Result<()> {
    println!("this takes some minutes, and about 10 GB");
    let started = Instant::now();
    let passed =
        |step: &str| println!("the {step} is right, after {} s", started.elapsed().as_secs());
    Context::new().in_threads(std::thread::available_parallelism()?.get(), |context| {
        let (long, short) = (random(LONG_BITS), random(SHORT_BITS));
        let product = context.product(&long, &short);
        ensure!(
            &product % PRIME == times_plus(&long % PRIME, &short % PRIME, 0),
            "the product is wrong"
        );
        passed("product");

        let precision = Precision::bits(LONG_BITS as u64 + 64);
        let quotient = context
            .div(&Ball::from(product.clone()), &Ball::from(short), precision)?
            .unique_integer();
        ensure!(quotient == Some(long.into()), "the quotient is wrong");
        drop(quotient);
        passed("division");

        let text = Decimal::new(context, LONG_BITS + SHORT_BITS).text(context, &product);
        let residue =
            text.bytes().fold(0, |value, digit| times_plus(value, 10, (digit - b'0').into()));
        ensure!(residue == &product % PRIME, "the text is wrong");
        passed("text");
        Ok(())
    })
}

//! The powers j^k of the first whole numbers, modulo a word.

use crate::modular::ring::Ring;
use crate::primes::primes_below;
use crate::runtime::{Cost, Job, Options, Outcome, Seconds, Share};
use alloc::vec;
use alloc::vec::Vec;

/// The most powers that are kept in a table, where a composite's takes one product.
const TABLE_LENGTH: u64 = 1 << 24;

/// An entry takes this memory, with its share of the primes, and this time.
const BYTES_PER_ENTRY: f64 = 9.0;
const SECONDS_PER_ENTRY: Seconds = Seconds(8e-9);

/// A product that waits for the one before it takes about this long.
pub(crate) const SECONDS_PER_PRODUCT: Seconds = Seconds(4e-9);

/// Progress is told after this many powers.
const BETWEEN_REPORTS: u64 = 1 << 16;

fn table_length(count: u64, options: &Options) -> u64 {
    let fitting = options.allowed_bytes() / 2.0 / BYTES_PER_ENTRY;
    count.min(TABLE_LENGTH).min(fitting as u64)
}

/// The cost of [`for_each_power`].
pub(crate) fn powers_cost(exponent: u64, count: u64, options: &Options) -> Cost {
    let entries = table_length(count, options) as f64;
    let primes = entries / libm::log(entries + 3.0);
    let power = SECONDS_PER_PRODUCT * (1.5 * f64::from(exponent.max(1).ilog2()) + 1.0);
    let seconds = SECONDS_PER_ENTRY * entries + power * (primes + count as f64 - entries);
    Cost::serial(seconds, BYTES_PER_ENTRY * entries)
}

/// Visits each j below `count` in order, with j^exponent. Advances the job to its end.
pub(crate) fn for_each_power(
    job: Job<'_>,
    ring: Ring,
    exponent: u64,
    count: u64,
    mut visit: impl FnMut(u64, u64),
) -> Outcome<()> {
    let table = table(job, ring, exponent, table_length(count, job.options) as usize)?;
    for start in (0..count.max(1)).step_by(BETWEEN_REPORTS as usize) {
        for j in start..count.min(start + BETWEEN_REPORTS) {
            let is_known = j < table.len() as u64;
            visit(j, if is_known { table[j as usize] } else { ring.pow(j, exponent) });
        }
        job.advance(Share(1.0 / count.div_ceil(BETWEEN_REPORTS).max(1) as f64))?;
    }
    Ok(())
}

/// Only the primes need a power. The other entries are products.
fn table(job: Job<'_>, ring: Ring, exponent: u64, length: usize) -> Outcome<Vec<u64>> {
    let mut powers = vec![1; length];
    if let Some(of_zero) = powers.first_mut() {
        *of_zero = u64::from(exponent == 0);
    }
    let primes = primes_below(length as u64);
    for &p in &primes {
        powers[p as usize] = ring.pow(p.into(), exponent);
    }
    job.poll()?;
    // Each composite is met once, as its least prime times the rest.
    for j in 2..length.div_ceil(2) {
        for p in primes.iter().map(|&p| p as usize).take_while(|p| p * j < length) {
            powers[p * j] = ring.mul(powers[p], powers[j]);
            if j % p == 0 {
                break;
            }
        }
    }
    Ok(powers)
}

//! The numbers at neighbouring indices modulo a prime, however high, from convolutions.
//!
//! With g a generator, the y = g^i for i < (p - 1) / 2 meet each pair {y, p - y} once. So both
//! Voronoi's sum for B_n and the walks' sum for E_n are sums of c_i g^(i m), with c_i free of the
//! index. For m = m_0 + 2j, 2ij = i^2 + j^2 - (j - i)^2 makes them one convolution (Bluestein's).

use crate::modular::packing::Packing;
use crate::modular::ring::Ring;
use crate::multimodular::prime::Prime;
use crate::multimodular::sum::quotient_by_sum;
use crate::number::{Family, Number};
use crate::runtime::{Costs, Error, Job, Options, Outcome, Seconds, Share};
use alloc::vec::Vec;
use bernoulli_bigfloat::Multiplier;
use dashu_int::Sign;

/// A block has this many times the terms that there are indices, and at least the second number.
const BLOCK_RATIO: u64 = 2;
const LEAST_BLOCK: u64 = 1 << 15;

/// The bytes for each bit of a block's product, at any vector level. The first thread also holds the
/// kernel and the list of indices.
const FIRST_BYTES_PER_BIT: f64 = 2.2;
const FURTHER_BYTES_PER_BIT: f64 = 1.6;

fn block_for(p: u64, count: u64) -> u64 {
    (p / 2).div_ceil((p / 2).div_ceil((BLOCK_RATIO * count).max(LEAST_BLOCK)))
}

fn product_bits(p: u64, count: u64) -> f64 {
    (block_for(p, count) + count) as f64 * (2.0 * libm::log2(p as f64) + 30.0)
}

/// The time for that many neighbouring even indices.
pub(crate) fn chirp_time(costs: Costs, p: u64, count: u64) -> Seconds {
    let block = block_for(p, count);
    let each = costs.product(product_bits(p, count) / 2.0) + Seconds(2e-8) * (block + count) as f64;
    each * (p / 2).div_ceil(block) as f64
}

/// The memory of that many threads.
pub(crate) fn chirp_bytes(p: u64, count: u64, threads: usize) -> f64 {
    product_bits(p, count) * (FIRST_BYTES_PER_BIT + FURTHER_BYTES_PER_BIT * (threads - 1) as f64)
}

/// How many threads can each multiply a block within the memory limit. That may be none.
pub(crate) fn threads_that_fit(p: u64, count: u64, options: &Options) -> usize {
    let bytes_per_bit = options.allowed_bytes() / product_bits(p, count);
    (1.0 + (bytes_per_bit - FIRST_BYTES_PER_BIT) / FURTHER_BYTES_PER_BIT) as usize
}

/// base^(i^2 + shift i) for i = 0, 1, ..., given base^shift.
fn chirp(ring: Ring, base: u64, shifted: u64) -> impl Iterator<Item = u64> {
    ring.geometric(ring.mul(base, shifted), ring.mul(base, base))
        .scan(1, move |value, ratio| Some(core::mem::replace(value, ring.mul(*value, ratio))))
}

/// Gives c_i from y = g^i.
pub(crate) fn coefficients(family: Family, p: u64, g: u64) -> impl Fn(u64) -> u64 {
    let ring = Ring::new(p);
    let four_chi = ring.signed(4 % p, Sign::from(p % 4 == 1));
    move |y| match family {
        Family::Bernoulli => ring.sub((2 * (g * y / p) + 1) % p, g),
        Family::Euler => {
            let half_modulo_p = (y + y % 2 * p) / 2;
            four_chi * ((y ^ half_modulo_p) % 2)
        }
    }
}

/// The sums for `count` even indices from that of `first`, for the generator g. For B_n the sum is
/// (g^n - 1) B_n / (n g^(n-1)), and for E_n it is E_n. Advances the job to its end.
pub(crate) fn chirp_sums(
    job: Job<'_>,
    p: u64,
    g: u64,
    first: Number,
    count: usize,
) -> Outcome<Vec<u64>> {
    let ring = Ring::new(p);
    let block = block_for(p, count as u64) as usize;
    let packing = Packing::new(ring, block);
    let inverse = ring.invert(g);
    let to_first = ring.pow(g, first.n + p - 1 - u64::from(first.family == Family::Bernoulli));
    // g^(-t^2) for t from 1 - block, which is g^(-(t - start)^2 - 2 start (t - start) - start^2).
    let start = block as u64 - 1;
    let corner = ring.pow(ring.pow(inverse, start), start);
    let kernel = chirp(ring, inverse, ring.pow(g, 2 * start)).map(|term| ring.mul(term, corner));
    // The top of a product wraps onto fields that are not wanted, whose spare bits stop its carries.
    let ring_bits = (block + count + 1) * packing.field_bits();
    let by_kernel =
        Multiplier::new(job.context, &packing.pack(kernel, block + count - 1), ring_bits);

    let coefficient = coefficients(first.family, p, g);
    let starts: Vec<u64> = (0..p / 2).step_by(block).collect();
    let inner = if starts.len() > 1 { job.serial() } else { job };
    let workers = job.threads.at_most(threads_that_fit(p, count as u64, job.options));
    let states = workers.fold(&starts, |sums: &mut Vec<u64>, &start| {
        let y = ring.pow(g, start);
        let terms = ring
            .geometric(y, g)
            .zip(chirp(ring, g, to_first))
            .map(|(y, chirp)| ring.mul(coefficient(y), chirp));
        let product = by_kernel
            .times(inner.context, &packing.pack(terms, (p / 2 - start).min(block as u64) as usize));
        // The block's own factor is y^m, which joins the chirp in j.
        let factors = chirp(ring, g, ring.mul(y, y));
        let lead = ring.pow(to_first, start);
        sums.resize(count, 0);
        for ((sum, term), factor) in
            sums.iter_mut().zip(packing.unpack(product, block - 1..block - 1 + count)).zip(factors)
        {
            *sum = ring.add(*sum, ring.mul(ring.mul(term, lead), factor));
        }
        job.advance(Share::of(1, starts.len()))
    })?;
    let add =
        |a: Vec<u64>, b: Vec<u64>| a.into_iter().zip(b).map(|(a, b)| ring.add(a, b)).collect();
    Ok(states.into_iter().filter(|sums| !sums.is_empty()).reduce(add).unwrap_or_default())
}

/// E_n or B_n / n at `count` even indices from that of `first`, which lie from 2 to p - 3. Advances
/// the job to its end.
pub(crate) fn by_chirp(
    job: Job<'_>,
    prime: &Prime,
    first: Number,
    count: usize,
) -> Outcome<Vec<u64>> {
    let p = prime.modulus.value();
    let g = prime.generator();
    let ring = Ring::new(p);
    let mut values = chirp_sums(job, p, g, first, count)?;
    if first.family == Family::Bernoulli {
        // One inversion serves every g^n - 1: the products on the way up undo it on the way down.
        let powers: Vec<u64> =
            ring.geometric(ring.pow(g, first.n - 1), ring.mul(g, g)).take(count).collect();
        let divisor = |power: u64| ring.sub(ring.mul(power, g), 1);
        let mut product = 1;
        for (value, &power) in values.iter_mut().zip(&powers) {
            *value = ring.mul(ring.mul(*value, product), power);
            product = ring.mul(product, divisor(power));
        }
        let mut inverse = ring.invert(product);
        for (value, &power) in values.iter_mut().zip(&powers).rev() {
            *value = ring.mul(*value, inverse);
            inverse = ring.mul(inverse, divisor(power));
        }
    }
    // Each end depends on every term, and has a sum of its own to compare with.
    for position in [0, count - 1] {
        let number = first.family.at(first.n + 2 * position as u64);
        if quotient_by_sum(job.part(Share::NONE), prime, number)? != values[position] {
            return Err(
                Error::fault(format_args!("the convolution modulo {p} fails its check")).into()
            );
        }
    }
    Ok(values)
}

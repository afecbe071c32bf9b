//! The first numbers of a family modulo a word, all from one division of power series.
//!
//! In u = x^2: x coth(x) is the sum of 4^k B_2k u^k / (2k)!, and sech(x) that of E_2k u^k / (2k)!.

use crate::base::costs::Costs;
use crate::base::effort::{Seconds, Share};
use crate::base::error::{Error, Outcome};
use crate::base::index::Index;
use crate::base::job::Job;
use crate::modular::packing::{Packing, product_at};
use crate::modular::ring::Ring;
use crate::number::Family;
use alloc::vec;
use alloc::vec::Vec;

/// The division takes about as long as this many products of its whole length, and holds about this
/// many bytes for each bit of one factor.
const PRODUCTS: f64 = 4.0;
const BYTES_PER_BIT: f64 = 2.2;

/// The time and the memory for the numbers up to that index.
pub(crate) fn series_cost(costs: Costs, ring: Ring, last: Index) -> (Seconds, u64) {
    let length = last as usize / 2 + 1;
    let bits = (length as f64) * Packing::new(ring, length).field_bits() as f64;
    (
        costs.product(bits) * PRODUCTS + Seconds(3e-6 + 1e-7 * length as f64),
        (bits * BYTES_PER_BIT) as u64 + 40 * length as u64,
    )
}

/// The numbers at the even indices from 0 to `last`, where `last + 1` is below every prime of the
/// modulus, or for E_n at most that prime. Advances the job to its end.
pub(crate) fn by_series(
    job: Job<'_>,
    family: Family,
    ring: Ring,
    last: Index,
) -> Outcome<Vec<u64>> {
    let (length, is_bernoulli) = (last as usize / 2 + 1, family == Family::Bernoulli);
    let inverses = ring.inverse_factorials(last + u64::from(is_bernoulli));
    let every_second =
        |first: usize| inverses[first..].iter().copied().step_by(2).collect::<Vec<_>>();
    // cosh(x) over sinh(x) / x, or 1 over cosh(x).
    let (above, below) =
        if is_bernoulli { (every_second(0), every_second(1)) } else { (vec![1], every_second(0)) };
    drop(inverses);
    let mut quotient = divide(job, ring, &above, &below, length)?;

    // The last coefficient of quotient times divisor involves every one of the quotient's.
    let top = quotient
        .iter()
        .zip(below.iter().rev())
        .fold(0, |sum, (&a, &b)| ring.add(sum, ring.mul(a, b)));
    if top != above.get(length - 1).copied().unwrap_or(0) {
        return Err(Error::fault(format_args!(
            "the series modulo {} fails its check",
            ring.modulus
        ))
        .into());
    }
    let (ratio, mut scale) = (if is_bernoulli { ring.invert(4) } else { 1 }, 1);
    for (n, coefficient) in (0u64..).step_by(2).zip(&mut quotient) {
        *coefficient = ring.mul(*coefficient, scale);
        scale = ring.mul(scale, ring.mul(ratio, (n + 1) * (n + 2)));
    }
    Ok(quotient)
}

/// The first `length` coefficients of a quotient whose divisor starts with 1. The low half comes
/// from the divisor's inverse, and the high half from what the low half leaves over.
fn divide(
    job: Job<'_>,
    ring: Ring,
    above: &[u64],
    below: &[u64],
    length: usize,
) -> Outcome<Vec<u64>> {
    if length == 1 {
        return job.advance(Share::ALL).map(|()| above[..1].into());
    }
    let half = length.div_ceil(2);
    let inverse = divide(job.part(Share::of(2, 5)), ring, &[1], below, half)?;
    let mut quotient = if above == [1] {
        inverse.clone()
    } else {
        product_at(job, ring, [above, &inverse], 0..half)?
    };
    let mut left = product_at(job, ring, [below, &quotient], half..length)?;
    job.advance(Share::of(2, 5))?;
    for (place, left) in (half..).zip(&mut left) {
        *left = ring.sub(above.get(place).copied().unwrap_or(0), *left);
    }
    quotient.extend(product_at(job, ring, [&left, &inverse], 0..length - half)?);
    job.advance(Share::of(1, 5)).map(|()| quotient)
}

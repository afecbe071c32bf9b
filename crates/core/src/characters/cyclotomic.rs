//! Remainders modulo the d-th cyclotomic polynomial.
//!
//! For d > 1 that is the product of (1 - x^(d/s))^mu(s) over the squarefree s that divide d. A power
//! series is multiplied or divided by one such factor in a single pass of additions.

use crate::characters::character::totient;
use crate::modular::ring::Ring;
use crate::primes::distinct_primes;
use crate::runtime::{Cost, Job, Outcome, Seconds};
use alloc::vec::Vec;
use dashu_int::IBig;

/// The remainder of a polynomial with d coefficients, from that of x^0.
pub(crate) fn reduced(job: Job<'_>, mut polynomial: Vec<IBig>) -> Outcome<Vec<IBig>> {
    let d = polynomial.len() as u64;
    let degree = totient(d) as usize;
    // The divisor reads the same backwards, so the quotient is a quotient of series, backwards.
    let mut multiple = polynomial.split_off(degree);
    multiple.reverse();
    apply_factors(job, &mut multiple, d, true)?;
    multiple.reverse();
    multiple.resize(degree, IBig::ZERO);
    apply_factors(job, &mut multiple, d, false)?;
    polynomial.iter_mut().zip(multiple).for_each(|(coefficient, taken)| *coefficient -= taken);
    Ok(polynomial)
}

/// The same for coefficients modulo a word.
pub(crate) fn reduced_residues(job: Job<'_>, ring: Ring, residues: Vec<u64>) -> Outcome<Vec<u64>> {
    let remainder = reduced(job, residues.into_iter().map(IBig::from).collect())?;
    let parts = remainder.into_iter().map(IBig::into_parts);
    Ok(parts.map(|(sign, size)| ring.of_integer(&size, sign)).collect())
}

/// The cost of a remainder with short coefficients.
pub(crate) fn reduction_cost(d: u64) -> Cost {
    let passes = f64::from(2 << distinct_primes(d).len());
    Cost::serial(Seconds(1e-8) * (passes * d as f64), 80.0 * d as f64)
}

/// Multiplies a series by the cyclotomic polynomial, or by its inverse.
fn apply_factors(job: Job<'_>, series: &mut [IBig], d: u64, is_inverse: bool) -> Outcome<()> {
    let primes = distinct_primes(d);
    for subset in 0u32..1 << primes.len() {
        job.poll()?;
        let chosen = primes.iter().enumerate().filter(|(position, _)| subset >> position & 1 == 1);
        let gap = chosen.fold(d, |gap, (_, p)| gap / p) as usize;
        let divides = (subset.count_ones() % 2 == 1) != is_inverse;
        for step in gap..series.len() {
            // A quotient uses the new terms, and so runs upwards. A product uses the old ones.
            let position = if divides { step } else { series.len() + gap - 1 - step };
            let (lower, upper) = series.split_at_mut(position);
            if divides {
                upper[0] += &lower[position - gap]
            } else {
                upper[0] -= &lower[position - gap]
            }
        }
    }
    Ok(())
}

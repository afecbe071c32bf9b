//! Joins runs of coefficients, which threads recombine apart, into one integer.

use super::PARALLEL_POINTS;
use super::shape::{Shape, TILE};
use crate::Threads;
use crate::buffer::{Loan, Purpose};

/// What a run of coefficients carries past its end. Each coefficient is below 2^300.
pub(super) type Overflow = [u64; 5];

/// The integer modulo 2^bits - 1 of which only the first `count` coefficients may be non-zero. `run`
/// fills some words from the coefficients that start at a place.
pub(super) fn join_runs(
    shape: Shape,
    threads: Threads,
    count: usize,
    run: impl Fn(usize, &mut [u64]) -> Overflow + Sync,
) -> Loan<u64> {
    // Carries reach at most three coefficients further.
    let count = (count + 3).next_multiple_of(TILE).min(shape.points);
    let mut words = Loan::new(Purpose::Product, count / 8 * shape.layout.bytes);
    let run_words = PARALLEL_POINTS / 8 * shape.layout.bytes;
    let overflows = threads.map(words.chunks_mut(run_words).enumerate(), |(index, words)| {
        run(index * PARALLEL_POINTS, words)
    });
    for (index, overflow) in overflows.iter().enumerate() {
        let end = ((index + 1) * run_words).min(words.len());
        add_around(&mut words, end, overflow);
    }
    words
}

/// Adds at `position`, where what passes the top comes in again at the bottom.
fn add_around(words: &mut [u64], position: usize, addend: &Overflow) {
    let (mut carry, mut offset) = (false, 0);
    while carry || offset < addend.len() {
        let word = &mut words[(position + offset) % words.len()];
        let sum =
            u128::from(*word) + u128::from(*addend.get(offset).unwrap_or(&0)) + u128::from(carry);
        *word = sum as u64;
        carry = sum >> 64 != 0;
        offset += 1;
    }
}

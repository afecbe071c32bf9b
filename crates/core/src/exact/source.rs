//! The results of pieces, and where they come from.

use crate::base::error::Outcome;
use crate::base::job::Job;
use crate::exact::plan::{Inputs, Kind, Piece, Plan};
use crate::modular::numerators::numerator_residues;
use alloc::vec::Vec;
use bernoulli_bigfloat::Ball;

/// The result of a piece.
#[derive(Debug)]
pub(crate) enum Harvest {
    /// The size of the numerator modulo each prime.
    Residues(Vec<u32>),
    /// One minus the product of the Euler factors.
    Deficit(Ball),
}

/// Where the results of pieces come from.
pub(crate) trait Source: Sync {
    /// Advances the job to its end.
    fn harvest(
        &self,
        job: Job<'_>,
        plan: &Plan,
        inputs: &Inputs,
        piece: &Piece,
    ) -> Outcome<Harvest>;
}

/// Computes each piece.
pub(crate) struct Fresh;

impl Source for Fresh {
    fn harvest(
        &self,
        job: Job<'_>,
        plan: &Plan,
        inputs: &Inputs,
        piece: &Piece,
    ) -> Outcome<Harvest> {
        let primes = inputs.primes_in(piece);
        match piece.kind {
            Kind::Euler => {
                job.phase("euler product", || plan.euler.deficit(job, primes).map(Harvest::Deficit))
            }
            Kind::Residues => job.phase("residues", || {
                numerator_residues(
                    job,
                    plan.euler.number,
                    &inputs.denominator,
                    primes,
                    &inputs.primes,
                )
                .map(Harvest::Residues)
            }),
        }
    }
}

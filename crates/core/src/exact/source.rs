//! The results of pieces, and where they come from.

use crate::analytic::euler_product::EulerProduct;
use crate::analytic::pi_power::pi_power;
use crate::exact::plan::{Inputs, Piece, PieceKind, Plan};
use crate::multimodular::numerators::numerator_residues;
use crate::runtime::{Job, Outcome};
use alloc::vec::Vec;
use bernoulli_bigfloat::Ball;

/// The result of a piece.
#[derive(Debug)]
pub(crate) enum PieceResult {
    /// The size of the numerator modulo each prime.
    Residues(Vec<u64>),
    /// One minus the product of the Euler factors.
    Deficit(Ball),
}

/// Where the results of pieces come from.
pub(crate) trait Source: Sync {
    /// Advances the job to its end.
    fn result_of(
        &self,
        job: Job<'_>,
        plan: &Plan,
        inputs: &Inputs,
        piece: &Piece,
    ) -> Outcome<PieceResult>;

    /// (c pi)^s. Advances the job to its end.
    fn power(&self, job: Job<'_>, euler: EulerProduct) -> Outcome<Ball> {
        pi_power(job, euler.number, euler.precision())
    }

    /// The deficit of all the Euler pieces, from a source that keeps them folded together. Such a
    /// source advances the job to its end, and is asked for none of those pieces.
    fn folded(&self, _: Job<'_>, _: &Plan, _: &Inputs) -> Outcome<Option<Ball>> {
        Ok(None)
    }
}

/// Computes each piece.
pub(crate) struct Fresh;

impl Source for Fresh {
    fn result_of(
        &self,
        job: Job<'_>,
        plan: &Plan,
        inputs: &Inputs,
        piece: &Piece,
    ) -> Outcome<PieceResult> {
        match piece.kind {
            PieceKind::Factors => {
                deficit_of(job, plan.euler, inputs, piece).map(PieceResult::Deficit)
            }
            PieceKind::Residues => {
                residues_of(job, plan.euler, inputs, &inputs.moduli_in(&piece.range))
                    .map(PieceResult::Residues)
            }
        }
    }
}

pub(crate) fn deficit_of(
    job: Job<'_>,
    euler: EulerProduct,
    inputs: &Inputs,
    piece: &Piece,
) -> Outcome<Ball> {
    job.phase("euler product", || euler.deficit(job, inputs.factors_in(&piece.range)))
}

pub(crate) fn residues_of(
    job: Job<'_>,
    euler: EulerProduct,
    inputs: &Inputs,
    primes: &[u64],
) -> Outcome<Vec<u64>> {
    job.phase("residues", || {
        numerator_residues(job, euler.number, &inputs.denominator, primes, &inputs.primes)
    })
}

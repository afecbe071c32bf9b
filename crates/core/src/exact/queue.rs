//! Shares the making of the ingredients among the threads, and reports its progress.

use crate::exact::ingredients::{Ingredients, twice_d_factorial};
use crate::exact::plan::{Inputs, Piece, PieceKind, Plan};
use crate::exact::sizes::Sizes;
use crate::exact::source::{PieceResult, Source};
use crate::multimodular::crt::Basis;
use crate::runtime::{Job, Outcome, Seconds};
use alloc::vec;
use alloc::vec::Vec;
use bernoulli_bigfloat::Ball;
use bernoulli_kernels::release_buffer;

#[derive(Clone, Copy)]
enum Task<'a> {
    Power,
    Factorial,
    Basis,
    Piece(&'a Piece),
}

/// What one thread has made.
#[derive(Default)]
struct Made {
    factorial: Option<Ball>,
    power: Option<Ball>,
    basis: Option<Basis>,
    deficit: Option<Ball>,
    /// Runs of residues, each with the start of its range.
    residues: Vec<(u64, Vec<u64>)>,
}

/// Pi, the longest task, goes first, and beside it the residues, which need little memory. The
/// Euler pieces run from the short terms to the long, so that each merge is as short as its piece.
/// The other half of the residues, in even pieces, lets the threads end together.
fn queue(plan: &Plan, with_euler: bool) -> Vec<Task<'_>> {
    let residues: Vec<_> = plan.pieces_of(PieceKind::Residues).map(Task::Piece).collect();
    let (early, late) = residues.split_at(residues.len() / 2);
    let mut tasks = vec![Task::Power];
    tasks.extend(early);
    tasks.extend([Task::Factorial, Task::Basis]);
    tasks.extend(plan.pieces_of(PieceKind::Factors).rev().filter(|_| with_euler).map(Task::Piece));
    tasks.extend(late);
    tasks
}

/// Makes every ingredient, and takes what it can from `source`.
pub(crate) fn gather(
    job: Job<'_>,
    plan: &Plan,
    sizes: &Sizes,
    inputs: &Inputs,
    source: &dyn Source,
) -> Outcome<Ingredients> {
    let costs = sizes.costs;
    let total = plan.seconds(sizes);
    let euler_seconds: Seconds = plan.pieces_of(PieceKind::Factors).map(Piece::seconds).sum();
    let folded = source.folded(job.part(euler_seconds / total), plan, inputs)?;
    let merge = |known: Option<Ball>, deficit: Ball| match known {
        Some(known) => job.phase("euler product", || plan.euler.merge(job, &known, &deficit)),
        None => Ok(deficit),
    };

    let made = job.threads.fold(&queue(plan, folded.is_none()), |made: &mut Made, &task| {
        match task {
            Task::Power => {
                made.power =
                    Some(source.power(job.part(sizes.power_seconds() / total), plan.euler)?)
            }
            Task::Factorial => {
                made.factorial = Some(job.phase("factorial", || {
                    twice_d_factorial(job, plan.euler, &inputs.denominator)
                })?);
                job.advance(costs.factorial(sizes.zeta_bits()) / total)?;
            }
            Task::Basis => {
                let moduli = || inputs.moduli_in(&(2..plan.limit(PieceKind::Residues)));
                made.basis = Some(job.phase("crt", || Basis::new(job, moduli()))?);
                job.advance(costs.basis(sizes.modulus_bits()) / total)?;
            }
            Task::Piece(piece) => {
                match source.result_of(job.part(piece.seconds() / total), plan, inputs, piece)? {
                    PieceResult::Residues(run) => made.residues.push((piece.range.start, run)),
                    PieceResult::Deficit(deficit) => {
                        made.deficit = Some(merge(made.deficit.take(), deficit)?);
                        // The next Euler piece wants a buffer of about this one's length.
                        return Outcome::Ok(());
                    }
                }
            }
        }
        release_buffer();
        Ok(())
    })?;

    let mut all = Made { deficit: folded, ..Made::default() };
    for made in made {
        all.factorial = all.factorial.or(made.factorial);
        all.power = all.power.or(made.power);
        all.basis = all.basis.or(made.basis);
        if let Some(deficit) = made.deficit {
            all.deficit = Some(merge(all.deficit, deficit)?);
        }
        for run in made.residues {
            all.residues.insert(all.residues.partition_point(|(start, _)| *start < run.0), run);
        }
    }
    let mut residues = Vec::with_capacity(all.residues.iter().map(|(_, run)| run.len()).sum());
    all.residues.drain(..).for_each(|(_, run)| residues.extend(run));
    let Made {
        factorial: Some(twice_d_factorial), power: Some(pi_power), basis: Some(basis), ..
    } = all
    else {
        unreachable!("every task in the queue has run")
    };
    let deficit = all.deficit.unwrap_or(Ball::from(0u8));
    Ok(Ingredients { twice_d_factorial, pi_power, deficit, basis, residues })
}

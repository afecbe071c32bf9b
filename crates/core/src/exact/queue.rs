//! Shares the making of the ingredients among the threads, and reports its progress.

use crate::analytic::pi_power::pi_power;
use crate::base::error::Outcome;
use crate::base::job::Job;
use crate::exact::ingredients::{Ingredients, twice_d_factorial};
use crate::exact::plan::{Inputs, Kind, Piece, Plan};
use crate::exact::sizes::Sizes;
use crate::exact::source::{Harvest, Source};
use crate::modular::crt::Basis;
use crate::primes::sieve::places;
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
struct Made<'a> {
    factorial: Option<Ball>,
    power: Option<Ball>,
    basis: Option<Basis<'a>>,
    deficit: Option<Ball>,
    /// Runs of residues, each with the place of its first prime.
    residues: Vec<(usize, Vec<u32>)>,
}

/// Pi, the longest task, goes first, and beside it the residues, which need little memory. The
/// Euler pieces run from the short terms to the long, so that each merge is as short as its piece.
/// The other half of the residues, in even pieces, lets the threads end together.
fn queue(plan: &Plan) -> Vec<Task<'_>> {
    let pieces = |kind| plan.pieces.iter().filter(move |piece| piece.kind == kind).map(Task::Piece);
    let residues: Vec<_> = pieces(Kind::Residues).collect();
    let (early, late) = residues.split_at(residues.len() / 2);
    let mut tasks = vec![Task::Power];
    tasks.extend(early);
    tasks.extend([Task::Factorial, Task::Basis]);
    tasks.extend(pieces(Kind::Euler).rev());
    tasks.extend(late);
    tasks
}

/// Makes every ingredient, and takes the pieces from `source`.
pub(crate) fn gather<'a>(
    job: Job<'_>,
    plan: &Plan,
    sizes: &Sizes,
    inputs: &'a Inputs,
    source: &dyn Source,
) -> Outcome<Ingredients<'a>> {
    let (n, costs, bits, total) =
        (plan.euler.number.n, sizes.costs, sizes.zeta_bits(), plan.seconds(sizes));
    let moduli = &inputs.primes[places(&inputs.primes, &(2..plan.limit(Kind::Residues)))];
    let merge = |known: Option<Ball>, deficit: Ball| match known {
        Some(known) => job.phase("euler product", || plan.euler.merge(job, &known, &deficit)),
        None => Ok(deficit),
    };

    let made = job.threads.fold(&queue(plan), |made: &mut Made<'a>, &task| match task {
        Task::Power => {
            let job = job.part((costs.pi(bits) + costs.power(n, bits)) / total);
            made.power = Some(pi_power(job, plan.euler.number, plan.euler.precision())?);
            release_buffer();
            Ok(())
        }
        Task::Factorial => {
            made.factorial = Some(job.phase("factorial", || twice_d_factorial(job, plan, inputs))?);
            job.advance(costs.factorial(bits) / total)
        }
        Task::Basis => {
            made.basis = Some(job.phase("crt", || Basis::new(job, moduli))?);
            job.advance(costs.basis(sizes.modulus_bits()) / total)
        }
        Task::Piece(piece) => {
            match source.harvest(job.part(piece.seconds() / total), plan, inputs, piece)? {
                Harvest::Residues(run) => {
                    made.residues.push((places(moduli, &piece.range).start, run))
                }
                Harvest::Deficit(deficit) => {
                    made.deficit = Some(merge(made.deficit.take(), deficit)?)
                }
            }
            Ok(())
        }
    })?;

    let (mut all, mut residues) = (Made::default(), vec![0; moduli.len()]);
    for made in made {
        all.factorial = all.factorial.or(made.factorial);
        all.power = all.power.or(made.power);
        all.basis = all.basis.or(made.basis);
        if let Some(deficit) = made.deficit {
            all.deficit = Some(merge(all.deficit, deficit)?);
        }
        for (start, run) in made.residues {
            residues[start..][..run.len()].copy_from_slice(&run);
        }
    }
    let Made {
        factorial: Some(twice_d_factorial), power: Some(pi_power), basis: Some(basis), ..
    } = all
    else {
        unreachable!("every task in the queue has run")
    };
    let deficit = all.deficit.unwrap_or(Ball::from(0u8));
    Ok(Ingredients { twice_d_factorial, pi_power, deficit, basis, residues })
}

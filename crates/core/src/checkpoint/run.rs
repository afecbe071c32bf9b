//! Runs that read pieces from a store, and add the missing ones.

use crate::analytic::euler_product::EulerProduct;
use crate::arithmetic::Fraction;
use crate::checkpoint::files::{Files, foreign, load};
use crate::checkpoint::folding::Folding;
use crate::checkpoint::format::{Format, Unreadable, read_header, read_plan};
use crate::checkpoint::names::{Content, euler_range, index_of, plan_name};
use crate::checkpoint::shard::Shard;
use crate::checkpoint::store::Store;
use crate::exact::plan::{Inputs, Kind, Piece, Plan};
use crate::exact::sizes::{Sizes, check_memory};
use crate::exact::source::{Fresh, Harvest, Source, deficit_of, residues_of};
use crate::exact::value::{by_plan, exact_value};
use crate::number::Family;
use crate::runtime::{
    Cost, Costs, Error, Estimate, Index, Job, Options, Outcome, PROGRAM_BYTES, Result, Seconds,
    check_index, is_trivial, limits,
};
use alloc::collections::BTreeSet;
use alloc::string::String;
use alloc::vec::Vec;
use bernoulli_bigfloat::Ball;

/// A store that is ready for a run. The times of the plan and the sizes are those of this processor.
struct Opened<'a> {
    plan: Plan,
    sizes: Sizes,
    files: Files<'a>,
}

/// The exact B_n, from the pieces in the store and whichever are missing, which are saved too.
///
/// A store that holds another index or a newer format is refused, and nothing is written to it. A
/// stored plan takes the place of the options' method.
pub fn resume(n: Index, store: &dyn Store, options: &Options) -> Result<Fraction> {
    let memory = |opened: &Opened, threads| opened.sizes.memory(threads);
    let Some(Opened { plan, sizes, files }) = open(n, store, options, &memory, true)? else {
        return options.run(Seconds::ZERO, |job| exact_value(job, Family::Bernoulli.at(n)));
    };
    let inputs = Inputs::of(&plan);
    options.run(sizes.seconds, |job| by_plan(job, plan, inputs, &files))
}

/// Computes and saves those of a shard's pieces that the store lacks.
pub fn compute_shard(n: Index, shard: Shard, store: &dyn Store, options: &Options) -> Result<()> {
    let memory = |Opened { plan, files, .. }: &Opened, threads| {
        Sizes::memory_for(shard.hand(plan, files.format).longest_bits(plan) as f64, threads)
    };
    let Some(Opened { plan, sizes, files }) = open(n, store, options, &memory, true)? else {
        return Ok(());
    };
    let (hand, inputs) = (shard.hand(&plan, files.format), Inputs::of(&plan));
    let power = if hand.has_power { sizes.power_seconds() } else { Seconds::ZERO };
    let folded: Seconds = hand.folded_pieces(&plan).map(Piece::seconds).sum();
    let total = power + folded + hand.pieces.iter().map(|piece| piece.seconds()).sum();
    options.run(total, |job| {
        job.describe(plan.summary(&sizes, job));
        if hand.has_power {
            files.saved_power(job.part(power / total))?;
        }
        if !hand.folded.is_empty() {
            let folding = Folding::open(files, &plan)?;
            let left = folding.left_of(hand.folded.clone());
            folding.deficit(job.part(folded / total), &inputs, left)?;
        }
        let harvest =
            |piece: &Piece| files.harvest(job.part(piece.seconds() / total), &plan, &inputs, piece);
        job.threads.fold(&hand.pieces, |(), piece| harvest(piece).map(drop)).map(drop)
    })
}

/// The time and memory of [`resume`] and the value's text, or of [`compute_shard`]. What the store
/// has already takes no time. Nothing is written, and the memory limit does not apply.
pub fn estimate(
    n: Index,
    shard: Option<Shard>,
    store: &dyn Store,
    options: &Options,
) -> Result<Estimate> {
    let Some(Opened { plan, sizes, files }) = open(n, store, options, &|_, _| 0, false)? else {
        return Ok(Cost::default().estimate(options));
    };
    let hand = shard.map_or(Shard::new(1, 1), Ok)?.hand(&plan, files.format);
    let names: BTreeSet<String> = store.names().map_err(Error::Storage)?.into_iter().collect();
    let lacks = |content: Content| !names.contains(&content.name(plan.euler));
    let stored_factors: Vec<_> =
        names.iter().filter_map(|name| euler_range(name, plan.euler)).collect();
    let is_missing = |piece: &&Piece| match piece.kind {
        Kind::Euler => !stored_factors.iter().any(|range| range.contains(&piece.range.start)),
        Kind::Residues => lacks(Content::Residues(piece.range.clone())),
    };
    let pieces = hand.folded_pieces(&plan).chain(hand.pieces.iter().copied()).filter(is_missing);
    let (power, mut cost) = (sizes.power_seconds(), sizes.cost(options));
    cost.shared = pieces.map(Piece::seconds).sum::<Seconds>()
        + power * f64::from(hand.has_power && lacks(Content::Power));
    match shard {
        Some(_) => {
            cost.bytes = Sizes::memory_for(
                hand.longest_bits(&plan) as f64,
                options.threads_for(sizes.seconds),
            ) as f64
                - PROGRAM_BYTES
        }
        None => {
            cost.shared +=
                Seconds(sizes.undivided_seconds().0 - power.0) + sizes.costs.decimal(sizes.bits)
        }
    }
    Ok(cost.estimate(options))
}

/// The stored plan, or a new one that any machine would make. A trivial index has none. `memory`
/// gives the bytes that the run needs on some threads. A new plan is stored if the run `saves`.
fn open<'a>(
    n: Index,
    store: &'a dyn Store,
    options: &Options,
    memory: &dyn Fn(&Opened, usize) -> u64,
    saves: bool,
) -> Result<Option<Opened<'a>>> {
    check_index(n)?;
    let names = store.names().map_err(Error::Storage)?;
    if let Some(other) = names.iter().filter_map(|name| index_of(name)).find(|&other| other != n) {
        return Err(foreign(other, n));
    }
    if is_trivial(n) {
        return Ok(None);
    }
    let (number, name) = (Family::Bernoulli.at(n), plan_name(n));
    let sizes = Sizes::choose(number, options.method, Costs::PORTABLE);
    let threads = options.threads_for(sizes.seconds);
    if n > limits::EXACT_INDEX {
        check_memory(number, sizes.memory(threads), options)?;
    }
    let stored = load(store, &name, n, |bytes| read_plan(bytes, n))?;
    let is_new = stored.is_none();
    let (mut plan, format) = stored.unwrap_or_else(|| {
        (
            Plan::new(&sizes).0,
            Format::Two { power_nanoseconds: sizes.power_seconds().nanoseconds() },
        )
    });
    let costs = Costs::of(options.level());
    plan.retime(costs);
    let files = Files { store, format, euler: plan.euler };
    let opened = Opened { sizes: plan.sizes(costs), plan, files };
    check_memory(number, memory(&opened, threads), options)?;
    if is_new && saves {
        // With no plan to go by, the pieces must say that they are of no newer format.
        for other in names.iter().filter(|other| **other != name && index_of(other).is_some()) {
            let read = |bytes: &[u8]| {
                read_header(bytes, n)
                    .or_else(|flaw| if flaw == Unreadable::Damaged { Ok(()) } else { Err(flaw) })
            };
            load(store, other, n, read)?;
        }
        store.save(&name, &format.write_plan(&opened.plan)).map_err(Error::Storage)?;
    }
    Ok(Some(opened))
}

impl Source for Files<'_> {
    fn harvest(
        &self,
        job: Job<'_>,
        plan: &Plan,
        inputs: &Inputs,
        piece: &Piece,
    ) -> Outcome<Harvest> {
        let range = &piece.range;
        Ok(match piece.kind {
            Kind::Euler => {
                Harvest::Deficit(self.ball(job, &Content::Euler(range.clone()), || {
                    deficit_of(job, plan.euler, inputs, piece)
                })?)
            }
            Kind::Residues => {
                let primes = inputs.moduli_in(range);
                Harvest::Residues(self.residues(job, range, &primes, || {
                    residues_of(job, plan.euler, inputs, &primes)
                })?)
            }
        })
    }

    fn power(&self, job: Job<'_>, euler: EulerProduct) -> Outcome<Ball> {
        if self.format == Format::One { Fresh.power(job, euler) } else { self.saved_power(job) }
    }

    fn folded(&self, job: Job<'_>, plan: &Plan, inputs: &Inputs) -> Outcome<Option<Ball>> {
        if self.format == Format::One {
            return Ok(None);
        }
        let folding = Folding::open(*self, plan)?;
        let whole = folding.whole();
        folding.deficit(job, inputs, whole).map(Some)
    }
}

//! Runs that read pieces from a store, and add the missing ones.

use crate::analytic::euler_product::EulerProduct;
use crate::arithmetic::Fraction;
use crate::checkpoint::files::{Files, foreign, load};
use crate::checkpoint::folding::Folding;
use crate::checkpoint::format::{StoredPlan, Unreadable, read_header, read_plan, write_plan};
use crate::checkpoint::names::{Content, Contents, index_of, plan_name};
use crate::checkpoint::shard::Shard;
use crate::checkpoint::store::Store;
use crate::exact::plan::{Inputs, Piece, Plan};
use crate::exact::sizes::{Sizes, check_memory};
use crate::exact::source::{PieceResult, Source, residues_of};
use crate::exact::value::{by_plan, exact_value};
use crate::number::Family;
use crate::runtime::{
    Cost, Costs, Error, Estimate, Index, Job, Options, Outcome, Result, Seconds, check_index,
    is_trivial, limits,
};
use alloc::string::String;
use bernoulli_bigfloat::Ball;

/// A store that is ready for a run. The times of the plan and the sizes are those of this processor.
struct Opened<'a> {
    plan: Plan,
    power_nanoseconds: u64,
    sizes: Sizes,
    files: Files<'a>,
    /// The threads that fit the memory limit.
    threads: usize,
}

/// The exact B_n, from the pieces in the store and whichever are missing, which are saved too.
///
/// A store that holds another index or a newer format is refused, and nothing is written to it. A
/// stored plan takes the place of the options' method.
pub fn resume(n: Index, store: &dyn Store, options: &Options) -> Result<Fraction> {
    let memory = |opened: &Opened, threads| opened.sizes.memory(threads);
    let Some(Opened { plan, sizes, files, threads, .. }) = open(n, store, options, &memory, true)?
    else {
        return options.run(Seconds::ZERO, |job| exact_value(job, Family::Bernoulli.at(n)));
    };
    let inputs = Inputs::of(&plan);
    let options = options.clone().threads(threads);
    let value = options.run(sizes.seconds, |job| by_plan(job, plan, inputs, &files));
    value.map_err(Error::with_stored_pieces)
}

/// Computes and saves those of a shard's pieces that the store lacks.
pub fn compute_shard(n: Index, shard: Shard, store: &dyn Store, options: &Options) -> Result<()> {
    let Some(Opened { plan, power_nanoseconds, sizes, files, threads }) =
        open(n, store, options, &shard_memory(shard), true)?
    else {
        return Ok(());
    };
    let work = shard.work(&plan, power_nanoseconds);
    let inputs = Inputs::of(&plan);
    let power = if work.has_power { sizes.power_seconds() } else { Seconds::ZERO };
    let folded: Seconds = work.folded_pieces(&plan).map(Piece::seconds).sum();
    let total = power + folded + work.pieces.iter().map(|piece| piece.seconds()).sum();
    options.clone().threads(threads).run(total, |job| {
        job.describe(plan.summary(&sizes, job));
        if work.has_power {
            files.saved_power(job.part(power / total))?;
        }
        if !work.folded.is_empty() {
            let folding = Folding::open(files, &plan)?;
            let left = folding.left_of(work.folded.clone());
            folding.deficit(job.part(folded / total), &inputs, left)?;
        }
        let result_of = |piece: &Piece| {
            files.result_of(job.part(piece.seconds() / total), &plan, &inputs, piece)
        };
        job.threads.fold(&work.pieces, |(), piece| result_of(piece).map(drop)).map(drop)
    })
}

/// Refuses what [`compute_shard`] would, and saves the plan, for stores that are to be filled apart.
pub fn save_plan(n: Index, shard: Shard, store: &dyn Store, options: &Options) -> Result<()> {
    open(n, store, options, &shard_memory(shard), true).map(drop)
}

/// The bytes that a shard needs on some threads.
fn shard_memory(shard: Shard) -> impl Fn(&Opened, usize) -> u64 {
    move |Opened { plan, power_nanoseconds, .. }, threads| {
        shard.work(plan, *power_nanoseconds).memory(plan, threads)
    }
}

/// The time and memory of [`resume`] and the value's text, or of [`compute_shard`]. What the store
/// has already takes no time. Nothing is written, and the memory limit refuses nothing.
pub fn estimate(
    n: Index,
    shard: Option<Shard>,
    store: &dyn Store,
    options: &Options,
) -> Result<Estimate> {
    let Some(Opened { plan, power_nanoseconds, sizes, .. }) =
        open(n, store, options, &|_, _| 0, false)?
    else {
        return Ok(Cost::default().estimate(options));
    };
    let work = shard.map_or(Shard::new(1, 1), Ok)?.work(&plan, power_nanoseconds);
    let contents = Contents::of(store.names().map_err(Error::Storage)?, plan.euler);
    let pieces = work.folded_pieces(&plan).chain(work.pieces.iter().copied());
    let pieces = pieces.filter(|piece| !contents.has_piece(piece));
    let power = sizes.power_seconds();
    let mut seconds = pieces.map(Piece::seconds).sum::<Seconds>();
    if work.has_power && !contents.has(&Content::Power) {
        seconds += power;
    }
    if shard.is_none() {
        seconds += Seconds(sizes.undivided_seconds().0 - power.0) + sizes.costs.decimal(sizes.bits);
    }
    let (_, cost) = options.fitted(|options| {
        let threads = options.threads_for(sizes.seconds);
        let bytes =
            if shard.is_some() { work.memory(&plan, threads) } else { sizes.memory(threads) };
        Cost::shared(seconds, bytes as f64)
    });
    Ok(cost.estimate(options))
}

/// The stored plan, or a new one that any machine would make. A trivial index has none. `memory`
/// gives the bytes that the run needs on some threads. A new plan, or one of an older format, is stored if the run `saves`.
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
    let number = Family::Bernoulli.at(n);
    let name = plan_name(n);
    let sizes = Sizes::choose(number, options.method, Costs::PORTABLE);
    let threads = options.threads_for(sizes.seconds);
    if n > limits::EXACT_INDEX {
        check_memory(number, sizes.memory(threads), options)?;
    }
    let stored = load(store, &name, n, |bytes| read_plan(bytes, n))?;
    let is_new = stored.is_none();
    let StoredPlan { mut plan, power_nanoseconds, is_current } = stored.unwrap_or_else(|| {
        let power_nanoseconds = sizes.power_seconds().nanoseconds();
        StoredPlan { plan: Plan::new(&sizes).0, power_nanoseconds, is_current: false }
    });
    let costs = Costs::of(options.level());
    plan.retime(costs);
    let files = Files { store, is_writable: true, euler: plan.euler };
    let mut opened = Opened { sizes: plan.sizes(costs), plan, power_nanoseconds, files, threads };
    opened.threads =
        options.threads_within(sizes.seconds, |threads| memory(&opened, threads) as f64);
    check_memory(number, memory(&opened, opened.threads), options)?;
    if !saves {
        return Ok(Some(opened));
    }
    if is_new {
        refuse_newer_pieces(n, store, &names)?;
    }
    if let Err(error) = store.check_writable() {
        let contents = Contents::of(names, opened.plan.euler);
        if !opened.plan.pieces.iter().all(|piece| contents.has_piece(piece)) {
            return Err(Error::Storage(error));
        }
        opened.files.is_writable = false;
    } else if !is_current {
        store.save(&name, &write_plan(&opened.plan, power_nanoseconds)).map_err(Error::Storage)?;
    }
    Ok(Some(opened))
}

/// With no plan to go by, the pieces must say that they are of no newer format.
fn refuse_newer_pieces(n: Index, store: &dyn Store, names: &[String]) -> Result<()> {
    let read = |bytes: &[u8]| match read_header(bytes, n) {
        Err(Unreadable::Damaged) => Ok(()),
        header => header,
    };
    let mut pieces = names.iter().filter(|name| **name != plan_name(n) && index_of(name).is_some());
    pieces.try_for_each(|name| load(store, name, n, read).map(drop))
}

impl Source for Files<'_> {
    fn result_of(
        &self,
        job: Job<'_>,
        plan: &Plan,
        inputs: &Inputs,
        piece: &Piece,
    ) -> Outcome<PieceResult> {
        // The Euler pieces are folded, so only residues are asked for.
        let primes = inputs.moduli_in(&piece.range);
        let compute = || residues_of(job, plan.euler, inputs, &primes);
        self.residues(job, &piece.range, &primes, compute).map(PieceResult::Residues)
    }

    fn power(&self, job: Job<'_>, _: EulerProduct) -> Outcome<Ball> {
        self.saved_power(job)
    }

    fn folded(&self, job: Job<'_>, plan: &Plan, inputs: &Inputs) -> Outcome<Option<Ball>> {
        let folding = Folding::open(*self, plan)?;
        let whole = folding.whole();
        folding.deficit(job, inputs, whole).map(Some)
    }
}

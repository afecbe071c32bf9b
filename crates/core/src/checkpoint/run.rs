//! Runs that read pieces from a store, and add the missing ones.

use crate::base::admission::check_index;
use crate::base::costs::Costs;
use crate::base::effort::{Seconds, Share};
use crate::base::error::{Error, Outcome, Result};
use crate::base::fraction::Fraction;
use crate::base::index::{Index, is_trivial};
use crate::base::job::Job;
use crate::base::options::Options;
use crate::checkpoint::format::{
    Read, Unreadable, VERSION, index_of, piece_name, plan_name, read_header, read_piece, read_plan,
    write_piece, write_plan,
};
use crate::checkpoint::shard::Shard;
use crate::checkpoint::store::Store;
use crate::exact::plan::{Inputs, Piece, Plan};
use crate::exact::sizes::{Sizes, check_memory};
use crate::exact::source::{Fresh, Harvest, Source};
use crate::exact::value::{by_plan, exact_value};
use crate::number::Family;
use alloc::format;

/// The exact B_n, from the pieces in the store and whichever are missing, which are saved too.
///
/// A store that holds another index or a newer format is refused, and nothing is written to it. A
/// stored plan takes the place of the options' method.
pub fn resume(n: Index, store: &dyn Store, options: &Options) -> Result<Fraction> {
    let Some((plan, inputs, sizes)) = open(n, store, options, Sizes::memory)? else {
        return options.run(Seconds::ZERO, |job| exact_value(job, Family::Bernoulli.at(n)));
    };
    options.run(sizes.seconds, |job| by_plan(job, plan, inputs, &Saved(store)))
}

/// Computes and saves those of a shard's pieces that the store lacks.
pub fn compute_shard(n: Index, shard: Shard, store: &dyn Store, options: &Options) -> Result<()> {
    let Some((plan, inputs, sizes)) = open(n, store, options, Sizes::piece_memory)? else {
        return Ok(());
    };
    let pieces = shard.pieces(&plan);
    let seconds: Seconds = pieces.iter().map(|piece| piece.seconds()).sum();
    options.run(seconds, |job| {
        job.describe(plan.summary(&sizes, job));
        let harvest = |piece: &Piece| {
            Saved(store).harvest(job.part(piece.seconds() / seconds), &plan, &inputs, piece)
        };
        job.threads.fold(&pieces, |(), piece| harvest(piece).map(drop)).map(drop)
    })
}

/// The stored plan, or a new one that any machine would make. A trivial index has none.
fn open(
    n: Index,
    store: &dyn Store,
    options: &Options,
    memory: fn(Sizes, usize) -> u64,
) -> Result<Option<(Plan, Inputs, Sizes)>> {
    check_index(n)?;
    let names = store.names().map_err(Error::Storage)?;
    if let Some(other) = names.iter().filter_map(|name| index_of(name)).find(|&other| other != n) {
        return Err(foreign(other, n));
    }
    if is_trivial(n) {
        return Ok(None);
    }
    let admit = |sizes: Sizes| {
        check_memory(sizes.number, memory(sizes, options.threads_for(sizes.seconds)), options)
    };
    let name = plan_name(n);
    if let Some(plan) = load(store, &name, n, |bytes| read_plan(bytes, n))? {
        let sizes = plan.sizes(Costs::of(options.level()));
        admit(sizes)?;
        let inputs = Inputs::of(&plan);
        return Ok(Some((plan, inputs, sizes)));
    }
    // With no plan to go by, the pieces must say that they are of this format.
    for other in names.iter().filter(|other| **other != name && index_of(other).is_some()) {
        load(store, other, n, |bytes| {
            read_header(bytes, n)
                .or_else(|flaw| if flaw == Unreadable::Damaged { Ok(()) } else { Err(flaw) })
        })?;
    }
    let sizes = Sizes::choose(Family::Bernoulli.at(n), options.method, Costs::PORTABLE);
    admit(sizes)?;
    let (plan, inputs) = Plan::new(&sizes);
    store.save(&name, &write_plan(&plan)).map_err(Error::Storage)?;
    Ok(Some((plan, inputs, sizes)))
}

/// What is stored under a name, unless it is missing or damaged.
fn load<T>(
    store: &dyn Store,
    name: &str,
    n: Index,
    read: impl FnOnce(&[u8]) -> Read<T>,
) -> Result<Option<T>> {
    match store.load(name).map_err(Error::Storage)?.map(|bytes| read(&bytes)).transpose() {
        Ok(found) => Ok(found),
        Err(Unreadable::Damaged) => {
            store.damaged(name);
            Ok(None)
        }
        Err(Unreadable::OtherIndex(other)) => Err(foreign(other, n)),
        Err(Unreadable::Newer(version)) => Err(Error::Invalid(format!(
            "the checkpoint's {name} has format {version}, and this release reads format {}; use a newer release, or another folder",
            VERSION
        ))),
    }
}

fn foreign(other: Index, n: Index) -> Error {
    Error::Invalid(format!("the checkpoint belongs to B_{other}, not B_{n}; use another folder"))
}

/// Takes each piece from the store, or computes it and puts it there.
struct Saved<'a>(&'a dyn Store);

impl Source for Saved<'_> {
    fn harvest(
        &self,
        job: Job<'_>,
        plan: &Plan,
        inputs: &Inputs,
        piece: &Piece,
    ) -> Outcome<Harvest> {
        let name = piece_name(plan, piece);
        let read = |bytes: &[u8]| read_piece(bytes, plan, piece, inputs.primes_in(piece));
        if let Some(harvest) =
            job.phase("checkpoint", || load(self.0, &name, plan.euler.number.n, read))?
        {
            job.advance(Share::ALL)?;
            return Ok(harvest);
        }
        let harvest = Fresh.harvest(job, plan, inputs, piece)?;
        job.phase("checkpoint", || self.0.save(&name, &write_piece(plan, piece, &harvest)))
            .map_err(Error::Storage)?;
        Ok(harvest)
    }
}

//! Work that survives a crash, or is shared among machines.
//!
//! The residues and the Euler product are cut into pieces of a few seconds each, which go to a
//! [`Store`] as they are finished. Pieces do not depend on the byte order, word size, vector level
//! or thread count of the machine that made them.
//!
//! ```
//! use bernoulli_core::checkpoint::{self, Shard, Store};
//! use bernoulli_core::Options;
//! use std::{collections::BTreeMap, sync::Mutex};
//!
//! #[derive(Default)]
//! struct InMemory(Mutex<BTreeMap<String, Vec<u8>>>);
//!
//! impl Store for InMemory {
//!     fn names(&self) -> Result<Vec<String>, String> {
//!         Ok(self.0.lock().unwrap().keys().cloned().collect())
//!     }
//!     fn load(&self, name: &str) -> Result<Option<Vec<u8>>, String> {
//!         Ok(self.0.lock().unwrap().get(name).cloned())
//!     }
//!     fn save(&self, name: &str, bytes: &[u8]) -> Result<(), String> {
//!         self.0.lock().unwrap().insert(name.into(), bytes.into());
//!         Ok(())
//!     }
//! }
//!
//! let (store, options) = (InMemory::default(), Options::new());
//! checkpoint::compute_shard(10_000, Shard::new(1, 2)?, &store, &options)?;
//! let value = checkpoint::resume(10_000, &store, &options)?;
//! assert_eq!(value.denominator().to_string(), "2338224387510");
//! # Ok::<(), bernoulli_core::Error>(())
//! ```

mod format;
mod shard;

pub use shard::Shard;

use crate::error::Outcome;
use crate::exact::{self, Costs, Fresh, Harvest, Inputs, Piece, Plan, Sizes, Source};
use crate::job::Job;
use crate::{Error, Fraction, Index, Options, Result, limits};
use alloc::{format, string::String, vec::Vec};
use format::Flaw;

/// Named byte strings that outlive a run. An error is a sentence for the user.
pub trait Store: Sync {
    /// The names in the store. Those that this crate did not make are ignored.
    fn names(&self) -> core::result::Result<Vec<String>, String>;

    /// The bytes under a name, or `None` if there are none.
    fn load(&self, name: &str) -> core::result::Result<Option<Vec<u8>>, String>;

    /// Replaces the bytes under a name, whole or not at all. A name is a portable file name.
    fn save(&self, name: &str, bytes: &[u8]) -> core::result::Result<(), String>;

    /// Is told of each piece that is cut short or damaged, before it is made again.
    fn damaged(&self, name: &str) {
        let _ = name;
    }
}

/// The exact B_n, from the pieces in the store and whichever are missing, which are saved too.
///
/// A store that holds another index or a newer format is refused, and nothing is written to it. A
/// stored plan takes the place of the options' method.
pub fn resume(n: Index, store: &dyn Store, options: &Options) -> Result<Fraction> {
    let Some((plan, inputs, sizes)) = open(n, store, options, Sizes::memory)? else {
        return exact::bernoulli_with(n, options);
    };
    options.run(sizes.seconds, |job| exact::by_plan(job, plan, inputs, &Saved(store)))
}

/// Computes and saves those of a shard's pieces that the store lacks.
pub fn compute_shard(n: Index, shard: Shard, store: &dyn Store, options: &Options) -> Result<()> {
    let Some((plan, inputs, sizes)) = open(n, store, options, Sizes::piece_memory)? else {
        return Ok(());
    };
    let pieces = shard.pieces(&plan);
    let seconds: f64 = pieces.iter().map(|piece| piece.seconds()).sum();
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
    limits::check_index(n)?;
    let names = store.names().map_err(Error::Storage)?;
    if let Some(other) =
        names.iter().filter_map(|name| format::index_of(name)).find(|&other| other != n)
    {
        return Err(foreign(other, n));
    }
    if exact::is_trivial(n) {
        return Ok(None);
    }
    let admit = |sizes: Sizes| {
        limits::check_memory(n, memory(sizes, options.threads_for(sizes.seconds)), options)
    };
    let name = format::plan_name(n);
    if let Some(plan) = load(store, &name, n, |bytes| format::read_plan(bytes, n))? {
        let sizes = Sizes::of_plan(&plan, Costs::of(options.level()));
        admit(sizes)?;
        let inputs = Inputs::of(&plan);
        return Ok(Some((plan, inputs, sizes)));
    }
    // With no plan to go by, the pieces must say that they are of this format.
    for other in names.iter().filter(|other| **other != name && format::index_of(other).is_some()) {
        load(store, other, n, |bytes| {
            format::read_header(bytes, n)
                .or_else(|flaw| if flaw == Flaw::Damaged { Ok(()) } else { Err(flaw) })
        })?;
    }
    let sizes = Sizes::choose(n, options.method, Costs::PORTABLE);
    admit(sizes)?;
    let (plan, inputs) = Plan::new(&sizes);
    store.save(&name, &format::write_plan(&plan)).map_err(Error::Storage)?;
    Ok(Some((plan, inputs, sizes)))
}

/// What is stored under a name, unless it is missing or damaged.
fn load<T>(
    store: &dyn Store,
    name: &str,
    n: Index,
    read: impl FnOnce(&[u8]) -> format::Read<T>,
) -> Result<Option<T>> {
    match store.load(name).map_err(Error::Storage)?.map(|bytes| read(&bytes)).transpose() {
        Ok(found) => Ok(found),
        Err(Flaw::Damaged) => {
            store.damaged(name);
            Ok(None)
        }
        Err(Flaw::OtherIndex(other)) => Err(foreign(other, n)),
        Err(Flaw::Newer(version)) => Err(Error::Invalid(format!(
            "the checkpoint's {name} has format {version}, and this release reads format {}; use a newer release, or another folder",
            format::VERSION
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
        let name = format::piece_name(plan, piece);
        let read = |bytes: &[u8]| format::read_piece(bytes, plan, piece, inputs.primes_in(piece));
        if let Some(harvest) =
            job.phase("checkpoint", || load(self.0, &name, plan.euler.n, read))?
        {
            job.advance(1.0)?;
            return Ok(harvest);
        }
        let harvest = Fresh.harvest(job, plan, inputs, piece)?;
        job.phase("checkpoint", || self.0.save(&name, &format::write_piece(plan, piece, &harvest)))
            .map_err(Error::Storage)?;
        Ok(harvest)
    }
}

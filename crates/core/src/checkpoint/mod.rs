//! Work that survives a crash, or is shared among machines.
//!
//! The residues, the Euler product, pi and its power go to a [`Store`] as they are finished. What one
//! machine saves serves any other, whatever its byte order, word size, vector level or threads.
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

mod files;
mod folding;
mod format;
mod names;
mod run;
mod shard;
mod store;

pub use run::{compute_shard, estimate, resume, save_plan};
pub use shard::Shard;
pub use store::Store;

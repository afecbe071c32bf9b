//! What all work uses: errors, options, jobs, indices, costs, limits and the built-in constants.

mod admission;
mod built_in;
mod costs;
mod effort;
mod error;
mod forecast;
mod index;
mod indices;
mod job;
pub(crate) mod limits;
mod memory;
mod numbering;
mod objection;
mod options;
mod values;

pub use admission::check_range;
pub(crate) use admission::{
    at_most, check_bytes, check_index, check_order, inclusive, too_little_memory,
};
#[cfg(feature = "fast")]
pub(crate) use built_in::{GENERATORS, PRIME_GAPS};
pub(crate) use built_in::{
    LAST_BUILT_IN, LAST_BUILT_IN_EULER, PERIODS, PORTABLE_PI_BITS, built_in_euler, built_in_parts,
    built_in_pi_factors,
};
pub(crate) use costs::Costs;
pub(crate) use effort::{Seconds, Share};
pub(crate) use error::{Bytes, Halt, Outcome, if_narrow, lazily, quoted, with_enough_bits};
pub use error::{Error, Result};
pub(crate) use forecast::Cost;
pub use forecast::Estimate;
pub use index::Index;
pub(crate) use index::is_trivial;
pub use indices::Indices;
pub(crate) use indices::{Progression, Repeats};
pub(crate) use job::Job;
pub(crate) use memory::least_limit;
pub(crate) use numbering::Numbering;
pub use objection::Argument;
pub(crate) use objection::{Checked, Objection};
pub use options::{Convention, Method, Options, Trace};
pub use values::Values;

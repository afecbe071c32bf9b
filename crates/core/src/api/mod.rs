//! The library's functions. Each goes straight to the work for its own subject and form, and links no other.

pub(crate) mod answer_cache;
pub(crate) mod cache;
mod look_ahead;
pub(crate) mod numbers;
mod sequences;
pub(crate) mod subjects;

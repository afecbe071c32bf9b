//! The library's functions. Each is a typed wrapper of a plan.

pub(crate) mod answer_cache;
pub(crate) mod cache;
mod look_ahead;
pub(crate) mod numbers;
mod sequences;
pub(crate) mod subjects;

fn other_kind() -> ! {
    unreachable!("the kind of a value follows from its subject and its form")
}

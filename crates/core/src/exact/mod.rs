//! Exact values, proved from both sources of bits and then checked.

pub(crate) mod admission;
pub(crate) mod block;
pub(crate) mod check;
pub(crate) mod ingredients;
pub(crate) mod numerator;
pub(crate) mod plan;
pub(crate) mod queue;
pub(crate) mod shared;
mod short;
pub(crate) mod sizes;
pub(crate) mod source;
mod unplanned;
pub(crate) mod value;

//! The library, as a caller sees it.

mod applications;
mod cache;
mod characters;
mod checkpoint;
mod control;
#[cfg(feature = "full")]
mod dialects;
mod direct;
mod exact;
mod folding;
mod grid;
mod many;
mod moduli;
mod parsers;
mod ranges;
mod recurrence;
mod refusals;
mod rounded;
mod series;
#[cfg(feature = "full")]
mod verify;

//! Many numbers modulo one word: a prime, a prime power or any other.

pub(crate) mod chirp;
pub(crate) mod packing;
pub(crate) mod power_sum;
pub(crate) mod powers;
pub(crate) mod prime_power;
pub(crate) mod ring;
pub(crate) mod routes;
pub(crate) mod series;

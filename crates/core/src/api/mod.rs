//! The library's functions.

pub(crate) mod verify;

//! Reads stored values, as this program and others write them.

pub(crate) mod lines;
pub(crate) mod read;
pub(crate) mod records;
pub(crate) mod row;
pub(crate) mod value;

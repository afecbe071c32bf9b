//! Reads stored values, as this program and others write them, and checks each.

pub(crate) mod check;
pub(crate) mod lines;
pub(crate) mod read;
pub(crate) mod records;
pub(crate) mod row;
pub(crate) mod value;
pub(crate) mod vector;

//! Reads stored values, as this program and others write them, and checks each.
//!
//! Every label and value in a text is accounted for, or the text is not understood. Only titles,
//! comments, commands and the rows of other indices and sequences are passed over.

pub(crate) mod check;
pub(crate) mod label;
pub(crate) mod readings;
pub(crate) mod records;
pub(crate) mod statements;
pub(crate) mod value;

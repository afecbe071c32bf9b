//! The pieces that users' files are made of: brackets, records of fields, and JSON objects.
//!
//! Two policies read them: this crate's for stored values, and the command's for index lists. The
//! module is public for the command alone, and may change in any release.

pub mod brackets;
pub mod json;
pub mod record;

/// The names of the field that holds the index, in any case.
pub const INDEX_NAMES: [&str; 2] = ["n", "index"];

/// A title and a header have at most this many lines, so that endless prose is refused.
pub const HEADING_LINES: usize = 100;

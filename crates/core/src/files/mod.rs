//! Reads users' files: lists of indices, and stored values for [`verify`](crate::verify).
//!
//! The text and the caller's choices decide a file's layout, before any value is looked at. A file with two
//! meanings is refused. A file is JSON, a table or text, and its top decides which.
//!
//! ```
//! use bernoulli_core::files::read_list;
//!
//! assert_eq!(read_list("# a comment\n12, 0..100\nB_14")?, [12..=12, 0..=100, 14..=14]);
//! assert_eq!(read_list("id,n\n1,100\n2,200")?, [100..=100, 200..=200]);
//! assert!(read_list("1,100\n2,200").is_err());
//! # Ok::<(), bernoulli_core::Refusal>(())
//! ```

// From text to rows.
mod cells;
mod column;
mod fields;
mod first_row;
mod heading;
mod json;
mod label;
mod line;
mod lines;
mod parser;
mod row;
mod rows;
mod table;
mod text;
mod top;

// From rows to indices.
mod list;
mod list_line;
mod lookalikes;

// From rows to stored values, and their check.
mod entries;
mod statements;
mod stored;
mod value;
mod verify;

pub use column::Column;
pub use list::{ListReader, Listed, read_list, read_typed_list};
pub use row::{LineNumber, Origin};
pub use stored::Layout;
pub use verify::{Verified, verify, verify_range};

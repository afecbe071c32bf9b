//! Files and standard input, as text. The library reads what that holds.

mod arrivals;
mod list;
mod text;

pub use list::{Batch, read_list};
pub use text::{is_stream, name_of, read_text};

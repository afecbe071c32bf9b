//! What is refused. A later release may raise a limit, and none will lower one.
//!
//! Every function checks its own arguments before it starts. The checks here let a caller with
//! many requests refuse them all before working on the first.

pub use crate::runtime::check_range;
pub use crate::runtime::limits::*;
pub use crate::sequences::residue::check_residue;
pub use crate::sequences::rounded::check_rounded;
pub use crate::sequences::table::check_table;
pub use crate::sequences::value::check_exact;
pub use crate::subjects::polynomial::check_evaluation;

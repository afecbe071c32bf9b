//! What is refused. A later release may raise a limit, and none will lower one.
//!
//! Every function checks its own arguments before it starts. The checks here let a caller with
//! many requests refuse them all before working on the first.

pub use crate::results::polynomial::check_evaluation;
pub use crate::results::residue::check_residue;
pub use crate::results::rounded::check_rounded;
pub use crate::results::table::check_table;
pub use crate::results::value::check_exact;
pub use crate::runtime::check_range;
pub use crate::runtime::limits::*;

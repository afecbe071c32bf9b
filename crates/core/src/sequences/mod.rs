//! The sequences: what each is, and its exact terms, rounded terms, residues and stored values.

pub(crate) mod denominator;
pub(crate) mod many;
pub(crate) mod residue;
pub(crate) mod rounded;
pub(crate) mod sequence;
pub(crate) mod stirling;
pub(crate) mod stored;
pub(crate) mod table;
pub(crate) mod term_residue;
pub(crate) mod value;
pub(crate) mod verify;
pub(crate) mod zigzag;

pub use sequence::Sequence;
pub(crate) use stored::check::Check;
pub(crate) use stored::readings::Stored;
pub use verify::Verified;
pub(crate) use verify::{check_indices, check_stored, verify_cost};

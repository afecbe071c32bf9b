//! What the work of each subject has in common: the form that is wanted, the answers, and the ways to schedule them.

mod answers;
mod blocks;
mod climbing;
mod fitting;
mod form;
mod merged;
mod polynomial;
mod shape;
mod singly;
mod value;
mod waves;
mod window;
mod work;

pub use answers::Answers;
pub(crate) use blocks::{BlockWork, SLOT_BYTES};
pub(crate) use climbing::{Climb, ClimbingWork, climbing_or};
pub(crate) use fitting::within_limit;
pub use form::{Form, Part, Undefined};
pub(crate) use merged::merged;
pub(crate) use polynomial::PIECE_BYTES;
pub use polynomial::Polynomial;
pub(crate) use shape::{Shape, decimal_texts, no_residue};
pub(crate) use singly::{SingleWork, singly, singly_cost};
pub use value::{AgohReport, Value, ZetaValue};
pub(crate) use waves::{BlockValues, in_blocks};
pub(crate) use window::wave_bytes;
pub(crate) use work::{Request, Schedule, Sendable, Work};

//! The one typed question of every front end, which names a subject and is checked once.

mod asking;
mod refusal;
mod subject;

pub use asking::{Accepted, Question};
pub use refusal::{Refusal, Remedy};
pub use subject::Subject;

//! The one typed question of every front end, which names a subject and is planned once.

mod question;
mod refusal;
mod subject;

pub use question::{Accepted, Question};
pub use refusal::{Refusal, Remedy};
pub use subject::Subject;

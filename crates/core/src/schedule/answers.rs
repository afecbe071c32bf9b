//! The answers to a question, with its own indices.

use crate::runtime::{Numbering, Result, Values};
use crate::schedule::value::Value;

/// Each index with its answer, in the order asked for, computed as they are taken. After an error the
/// iterator ends.
#[derive(Debug)]
pub struct Answers {
    pub(crate) values: Values<Value>,
    pub(crate) numbering: Numbering,
}

impl Answers {
    /// Whether the next answer is computed already. If not, it is time to flush any output.
    pub fn is_ready(&self) -> bool {
        self.values.is_ready()
    }
}

impl Iterator for Answers {
    type Item = Result<(i64, Value)>;

    fn next(&mut self) -> Option<Self::Item> {
        Some(self.values.next()?.map(|(n, value)| (self.numbering.shown(n), value)))
    }
}

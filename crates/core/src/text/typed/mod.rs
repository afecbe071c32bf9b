//! Reads numbers as people type them. The public `parse` module lists the forms.

pub(crate) mod expression;
pub(crate) mod flaw;
pub(crate) mod kinds;
pub(crate) mod literal;

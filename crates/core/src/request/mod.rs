//! One typed question for every front end: what is asked, the one check of it, and its answers.

pub(crate) mod answers;
pub(crate) mod characters;
pub(crate) mod choices;
pub(crate) mod polynomials;
pub(crate) mod question;
pub(crate) mod refusal;
pub(crate) mod route;
pub(crate) mod searches;
pub(crate) mod sequences;
pub(crate) mod shape;
pub(crate) mod verify;
pub(crate) mod zeta;

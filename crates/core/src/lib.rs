//! Exact Bernoulli numbers in pure Rust.
//!
//! ```
//! let b = bernoulli_core::bernoulli(12)?;
//! assert_eq!(b.to_string(), "-691/2730");
//! let ratio: num_rational::BigRational = b.into();
//! # Ok::<(), bernoulli_core::Error>(())
//! ```
//!
//! An exact numerator is accepted only when an interval with a proved bound holds exactly one integer,
//! and is then checked modulo primes that took no part in making it.
//!
//! | To get | Call |
//! |---|---|
//! | One value | [`bernoulli`], [`bernoulli_with`], [`denominator`] |
//! | A range of values | [`table`], [`decimal_table`] |
//! | A rounded value | [`rounded`], [`to_f64`] |
//! | Euler, Genocchi and zigzag numbers, and quotients such as B_n / n! | [`Sequence`] |
//! | Any of those at many indices: exact, rounded or as residues | [`Sequence`], with [`Indices`] |
//! | Residues | [`residue`], [`irregular_pairs`], [`irregular_pairs_in`] |
//! | Agoh's conjecture | [`agoh`], [`agoh_exact`] |
//! | Polynomials | [`polynomial`], [`euler_polynomial`] |
//! | Sums of powers | [`power_sum`], [`power_sum_to`], [`power_sum_residue`] |
//! | Generalised Bernoulli numbers | [`Character`] |
//! | Zeta and pi | [`zeta`], [`rounded_zeta`], [`pi`] |
//! | A check of stored values | [`verify`], [`verify_range`] |
//! | Any subject in any form, with an estimate first | [`Question`] |
//! | Work that resumes, or is shared among machines | [`checkpoint`] |
//!
//! [`Options`] sets the method, threads, memory limit, progress and cancellation. [`limits`] says
//! what is refused. The crate does no I/O and keeps no cache between calls.
//!
//! # Features
//!
//! Without `std` the crate needs only `alloc`. `parallel` adds threads. Both are on by default.

#![cfg_attr(not(any(feature = "std", test)), no_std)]
#![forbid(unsafe_code)]

extern crate alloc;

// The layers, lowest first. Each takes only from those before it.
mod runtime;

mod arithmetic;

mod primes;
mod text;

mod number;

mod analytic;
mod multimodular;

mod modular;

mod exact;

mod characters;
pub mod checkpoint;

mod sequences;

mod subjects;

mod request;

mod api;

pub mod limits;
pub mod parse;

pub use api::verify::{verify, verify_range};
pub use arithmetic::{DecimalFraction, Fraction, Rounded, Rounding};
pub use bernoulli_kernels::Simd;
pub use characters::character::Character;
pub use request::answers::{Answers, Value};
pub use request::choices::{Form, Part, Subject};
pub use request::question::Question;
pub use request::refusal::{Refusal, Remedy};
pub use runtime::{
    Convention, Error, Estimate, Index, Indices, Method, Options, Result, Trace, Values,
};
pub use sequences::Verified;
pub use sequences::denominator::denominator;
pub use sequences::residue::{Undefined, residue};
pub use sequences::rounded::{rounded, to_f64};
pub use sequences::sequence::Sequence;
pub use sequences::table::{decimal_table, table};
pub use sequences::value::{bernoulli, bernoulli_with};
pub use subjects::agoh::{AgohReport, agoh, agoh_exact};
pub use subjects::irregular::{IrregularPair, irregular_pairs, irregular_pairs_in};
pub use subjects::pi::pi;
pub use subjects::polynomial::{Polynomial, euler_polynomial, polynomial, power_sum};
pub use subjects::power_sum::{power_sum_residue, power_sum_to};
pub use subjects::zeta::{ZetaValue, rounded_zeta, zeta};
#[doc(hidden)]
pub use text::tokens;
pub use {bernoulli_bigfloat, num_bigint, num_rational};

//! Exact Bernoulli numbers in pure Rust.
//!
//! ```
//! let b = bernoulli_core::bernoulli(12)?;
//! assert_eq!(b.to_string(), "-691/2730");
//! let ratio: num_rational::BigRational = b.into();
//! # Ok::<(), bernoulli_core::Error>(())
//! ```
//!
//! A numerator is accepted only when an interval with a proved bound holds exactly one integer,
//! and is then checked modulo primes that took no part in making it.
//!
//! | To get | Call |
//! |---|---|
//! | One value | [`bernoulli`], [`bernoulli_with`], [`denominator`] |
//! | A range of values | [`table`], [`decimal_table`] |
//! | A rounded value | [`rounded`], [`to_f64`] |
//! | Residues | [`residue`], [`irregular_pairs`] |
//! | Agoh's conjecture | [`agoh`], [`agoh_exact`] |
//! | Polynomials and zeta | [`polynomial`], [`power_sum`], [`zeta`], [`pi`] |
//! | A check of a stored value | [`verify`] |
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

mod agoh;
mod analytic;
pub mod checkpoint;
mod digits;
mod error;
mod exact;
mod fraction;
mod irregular;
mod job;
pub mod limits;
mod modular;
mod options;
pub mod parse;
mod pi;
mod polynomial;
mod primes;
mod residue;
mod rounded;
mod staudt_clausen;
mod table;
mod verify;
mod zeta;

pub use agoh::{AgohReport, agoh, agoh_exact};
pub use bernoulli_kernels::Simd;
pub use error::Error;
pub use exact::{bernoulli, bernoulli_with};
pub use fraction::{DecimalFraction, Fraction};
pub use irregular::{IrregularPair, irregular_pairs};
pub use options::{Convention, Method, Options, Trace};
pub use pi::pi;
pub use polynomial::{Polynomial, polynomial, power_sum};
pub use residue::residue;
pub use rounded::{rounded, to_f64};
pub use staudt_clausen::denominator;
pub use table::{decimal_table, table};
pub use verify::verify;
pub use zeta::{ZetaValue, zeta};
pub use {num_bigint, num_rational};

/// The n of B_n.
type Index = u64;

type Result<T> = core::result::Result<T, Error>;

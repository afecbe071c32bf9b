//! Exact Bernoulli numbers in pure Rust.
//!
//! ```
//! let b = bernoulli_core::bernoulli(12)?;
//! assert_eq!(b.to_string(), "-691/2730");
//! let ratio: bernoulli_core::num_rational::BigRational = b.into();
//! # Ok::<(), bernoulli_core::Error>(())
//! ```
//!
//! Take `BigInt` and `BigRational` from the re-exports [`num_bigint`] and [`num_rational`]. They are version 0.4, and
//! `cargo add num-bigint` takes a later one, whose types differ.
//!
//! An exact numerator is accepted only when an interval with a proved bound holds exactly one integer,
//! and is then checked modulo primes that took no part in making it.
//!
//! # Where to start
//!
//! - For one value, call [`bernoulli`]. For a range that you know, call [`table`].
//! - For a loop with no known end, keep a [`Cache`].
//! - [`Sequence`] is for a table of doubles or residues, and for the relatives of B_n, such as B_n / n! or E_n.
//! - [`Question`] is for a program whose user chooses the subject and the form, or that wants an estimate first.
//!
//! For a series, [`ToBall`] leads to the proved arithmetic of [`bernoulli_bigfloat`]. [`Rounding::round`] and
//! [`certain_digits`] lead back to digits. The examples `log_gamma` and `euler_maclaurin` show how.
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
//! what is refused. The crate does no I/O and keeps nothing between calls.
//!
//! # Debug builds
//!
//! A debug build is 70 to 150 times as slow: B_100000 takes 12 s in place of 0.08 s. These lines in your
//! `Cargo.toml` make that 0.3 s:
//!
//! ```toml
//! [profile.dev.package]
//! bernoulli-bigfloat.opt-level = 3
//! bernoulli-kernels.opt-level = 3
//! dashu-int.opt-level = 3
//! ```
//!
//! # Features
//!
//! All four are on by default. `default-features = false` gives the lean build, which is Fee and Plouffe's
//! method on dashu's integers. It needs only `alloc`, and has none of this project's `unsafe`. It has every
//! subject, and gives the same values with the same proofs. Both builds need Rust 1.89.
//!
//! | Feature | Buys | Costs |
//! |---|---|---|
//! | `fast` | Vector instructions, long transforms, low bits from residues, and a built-in pi | 120 KB, and our `unsafe` |
//! | `std` | The choice of vector level at run time, and a quicker sieve | 5 packages |
//! | `parallel` | Threads, which nearly halve a long time on two cores | `fast`, `std` and 6 more packages |
//! | `files` | [`verify`], and the reader of index lists | 7 packages, but no bytes unless you call it |
//!
//! | | Lean | With `fast` |
//! |---|---|---|
//! | A module that prints [`bernoulli`] | 94 KB | 211 KB |
//! | B_2000 with its text | 1.1 ms | 0.26 ms |
//! | B_10000 | 28 ms | 4.9 ms |
//! | B_100000 | 3.0 s | 0.13 s |
//!
//! Sizes are of WebAssembly after gzip, with `std`, `opt-level = "s"` and LTO. A lean module that keeps a [`Cache`]
//! has 139 KB. Times are of native code, on one core of an AMD Zen 5.
//!
//! # WebAssembly
//!
//! For speed, a module needs the feature `fast` and these two settings:
//!
//! ```toml
//! # .cargo/config.toml
//! [target.wasm32-unknown-unknown]
//! rustflags = ["-Ctarget-feature=+simd128"]
//!
//! # Cargo.toml
//! [profile.release.package]
//! bernoulli-bigfloat.opt-level = 3
//! bernoulli-kernels.opt-level = 3
//! dashu-int.opt-level = 3
//! ```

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

mod schedule;

mod sequences;

mod subjects;

mod question;

mod api;
#[cfg(feature = "files")]
pub mod files;

pub mod limits;
pub mod parse;

pub use api::answer_cache::AnswerCache;
pub use api::cache::Cache;
pub use api::numbers::{
    bernoulli, bernoulli_with, decimal_table, denominator, residue, rounded, table, to_f64,
};
pub use api::subjects::{
    IrregularPair, agoh, agoh_exact, euler_polynomial, irregular_pairs, irregular_pairs_in, pi,
    polynomial, power_sum, power_sum_residue, power_sum_to, rounded_zeta, zeta,
};
pub use arithmetic::{DecimalFraction, Fraction, Rounded, Rounding, ToBall, certain_digits};
pub use bernoulli_kernels::Simd;
pub use characters::character::Character;
#[cfg(feature = "files")]
pub use files::{Verified, verify, verify_range};
pub use question::{Accepted, Question, Refusal, Remedy, Subject};
pub use runtime::{
    Argument, Convention, Error, Estimate, Index, Indices, Method, Options, Result, Trace, Values,
};
pub use schedule::{AgohReport, Answers, Form, Part, Polynomial, Undefined, Value, ZetaValue};
pub use sequences::Sequence;
pub use {bernoulli_bigfloat, num_bigint, num_rational};

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;

//! Binary reals with a proved error bound, on dashu's integers.
//!
//! ```
//! use bernoulli_bigfloat::{Ball, Context, Precision};
//!
//! let context = Context::new();
//! let text = context.digits(100_000, |precision| context.pi(precision))?;
//! assert!(text.starts_with("3.14159") && text.ends_with("5549362465e0"));
//!
//! let root = context.sqrt(&Ball::from(2), Precision::bits(200))?;
//! assert_eq!(format!("{root:.5}"), "[1.4142 +/- 1.4e-5]");
//! # Ok::<(), bernoulli_bigfloat::Error>(())
//! ```
//!
//! A [`Ball`] is a midpoint and a radius. Each operation of a [`Context`] returns a ball that holds
//! the exact result for every choice of numbers from its operands. The [`Precision`] decides only
//! how narrow that ball is. From exact operands, a quotient or a root that fits the precision is exact.
//!
//! [`Context::digits`] gives correctly rounded digits, and raises the precision by itself.
//!
//! A ball parses from a decimal, and has a [`sign`](Ball::sign) and an [order](Ball::compare) unless those are unknown.
//!
//! The context also multiplies integers, by vector transforms that are chosen at
//! run time, and [`Decimal`] prints them.
//!
//! # Features
//!
//! All three are on by default. With none, the crate needs only `alloc`, has no `unsafe` below it but dashu's, and
//! leaves each product to dashu.
//!
//! | Feature | Adds |
//! |---|---|
//! | `std` | The choice of the vector level at run time. Without it, the level is the one that the build enables. |
//! | `fast` | Vector instructions, and the transforms for long products |
//! | `parallel` | Threads, and both of the others |

#![cfg_attr(not(feature = "std"), no_std)]
#![forbid(unsafe_code)]

extern crate alloc;

mod context;
mod error;
mod integer;
mod real;

pub use bernoulli_kernels::Simd;
pub use context::Context;
pub use dashu_int::{IBig, UBig};
pub use error::Error;
pub use integer::{Decimal, Multiplier};
pub use real::{Ball, Exponent, Precision};
#[doc(hidden)]
pub use real::{PowerOfTen, Significand};

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;

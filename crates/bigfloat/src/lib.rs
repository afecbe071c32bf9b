//! Binary reals with a proved error bound, on dashu's integers.
//!
//! ```
//! use bernoulli_bigfloat::{Ball, Context, Precision};
//!
//! let (context, precision) = (Context::new(), Precision::bits(200));
//! let pi = context.pi(precision)?;
//! let scaled = context.mul(&pi, &Ball::from(10u64.pow(19)), precision)?;
//! // `floor` answers only if every number in the ball has the same floor.
//! assert_eq!(scaled.floor().unwrap().to_string(), "31415926535897932384");
//! # Ok::<(), bernoulli_bigfloat::Error>(())
//! ```
//!
//! A [`Ball`] is a midpoint and a radius. Each operation of a [`Context`] returns a ball that holds
//! the exact result for every choice of numbers from its operands. The [`Precision`] decides only
//! how narrow that ball is.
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

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;

//! The inner loops of `bernoulli-bigfloat` and `bernoulli-core`.
//!
//! This crate is their implementation detail: they pin its exact version, and of its items only
//! [`Simd`], which they re-export, is a stable interface. Functions here assert their stated
//! preconditions and do not return errors.
//!
//! Each kernel is written once, over a vector type. All `unsafe` is in the `simd` folder.

#![cfg_attr(not(any(feature = "std", test)), no_std)]
// Only x86-64 has wide lanes, so elsewhere nothing calls their kernels.
#![cfg_attr(not(any(target_arch = "x86_64", test)), allow(dead_code))]

extern crate alloc;

mod buffer;
pub mod fft;
mod modulus;
pub mod ntt;
pub mod parity;
mod powers;
mod schoolbook;
mod simd;
mod threads;

pub use buffer::release_buffer;
pub use modulus::{Modulus, Residue};
pub use powers::{Power, raise_all};
pub use schoolbook::{Part, Schoolbook};
pub use simd::Simd;
pub use simd::float::{FloatUnit, rounds_to_nearest};
pub use simd::wide::WideUnit;
pub use threads::Threads;

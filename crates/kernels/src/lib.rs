//! The inner loops of `bernoulli-bigfloat` and `bernoulli-core`.
//!
//! This crate is their implementation detail: they pin its exact version, and of its items only
//! [`Simd`], which they re-export, is a stable interface. Functions here assert their stated
//! preconditions and do not return errors.
//!
//! Each kernel is written once, over a vector type. All `unsafe` is in the `simd` folder. Without the feature
//! `fast`, the folder `lean` stands in for it, and no transform is compiled.

#![cfg_attr(not(any(feature = "std", test)), no_std)]
#![cfg_attr(not(feature = "fast"), forbid(unsafe_code))]
// Only x86-64 has wide lanes, so elsewhere nothing calls their kernels.
#![cfg_attr(not(any(target_arch = "x86_64", test)), allow(dead_code))]

extern crate alloc;

mod level;
#[cfg_attr(not(feature = "fast"), expect(dead_code, reason = "some of it serves the transforms"))]
mod modulus;
pub mod parity;
mod power;
mod powers;
mod rounding;
mod threads;
mod words;

#[cfg_attr(not(feature = "fast"), path = "lean/buffer.rs")]
mod buffer;
#[cfg_attr(not(feature = "fast"), path = "lean/simd.rs")]
mod simd;

#[cfg(feature = "fast")]
pub mod fft;
#[cfg(feature = "fast")]
mod narrow_powers;
#[cfg(feature = "fast")]
pub mod ntt;
#[cfg(feature = "fast")]
mod schoolbook;
#[cfg(feature = "fast")]
pub mod small_primes;
#[cfg(feature = "fast")]
mod wide_powers;

pub use buffer::release_buffer;
pub use level::Simd;
pub use modulus::{Modulus, Residue};
pub use power::Power;
pub use powers::raise_all;
pub use rounding::rounds_to_nearest;
pub use simd::is_wide;
pub use threads::Threads;
pub use words::mul_with_carry;
#[cfg(feature = "fast")]
pub use {
    schoolbook::{Part, Schoolbook},
    simd::{float::FloatUnit, wide_unit::WideUnit},
};

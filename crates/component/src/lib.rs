//! The WebAssembly component. `wit/bernoulli.wit` describes it, and the mathematics is in `bernoulli-core`.
//!
//! Nothing calls it on another target, where it is only linted.

#![cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]

#[allow(unsafe_code)]
mod boundary;
mod calls;
mod memory;
mod question;
mod reply;

#[cfg(target_arch = "wasm32")]
#[allow(unsafe_code)]
mod exported {
    use crate::boundary::bindings;
    use crate::calls::Component;

    bindings::export!(Component with_types_in bindings);
}

//! The WebAssembly module: a request in text goes in, and a response in text comes out.
//! docs/webassembly.md describes both. The mathematics is in `bernoulli-core`.

#[cfg(target_arch = "wasm32")]
#[allow(unsafe_code)]
mod exports;
mod pieces;
mod request;
mod settings;
mod status;
#[cfg(test)]
mod tests;
mod text;
mod typed;

pub use request::respond;
pub use status::Status;

//! Build with `cargo build --release --target wasm32-unknown-unknown`.

/// The length of B_n as text, or 0 if n is refused.
// SAFETY: nothing else in the module has this name.
#[unsafe(no_mangle)]
pub extern "C" fn text_length(n: u32) -> usize {
    bernoulli_core::bernoulli(n.into()).map_or(0, |value| value.to_string().len())
}

//! Build with `cargo build --release --target wasm32-unknown-unknown`.

/// The length of B_n as text, or 0 if n is refused.
// SAFETY: nothing else in the module has this name.
#[cfg(feature = "value")]
#[unsafe(no_mangle)]
pub extern "C" fn value(n: u32) -> usize {
    bernoulli_core::bernoulli(n.into()).map_or(0, |value| value.to_string().len())
}

/// The length of B_0 to B_n as text, from a cache.
// SAFETY: as above.
#[cfg(feature = "cache")]
#[unsafe(no_mangle)]
pub extern "C" fn cache(n: u32) -> usize {
    use bernoulli_core::{Cache, Options, Sequence};
    let mut cache = Cache::new(Sequence::Bernoulli, Options::new());
    (0..=n).map(|k| cache.get(k.into()).map_or(0, |value| value.to_string().len())).sum()
}

/// The double nearest to B_n.
// SAFETY: as above.
#[cfg(feature = "double")]
#[unsafe(no_mangle)]
pub extern "C" fn double(n: u32) -> f64 {
    bernoulli_core::to_f64(n.into(), &bernoulli_core::Options::new()).unwrap_or(f64::NAN)
}

//! The processor's mode for floats.

/// Whether this thread rounds to nearest, as the transform's bound assumes. Any library in the process
/// can choose another mode. To flush tiny numbers to zero does no harm.
pub fn rounds_to_nearest() -> bool {
    // The compiler must leave these sums to the processor. They lie a quarter and three quarters of
    // the way from 1 to the next double, so each other mode rounds both alike.
    let one = core::hint::black_box(1.0f64);
    one + 0.25 * f64::EPSILON < one + 0.75 * f64::EPSILON
}

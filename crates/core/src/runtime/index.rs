//! Indices.

/// The n of B_n.
pub type Index = u64;

/// Whether B_n is one of 1, -1/2 and 0.
pub(crate) fn is_trivial(n: Index) -> bool {
    n == 0 || n % 2 == 1
}

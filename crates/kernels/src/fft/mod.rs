//! Integer products by a complex transform in doubles, modulo 2^k + 1.
//!
//! An integer is cut into 2N balanced digits, and N complex points hold them, the upper half in the
//! imaginary parts. With X for the digits' base, X^N stands for i, and so X^2N for -1. A product of
//! polynomials modulo X^N - i is therefore the integers' product modulo 2^k + 1.
//!
//! `shape` has the bound that makes each rounded digit exact.

mod butterflies;
mod complex;
mod digits;
mod product;
mod shape;
mod transform;
mod twiddles;

pub use product::{Operand, Spectrum};
pub use shape::Shape;

//! The cost model, in seconds on one core. It decides how work is split, never what is accepted.

use crate::base::effort::Seconds;
use crate::base::index::Index;
use bernoulli_kernels::Simd;
use libm::{log, log2};

/// Three measured constants. `cargo xtask calibrate` prints them for the machine it runs on.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Costs {
    /// A product of two numbers of b bits takes this times b log2(b).
    product: f64,
    /// One step of a walk.
    step: f64,
    /// The set-up for one prime's residue.
    prime: f64,
}

/// Measured on a Zen 4.
const AVX512: Costs = Costs { product: 43e-12, step: 13e-12, prime: 1.2e-6 };
const AVX2: Costs = Costs { product: 48e-12, step: 12e-12, prime: 1.3e-6 };
const SCALAR: Costs = Costs { product: 262e-12, step: 180e-12, prime: 1.8e-6 };

/// Vectors of 128 bits have half the lanes of AVX2. Only the ratios of the constants matter.
const NARROW: Costs =
    Costs { product: 2.0 * AVX2.product, step: 2.0 * AVX2.step, prime: AVX2.prime };

// What each algorithm costs, counted in products of its full size.
const SQUARING: f64 = 0.7;
const RECIPROCAL: f64 = 1.8;
const PI_PER_LEVEL: f64 = 2.6;
const FACTORIAL: f64 = 4.0;
const BASIS_PER_LEVEL: f64 = 2.4;
const COMBINE_PER_LEVEL: f64 = 0.9;
const DIVISION: f64 = 5.5;
const DECIMAL_PER_LEVEL: f64 = 0.55;

/// Trees of products are counted down to numbers of this many bits.
const LEAF_BITS: f64 = 500.0;

impl Costs {
    /// For plans that unlike machines must agree on.
    pub(crate) const PORTABLE: Self = AVX2;

    pub(crate) fn of(simd: Simd) -> Self {
        match simd {
            Simd::Avx512 | Simd::Avx512F => AVX512,
            Simd::Avx2 => AVX2,
            Simd::Scalar => SCALAR,
            _ => NARROW,
        }
    }

    pub(crate) fn product(self, bits: f64) -> Seconds {
        Seconds(self.product * bits * log2(bits.max(2.0)))
    }

    fn tree(self, bits: f64, per_level: f64) -> Seconds {
        self.product(bits) * per_level * log2((bits / LEAF_BITS).max(2.0))
    }

    /// The residue modulo one prime.
    pub(crate) fn residue(self, p: f64) -> Seconds {
        let vectorised = p < bernoulli_kernels::parity::VECTOR_LIMIT as f64;
        Seconds(self.prime + p / 2.0 * if vectorised { self.step } else { SCALAR.step })
    }

    /// A sum by stretches, after its set-up. A third of the steps take about half of the time.
    pub(crate) fn stretches(self, p: u64, in_thirds: bool) -> Seconds {
        let step = if p < bernoulli_kernels::parity::VECTOR_LIMIT { 8e-12 } else { SCALAR.step };
        Seconds(0.4e-6 + p as f64 / if in_thirds { 4.0 } else { 2.0 } * step)
    }

    /// A sum by rectangles of that many words, after its set-up.
    pub(crate) fn tiles(self, words: u64) -> Seconds {
        Seconds(0.4e-6 + words as f64 * 1e-9)
    }

    /// The residues modulo all primes below `limit`.
    pub(crate) fn residues(self, limit: f64) -> Seconds {
        self.residue(0.48 * limit) * (limit / (log(limit.max(8.0)) - 1.0))
    }

    /// k^-n to that many bits: exact squarings until the power is that long, cut ones after it,
    /// and a reciprocal.
    pub(crate) fn euler_term(self, n: Index, log2_k: f64, bits: f64) -> Seconds {
        let squarings = 1.0 + log2((n as f64 * log2_k / bits).max(0.5));
        self.product(bits) * (RECIPROCAL + SQUARING * squarings)
    }

    /// The Euler product. Its primes go up to x = 2^(accuracy / n), and their mean precision is
    /// a little over n / ln(2) bits.
    pub(crate) fn euler_product(self, n: Index, accuracy: f64) -> Seconds {
        let log2_x = (accuracy / n as f64).max(1.0);
        let log_x = log2_x * core::f64::consts::LN_2;
        let count = libm::exp(log_x) / (log_x - 1.0).max(1.5);
        self.euler_term(n, log2_x, (1.8 * n as f64).min(accuracy).max(1.0)) * count
    }

    pub(crate) fn pi(self, bits: f64) -> Seconds {
        self.tree(bits, PI_PER_LEVEL)
    }

    pub(crate) fn power(self, n: Index, bits: f64) -> Seconds {
        self.product(bits) * (SQUARING * f64::from(n.ilog2()) + f64::from(n.count_ones() - 1))
    }

    pub(crate) fn factorial(self, bits: f64) -> Seconds {
        self.product(bits) * FACTORIAL
    }

    /// The part of the CRT that needs no residues, for a modulus of that many bits.
    pub(crate) fn basis(self, bits: f64) -> Seconds {
        self.tree(bits, BASIS_PER_LEVEL)
    }

    pub(crate) fn assembly(self, accuracy: f64, modulus_bits: f64) -> Seconds {
        self.product(accuracy) * DIVISION + self.tree(modulus_bits, COMBINE_PER_LEVEL)
    }

    pub(crate) fn decimal(self, bits: f64) -> Seconds {
        self.tree(bits, DECIMAL_PER_LEVEL)
    }
}

//! The cost model, in seconds on one core. It decides how work is split, never what is accepted.

use crate::runtime::built_in::PI_BITS;
use crate::runtime::effort::Seconds;
use crate::runtime::index::Index;
use bernoulli_kernels::parity::{LIMIT, NARROW_LIMIT, VECTOR_LIMIT};
use bernoulli_kernels::{Simd, is_wide};
use libm::{log, log2, sqrt};

/// The constants of one vector level. `cargo xtask calibrate` measures them on any machine.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Costs {
    /// A product of two numbers of b bits takes this times b log2(b) max(log2(b), 20). The last
    /// factor stands for the caches.
    product: f64,
    /// Up to that many bits the transform in doubles takes this share of that time.
    doubles_share: f64,
    doubles_bits: f64,
    /// From about this many bits a product outgrows the longest transform, and is split in three.
    split_from: f64,
    /// One term of a residue, by the quicker kernel, for primes below `vector_limit`.
    step: f64,
    vector_limit: u64,
    /// One term by stretches.
    stretch_step: f64,
    /// One word of one strip of a rectangle, and what the rectangles' set-up adds to a prime's.
    tile_word: f64,
    tile_set_up: f64,
    /// One term of a prime that takes a lane, and the bound of such primes.
    lane_step: f64,
    lane_limit: f64,
    /// Pi costs nothing below this many bits.
    free_pi_bits: u64,
}

// Measured on a Zen 4, the narrow rectangles on a Zen 3, and the products in doubles on a Zen 5.
const WIDE: Costs = Costs {
    product: 1.7e-12,
    doubles_share: 1.0,
    doubles_bits: 0.0,
    split_from: f64::INFINITY,
    step: 5.8e-12,
    vector_limit: LIMIT,
    stretch_step: 12.5e-12,
    tile_word: 2.2e-9,
    tile_set_up: 0.1e-6,
    lane_step: 25e-12,
    lane_limit: LANE_LIMIT,
    free_pi_bits: PI_BITS,
};
const AVX2: Costs = Costs {
    product: 2.5e-12,
    doubles_share: 0.7,
    doubles_bits: 1.3e6,
    split_from: 1.1e9,
    step: 12e-12,
    vector_limit: NARROW_LIMIT,
    stretch_step: 12.5e-12,
    tile_word: 15.5e-9,
    tile_set_up: 1.0e-6,
    lane_step: 42e-12,
    lane_limit: LANE_LIMIT,
    free_pi_bits: PI_BITS,
};
const AVX512: Costs = Costs {
    product: 2.1e-12,
    doubles_share: 0.8,
    doubles_bits: 0.9e6,
    split_from: 2.2e9,
    step: 11.5e-12,
    tile_word: 25e-9,
    lane_step: 30e-12,
    ..AVX2
};
const SCALAR: Costs = Costs {
    product: 13e-12,
    doubles_share: 0.4,
    doubles_bits: 2.5e6,
    step: 180e-12,
    stretch_step: 180e-12,
    lane_limit: 0.0,
    ..AVX2
};

/// With dashu's products.
const LEAN: Costs = Costs { doubles_share: 1.0, ..SCALAR };

/// From `llvm-mca`'s cycles for a Neoverse V2 at 3 GHz, which are in docs/performance.md.
const NEON: Costs = Costs {
    product: 6e-12,
    split_from: 0.55e9,
    step: 30e-12,
    stretch_step: 29e-12,
    tile_word: 20e-9,
    lane_step: 100e-12,
    ..AVX2
};

/// Under Node.
const SIMD128: Costs = Costs {
    product: 12.5e-12,
    doubles_share: 0.35,
    doubles_bits: 9e6,
    step: 60e-12,
    stretch_step: 62e-12,
    tile_word: 39e-9,
    tile_set_up: 2.5e-6,
    lane_step: 130e-12,
    ..AVX2
};

/// Each residue has a fixed set-up, and tables whose best length grows as the root of p.
const PRIME_SECONDS: f64 = 1.1e-6;
const ROOT_SECONDS: f64 = 1.8e-9;

/// The primes below this take a lane each. Besides its terms, one takes as long as this many more.
const LANE_LIMIT: f64 = 32_768.0;
const LANE_TERMS: f64 = 1200.0;

/// Where all primes take lanes, the CRT's basis takes this share of its time.
const LANE_BASIS_SHARE: f64 = 0.4;

/// dashu's loops use no vectors, so this holds for each level.
const PASS_SECONDS_PER_WORD: f64 = 2.4e-9;

/// The short steps of one term of the Euler product.
const TERM_SECONDS: Seconds = Seconds(3e-6);

/// The inverse that the CRT needs for each prime, spread over that prime's bits.
const INVERSE_SECONDS_PER_BIT: f64 = 6e-9;

// What each algorithm costs, counted in products of its full size.
const SQUARING: f64 = 0.7;
const RECIPROCAL: f64 = 1.8;
const PI_PER_LEVEL: f64 = 3.1;
const FACTORIAL: f64 = 3.4;
const BASIS_PER_LEVEL: f64 = 2.7;
const COMBINE_PER_LEVEL: f64 = 1.1;
const DIVISION: f64 = 6.0;
const DECIMAL_PER_LEVEL: f64 = 0.65;

/// Trees of products are counted down to numbers of this many bits.
const LEAF_BITS: f64 = 500.0;

impl Costs {
    /// For plans that unlike machines must agree on. The best split hardly depends on the level,
    /// so this is the one that reaches the largest primes. Releases must agree too, so its constants stay.
    pub(crate) const PORTABLE: Self = Self { free_pi_bits: 32_768, lane_limit: 0.0, ..WIDE };

    pub(crate) fn of(simd: Simd) -> Self {
        match simd {
            _ if !cfg!(feature = "fast") => LEAN,
            _ if is_wide(simd) => WIDE,
            Simd::Avx512 | Simd::Avx512F => AVX512,
            Simd::Avx2 => AVX2,
            Simd::Neon => NEON,
            Simd::Scalar => SCALAR,
            _ => SIMD128,
        }
    }

    pub(crate) fn product(self, bits: f64) -> Seconds {
        let levels = log2(bits.max(2.0));
        let saved = (1.0 - self.doubles_share) * bits.min(self.doubles_bits);
        let splitting = sqrt((bits / self.split_from).max(1.0));
        Seconds(self.product * (bits - saved) * levels * levels.max(20.0) * splitting)
    }

    /// A product of that many bits by one word, an exact division by another, and a sum.
    pub(crate) fn pass(self, bits: f64) -> Seconds {
        Seconds(PASS_SECONDS_PER_WORD * bits / f64::from(dashu_int::Word::BITS))
    }

    fn tree(self, bits: f64, per_level: f64) -> Seconds {
        self.product(bits) * per_level * log2((bits / LEAF_BITS).max(2.0))
    }

    /// The residue modulo one prime.
    pub(crate) fn residue(self, p: f64) -> Seconds {
        let step = if p < self.vector_limit as f64 { self.step } else { SCALAR.step };
        Seconds(PRIME_SECONDS + ROOT_SECONDS * sqrt(p) + p / 2.0 * step)
    }

    /// The terms of one residue by stretches. A third of them take about half of the time.
    pub(crate) fn stretches(self, p: u64, in_thirds: bool) -> Seconds {
        // Past 2^24 a weight has a fifth plane, and blocks shrink as p nears the limit.
        let planes = if p < 1 << 24 { 1.0 } else { 1.2 + 5.0 * p as f64 / VECTOR_LIMIT as f64 };
        let step = if p < VECTOR_LIMIT { self.stretch_step * planes } else { SCALAR.step };
        Seconds(p as f64 / if in_thirds { 4.0 } else { 2.0 } * step)
    }

    /// The terms of one residue by rectangles of that many words.
    #[cfg_attr(not(feature = "fast"), expect(dead_code))]
    pub(crate) fn tiles(self, words: f64) -> Seconds {
        Seconds(self.tile_set_up + words * self.tile_word)
    }

    /// The residue modulo one prime, where its neighbours' are wanted too.
    pub(crate) fn residue_among_many(self, p: f64) -> Seconds {
        if p < self.lane_limit { self.lane_residue(p) } else { self.residue(p) }
    }

    fn lane_residue(self, p: f64) -> Seconds {
        Seconds((LANE_TERMS + p / 2.0) * self.lane_step)
    }

    /// The residues modulo all primes below `limit`.
    pub(crate) fn residues(self, limit: f64) -> Seconds {
        let all_below = |limit: f64, each: fn(Self, f64) -> Seconds| {
            each(self, 0.48 * limit) * (limit / (log(limit.max(8.0)) - 1.0))
        };
        let in_lanes = limit.min(self.lane_limit);
        let by_walks = all_below(limit, Self::residue).0 - all_below(in_lanes, Self::residue).0;
        all_below(in_lanes, Self::lane_residue) + Seconds(by_walks)
    }

    /// k^-n to that many bits: exact squarings until the power is that long, cut ones after it,
    /// and a reciprocal.
    pub(crate) fn euler_term(self, n: Index, log2_k: f64, bits: f64) -> Seconds {
        let squarings = 1.0 + log2((n as f64 * log2_k / bits).max(0.5));
        TERM_SECONDS + self.product(bits) * (RECIPROCAL + SQUARING * squarings)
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
        if bits < self.free_pi_bits as f64 { Seconds::ZERO } else { self.splitting(bits) }
    }

    /// A sum of that many bits by binary splitting, such as pi's.
    pub(crate) fn splitting(self, bits: f64) -> Seconds {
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
        let by_descent = self.tree(bits, BASIS_PER_LEVEL) + Seconds(INVERSE_SECONDS_PER_BIT * bits);
        let is_in_lanes = bits * core::f64::consts::LN_2 < self.lane_limit;
        if is_in_lanes { by_descent * LANE_BASIS_SHARE } else { by_descent }
    }

    pub(crate) fn assembly(self, accuracy: f64, modulus_bits: f64) -> Seconds {
        self.product(accuracy) * DIVISION + self.tree(modulus_bits, COMBINE_PER_LEVEL)
    }

    pub(crate) fn decimal(self, bits: f64) -> Seconds {
        self.tree(bits, DECIMAL_PER_LEVEL)
    }
}

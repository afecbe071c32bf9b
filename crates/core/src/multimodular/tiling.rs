//! Covers the walks by two rectangles, whose rows start where the weights are powers of two.
//!
//! Let a walk have L steps, and let d = gcd(m, L) and K = L / d. The weights repeat, up to sign,
//! every K steps, so a stretch has d copies of equal weight. With t = -(m/d)^-1 modulo K, moving t
//! steps multiplies the weight by 2^d, up to sign. Row b starts at step b t.
//!
//! By the three-distance theorem, the gaps between the starts of the first v + u rows have only two
//! lengths at each stage of Euclid's algorithm on t and K: v rows of a steps, and then u rows of c
//! steps, cover the K places exactly once. Any stage will do, so the cheapest is taken.

use crate::multimodular::walks::Walks;
use crate::primes::gcd_and_inverse;
use crate::runtime::{Costs, Seconds};
use bernoulli_kernels::Simd;
use bernoulli_kernels::parity::rectangle::{Geometry, Tally};

/// The rows and the copies of each that share a strip. Lane i is row i / copies.
#[derive(Clone, Copy)]
pub(crate) struct StripShape {
    pub(crate) rows: u64,
    pub(crate) copies: u64,
    pub(crate) tally: Tally,
}

impl StripShape {
    fn for_copies(d: u64, has_double: bool) -> Self {
        match d {
            1 if has_double => Self { rows: 16, copies: 1, tally: Tally::Double },
            1 => Self { rows: 8, copies: 1, tally: Tally::Binary },
            2 => Self { rows: 3, copies: 2, tally: Tally::Listed([1, 1, 4, 4, 16, 16]) },
            3 => Self { rows: 2, copies: 3, tally: Tally::Listed([1, 1, 1, 8, 8, 8]) },
            _ => Self { rows: 1, copies: 8, tally: Tally::Equal },
        }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Tiling {
    /// d, K and t.
    pub(crate) copies: u64,
    pub(crate) period: u64,
    pub(crate) row_steps: u64,
    pub(crate) shape: StripShape,
    /// v and u.
    pub(crate) rows: [u64; 2],
    /// a and c.
    pub(crate) steps: [u64; 2],
    /// The time that the kernel takes, counted in words of one vector.
    pub(crate) cost: u64,
}

impl Tiling {
    /// The tiling of the walks, if their sum then takes less than that time.
    pub(crate) fn quicker_than(seconds: Seconds, simd: Simd, walks: &Walks) -> Option<Self> {
        /// Below this a multiple could be taken for the negative of another.
        const LEAST_PRIME: u64 = 256;
        let p = walks.modulus.value();
        let is_quicker = |words: u64, tally| {
            let weight = if matches!(tally, Tally::Binary | Tally::Double) { 1.0 } else { 1.2 };
            Costs::of(simd).tiles(weight * words as f64) < seconds
        };
        // A tiling takes time to find, so none is sought where even a perfect one would lose.
        let could_win =
            |geometry: &Geometry| is_quicker(geometry.least_words(p / 2), Tally::Binary);
        let geometry =
            Geometry::of(simd, p).filter(|geometry| p > LEAST_PRIME && could_win(geometry))?;
        Some(Self::of(walks, geometry)).filter(|tiling| is_quicker(tiling.cost, tiling.shape.tally))
    }

    pub(crate) fn of(
        walks: &Walks,
        Geometry { word_steps, in_flight, strip_words, has_double }: Geometry,
    ) -> Self {
        let (copies, inverse) = gcd_and_inverse(walks.exponent % walks.length, walks.length);
        let period = walks.length / copies;
        let shape = StripShape::for_copies(copies, has_double);
        let row_steps = (period - inverse) % period;
        let vectors_per_strip = if shape.tally == Tally::Double { 2 } else { 1 };
        // A band is the `shape.rows` rows that one strip covers, in every copy of every walk.
        let vectors_per_band = vectors_per_strip * copies.div_ceil(shape.copies) * walks.count;
        let cost = |rows: [u64; 2], steps: [u64; 2]| -> u64 {
            let vectors = |rows: u64| {
                (rows.div_ceil(shape.rows) * vectors_per_band).next_multiple_of(in_flight)
            };
            (0..2).map(|i| vectors(rows[i]) * (steps[i].div_ceil(word_steps) + strip_words)).sum()
        };
        let mut rows = [0, 1];
        let mut steps = [row_steps, period];
        let mut best =
            Self { copies, period, row_steps, shape, rows, steps, cost: cost(rows, steps) };
        // Fewer rows leave lanes idle, and more spend their time in starting. The two balance here.
        let ideal_vectors =
            (period * vectors_per_band / shape.rows / word_steps * in_flight / strip_words).isqrt();
        let ideal_rows = (ideal_vectors * shape.rows / vectors_per_band).max(1);
        while steps[0] > 0 && steps[0] != steps[1] && rows[0] + rows[1] < 2 * ideal_rows {
            // Each subtraction cuts the short rows' length off the long ones. A run of them is taken
            // at once, but stops at the ideal on its way.
            let (short, long) = if steps[0] < steps[1] { (0, 1) } else { (1, 0) };
            let mut times = (steps[long] - 1) / steps[short];
            if rows[0] + rows[1] + times * rows[long] > 2 * ideal_rows {
                times = times.min(ideal_rows.div_ceil(2 * rows[long]));
            }
            steps[long] -= times * steps[short];
            rows[short] += times * rows[long];
            if 8 * (rows[0] + rows[1]) > ideal_rows && cost(rows, steps) < best.cost {
                best = Self { rows, steps, cost: cost(rows, steps), ..best };
            }
        }
        best
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::multimodular::prime::Prime;
    use crate::multimodular::walks::survey;
    use crate::number::Family;

    #[test]
    fn the_rectangles_cover_each_place_once() {
        let mut random = fastrand::Rng::with_seed(15);
        let walks = survey(Simd::Scalar, &[Prime::new(5)], Family::Bernoulli.at(2))[0];
        for round in 0..3000 {
            let length = 1 + (random.u64(..300_000) >> random.u32(..18));
            let exponent = random.u64(..2 * length) >> (round % 2 * random.u32(..18));
            let tiling = Tiling::of(
                &Walks { length, exponent, ..walks },
                Geometry {
                    word_steps: 64,
                    in_flight: 4 << (round % 3),
                    strip_words: 10,
                    has_double: round % 5 == 0,
                },
            );
            assert_eq!((exponent * tiling.row_steps + tiling.copies) % length, 0);
            let mut met = vec![0u8; tiling.period as usize];
            for row in 0..tiling.rows[0] + tiling.rows[1] {
                for step in 0..tiling.steps[usize::from(row >= tiling.rows[0])] {
                    met[((row * tiling.row_steps + step) % tiling.period) as usize] += 1;
                }
            }
            assert!(met.iter().all(|&times| times == 1), "m = {exponent}, L = {length}");
        }
    }
}

//! The roots of unity, made from integers.
//!
//! Block j is a polynomial in Y modulo Y^m - w(j)^2. Its halves are the blocks 2j and 2j + 1. Here
//! w(j) is the root whose angle has the bits of j in reverse, so w(1) = i and w(2j)^2 = w(j). A step
//! of radix 4 on block j needs r, r^2 and r^3 for r = w(2j).
//!
//! Angles add, so a twiddle is an entry for the low bits of j times one for the high bits. Each is
//! within 1.7 * 2^-53 of its root. A test compares every one with integer arithmetic.

use tables::{HIGH, LOW};

/// The number of blocks that one table covers.
pub(super) const RUN: usize = 256;
const RUNS: usize = 512;

/// Blocks of radix 4 have numbers below this.
pub(super) const BLOCKS: usize = RUN * RUNS;

/// The real and imaginary parts of r, then of r^2 and r^3, for each block of a run.
pub(super) type Table<const LENGTH: usize = RUN> = [[f64; LENGTH]; 6];

/// The entries for the high bits are less 1, so that these small numbers add next to no error.
#[cfg(not(all(target_family = "wasm", feature = "std")))]
mod tables {
    use super::{RUN, RUNS, Table, table};

    pub(super) static LOW: Table = table(1, 0);
    pub(super) static HIGH: Table<RUNS> = table(RUN, 1);
}

/// A module makes the same tables when it first needs them, and so is about 20 KB less to download.
#[cfg(all(target_family = "wasm", feature = "std"))]
mod tables {
    use super::{RUN, RUNS, Table, table};
    use std::sync::LazyLock;

    pub(super) static LOW: LazyLock<Table> = LazyLock::new(|| table(1, 0));
    pub(super) static HIGH: LazyLock<Table<RUNS>> = LazyLock::new(|| table(RUN, 1));
}

/// The twiddles of `count` blocks from `first`, which lie in one run. Each is at its block's
/// number modulo [`RUN`].
// Elsewhere it must be inlined to take its caller's vector level. In a module, each copy would only add bytes.
#[cfg_attr(not(target_family = "wasm"), inline(always))]
#[cfg_attr(target_family = "wasm", inline(never))]
pub(super) fn twiddles(first: usize, count: usize, room: &mut Option<Table>) -> &Table {
    let (run, start) = (first / RUN, first % RUN);
    if run == 0 {
        return &LOW;
    }
    let room = room.get_or_insert_with(|| [[0.0; RUN]; 6]);
    for (power, [re, im]) in room.as_chunks_mut().0.iter_mut().enumerate() {
        let high = [HIGH[2 * power][run], HIGH[2 * power + 1][run]];
        for block in start..RUN.min(start + count) {
            let low = [LOW[2 * power][block], LOW[2 * power + 1][block]];
            re[block] = low[0] + (low[0] * high[0] - low[1] * high[1]);
            im[block] = low[1] + (low[0] * high[1] + low[1] * high[0]);
        }
    }
    room
}

/// Numbers here have this many bits after the point.
const POINT: u32 = 63;
const ONE: u128 = 1 << POINT;

/// The floor of pi / 2 in those units.
const QUARTER_TURN: u128 = 0xc90f_daa2_2168_c234;

/// The twiddles of every `stride`-th block, less `excess`.
const fn table<const LENGTH: usize>(stride: usize, excess: i128) -> Table<LENGTH> {
    let mut table = [[0.0; LENGTH]; 6];
    let mut entry = 0;
    while entry < 3 * LENGTH {
        let (power, block) = (entry / LENGTH, entry % LENGTH);
        let turns = ((block * stride) as u32).reverse_bits() >> 2;
        let [cos, sin] = root(turns * (power as u32 + 1));
        table[2 * power][block] = (cos - excess * ONE as i128) as f64 / ONE as f64;
        table[2 * power + 1][block] = sin as f64 / ONE as f64;
        entry += 1;
    }
    table
}

/// The cosine and the sine of `turns` / 2^32 of a whole turn, by Taylor's series in the first quadrant.
const fn root(turns: u32) -> [i128; 2] {
    let angle = (QUARTER_TURN * (turns % (1 << 30)) as u128) >> 30;
    // Sum k has the terms that the quadrant and their own powers of i bring to i^k.
    let mut sums = [0; 4];
    let mut term = ONE;
    let mut degree = 0;
    while term > 0 {
        sums[(degree + (turns >> 30) as usize) % 4] += term as i128;
        degree += 1;
        term = ((term * angle) >> POINT) / degree as u128;
    }
    [sums[0] - sums[2], sums[1] - sums[3]]
}

#[cfg(test)]
mod tests {
    use super::*;
    use dashu_int::ops::SquareRoot;
    use dashu_int::{IBig, UBig};

    const BITS: usize = 120;

    fn product([a, b]: &[IBig; 2], [c, d]: &[IBig; 2]) -> [IBig; 2] {
        [(a * c - b * d) >> BITS, (a * d + b * c) >> BITS]
    }

    /// w(2j) for each block j, from square roots of i and their products. It needs no pi.
    fn roots() -> Vec<[IBig; 2]> {
        let one = IBig::ONE << BITS;
        let mut roots = vec![[one.clone(), IBig::ZERO]];
        let mut newest = [IBig::ZERO, one.clone()];
        while roots.len() < BLOCKS {
            let cos = UBig::try_from((&one + &newest[0]) << (BITS - 1)).unwrap().sqrt();
            newest = [cos.clone().into(), (&newest[1] << (BITS - 1)) / cos];
            let more: Vec<_> = roots.iter().map(|root| product(root, &newest)).collect();
            roots.extend(more);
        }
        roots
    }

    #[test]
    fn every_twiddle_is_within_its_bound() {
        let mut room = None;
        for (block, root) in roots().iter().enumerate() {
            let table = twiddles(block, 1, &mut room);
            let square = product(root, root);
            for (power, exact) in [root, &square, &product(root, &square)].into_iter().enumerate() {
                let errors = [0, 1].map(|part| {
                    let found = table[2 * power + part][block % RUN] * 2f64.powi(BITS as i32);
                    let error = i128::try_from(&exact[part]).unwrap() - found as i128;
                    error as f64 / 2f64.powi(BITS as i32 - 53)
                });
                assert!(errors[0].hypot(errors[1]) < 1.69, "block {block}: {errors:?}");
            }
        }
    }
}

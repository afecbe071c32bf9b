//! Which values are too short for a plan, and how many of their bits come from residues.

use crate::multimodular::lanes::has_lanes;
use crate::number::{Family, Number};
use crate::runtime::{Index, Method, Options, Seconds};
use bernoulli_kernels::Simd;

/// Up to here a plan costs more than it saves. On one thread it does so up to the second index.
const LAST_ON_ANY_THREADS: Index = 6000;
const LAST_ON_ONE_THREAD: Index = 11_000;

/// Without lanes, zeta alone is quicker than a plan up to here.
const LAST_WITHOUT_LANES: Index = 4000;

/// Below this, zeta alone is quicker than with any residues.
const FIRST_WITH_RESIDUES: Index = 40;

/// Whether the number is quickest with no plan, on the calling thread.
pub(crate) fn is_unplanned(number: Number, options: &Options) -> bool {
    match number.n {
        _ if options.method != Method::Auto => false,
        n if !has_lanes(options.level()) => n <= LAST_WITHOUT_LANES,
        ..=LAST_ON_ANY_THREADS => true,
        n => n <= LAST_ON_ONE_THREAD && options.threads_for(Seconds::ENDLESS) == 1,
    }
}

/// For such a number, the bound of the primes at which residues and zeta together take least time. It is 0 for zeta alone.
pub(crate) fn residue_limit(number: Number, simd: Simd) -> u64 {
    match number.family {
        _ if !has_lanes(simd) || number.n < FIRST_WITH_RESIDUES => 0,
        Family::Bernoulli => number.n * 8 / 5,
        // It has 2n bits more.
        Family::Euler => number.n * 12 / 5,
    }
}

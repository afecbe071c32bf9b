//! The primes of the transform, and their constants, all computed at compile time.

use crate::simd::lazy::{Factor, Lazy};
use crate::{Modulus, Residue};

/// Each prime is 1 modulo 2^ADICITY, so a transform has at most that many leaves.
pub const ADICITY: usize = 22;

pub(super) const COUNT: usize = 8;

/// The largest such primes below 2^30. All are above 2^29.
pub const PRIME_VALUES: [u64; COUNT] = [
    998_244_353,
    985_661_441,
    943_718_401,
    935_329_793,
    918_552_577,
    897_581_057,
    880_803_841,
    754_974_721,
];

#[cfg(not(all(target_family = "wasm", feature = "std")))]
pub(super) static PRIMES: [Prime; COUNT] = primes();

/// A module makes these when it first needs them, as it does the twiddles of the transform in doubles.
#[cfg(all(target_family = "wasm", feature = "std"))]
pub(super) static PRIMES: std::sync::LazyLock<[Prime; COUNT]> = std::sync::LazyLock::new(primes);

const fn primes() -> [Prime; COUNT] {
    let mut primes = [Prime::new(0); COUNT];
    let mut index = 1;
    while index < COUNT {
        primes[index] = Prime::new(index);
        index += 1;
    }
    primes
}

#[derive(Clone, Copy)]
pub(super) struct Prime {
    pub(super) modulus: Modulus,
    pub(super) lazy: Lazy,
    /// 2^32 and 2^64, the weights of a coefficient's second and third limb.
    pub(super) limb_weights: [Factor; 2],
    pub(super) forward: Roots,
    pub(super) inverse: Roots,
    /// With P_j the product of the first j primes and i this one's place: -P_j / P_i for j < i.
    pub(super) digit_weights: [Residue; COUNT],
    /// 2^32 / P_i. The power of two undoes the Montgomery reduction in the leaves.
    pub(super) own_weight: Residue,
}

/// Short transforms have their twiddles ready, since allocating them costs more than a level. A module
/// takes its short products in doubles, and saves the room.
pub(super) const READY: usize = if cfg!(target_family = "wasm") { 16 } else { 64 };

/// What the table of twiddles grows from.
#[derive(Clone, Copy)]
pub(super) struct Roots {
    /// Twiddle 2^j, a primitive root of unity of order 2^(j + 2) whose square is twiddle 2^(j - 1).
    pub(super) steps: [Factor; ADICITY - 1],
    /// The first twiddles, in Montgomery form.
    pub(super) first: [u32; READY],
    /// The table for up to 2 READY leaves: values, then quotients.
    pub(super) ready: [u32; 2 * READY],
}

impl Roots {
    const fn new(modulus: &Modulus, mut root: Residue) -> Self {
        let lazy = Lazy::new(modulus);
        let mut steps = [lazy.factor(root); ADICITY - 1];
        let mut level = steps.len();
        while level > 0 {
            level -= 1;
            steps[level] = lazy.factor(root);
            root = modulus.mul(root, root);
        }
        let (mut first, mut ready) = ([modulus.one().0 as u32; READY], [0; 2 * READY]);
        let mut k = 0;
        while k < READY {
            if let Some(level) = k.checked_ilog2() {
                let step = modulus.residue(steps[level as usize].value as u64);
                first[k] = modulus.scale(first[k - (1 << level)] as u64, step) as u32;
            }
            let factor = lazy.factor(Residue(first[k] as u64));
            (ready[k], ready[READY + k]) = (factor.value, factor.quotient);
            k += 1;
        }
        Self { steps, first, ready }
    }
}

impl Prime {
    const fn new(index: usize) -> Self {
        let p = PRIME_VALUES[index];
        let modulus = Modulus::new(p);
        let lazy = Lazy::new(&modulus);
        let root = modulus.root_of_unity(ADICITY);

        let mut digit_weights = [Residue::ZERO; COUNT];
        let mut weight = modulus.one();
        let mut j = index;
        while j > 0 {
            j -= 1;
            weight = modulus.mul(weight, modulus.invert(modulus.residue(PRIME_VALUES[j])));
            digit_weights[j] = modulus.neg(weight);
        }
        let limb = modulus.residue(1 << 32);
        Self {
            modulus,
            lazy,
            limb_weights: [lazy.factor(limb), lazy.factor(modulus.mul(limb, limb))],
            forward: Roots::new(&modulus, root),
            inverse: Roots::new(&modulus, modulus.invert(root)),
            digit_weights,
            own_weight: modulus.mul(weight, limb),
        }
    }
}

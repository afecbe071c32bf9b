//! The 50-bit primes, and their constants, all computed at compile time.

use crate::simd::wide::{LIMB_BITS, LIMB_MASK, Wide, WideModulus};
use crate::{Modulus, Residue};

/// Each prime is 1 modulo 2^ADICITY, so a transform has at most that many leaves.
pub const ADICITY: usize = 32;

pub(super) const COUNT: usize = 6;

/// The largest such primes below 2^50, in rising order, so that a digit is below each later prime.
pub const PRIME_VALUES: [u64; COUNT] = [
    0x3_ffa0_0000_0001,
    0x3_ffc0_0000_0001,
    0x3_ffc1_0000_0001,
    0x3_ffeb_0000_0001,
    0x3_ffed_0000_0001,
    0x3_fff3_0000_0001,
];

/// A coefficient is read in pieces of this many bytes.
pub(super) const PIECE_BYTES: usize = 6;

/// Short transforms have their twiddles ready, since allocating them costs more than a level.
pub(super) const READY: usize = 64;

pub(super) static PRIMES: [Prime; COUNT] =
    [Prime::new(0), Prime::new(1), Prime::new(2), Prime::new(3), Prime::new(4), Prime::new(5)];

/// A constant times 2^52, and that times the prime's inverse.
#[derive(Clone, Copy)]
pub(super) struct Factor {
    pub(super) value: u64,
    pub(super) companion: u64,
}

impl Factor {
    pub(super) const fn new(modulus: &Modulus, constant: Residue) -> Self {
        let value = modulus.times_two_to_52(constant);
        Self { value, companion: value.wrapping_mul(modulus.inverse()) & LIMB_MASK }
    }

    /// The product, in 1..2p.
    #[inline(always)]
    pub(super) fn times<W: Wide>(self, modulus: WideModulus<W>, x: W) -> W {
        modulus.mul_prepared(x, W::splat(self.value), W::splat(self.companion))
    }
}

pub(super) struct Prime {
    pub(super) modulus: Modulus,
    /// The weights of a coefficient's second and third piece.
    pub(super) piece_weights: [Factor; 2],
    pub(super) forward: Roots,
    pub(super) inverse: Roots,
    /// With P_j the product of the first j primes and i this one's place: -P_j / P_i for j < i.
    pub(super) digit_weights: [Factor; COUNT],
    /// Entry k is 2^52 / (2^k P_i). It undoes the scale of a product with 2^k leaves.
    pub(super) own_weights: [Factor; ADICITY + 1],
}

/// What the table of twiddles grows from.
pub(super) struct Roots {
    /// Twiddle 2^j, a primitive root of unity of order 2^(j + 2) whose square is twiddle 2^(j - 1).
    pub(super) steps: [Factor; ADICITY - 1],
    /// The table for up to 2 READY leaves: values, then companions.
    pub(super) ready: [u64; 2 * READY],
}

impl Roots {
    const fn new(modulus: &Modulus, root: Residue) -> Self {
        let (mut roots, mut level) = ([root; ADICITY - 1], ADICITY - 2);
        let mut steps = [Factor::new(modulus, root); ADICITY - 1];
        while level > 0 {
            level -= 1;
            roots[level] = modulus.mul(roots[level + 1], roots[level + 1]);
            steps[level] = Factor::new(modulus, roots[level]);
        }
        let (mut twiddles, mut ready, mut k) = ([modulus.one(); READY], [0; 2 * READY], 0);
        while k < READY {
            if let Some(level) = k.checked_ilog2() {
                twiddles[k] = modulus.mul(twiddles[k - (1 << level)], roots[level as usize]);
            }
            let factor = Factor::new(modulus, twiddles[k]);
            (ready[k], ready[READY + k]) = (factor.value, factor.companion);
            k += 1;
        }
        Self { steps, ready }
    }
}

impl Prime {
    const fn new(index: usize) -> Self {
        let modulus = Modulus::new(PRIME_VALUES[index]);
        let root = modulus.root_of_unity(ADICITY);
        let unset = Factor::new(&modulus, Residue::ZERO);

        let (mut digit_weights, mut weight, mut j) = ([unset; COUNT], modulus.one(), index);
        while j > 0 {
            j -= 1;
            weight = modulus.mul(weight, modulus.invert(modulus.residue(PRIME_VALUES[j])));
            digit_weights[j] = Factor::new(&modulus, modulus.neg(weight));
        }
        let (mut own_weights, mut k) = ([unset; ADICITY + 1], 0);
        while k <= ADICITY {
            let scale = modulus.residue(1 << (LIMB_BITS as usize - k));
            own_weights[k] = Factor::new(&modulus, modulus.mul(weight, scale));
            k += 1;
        }
        let piece = modulus.residue(1 << (8 * PIECE_BYTES));
        Self {
            modulus,
            piece_weights: [
                Factor::new(&modulus, piece),
                Factor::new(&modulus, modulus.mul(piece, piece)),
            ],
            forward: Roots::new(&modulus, root),
            inverse: Roots::new(&modulus, modulus.invert(root)),
            digit_weights,
            own_weights,
        }
    }
}

//! Vector levels, and the operations that the kernels are written in.
//!
//! Soundness rests on one rule. Each processor's vector type is private to its file, and that
//! file hands it to a kernel only once the processor is known to have the instructions. So
//! whatever calls a [`Vector`] method runs on a processor that has them.

/// Implements each `fn ... => expression;` as one intrinsic expression.
#[allow(unused_macros, reason = "some targets have no vector form")]
macro_rules! intrinsics {
    ($(fn $name:ident($($parameter:tt)*) -> $result:ty => $body:expr;)*) => {$(
        #[inline(always)]
        #[allow(unused_unsafe, reason = "some intrinsics are safe on some targets")]
        fn $name($($parameter)*) -> $result {
            // SAFETY: the processor has the instructions, by the rule at the top of `simd`. Each
            // pointer comes from an array or a bounds-checked slice of exactly the size accessed,
            // and no access needs alignment.
            unsafe { $body }
        }
    )*};
}

pub(crate) mod float;
pub(crate) mod lazy;
#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
#[allow(unsafe_code)]
#[path = "neon.rs"]
mod native;
#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
#[allow(unsafe_code)]
#[path = "simd128.rs"]
mod native;
#[cfg(target_arch = "x86_64")]
#[allow(unsafe_code)]
#[path = "x86.rs"]
mod native;
#[cfg(not(any(
    all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
    all(target_arch = "wasm32", target_feature = "simd128"),
    target_arch = "x86_64"
)))]
#[path = "none.rs"]
mod native;
mod scalar;
pub(crate) mod wide;
#[cfg(test)]
mod wide_scalar;
pub(crate) mod wide_unit;
#[cfg(target_arch = "x86_64")]
#[allow(unsafe_code)]
mod wide_x86;

pub(crate) use crate::level::Simd;

/// Whether that level has lanes of 64 bits here.
pub fn is_wide(level: Simd) -> bool {
    wide_unit::WideUnit::of(level).is_some()
}

impl Simd {
    /// Whether this processor has the level.
    pub fn is_available(self) -> bool {
        self == Self::Scalar || native::has(self)
    }

    /// The number of 32-bit lanes that [`Self::run`] gives a kernel.
    pub(crate) fn lanes(self) -> usize {
        struct Lanes;
        impl Kernel for Lanes {
            type Output = usize;
            fn run<V: Vector>(self) -> usize {
                V::LANES
            }
        }
        self.run(Lanes)
    }

    /// Runs the kernel at this level, or in plain Rust if the processor lacks the level.
    #[inline]
    pub(crate) fn run<K: Kernel>(self, kernel: K) -> K::Output {
        // WebAssembly chooses at build time, and a module has no room for both forms.
        if cfg!(all(target_arch = "wasm32", target_feature = "simd128")) {
            return Self::Simd128
                .run_vector(kernel)
                .unwrap_or_else(|_| unreachable!("the build has simd128"));
        }
        self.run_vector(kernel).unwrap_or_else(scalar::run)
    }

    /// Runs the kernel if this is a vector level that the processor has, or else gives it back.
    #[inline]
    pub(crate) fn run_vector<K: Kernel>(self, kernel: K) -> Result<K::Output, K> {
        native::run(self, kernel)
    }
}

/// Work that is written once for all vector types.
///
/// `run` and all that it calls must be `#[inline(always)]`, so that they are compiled with the
/// level's instructions.
pub(crate) trait Kernel {
    type Output;
    fn run<V: Vector>(self) -> Self::Output;
}

/// The widest vector, in lanes.
pub(crate) const MAX_LANES: usize = 16;

/// The mask of every other field of that many bits, from the lowest.
#[inline(always)]
const fn even_fields(bits: u32) -> u32 {
    u32::MAX / ((1 << bits) + 1)
}

/// Lanes of `u32`. Arithmetic wraps.
pub(crate) trait Vector: Copy {
    const LANES: usize;
    /// A `u64` for each lane, in whatever layout suits the processor.
    type Wide: Copy;
    /// A sum for each lane, which may be kept in parts.
    type Dots: Copy;

    fn splat(value: u32) -> Self;
    /// Reads the first `LANES` values.
    fn load(values: &[u32]) -> Self;
    /// Writes the first `LANES` values.
    fn store(self, values: &mut [u32]);

    fn add(self, other: Self) -> Self;
    fn sub(self, other: Self) -> Self;
    fn min(self, other: Self) -> Self;
    fn and(self, other: Self) -> Self;
    fn xor(self, other: Self) -> Self;
    fn shift_left(self, bits: u32) -> Self;
    fn shift_right(self, bits: u32) -> Self;
    /// The low half of each product.
    fn mul_lanes(self, other: Self) -> Self;
    /// All ones in each lane whose top bit is set, and zeros in the others.
    fn signs(self) -> Self;

    /// Adds the low halves' product and the high halves', where all four are signed.
    fn add_dots(self, dots: Self::Dots, pair: u32) -> Self::Dots;
    fn into_dots(self) -> Self::Dots;
    fn of_dots(dots: Self::Dots) -> Self;

    /// In each group of four lanes, the bytes of the first two alternate with those of `other`. Then
    /// the same for the last two.
    fn zip_bytes(self, other: Self) -> [Self; 2];

    /// Adds bytes 1 and 3 of the other's lanes to the halves of these, which must not overflow.
    fn add_odd_bytes(self, other: Self) -> Self;
    /// Replaces each byte, which must be below 16, by its entry in the table.
    fn look_up(self, table: &[u8; 16]) -> Self;

    fn widen(self) -> Self::Wide;
    fn mul_wide_lanes(self, other: Self) -> Self::Wide;
    fn add_wide(a: Self::Wide, b: Self::Wide) -> Self::Wide;
    fn low(wide: Self::Wide) -> Self;
    fn high(wide: Self::Wide) -> Self;

    /// The low half of each product with one factor.
    #[inline(always)]
    fn mul_low(self, factor: u32) -> Self {
        self.mul_lanes(Self::splat(factor))
    }

    /// Each whole product with one factor.
    #[inline(always)]
    fn mul_wide(self, factor: u32) -> Self::Wide {
        self.mul_wide_lanes(Self::splat(factor))
    }

    /// Counts a weight, which has a minus where the top bit of `sign` is set. No lane of that may be 0.
    /// Only [`signed_sum`](Self::signed_sum) can read a tally.
    #[inline(always)]
    fn tally(self, weight: Self, sign: Self) -> Self {
        self.add(weight.and(sign.signs()))
    }

    /// The signed sum of a tally that started from 0, given the plain sum of its weights.
    #[inline(always)]
    fn signed_sum(self, total: Self) -> Self {
        total.sub(self).sub(self)
    }

    /// `load(values).mul_wide(factor)`, where one more value may be read.
    #[inline(always)]
    fn load_mul_wide(values: &[u32], factor: u32) -> Self::Wide {
        Self::load(values).mul_wide(factor)
    }

    /// In fields of 1, 2 or 4 bits, exchanges this vector's odd fields with the other's even ones.
    #[inline(always)]
    fn exchange(self, other: Self, bits: u32) -> [Self; 2] {
        let change = self.shift_right(bits).xor(other).and(Self::splat(even_fields(bits)));
        [self.xor(change.shift_left(bits)), other.xor(change)]
    }

    /// The lanes in order, and then zeros.
    #[inline(always)]
    fn to_array(wide: Self::Wide) -> [u64; MAX_LANES] {
        let (mut low, mut high, mut lanes) = ([0; MAX_LANES], [0; MAX_LANES], [0; MAX_LANES]);
        Self::low(wide).store(&mut low);
        Self::high(wide).store(&mut high);
        for lane in 0..Self::LANES {
            lanes[lane] = u64::from(low[lane]) | u64::from(high[lane]) << 32;
        }
        lanes
    }

    /// The high half of each product.
    #[inline(always)]
    fn mul_high(self, factor: u32) -> Self {
        Self::high(self.mul_wide(factor))
    }
}

use super::*;
use crate::fft::shape::WIDTHS;
use crate::{FloatUnit, Simd};
use dashu_int::UBig;

fn units() -> impl Iterator<Item = FloatUnit> {
    Simd::available().filter_map(FloatUnit::of)
}

/// Each length of transform up to that many points.
fn lengths(most: usize) -> impl Iterator<Item = usize> {
    (5..=20).flat_map(|log| [2 << log, 3 << log]).filter(move |&points| points <= most)
}

fn product(shape: Shape, a: &UBig, b: Operand<'_, dashu_int::Word>) -> UBig {
    Threads::scope(2, |threads| shape.multiply(threads, a.as_words(), b, UBig::from_le_bytes))
}

/// The integer whose fields of `width` bits repeat the pattern.
fn repeated(pattern: &[u64], width: usize, bits: usize) -> UBig {
    let period = pattern.iter().fold(UBig::ZERO, |high, &field| (high << width) + field);
    let (mut value, mut length) = (period, pattern.len() * width);
    while length < bits {
        value = (&value << length) + value;
        length *= 2;
    }
    value & UBig::ones(bits)
}

/// The longest operands of equal length that the shape takes.
fn longest(shape: Shape) -> usize {
    let (mut low, mut high) = (0, shape.bits() + 1);
    while high - low > 1 {
        let middle = (low + high) / 2;
        if shape.holds([middle; 2]) { low = middle } else { high = middle }
    }
    low
}

#[test]
fn random_and_boundary_operands_multiply_in_the_ring() {
    let mut random = fastrand::Rng::with_seed(4);
    for (unit, points) in units().flat_map(|unit| lengths(12_288).map(move |points| (unit, points)))
    {
        for width in WIDTHS {
            let shape = Shape { unit, points, width };
            let (most, ring) = (longest(shape), (UBig::ONE << shape.bits()) + 1u8);
            let mut draw = || {
                let bytes: Vec<u8> = (0..most.div_ceil(8)).map(|_| random.u8(..)).collect();
                UBig::from_le_bytes(&bytes) & UBig::ones(random.usize(..=most))
            };
            // The square of the last is -1 in the ring.
            let root = UBig::ONE << (shape.bits() / 2).min(most - 1);
            for (a, b) in
                [(draw(), draw()), (draw(), UBig::ZERO), (UBig::ones(most), draw()), (root, draw())]
            {
                let spectrum = shape.spectrum(Threads::ONE, b.as_words());
                let expected = &a * &b % &ring;
                assert!(product(shape, &a, Operand::Words(b.as_words())) == expected, "{shape:?}");
                assert!(
                    product(shape, &a, Operand::Transformed(&spectrum)) == expected,
                    "{shape:?}"
                );
                assert!(product(shape, &a, Operand::Same) == a.sqr() % &ring, "{shape:?}");
            }
        }
    }
}

/// Every digit of these operands is at or beside its extreme: all negative, all positive, or by turns.
/// Their lengths are the most that the bound allows, for each width at which it decides.
#[test]
fn the_worst_operands_stay_within_the_bound() {
    /// A prime, for a check that shares nothing with the transform.
    const MODULUS: u64 = (1 << 61) - 1;
    /// The longest transform of any target. Arm's tests are emulated, and stop at its own longest.
    const MOST: usize = if cfg!(target_arch = "aarch64") { 196_608 } else { 786_432 };
    for (unit, points) in units().flat_map(|unit| lengths(MOST).map(move |points| (unit, points))) {
        let shapes = WIDTHS.map(|width| Shape { unit, points, width });
        let shapes = shapes.filter(|shape| shape.columns() <= crate::fft::twiddles::BLOCKS);
        for shape in shapes.rev().filter(|&shape| 5 * longest(shape) > shape.bits()).take(2) {
            let (bits, half) = (longest(shape), 1 << (shape.width - 1));
            let digits = shape.digits(bits) as f64;
            let bound =
                f64::from(shape.error_units()) * digits * (half as f64).powi(2) / 2f64.powi(53);
            assert!(bound < 0.5);
            for pattern in [&[half][..], &[half - 1], &[half, half - 1]] {
                let a = repeated(pattern, shape.width, bits);
                let b = Operand::Words(a.as_words());
                let (data, _) =
                    shape.unrounded(Threads::ONE, a.as_words(), b, &mut shape.room_for_bytes());
                let scale = unit.lanes() as f64 / points as f64;
                let error = |x: &f64| (x * scale - (x * scale).round()).abs();
                let worst = data[..2 * points].iter().map(error).fold(0.0, f64::max);
                assert!(worst < bound / 2.0, "{shape:?}, {pattern:?}: {worst} of {bound}");
                if 2 * bits <= shape.bits() {
                    assert_eq!(
                        product(shape, &a, b) % MODULUS,
                        UBig::from(&a % MODULUS).sqr() % MODULUS
                    );
                } else if points < 30_000 {
                    assert!(product(shape, &a, b) == a.sqr() % ((UBig::ONE << shape.bits()) + 1u8));
                }
            }
        }
    }
}

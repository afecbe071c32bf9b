//! Passes of the transform. Forward values stay below 4p, and inverse values below 2p.

/// Arithmetic modulo one prime, with the twiddles of one direction.
pub(super) trait Butterflies: Copy {
    type Word;
    type Lanes: Copy;
    type Twiddle: Copy;
    const LANES: usize;

    fn twiddle(self, block: usize) -> Self::Twiddle;
    fn load(values: &[Self::Word]) -> Self::Lanes;
    fn store(lanes: Self::Lanes, values: &mut [Self::Word]);

    /// x + w y and x - w y.
    fn split(self, x: Self::Lanes, y: Self::Lanes, w: Self::Twiddle) -> (Self::Lanes, Self::Lanes);
    /// Twice the inverse of `split`, given the inverse twiddle.
    fn merge(self, x: Self::Lanes, y: Self::Lanes, w: Self::Twiddle) -> (Self::Lanes, Self::Lanes);

    /// Multiplies each leaf by the same leaf of `other`, or by itself, and divides by the
    /// Montgomery radix. Inputs are below 4p and outputs below 2p.
    fn multiply_leaves(
        self,
        first_leaf: usize,
        data: &mut [Self::Word],
        other: Option<&[Self::Word]>,
    );
}

/// One level, on the block with this number.
#[inline(always)]
pub(super) fn radix2<B: Butterflies, const FORWARD: bool>(
    field: B,
    block: usize,
    data: &mut [B::Word],
) {
    let twiddle = field.twiddle(block);
    let (low, high) = data.split_at_mut(data.len() / 2);
    for (low, high) in low.chunks_exact_mut(B::LANES).zip(high.chunks_exact_mut(B::LANES)) {
        let (x, y) = (B::load(low), B::load(high));
        let (x, y) = if FORWARD { field.split(x, y, twiddle) } else { field.merge(x, y, twiddle) };
        B::store(x, low);
        B::store(y, high);
    }
}

/// Two levels, on the block with this number.
#[inline(always)]
pub(super) fn radix4<B: Butterflies, const FORWARD: bool>(
    field: B,
    block: usize,
    data: &mut [B::Word],
) {
    let (right, left, outer) =
        (field.twiddle(2 * block + 1), field.twiddle(2 * block), field.twiddle(block));
    let quarter = data.len() / 4;
    let (first, data) = data.split_at_mut(quarter);
    let (second, data) = data.split_at_mut(quarter);
    let (third, fourth) = data.split_at_mut(quarter);
    let low = first.chunks_exact_mut(B::LANES).zip(second.chunks_exact_mut(B::LANES));
    let high = third.chunks_exact_mut(B::LANES).zip(fourth[..quarter].chunks_exact_mut(B::LANES));
    for ((first, second), (third, fourth)) in low.zip(high) {
        let (mut a, mut b) = (B::load(first), B::load(second));
        let (mut c, mut d) = (B::load(third), B::load(fourth));
        if FORWARD {
            (a, c) = field.split(a, c, outer);
            (b, d) = field.split(b, d, outer);
            (a, b) = field.split(a, b, left);
            (c, d) = field.split(c, d, right);
        } else {
            (a, b) = field.merge(a, b, left);
            (c, d) = field.merge(c, d, right);
            (a, c) = field.merge(a, c, outer);
            (b, d) = field.merge(b, d, outer);
        }
        B::store(a, first);
        B::store(b, second);
        B::store(c, third);
        B::store(d, fourth);
    }
}

/// All levels between a block of at least four leaves and its leaves.
#[inline(always)]
pub(super) fn all_levels<B: Butterflies, const FORWARD: bool>(
    field: B,
    block: usize,
    data: &mut [B::Word],
) {
    let levels = (data.len() / B::LANES).ilog2();
    let (odd, passes) = (levels % 2 == 1, levels / 2);
    if FORWARD && odd {
        radix2::<B, FORWARD>(field, block, data);
    }
    for pass in 0..passes {
        let height = if FORWARD { passes - pass } else { pass + 1 };
        let first = block << (levels - 2 * height);
        if height == 1 {
            // With its length known, the pass above the leaves has no inner loop.
            for (i, data) in data.chunks_exact_mut(4 * B::LANES).enumerate() {
                radix4::<B, FORWARD>(field, first + i, data);
            }
        } else {
            for (i, data) in data.chunks_exact_mut(B::LANES << (2 * height)).enumerate() {
                radix4::<B, FORWARD>(field, first + i, data);
            }
        }
    }
    if !FORWARD && odd {
        radix2::<B, FORWARD>(field, block, data);
    }
}

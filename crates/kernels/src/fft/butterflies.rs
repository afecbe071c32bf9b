//! The steps of the transform on whole vectors, there and back, and the product at its leaves.
//!
//! The way back takes the conjugate transpose of each step, so it ends with the number of leaves
//! times the product.

use super::complex::Complex;
use super::twiddles::{RUN, Table};
use crate::simd::float::Float;

/// The double nearest to sqrt(3) / 2, which is the sine of a third of a turn.
pub(super) const SINE_OF_THIRD: f64 = 0.866_025_403_784_438_6;

/// r^(power + 1) for that block.
#[inline(always)]
fn twiddle<F: Float>(table: &Table, block: usize, power: usize) -> Complex<F> {
    Complex::splat([table[2 * power][block % RUN], table[2 * power + 1][block % RUN]])
}

/// One step on a block modulo Y^2m - w^2, whose halves become its residues modulo Y^m - w and Y^m + w.
#[inline(always)]
pub(super) fn radix2<F: Float, const FORWARD: bool>(table: &Table, block: usize, data: &mut [f64]) {
    let w = twiddle::<F>(table, block, 1);
    let (low, high) = data.split_at_mut(data.len() / 2);
    let size = Complex::<F>::DOUBLES;
    for (low, high) in low.chunks_exact_mut(size).zip(high.chunks_exact_mut(size)) {
        let x = Complex::load(low);
        let y = if FORWARD { Complex::load(high).mul(w) } else { Complex::load(high) };
        x.add(y).store(low);
        if FORWARD { x.sub(y) } else { x.sub(y).mul_conjugate(w) }.store(high);
    }
}

/// Two levels on a block modulo Y^4m - r^4. Its quarters become its residues modulo Y^m less r, -r,
/// i r and -i r.
#[inline(always)]
pub(super) fn radix4<F: Float, const FORWARD: bool>(table: &Table, block: usize, data: &mut [f64]) {
    let r1 = twiddle::<F>(table, block, 0);
    let r2 = twiddle::<F>(table, block, 1);
    let r3 = twiddle::<F>(table, block, 2);
    let quarter = data.len() / 4;
    let (first, rest) = data.split_at_mut(quarter);
    let (second, rest) = rest.split_at_mut(quarter);
    let (third, fourth) = rest.split_at_mut(quarter);
    let size = Complex::<F>::DOUBLES;
    let low = first.chunks_exact_mut(size).zip(second.chunks_exact_mut(size));
    let high = third.chunks_exact_mut(size).zip(fourth.chunks_exact_mut(size));
    for ((x0, x1), (x2, x3)) in low.zip(high) {
        let a = Complex::<F>::load(x0);
        if FORWARD {
            let c = Complex::load(x2).mul(r2);
            let b = Complex::load(x1).mul(r1);
            let d = Complex::load(x3).mul(r3);
            a.add(c).add(b.add(d)).store(x0);
            a.add(c).sub(b.add(d)).store(x1);
            a.sub(c).add_turned(b.sub(d)).store(x2);
            a.sub(c).sub_turned(b.sub(d)).store(x3);
        } else {
            let b = Complex::load(x1);
            let c = Complex::load(x2);
            let d = Complex::load(x3);
            a.add(b).add(c.add(d)).store(x0);
            a.add(b).sub(c.add(d)).mul_conjugate(r2).store(x2);
            a.sub(b).sub_turned(c.sub(d)).mul_conjugate(r1).store(x1);
            a.sub(b).add_turned(c.sub(d)).mul_conjugate(r3).store(x3);
        }
    }
}

/// Good's step of radix 3, which needs no twiddle. For M vectors in a row, Y is U^M V, where U^3 = 1
/// and V^M = -i. Row k becomes the polynomial in V at the k-th cube root of unity.
#[inline(always)]
pub(super) fn radix3<F: Float, const FORWARD: bool>(data: &mut [f64]) {
    let size = Complex::<F>::DOUBLES;
    let third = data.len() / 3;
    let (first, rest) = data.split_at_mut(third);
    let (second, last) = rest.split_at_mut(third);
    let rows = first.chunks_exact_mut(size).zip(second.chunks_exact_mut(size));
    let stride = third / size % 3;
    // The power of U in the first row's vector of this column.
    let mut power = 0;
    for ((x0, x1), x2) in rows.zip(last.chunks_exact_mut(size)) {
        let (a, b, c) = (Complex::<F>::load(x0), Complex::load(x1), Complex::load(x2));
        if FORWARD {
            let b = Complex { re: b.im, im: F::splat(0.0).sub(b.re) };
            let c = c.scaled(-1.0);
            let [a, b, c] = values_at_cube_roots(rotated([a, b, c], power));
            a.store(x0);
            b.store(x1);
            c.store(x2);
        } else {
            let [a, b, c] = rotated(values_at_cube_roots([a, c, b]), (3 - power) % 3);
            a.store(x0);
            Complex { re: F::splat(0.0).sub(b.im), im: b.re }.store(x1);
            c.scaled(-1.0).store(x2);
        }
        power = (power + stride) % 3;
    }
}

/// The coefficients of a polynomial in U, after a product by that power of U.
#[inline(always)]
fn rotated<T>([a, b, c]: [T; 3], power: usize) -> [T; 3] {
    match power {
        0 => [a, b, c],
        1 => [c, a, b],
        _ => [b, c, a],
    }
}

#[inline(always)]
fn values_at_cube_roots<F: Float>([a, b, c]: [Complex<F>; 3]) -> [Complex<F>; 3] {
    let middle = a.sub(b.add(c).scaled(0.5));
    let side = b.sub(c).scaled(SINE_OF_THIRD);
    [a.add(b.add(c)), middle.add_turned(side), middle.sub_turned(side)]
}

/// Multiplies the four leaves of a block by those of `other`, or squares them. A leaf is one vector:
/// a polynomial modulo X^L - w, where w is `cube_root` times r, -r, i r or -i r.
#[inline(always)]
pub(super) fn multiply_leaves<F: Float>(
    table: &Table,
    block: usize,
    cube_root: Option<[f64; 2]>,
    data: &mut [f64],
    other: Option<&[f64]>,
) {
    let size = Complex::<F>::DOUBLES;
    let mut r = twiddle::<F>(table, block, 0);
    if let Some(cube_root) = cube_root {
        r = r.mul(Complex::splat(cube_root));
    }
    let minus_r = r.scaled(-1.0);
    let roots =
        [r, minus_r, Complex { re: minus_r.im, im: r.re }, Complex { re: r.im, im: minus_r.re }];
    for (leaf, w) in roots.into_iter().enumerate() {
        let x = Complex::<F>::load(&data[leaf * size..]);
        let y = &other.unwrap_or(data)[leaf * size..][..size];
        let wrapped = x.mul(w);
        let mut product = x.mul(Complex::splat([y[0], y[F::LANES]]));
        for degree in 1..F::LANES {
            let coefficient = Complex::splat([y[degree], y[F::LANES + degree]]);
            product = product.add_product(x.shift_in(wrapped, degree), coefficient);
        }
        product.store(&mut data[leaf * size..]);
    }
}

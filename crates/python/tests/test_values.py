"""Values against sympy's and mpmath's, in Python's own types."""

import itertools
import math
from decimal import Decimal
from fractions import Fraction

import bernoulli as b
import mpmath
import numpy as np
import pytest
import sympy


def exact(value):
    return Fraction(int(value.p), int(value.q))


def test_sequences_equal_sympy_s():
    for n in range(120):
        assert b.bernoulli(n, plus=True) == exact(sympy.bernoulli(n))
        assert (b.euler(n), b.zigzag(n)) == (sympy.euler(n), sympy.andre(n))
        assert b.genocchi(n) == (1 if n == 1 else sympy.genocchi(n))
        assert b.bernoulli(n, divide_by="factorial") == b.bernoulli(n) / math.factorial(n)
    assert [type(call(2)) for call in (b.bernoulli, b.euler, b.genocchi, b.zigzag)] == [Fraction, int, int, int]


@pytest.mark.parametrize("n", [1026, 5000, 5002, 12_000])
def test_long_values_equal_mpmath_s_past_the_limit_on_digits(n):
    above, below = map(int, mpmath.bernfrac(n))
    value = b.bernoulli(n)
    assert (value.numerator, value.denominator) == (above, below)
    assert (b.bernoulli(n, part="numerator"), b.bernoulli(n, part="denominator")) == (above, below)
    assert b.bernoulli(n, text=True) == f"{Decimal(above)}/{below}"
    assert b.bernoulli(n, mod=10**9 + 7) == above * pow(below, -1, 10**9 + 7) % (10**9 + 7)
    assert b.polynomial(1, at=value) == value - Fraction(1, 2)


def test_rounded_values_equal_mpmath_s():
    with mpmath.workdps(80):
        for n in [2, 12, 258, 10**6, 10**15]:
            assert b.bernoulli(n, digits=30) == Decimal(mpmath.nstr(mpmath.bernoulli(n), 30))
        for s in [-7, 2, 3, 31]:
            assert b.zeta(s, digits=30) == Decimal(mpmath.nstr(mpmath.zeta(s), 30))
        assert str(b.pi(60)) == mpmath.nstr(+mpmath.pi, 75)[:62]
    assert list(b.bernoulli(range(259), float="f64")) == [float(b.bernoulli(n)) for n in range(259)]
    assert (b.bernoulli(260, float="f64"), b.bernoulli(2, float="f32")) == (-math.inf, float(np.float32(1 / 6)))
    assert b.bernoulli(10**18, digits=5, text=True) == "-3.0478e16767525649738633132"


def test_polynomials_sums_and_zeta_equal_sympy_s():
    x = sympy.Symbol("x")
    for n, (is_euler, theirs) in itertools.product(range(1, 14), enumerate([sympy.bernoulli, sympy.euler])):
        coefficients = sympy.Poly(theirs(n, x), x).all_coeffs()[::-1]
        assert b.polynomial(n, euler=is_euler) == [exact(c) for c in coefficients]
        for at in ["-1/4", Fraction(-1, 4), -0.25, Decimal("-0.25"), np.float32(-0.25), sympy.Rational(-1, 4)]:
            assert b.polynomial(n, at=at, euler=is_euler) == exact(theirs(n, sympy.Rational(-1, 4)))
        assert b.power_sum(n, to=np.int8(50)) == sum(k**n for k in range(51))
        assert tuple(b.zeta(2 * n)) == (exact(sympy.zeta(2 * n) / sympy.pi ** (2 * n)), 2 * n)
        assert tuple(b.zeta(-n)) == (exact(sympy.zeta(-n)), 0)


def test_a_character_s_numbers_are_mpmath_s_l_values():
    for n in range(2, 12):
        coefficients = b.bernoulli(n, character="5.2", divide_by="index")
        value = sum(float(c) * 1j**k for k, c in enumerate(coefficients))
        assert value == pytest.approx(complex(-mpmath.dirichlet(1 - n, [0, 1, 1j, -1j, -1])), abs=1e-6)


def test_any_iterable_of_any_integers_gives_an_iterator():
    expected = [exact(sympy.bernoulli(n)) for n in (6, 4, 2)]
    for indices in [[6, 4, 2], range(6, 0, -2), np.array([6, 4, 2], dtype=np.uint8), (n for n in (6, 4, 2))]:
        assert list(b.bernoulli(indices)) == expected
    assert b.bernoulli(np.int64(6)) == b.bernoulli(sympy.Integer(6)) == b.bernoulli(np.array(6)) == expected[0]
    assert list(b.bernoulli([])) == list(b.zigzag(range(0))) == []
    assert list(itertools.islice(b.zigzag(itertools.count()), 100)) == [sympy.andre(n) for n in range(100)]
    assert list(b.bernoulli([6, 4, 6, 6, 2, 12], mod=7, skip_undefined=True)) == [None, 3, None, None, 6, None]


@pytest.mark.parametrize(
    "call",
    [
        lambda: b.bernoulli(12.0),
        lambda: b.bernoulli("12"),
        lambda: b.bernoulli(None),
        lambda: b.bernoulli([2, 4.5]),
        lambda: b.bernoulli(12, mod=7.0),
        lambda: b.bernoulli(12, modulus=7),
        lambda: b.bernoulli(12, character=5.2),
        lambda: b.bernoulli(12, float=True),
        lambda: b.bernoulli(12, progress=1),
        lambda: b.euler(12, divide_by="index"),
        lambda: b.polynomial(2, at=1j),
        lambda: b.power_sum(2, to=1j),
        lambda: b.verify(12, b"-691/2730"),
    ],
)
def test_a_bad_type_is_a_type_error(call):
    with pytest.raises(TypeError):
        call()


@pytest.mark.parametrize(
    ("call", "advice"),
    [
        (lambda: b.bernoulli(-2), "out of range"),
        (lambda: b.bernoulli(10**5000), "out of range"),
        (lambda: b.bernoulli(10**12), "digits="),
        (lambda: b.bernoulli(10**6, max_memory=10**6), "memory"),
        (lambda: b.bernoulli(10**18, digits=5), "text=True"),
        (lambda: b.bernoulli(range(20), mod=7), "skip_undefined=True"),
        (lambda: b.bernoulli(12, mod=7, digits=3), "exclude"),
        (lambda: b.bernoulli(12, divide_by="euler"), "'index'"),
        (lambda: b.bernoulli(12, float="f16"), "'f64'"),
        (lambda: b.bernoulli(12, discriminant=9), "square of 3"),
        (lambda: b.bernoulli(12, discriminant=5, divide_by="factorial"), "the index"),
        (lambda: b.polynomial(2, at=math.inf), "finite"),
        (lambda: b.polynomial(2, at="1/0"), "zero"),
        (lambda: b.polynomial(2, at=mpmath.inf), "finite"),
        (lambda: b.zeta(1), "pole"),
        (lambda: b.pi(5, digits=3), "one form"),
        (lambda: b.verify(12, "sqrt(1/6)"), "line 1"),
    ],
)
def test_a_refusal_is_a_value_error_at_the_call(call, advice):
    with pytest.raises(ValueError, match=advice):
        call()


def test_a_wrong_stored_value_is_a_mismatch():
    with pytest.raises(b.MismatchError):
        b.verify(12, "-692/2730")

"""What people write first: loops, arrays, arithmetic on results, and an editor's help."""

import doctest
import inspect
from fractions import Fraction

import bernoulli as b
import mpmath
import numpy as np
import pytest
import sympy


@pytest.mark.parametrize(
    "options",
    [{}, {"divide_by": "factorial", "float": "f64"}, {"mod": 7, "skip_undefined": True}, {"max_memory": 10**7}],
)
def test_a_cache_gives_what_single_calls_do(options):
    cache = b.Cache(b.bernoulli, **options)
    for n in [*range(1400), 3000, *range(3002, 3030, 4), 12, np.int8(5)]:
        assert cache[n] == b.bernoulli(n, **options)


def test_a_cache_refuses_only_the_index_that_has_no_value():
    cache = b.Cache(b.bernoulli, mod=7)
    assert [cache[n] for n in range(6)] == [1, 3, 6, 0, 3, 0]
    for bad in (6, -1, 10**19):
        with pytest.raises(ValueError):
            cache[bad]
    assert cache[8] == 3
    for call in (lambda: b.Cache(b.pi), lambda: b.Cache(b.euler, plus=True), lambda: cache[1.0], lambda: list(cache)):
        with pytest.raises(TypeError):
            call()


def test_a_cache_goes_on_after_an_interruption():
    def interrupt(_):
        if is_interrupting:
            raise KeyboardInterrupt

    is_interrupting = True
    cache = b.Cache(b.euler, progress=interrupt)
    with pytest.raises(KeyboardInterrupt):
        for n in range(100):
            cache[n]
    is_interrupting = False
    assert [cache[n] for n in range(100)] == [sympy.euler(n) for n in range(100)]


def test_zeta_is_a_pair_that_scales_and_does_not_join():
    coefficient, power = value = b.zeta(4)
    assert 2 * value == value * np.int8(2) == (2 * coefficient, power)
    for call in (lambda: value + value, lambda: (1,) + value, lambda: 2.0 * value):  # noqa: RUF005
        with pytest.raises(TypeError):
            call()


def test_zeta_becomes_the_nearest_float():
    with mpmath.workdps(60):
        for s in [*range(-40, 1), *range(2, 120, 2), 5000]:
            assert float(b.zeta(s)) == float(mpmath.zeta(s))
        assert float(Fraction(-1, 3) * b.zeta(2)) == float(-mpmath.zeta(2) / 3)


def test_numpy_takes_a_result_as_an_array():
    array = np.array(b.bernoulli(np.arange(6), float="f64"))
    assert array.dtype == np.float64 and array.tolist() == [1, -1 / 2, 1 / 6, 0, -1 / 30, 0]
    assert np.asarray(b.euler(range(5)), dtype=float).tolist() == [1, 0, -1, 0, 5]


def test_a_signature_names_each_option():
    for call in (b.bernoulli, b.euler, b.polynomial, b.power_sum, b.zeta):
        assert {"digits", "mod", "threads", "progress"} <= set(inspect.signature(call).parameters)
    assert "plus" in inspect.signature(b.bernoulli).parameters
    assert {"mod", "options"}.isdisjoint(inspect.signature(b.pi).parameters)


@pytest.mark.parametrize("x", [0.0, 0.1, -3.75, 2.0**80])
def test_an_mpf_is_taken_exactly(x):
    assert b.polynomial(1, at=mpmath.mpf(x)) == Fraction(x) - Fraction(1, 2)


def test_the_cache_s_example_runs():
    outcome = doctest.testmod(inspect.getmodule(b.Cache))
    assert outcome.attempted > 0 and outcome.failed == 0

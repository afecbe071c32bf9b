"""What people write first: loops, arrays, arithmetic on results, and an editor's help."""

import doctest
import inspect
import pickle
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction

import bernoulli as b
import flint
import gmpy2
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

    # Only long work reports its progress.
    computed = range(30_000, 30_006)
    is_interrupting = True
    cache = b.Cache(b.euler, progress=interrupt)
    with pytest.raises(KeyboardInterrupt):
        for n in computed:
            cache[n]
    is_interrupting = False
    assert [cache[n] for n in computed] == [int(flint.fmpz.euler_number(n)) for n in computed]


def test_threads_share_a_cache_that_forgets():
    cache = b.Cache(b.bernoulli, max_memory=16_000_000)
    expected = [value.numerator % 1009 for value in b.bernoulli(range(6000))]
    with ThreadPoolExecutor(4) as pool:
        found = pool.map(lambda step: [cache[n].numerator % 1009 for n in range(0, 6000, step)], range(1, 5))
        assert list(found) == [expected[::step] for step in range(1, 5)]
    assert pickle.loads(pickle.dumps(cache))[12] == Fraction(-691, 2730)


def test_zeta_unpacks_and_scales_and_is_no_tuple():
    coefficient, power = value = b.zeta(4)
    assert 2 * value == value * np.int8(2) == np.int64(2) * value == b.Zeta(2 * coefficient, power)
    assert value != (coefficient, power) and value != coefficient
    assert {b.zeta(-1), b.zeta(-2), 0 * value} == {Fraction(-1, 12), 0}
    assert [bool(b.zeta(s)) for s in (-2, -1, 2)] == [False, True, True]
    for call in (lambda: value + value, lambda: 2.0 * value, lambda: value > b.zeta(2), lambda: len(value)):
        with pytest.raises(TypeError):
            call()
    with pytest.raises(AttributeError):
        value.pi_power = 2


def test_zeta_is_pickled():
    value = b.zeta(4)
    for protocol in range(pickle.HIGHEST_PROTOCOL + 1):
        assert pickle.loads(pickle.dumps(value, protocol)) == value
    # As release 0.1 stored it.
    stored = b"\x80\x02cbernoulli._zeta\nZeta\nq\x00cfractions\nFraction\nq\x01"
    stored += b"K\x01KZ\x86q\x02Rq\x03K\x04\x86q\x04\x81q\x05."
    assert pickle.loads(stored) == value


def test_zeta_becomes_the_nearest_float():
    with mpmath.workdps(60):
        for s in [*range(-40, 1), *range(2, 120, 2), 5000]:
            assert float(b.zeta(s)) == float(mpmath.zeta(s))
        assert float(Fraction(-1, 3) * b.zeta(2)) == float(-mpmath.zeta(2) / 3)


def test_numpy_takes_a_result_as_an_array():
    array = np.array(b.bernoulli(np.arange(6), float="f64"))
    assert array.dtype == np.float64 and array.tolist() == [1, -1 / 2, 1 / 6, 0, -1 / 30, 0]
    assert np.asarray(b.euler(range(5)), dtype=float).tolist() == [1, 0, -1, 0, 5]


def test_numpy_may_ask_twice():
    def numbers():
        return b.bernoulli(range(5), float="f64")

    assert np.dot(numbers(), numbers()) == pytest.approx(1 + 1 / 4 + 1 / 36 + 1 / 900)


@pytest.mark.parametrize("count", [5, 23, 25, 40])
def test_exact_values_stay_exact_in_an_array(count):
    array = np.array(b.euler(range(count)))
    assert (array * 10**18).tolist() == [sympy.euler(n) * 10**18 for n in range(count)]
    assert np.array(b.zeta([2, 4])).shape == (2,)


@pytest.mark.parametrize("indices", [range(40, -1, -1), range(39, 2, -6), range(8, 7, -(10**30))])
@pytest.mark.parametrize("options", [{}, {"digits": 5}, {"mod": 7}])
def test_a_falling_range_gives_what_its_list_does(indices, options):
    options = {"skip_undefined": True, **options}
    for call, shift in [(b.bernoulli, 0), (b.zigzag, 0), (b.polynomial, 0), (b.zeta, 20)]:
        shifted = range(indices.start - shift, indices.stop - shift, indices.step)
        assert list(call(shifted, **options)) == [call(n, **options) for n in shifted]


def test_a_long_range_is_refused_whichever_way_it_runs():
    for indices in (range(10**12), range(10**12, 0, -1)):
        with pytest.raises(ValueError, match="length of a range"):
            b.bernoulli(indices, mod=7)


@pytest.mark.parametrize("place", [0, 1, 15, 16, 100])
@pytest.mark.parametrize(("bad", "error"), [(10**10, ValueError), (-1, ValueError), ("2", TypeError), (None, KeyError)])
def test_values_before_a_bad_index_come_first(place, bad, error):
    def indices():
        yield from range(place)
        if bad is None:
            raise KeyError
        yield from (bad, 2)

    values = b.euler(indices())
    assert [next(values) for _ in range(place)] == [sympy.euler(n) for n in range(place)]
    with pytest.raises(error):
        next(values)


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


def test_a_zeta_never_becomes_a_float_by_a_rational():
    for half in (sympy.Rational(1, 2), gmpy2.mpq(1, 2), Fraction(1, 2)):
        assert half * b.zeta(4) == b.zeta(4) * half == b.Zeta(Fraction(1, 180), 4)
    assert sympy.Integer(90) * b.zeta(4) == b.Zeta(Fraction(1), 4)
    assert sympy.sympify(b.zeta(4)) == sympy.zeta(4)
    for other in (sympy.Rational(1, 2), sympy.Symbol("x")):
        with pytest.raises(TypeError):
            other + b.zeta(4)
        with pytest.raises(TypeError):
            other / b.zeta(4)


@pytest.mark.parametrize("real", [gmpy2.mpfr, mpmath.mpf, float])
def test_only_an_infinity_or_a_nan_is_not_finite(real):
    assert [b.polynomial(1, at=real(x)) for x in ("0", "-0", "-1.5")] == [Fraction(-1, 2), Fraction(-1, 2), -2]
    for x in ("inf", "-inf", "nan"):
        with pytest.raises(ValueError, match="not finite"):
            b.polynomial(1, at=real(x))


def test_an_array_without_a_copy_is_refused_and_loses_nothing():
    values = b.euler([0, 2, 4])
    with pytest.raises(ValueError, match="copy"):
        np.array(values, copy=False)
    assert list(np.asarray(values)) == [1, -1, 5]


def test_the_rows_before_a_late_refusal_are_given():
    # B_n(x) has a residue modulo 101 up to n = 99. So many rows are long work, which takes them in batches.
    rows = b.polynomial([*range(100)] * 20 + [100, 2], mod=101)
    assert [len(next(rows)) for _ in range(2000)] == [*range(1, 101)] * 20
    with pytest.raises(ValueError, match="101 divides"):
        next(rows)

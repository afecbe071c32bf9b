"""mypy passes this only if the stubs give these types, and refuse the marked calls."""

from collections.abc import Iterator
from decimal import Decimal
from fractions import Fraction

import bernoulli as b
import numpy as np
from typing_extensions import assert_type

assert_type(b.bernoulli(12, plus=True), Fraction)
assert_type(b.bernoulli(12, mod=187), int)
assert_type(b.bernoulli(12, digits=5), Decimal)
assert_type(b.bernoulli(12, digits=5, text=True), str)
assert_type(b.bernoulli(range(2, 61, 2), divide_by="factorial", float="f64"), Iterator[float])
assert_type(b.zigzag([7]), Iterator[int])
assert_type(b.polynomial(2, at="1/3"), Fraction)
assert_type(b.euler(10, estimate=True), b.Estimate)
assert_type(b.bernoulli(np.arange(6), float="f64"), Iterator[float])
assert_type(b.bernoulli(np.int64(6), float="f64"), float)
assert_type(b.Cache(b.euler)[10], int)
b.bernoulli(1.5)  # type: ignore[call-overload]
b.bernoulli(12, float="f16")  # type: ignore[call-overload]

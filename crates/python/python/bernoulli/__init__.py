"""Exact Bernoulli numbers and their relatives, fast and proved.

>>> import bernoulli as b
>>> b.bernoulli(12), b.bernoulli(12, mod=187), b.bernoulli(12, digits=5)
(Fraction(-691, 2730), 89, Decimal('-0.25311'))

An index is any integer type. With an iterable of them, a call returns an iterator, whose values share their work,
and which `numpy.array` takes. For a loop with no known end, keep a `Cache`.

The forms:
    digits=D             a Decimal, correctly rounded
    float="f64"          the nearest float; "f32" rounds once to a single
    mod=M                the residue, an int
    part="numerator"     that part alone, or "denominator", in any of the forms
    text=True            a str in place of the number; far quicker than str() of a long one
    skip_undefined=True  None where there is no such value, in place of an error

The work:
    progress=f           f is told the share done, from 0 to 1, while a long call works
    estimate=True        no work, but an Estimate of its seconds and bytes
    threads=T, max_memory=BYTES, method="auto", "zeta" or "multimodular"

A bad type is a TypeError, and a refusal a ValueError.
"""

from ._answers import Estimate
from ._cache import Cache
from ._calls import (
    AgohReport,
    agoh,
    bernoulli,
    character_order,
    euler,
    genocchi,
    irregular_pairs,
    pi,
    polynomial,
    power_sum,
    verify,
    zeta,
    zigzag,
)
from ._native import MismatchError
from ._native import version as _version
from ._zeta import Zeta

__version__ = _version()
__all__ = [
    "AgohReport",
    "Cache",
    "Estimate",
    "MismatchError",
    "Zeta",
    "agoh",
    "bernoulli",
    "character_order",
    "euler",
    "genocchi",
    "irregular_pairs",
    "pi",
    "polynomial",
    "power_sum",
    "verify",
    "zeta",
    "zigzag",
]

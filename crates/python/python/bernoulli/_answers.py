"""Has a request answered, at one index or at many, and gives the values Python's own types."""

from __future__ import annotations

import itertools
import numbers
import operator
from collections.abc import Collection, Iterable, Iterator
from decimal import Context, Decimal, InvalidOperation
from fractions import Fraction
from typing import Any, NamedTuple

from ._native import Asked, Rest
from ._request import Request
from ._waiting import Values, outcome_of
from ._zeta import Zeta

# Indices of unknown number are read ahead by twice as many each time, up to this.
MOST_READ_AHEAD = 1 << 16
# Below this, a gcd is quicker than the way around it.
SHORT_DENOMINATOR = 1 << 60
INTEGER_SUBJECTS = ("euler", "genocchi", "zigzag")


class Estimate(NamedTuple):
    """The expected time and peak memory of a call."""

    seconds: float
    bytes: int


@numbers.Rational.register
class Reduced:
    """`Fraction` copies the parts of another rational. From two integers it would take their gcd, which is slow."""

    __slots__ = ("denominator", "numerator")
    numerator: int
    denominator: int


def fraction(parts: tuple[int, int]) -> Fraction:
    if parts[1] < SHORT_DENOMINATOR:
        return Fraction(*parts)
    reduced: Any = Reduced()
    reduced.numerator, reduced.denominator = parts
    return Fraction(reduced)


def decimal(text: str) -> Decimal:
    try:
        return Decimal(text, Context(traps=[InvalidOperation]))
    except InvalidOperation:
        raise ValueError("the exponent is past what a Decimal holds; ask for text=True") from None


def converted(request: Request, value: Any, is_whole: bool) -> Any:
    if isinstance(value, list):
        return [converted(request, item, is_whole) for item in value]
    if isinstance(value, str):
        return value if request.text else decimal(value)
    if not isinstance(value, tuple):
        return value
    if len(value) == 3:
        return Zeta(fraction(value[:2]), value[2])
    return value[0] if is_whole else fraction(value)


def answer(request: Request, indices: Any, is_whole: bool = False) -> Any:
    """The value at an index, or an iterator of those at an iterable of them."""
    is_whole = is_whole or request.part is not None or request.subject in INTEGER_SUBJECTS
    try:
        single = [operator.index(indices)]
    except TypeError:
        if isinstance(indices, (str, bytes)) or not isinstance(indices, Iterable):
            raise TypeError(
                f"the index must be an integer or an iterable of them, not {type(indices).__name__}"
            ) from None
        single = []
    if request.estimate:
        return estimate(request, single or indices)
    if single:
        return value_at(request, single[0], is_whole)
    if isinstance(indices, Collection):
        return Values(values(request, indices, is_whole))
    return Values(itertools.chain.from_iterable(values(request, batch, is_whole) for batch in batches(iter(indices))))


def estimate(request: Request, indices: Iterable[object]) -> Estimate:
    return Estimate(*outcome_of(Asked(request, request.ranges(indices)).estimate(), None))


def value_at(request: Request, n: int, is_whole: bool) -> Any:
    asked = Asked(request, request.ranges([n]))
    found, _ = asked.at_once() if request.is_small(n) else outcome_of(asked.first_values(), request.progress)
    return converted(request, found[0][1], is_whole) if found else None


def batches(indices: Iterator[object]) -> Iterator[list[object]]:
    length = 16
    while batch := list(itertools.islice(indices, length)):
        yield batch
        length = min(2 * length, MOST_READ_AHEAD)


def rows(request: Request, ranges: list[tuple[int, int, int]]) -> Iterator[tuple[int, Any]]:
    """Each index with its plain value. The request is checked at once, and the values computed as they are taken."""

    def each(rest: Rest | None) -> Iterator[tuple[int, Any]]:
        while rest is not None:
            found, rest = outcome_of(rest.resume(), request.progress)
            yield from found

    _, rest = outcome_of(Asked(request, ranges).check(), None)
    return each(rest)


def values(request: Request, indices: Iterable[object], is_whole: bool) -> Iterator[Any]:
    ranges = request.ranges(indices)
    answers = rows(request, ranges)

    def each() -> Iterator[Any]:
        asked = (n for first, last, step in ranges for n in range(first, last + 1, step))
        for n, value in answers:
            # The library leaves out an index that has no value, but here it keeps its place.
            while next(asked) != n:
                yield None
            yield converted(request, value, is_whole)
        yield from (None for _ in asked)

    return each()

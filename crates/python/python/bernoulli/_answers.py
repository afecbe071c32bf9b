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
MOST_READ_AHEAD = 1 << 20
# Below this, a gcd is quicker than the way around it.
SHORT_DENOMINATOR = 1 << 60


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


def converted(request: Request, value: Any) -> Any:
    if isinstance(value, list):
        return [converted(request, item) for item in value]
    if isinstance(value, str):
        return value if request.text else decimal(value)
    if not isinstance(value, tuple):
        return value
    if len(value) == 3:
        return Zeta(fraction(value[:2]), value[2])
    return value[0] if request.is_whole() else fraction(value)


def answer(request: Request, indices: Any) -> Any:
    """The value at an index, or an iterator of those at an iterable of them."""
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
        return value_at(request, single[0])
    found = values(request, indices) if isinstance(indices, Collection) else as_they_come(request, iter(indices))
    # For integers of any size, numpy would choose a type that overflows or rounds.
    return Values(found, object if request.is_exact() else None)


def estimate(request: Request, indices: Iterable[object]) -> Estimate:
    return Estimate(*outcome_of(Asked(request, request.ranges(indices)).estimate(), None))


def value_at(request: Request, n: int) -> Any:
    n = request.index(n)
    found, _ = outcome_of(Asked(request, [(n, n, 1)]).first_values(), request.progress)
    return converted(request, found[0][1]) if found else None


def as_they_come(request: Request, indices: Iterator[object]) -> Iterator[Any]:
    """The values at indices of unknown number. Whatever reading ahead meets is raised only in its turn."""
    length = 16
    while True:
        batch: list[object] = []
        try:
            batch.extend(itertools.islice(indices, length))
        except Exception:
            yield from up_to_a_refusal(request, batch)
            raise
        if not batch:
            return
        yield from up_to_a_refusal(request, batch)
        length = min(2 * length, MOST_READ_AHEAD)


def up_to_a_refusal(request: Request, batch: list[object]) -> Iterator[Any]:
    """A batch that is refused is halved, until the index at fault is alone."""
    try:
        found = values(request, batch)
    except (TypeError, ValueError):
        if len(batch) <= 1:
            raise
        middle = len(batch) // 2
        found = itertools.chain(up_to_a_refusal(request, batch[:middle]), up_to_a_refusal(request, batch[middle:]))
    yield from found


def rows(request: Request, ranges: list[tuple[int, int, int]]) -> Iterator[tuple[int, Any]]:
    """Each index with its plain value. The request is checked at once, and the values computed as they are taken."""

    def each(rest: Rest | None) -> Iterator[tuple[int, Any]]:
        while rest is not None:
            found, rest = outcome_of(rest.resume(), request.progress)
            yield from found

    _, rest = outcome_of(Asked(request, ranges).check(), None)
    return each(rest)


def values(request: Request, indices: Iterable[object]) -> Iterator[Any]:
    ranges = request.ranges(indices)
    answers = rows(request, ranges)

    def each() -> Iterator[Any]:
        asked = (n for first, last, step in ranges for n in range(first, last + step, step))
        for n, value in answers:
            # The library leaves out an index that has no value, but here it keeps its place.
            while next(asked) != n:
                yield None
            yield converted(request, value)
        yield from (None for _ in asked)

    return each()

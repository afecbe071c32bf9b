"""The package's functions. `__init__.pyi` has their exact types."""

from __future__ import annotations

import os
import struct
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from ._answers import Estimate, answer, estimate, fraction, rows
from ._native import Asked, order, small
from ._request import FORMS, LARGEST, LAST_BUILT_IN, Request, integer, point, showing_options, typed
from ._waiting import Values, outcome_of

# One seed for each prime that a stored value is checked by.
SEEDS = struct.Struct("32Q")


class AgohReport(NamedTuple):
    """How many primes and composites agree with Agoh's conjecture, and each number that does not."""

    primes: int
    composites: int
    counterexamples: list[int]


@showing_options()
def bernoulli(
    n: Any,
    *,
    plus: bool = False,
    divide_by: str | None = None,
    character: str | None = None,
    discriminant: Any = None,
    **options: Any,
) -> Any:
    """The Bernoulli number B_n, as a `Fraction`. `help(bernoulli)` on the package lists the forms.

    For a loop over n, a `Cache` is many times as fast.

    >>> bernoulli(12), bernoulli(1), bernoulli(1, plus=True)
    (Fraction(-691, 2730), Fraction(-1, 2), Fraction(1, 2))

    `divide_by` is "index", "factorial" or "stirling", for n, n! or n (n - 1).

    >>> list(bernoulli(range(2, 5, 2), divide_by="factorial", float="f64"))
    [0.08333333333333333, -0.001388888888888889]

    `discriminant`, or `character` with a Conrey label, gives a generalised number. That of a complex
    character is a list: the coefficients of 1, z, z^2 and so on, where z is e^(2 pi i / d) for its order d.
    `character_order` gives d.

    >>> bernoulli(5, discriminant=-4), bernoulli(3, character="5.2")
    (Fraction(-25, 2), [Fraction(12, 5), Fraction(6, 5)])
    """
    is_plain = not options and divide_by is None and character is None and discriminant is None
    if is_plain and type(n) is int and 0 <= n <= LAST_BUILT_IN and not (plus and n == 1):
        return fraction(small(n))
    request = bernoulli_request(
        plus=plus, divide_by=divide_by, character=character, discriminant=discriminant, **options
    )
    return answer(request, n)


def bernoulli_request(
    *,
    plus: bool = False,
    divide_by: str | None = None,
    character: str | None = None,
    discriminant: Any = None,
    **options: Any,
) -> Request:
    if typed(divide_by, str, "divide_by") not in (None, "index", "factorial", "stirling"):
        raise ValueError(f"divide_by cannot be {divide_by!r}; use 'index', 'factorial' or 'stirling'")
    if character is not None and discriminant is not None:
        raise ValueError("character and discriminant exclude each other; pass one")
    request = Request(divide_by or "bernoulli", **options)
    request.plus = bool(plus)
    request.character = typed(character, str, "character")
    request.discriminant = None if discriminant is None else integer(discriminant, "discriminant", -LARGEST)
    return request


def character_order(character: str, /) -> int:
    """The order d of the character with that Conrey label. Its values are the powers of z = e^(2 pi i / d).

    >>> character_order("5.2")
    4
    """
    if not isinstance(character, str):
        raise TypeError(f"character must be a str, not {type(character).__name__}")
    return order(character)


@showing_options()
def euler(n: Any, **options: Any) -> Any:
    """The Euler number E_n.

    >>> euler(10)
    -50521
    """
    return answer(Request("euler", **options), n)


@showing_options()
def genocchi(n: Any, **options: Any) -> Any:
    """The Genocchi number 2 (1 - 2^n) B_n.

    >>> genocchi(8)
    17
    """
    return answer(Request("genocchi", **options), n)


@showing_options()
def zigzag(n: Any, **options: Any) -> Any:
    """The zigzag number A_n: a secant number for even n, and a tangent number for odd n.

    >>> list(zigzag(range(8)))
    [1, 1, 1, 2, 5, 16, 61, 272]
    """
    return answer(Request("zigzag", **options), n)


@showing_options()
def polynomial(n: Any, *, at: Any = None, euler: bool = False, **options: Any) -> Any:
    """The coefficients of 1, x, x^2 and so on in B_n(x), or in the Euler polynomial. With `at`, its value.

    >>> polynomial(2), polynomial(2, text=True)
    ([Fraction(1, 6), Fraction(-1, 1), Fraction(1, 1)], 'x^2 - x + 1/6')
    >>> polynomial(2, at="1/3"), polynomial(3, at=0.25, float="f64")
    (Fraction(-1, 18), 0.046875)
    """
    request = Request("euler-polynomial" if euler else "polynomial", **options)
    request.x = None if at is None else point(at)
    return answer(request, n)


@showing_options()
def power_sum(n: Any, *, to: Any = None, **options: Any) -> Any:
    """The coefficients of 1, x, x^2 and so on in 1^n + ... + x^n. With `to`, that sum, or the value at a rational.

    >>> power_sum(3, to=10), power_sum(10**6, to=10**9, mod=10**9 + 7)
    (3025, 617381606)
    """
    request = Request("power-sum", **options)
    request.x = None if to is None else point(to)
    request.is_count = hasattr(to, "__index__") and isinstance(request.x, tuple) and request.x[1] == 1
    return answer(request, n)


@showing_options()
def zeta(s: Any, **options: Any) -> Any:
    """Riemann's zeta at an integer. At an odd one from 3, it can only be rounded.

    >>> zeta(4), zeta(3, digits=5)
    (Zeta(coefficient=Fraction(1, 90), pi_power=4), Decimal('1.2021'))
    """
    return answer(Request("zeta", **options), s)


@showing_options(without=FORMS)
def pi(decimals: Any, **options: Any) -> Any:
    """Pi, cut off after that many decimals.

    >>> pi(4)
    Decimal('3.1415')
    """
    return answer(Request("pi", **options), integer(decimals, "decimals"))


@showing_options(without=(*FORMS, "text"))
def irregular_pairs(primes: Any, *, euler: bool = False, **options: Any) -> Iterator[tuple[int, Any]] | Estimate:
    """Each (p, k) with p dividing B_k, or E_k, for an even k <= p - 3. `primes` is a limit, or the numbers to try.

    >>> list(irregular_pairs(60)), list(irregular_pairs([19], euler=True))
    ([(37, 32), (59, 44)], [(19, 10)])
    """
    request = Request("euler-irregular" if euler else "irregular", **options)
    tried = primes if isinstance(primes, Iterable) else range(integer(primes, "the limit") + 1)
    return estimate(request, tried) if request.estimate else Values(rows(request, request.ranges(tried)))


@showing_options(without=(*FORMS, "text"))
def agoh(limit: Any, *, exact: bool = False, **options: Any) -> AgohReport | Estimate:
    """Checks that n B_(n-1) = -1 (mod n) exactly when n is prime. `exact` uses the whole values.

    >>> agoh(100)
    AgohReport(primes=25, composites=74, counterexamples=[])
    """
    found = answer(Request("agoh-exact" if exact else "agoh", **options), integer(limit, "the limit"))
    return found if isinstance(found, Estimate) else AgohReport(found[0], found[1], found[2:])


@showing_options(without=(*FORMS[1:], "text", "estimate"))
def verify(
    n: Any,
    text: str,
    /,
    *,
    sequence: str = "bernoulli",
    plus: bool = False,
    by_position: bool = False,
    column: str | int | None = None,
    **options: Any,
) -> None:
    """Raises `MismatchError` unless the text holds those terms, in any layout that the command's `verify` reads.

    `sequence` may also be "euler", "genocchi", "zigzag", or a divisor of B_n. Numerators alone need part="numerator".
    With `by_position`, the labels count the terms from 0 or 1. `column` is the heading of a table's labels, or their
    column's number from 1. A text that is not understood is a `ValueError`.

    >>> verify(12, "-691/2730")
    >>> verify(range(5), "[1, 0, -1, 0, 5]", sequence="euler")
    """
    request = Request(typed(sequence, str, "sequence"), **options)
    if request.estimate:
        raise TypeError("this call has no argument 'estimate'")
    request.plus = bool(plus)
    asked = Asked(request, request.ranges(n if isinstance(n, Iterable) else [n]))
    seeds = SEEDS.unpack(os.urandom(SEEDS.size))
    chosen = column if column is None or isinstance(column, str) else str(integer(column, "column", 1))
    outcome_of(asked.verify(text, chosen, bool(by_position), seeds), request.progress)

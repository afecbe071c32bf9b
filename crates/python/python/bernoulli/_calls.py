"""The package's functions. `__init__.pyi` has their exact types."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from ._answers import Estimate, answer, fraction
from ._native import Asked, small
from ._request import LARGEST, Request, integer, point, typed

# Up to here, B_n takes a few milliseconds at most.
LAST_SMALL = 5000


class AgohReport(NamedTuple):
    """How many primes and composites agree with Agoh's conjecture, and each number that does not."""

    primes: int
    composites: int
    counterexamples: list[int]


def bernoulli(n: Any, **options: Any) -> Any:
    """The Bernoulli number B_n, as a `Fraction`. `help(bernoulli)` on the package lists the forms.

    >>> bernoulli(12), bernoulli(1), bernoulli(1, plus=True)
    (Fraction(-691, 2730), Fraction(-1, 2), Fraction(1, 2))

    `divide_by` is "index", "factorial" or "stirling", for n, n! or n (n - 1).

    >>> list(bernoulli(range(2, 5, 2), divide_by="factorial", float="f64"))
    [0.08333333333333333, -0.001388888888888889]

    `discriminant`, or `character` with a Conrey label, gives a generalised number. That of a complex
    character is a list: the coefficients of 1, z, z^2 and so on, where z is e^(2 pi i / d) for its order d.

    >>> bernoulli(5, discriminant=-4), bernoulli(3, character="5.2")
    (Fraction(-25, 2), [Fraction(12, 5), Fraction(6, 5)])
    """
    if not options and type(n) is int and 0 <= n <= LAST_SMALL:
        return fraction(small(n))
    divisor, plus = options.pop("divide_by", None), options.pop("plus", False)
    character, discriminant = options.pop("character", None), options.pop("discriminant", None)
    if typed(divisor, str, "divide_by") not in (None, "index", "factorial", "stirling"):
        raise ValueError(f"divide_by cannot be {divisor!r}; use 'index', 'factorial' or 'stirling'")
    if character is not None and discriminant is not None:
        raise ValueError("character and discriminant exclude each other; pass one")
    request = Request(divisor or "bernoulli", **options)
    request.plus, request.character = bool(plus), typed(character, str, "character")
    request.discriminant = None if discriminant is None else integer(discriminant, "discriminant", -LARGEST)
    return answer(request, n)


def euler(n: Any, **options: Any) -> Any:
    """The Euler number E_n.

    >>> euler(10)
    -50521
    """
    return answer(Request("euler", **options), n)


def genocchi(n: Any, **options: Any) -> Any:
    """The Genocchi number 2 (1 - 2^n) B_n.

    >>> genocchi(8)
    17
    """
    return answer(Request("genocchi", **options), n)


def zigzag(n: Any, **options: Any) -> Any:
    """The zigzag number A_n: a secant number for even n, and a tangent number for odd n.

    >>> list(zigzag(range(8)))
    [1, 1, 1, 2, 5, 16, 61, 272]
    """
    return answer(Request("zigzag", **options), n)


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


def power_sum(n: Any, *, to: Any = None, **options: Any) -> Any:
    """The coefficients of 1, x, x^2 and so on in 1^n + ... + x^n. With `to`, that sum.

    >>> power_sum(3, to=10), power_sum(10**6, to=10**9, mod=10**9 + 7)
    (3025, 617381606)
    """
    request = Request("power-sum", **options)
    if to is not None:
        request.x = point(to)
        if not hasattr(to, "__index__"):
            raise TypeError(f"to must be an integer, not {type(to).__name__}")
        if to < 0:
            raise ValueError("to is negative; use a whole number from 0")
    return answer(request, n, is_whole=to is not None)


def zeta(s: Any, **options: Any) -> Any:
    """Riemann's zeta at an integer. At an odd one from 3, it can only be rounded.

    >>> zeta(4), zeta(3, digits=5)
    (Zeta(coefficient=Fraction(1, 90), pi_power=4), Decimal('1.2021'))
    """
    return answer(Request("zeta", **options), s)


def pi(decimals: Any, **options: Any) -> Any:
    """Pi, cut off after that many decimals.

    >>> pi(4)
    Decimal('3.1415')
    """
    return answer(Request("pi", **options), integer(decimals, "decimals"))


def irregular_pairs(primes: Any, *, euler: bool = False, **options: Any) -> Iterator[tuple[int, Any]] | Estimate:
    """Each (p, k) with p dividing B_k, or E_k, for an even k <= p - 3. `primes` is a limit, or the numbers to try.

    >>> list(irregular_pairs(60)), list(irregular_pairs([19], euler=True))
    ([(37, 32), (59, 44)], [(19, 10)])
    """
    request = Request("euler-irregular" if euler else "irregular", **options)
    tried = primes if isinstance(primes, Iterable) else range(integer(primes, "the limit") + 1)
    asked = Asked(request, request.ranges(tried))
    return Estimate(*asked.estimate()) if request.estimate else asked.answers()


def agoh(limit: Any, *, exact: bool = False, **options: Any) -> AgohReport | Estimate:
    """Checks that n B_(n-1) = -1 (mod n) exactly when n is prime. `exact` uses the whole values.

    >>> agoh(100)
    AgohReport(primes=25, composites=74, counterexamples=[])
    """
    found = answer(Request("agoh-exact" if exact else "agoh", **options), integer(limit, "the limit"))
    return found if isinstance(found, Estimate) else AgohReport(found[0], found[1], found[2:])


def verify(n: Any, text: str, /, *, sequence: str = "bernoulli", plus: bool = False, **options: Any) -> None:
    """Raises `MismatchError` unless the text holds those terms, in any layout that the command's `verify` reads.

    `sequence` may also be "euler", "genocchi", "zigzag", or a divisor of B_n. Numerators alone need part="numerator".

    >>> verify(12, "-691/2730")
    >>> verify(range(5), "[1, 0, -1, 0, 5]", sequence="euler")
    """
    request = Request(typed(sequence, str, "sequence"), **options)
    if request.estimate:
        raise TypeError("this call has no argument 'estimate'")
    request.plus = bool(plus)
    lacks_denominators = Asked(request, request.ranges(n if isinstance(n, Iterable) else [n])).verify(text)
    if lacks_denominators and request.part is None:
        raise ValueError("only a numerator was there to check; if that is meant, pass part='numerator'")

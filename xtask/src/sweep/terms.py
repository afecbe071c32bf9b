"""The terms of each sequence from python-flint, exact and as intervals."""

import math
from functools import lru_cache

from flint import arb, fmpq, fmpz

LAST_EXACT = 20_000


class Slow(Exception):
    """The peer would take too long."""


class Refused(Exception):
    """The command must refuse the request."""


def within(value: int, limit: int) -> int:
    if value > limit:
        raise Slow
    return value


@lru_cache(maxsize=4096)
def exact_term(kind: str, n: int) -> fmpq:
    if kind == "zigzag":
        return abs(exact_term("index", n + 1)) * (4 ** (n + 1) - 2 ** (n + 1)) if n % 2 else abs(exact_term("euler", n))
    if n > 1 and n % 2 == 1:
        return fmpq(0)
    within(n, LAST_EXACT)
    if kind == "euler":
        return fmpq(fmpz.euler_number(n))
    b = fmpq.bernoulli(n)
    if kind == "genocchi":
        return 2 * (1 - fmpz(2) ** n) * b
    if kind == "numerator":
        return fmpq(b.p)
    return b / {"bernoulli": 1, "index": n, "stirling": n * (n - 1), "factorial": fmpz.fac_ui(n)}[kind]


def denominator(kind: str, n: int) -> int:
    """Past LAST_EXACT, by von Staudt's theorems."""
    if n <= LAST_EXACT or n % 2 == 1 or kind not in ("bernoulli", "index"):
        return int(exact_term(kind, n).q)
    divisors, exponents = [1], {int(p): int(exponent) for p, exponent in fmpz(n).factor()}
    for p, exponent in exponents.items():
        divisors = [d * p**k for d in divisors for k in range(exponent + 1)]
    primes = [d + 1 for d in divisors if fmpz(d + 1).is_prime()]
    return math.prod(p ** (1 + (kind == "index") * exponents.get(p, 0)) for p in primes)


def term_ball(kind: str, n: int) -> arb:
    """For an even index above LAST_EXACT, and fewer digits than that."""
    if kind == "zigzag":
        power = arb(2) ** (n + 1)
        return abs(term_ball("index", n + 1)) * power * (power - 1) if n % 2 else abs(term_ball("euler", n))
    factorial = arb(n + 1).gamma()
    if kind == "euler":
        beta = sum((-1) ** k / arb(2 * k + 1) ** (n + 1) for k in range(9)) + arb(0, 1) / arb(19) ** (n + 1)
        return (-1) ** (n // 2 % 2) * 2 * factorial * beta * (2 / arb.pi()) ** (n + 1)
    b = arb.bernoulli(n)
    if kind == "genocchi":
        return 2 * (1 - arb(2) ** n) * b
    return b / {"bernoulli": 1, "index": n, "stirling": n * (n - 1), "factorial": factorial}[kind]

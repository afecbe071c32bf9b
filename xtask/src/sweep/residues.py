"""Residues from python-flint's exact values, and at huge indices from sums over a small prime."""

import math

from flint import fmpq, fmpq_poly, fmpz
from terms import LAST_EXACT, Refused, denominator, exact_term, within

SUM_PRIME = 2**40
SERIES_INDEX = 20_000_000


def prime_powers(modulus: int) -> list[tuple[int, int]]:
    return [(int(p), int(exponent)) for p, exponent in fmpz(modulus).factor()]


def is_in_denominator(p: int, n: int) -> bool:
    return n % (p - 1) == 0 and (n == 1 or (n > 0 and n % 2 == 0))


def check_reach(kind: str, indices: range, modulus: int, skips: bool) -> None:
    """Raises Refused if some index has no residue, or is past the limit for a large prime."""
    ends = [n + n % 2 * (kind == "zigzag") for n in [*indices[:2], *indices[-2:]]]
    for p, _ in prime_powers(modulus):
        if kind not in ("euler", "genocchi", "zigzag") and not skips:
            period = max(p - 1, 2)
            common = math.gcd(indices.step, period)
            cycle = period // common
            place = -indices.start // common * pow(indices.step // common, -1, cycle) % cycle
            if any(is_in_denominator(p, n) for n in [*indices[:3], *indices[place::cycle][:2]]):
                raise Refused
        # The index modulo p - 1 rises until it wraps, so the ends of the range tell.
        if p > SUM_PRIME and any(n % 2 == 0 and n % (p - 1) > SERIES_INDEX for n in ends):
            raise Refused


def reduce(value: fmpq, modulus: int) -> int:
    return int(value.p % modulus) * pow(int(value.q), -1, modulus) % modulus


def p_times_bernoulli(n: int, p: int, exponent: int) -> int:
    """p B_n modulo p^exponent, by Raabe's multiplication theorem."""
    modulus = p**exponent
    within(p * exponent, 20_000)
    total = 0
    for k in range(exponent + 1):
        powers = sum(pow(j, n - k, modulus) for j in range(1, p))
        total += math.comb(n, k) * reduce(exact_term("bernoulli", k) * p**k, modulus) * powers
    return total % modulus


def residue(kind: str, n: int, modulus: int, is_numerator: bool) -> str | None:
    if kind == "zigzag" and n > LAST_EXACT // 4:
        even = n + n % 2
        size = int(residue("tangent" if n % 2 else "euler", even, modulus, False))
        return str((-1) ** ((even // 2 + n) % 2) * size % modulus)
    if n <= LAST_EXACT // 4 or n % 2 == 1:
        term = fmpq(exact_term(kind, n).p) if is_numerator else exact_term(kind, n)
        return str(reduce(term, modulus)) if math.gcd(int(term.q), modulus) == 1 else None
    if kind == "euler":
        within(modulus if modulus % 2 == 1 else 20_001, 20_000)
        return str(sum((-1) ** j * pow(2 * j + 1, n, modulus) for j in range(modulus)) % modulus)
    within(kind == "factorial", 0)
    divisor = {"index": n, "tangent": n, "stirling": n * (n - 1)}.get(kind, 1)
    joined = 0
    for p, exponent in prime_powers(modulus):
        # Enough further powers of p for any that the divisor takes away.
        higher = exponent + 2 + next(k for k in range(200) if divisor % p ** (k + 1))
        power = pow(2, n, p**higher)
        factor = {"genocchi": 2 * (1 - power), "tangent": power * (power - 1)}.get(kind, 1)
        term = fmpq(factor * p_times_bernoulli(n, p, higher), p * divisor)
        term *= denominator(kind, n) if is_numerator else 1
        if term.q % p == 0:
            return None
        others = modulus // p**exponent
        joined += reduce(term, p**exponent) * others * pow(others, -1, p**exponent)
    return str(joined % modulus)


def power_sum_residue(power: int, last: int, modulus: int) -> int:
    if min(last, modulus) <= 20_000:
        terms = [pow(i, power, modulus) for i in range(1, min(last, modulus) + 1)]
        return (last // modulus * sum(terms) + sum(terms[: last % modulus])) % modulus
    # The sum over a whole period of i, taken that many times, is a multiple of the modulus.
    polynomial = fmpq_poly.bernoulli_poly(within(power, 1500) + 1)
    return reduce((polynomial(last % modulus**2 + 1) - polynomial(1)) / (power + 1), modulus)

"""Residues from python-flint's exact values, and at huge indices from sums over a small prime."""

import math

from flint import fmpq, fmpq_poly, fmpz
from terms import LAST_EXACT, Refused, exact_term, within

SUM_PRIME = 2**40
SERIES_INDEX = 20_000_000


def prime_powers(modulus: int) -> list[tuple[int, int]]:
    return [(int(p), int(exponent)) for p, exponent in fmpz(modulus).factor()]


def is_in_denominator(p: int, n: int) -> bool:
    return n % (p - 1) == 0 and (n == 1 or (n > 0 and n % 2 == 0))


def check_reach(kind: str, indices: range, modulus: int, skips: bool) -> None:
    """Raises Refused if some index has no residue, or is past the limit for a large prime."""
    for p, _ in prime_powers(modulus):
        if kind == "bernoulli" and not skips:
            period = max(p - 1, 2)
            common = math.gcd(indices.step, period)
            cycle = period // common
            place = -indices.start // common * pow(indices.step // common, -1, cycle) % cycle
            if any(is_in_denominator(p, n) for n in [*indices[:3], *indices[place::cycle][:2]]):
                raise Refused
        # The index modulo p - 1 rises until it wraps, so the ends of the range tell.
        if p > SUM_PRIME and any(n % 2 == 0 and n % (p - 1) > SERIES_INDEX for n in [*indices[:2], *indices[-2:]]):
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


def residue(kind: str, n: int, modulus: int) -> str | None:
    if kind == "bernoulli" and any(is_in_denominator(p, n) for p, _ in prime_powers(modulus)):
        return None
    if n <= LAST_EXACT // 4 or n % 2 == 1:
        return str(reduce(exact_term(kind, n), modulus))
    if kind == "euler":
        if modulus == 2:
            return "1"
        return str(sum((-1) ** j * pow(2 * j + 1, n, modulus) for j in range(within(modulus, 20_000))) % modulus)
    factor = 1
    if kind == "numerator":
        divisors = [1]
        for q, exponent in prime_powers(n):
            divisors = [d * q**k for d in divisors for k in range(exponent + 1)]
        factor = math.prod(d + 1 for d in divisors if fmpz(d + 1).is_prime())
    joined = 0
    for p, exponent in prime_powers(modulus):
        if kind == "genocchi":
            factor = 2 * (1 - pow(2, n, p ** (exponent + 1)))
        part = factor * p_times_bernoulli(n, p, exponent + 1) // p
        others = modulus // p**exponent
        joined += part * others * pow(others, -1, p**exponent)
    return str(joined % modulus)


def power_sum_residue(power: int, last: int, modulus: int) -> int:
    if min(last, modulus) <= 20_000:
        terms = [pow(i, power, modulus) for i in range(1, min(last, modulus) + 1)]
        return (last // modulus * sum(terms) + sum(terms[: last % modulus])) % modulus
    # The sum over a whole period of i, taken that many times, is a multiple of the modulus.
    polynomial = fmpq_poly.bernoulli_poly(within(power, 1500) + 1)
    return reduce((polynomial(last % modulus**2 + 1) - polynomial(1)) / (power + 1), modulus)

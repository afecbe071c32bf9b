"""Generalised Bernoulli numbers: from python-flint's characters by the definition, and from PARI's L-functions."""

import math
import subprocess

from flint import dirichlet_char, fmpq, fmpq_poly, fmpz_poly
from terms import within


def by_definition(label: str, n: int) -> fmpq_poly:
    """The value as a polynomial in z."""
    modulus, number = map(int, label.split("."))
    within(modulus * (n + 1) ** 2, 5_000_000)
    within(modulus, 20_000)
    character = dirichlet_char(modulus, number)
    order, exponent = int(character.order()), int(character.group().exponent())
    polynomial, sums = fmpq_poly.bernoulli_poly(n), [fmpq(0)] * order
    for a in range(1, modulus + 1):
        if math.gcd(a, modulus) == 1:
            sums[int(character.chi_exponent(a)) * order // exponent] += polynomial(fmpq(a, modulus))
    return fmpq_poly(sums) * fmpq(modulus) ** (n - 1) % fmpq_poly(fmpz_poly.cyclotomic(order))


def by_l_function(discriminant: int, n: int) -> fmpq:
    if n == 0:
        return fmpq(int(discriminant == 1))
    within(abs(discriminant) * n, 200_000)
    within(n, 20_000)
    script = f"print(-{n} * lfun({discriminant}, {1 - n}))"
    text = subprocess.run(["gp", "-q", "-f", "-s", "1G"], input=script, capture_output=True, text=True, check=True).stdout
    # PARI takes zeta itself numerically.
    return fmpq.bernoulli(n) * (-1) ** n if discriminant == 1 else fmpq(*map(int, text.split("/")))

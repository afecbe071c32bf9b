"""An exact value of zeta, which is a pair but does not behave as a sequence in arithmetic."""

from __future__ import annotations

import itertools
import numbers
from fractions import Fraction
from typing import Any, NamedTuple, NoReturn

from ._native import Asked
from ._request import Request
from ._waiting import outcome_of


class Zeta(NamedTuple):
    """The number `coefficient * pi ** pi_power`. It can be multiplied by a rational, and `float` gives the nearest."""

    coefficient: Fraction
    pi_power: int

    def __mul__(self, factor: Any) -> Zeta:
        if not isinstance(factor, numbers.Rational):
            raise TypeError("a Zeta can be multiplied only by a rational; take float() of it first")
        return Zeta(self.coefficient * Fraction(int(factor.numerator), int(factor.denominator)), self.pi_power)

    def __rmul__(self, factor: Any) -> Zeta:
        return self.__mul__(factor)

    def __add__(self, other: Any) -> NoReturn:
        raise TypeError("a Zeta has no sum; take float() of it first, or add its coefficient")

    def __radd__(self, other: Any) -> NoReturn:
        self.__add__(other)

    def __float__(self) -> float:
        """Takes ever more decimals of pi, until both ends of an interval round alike."""
        for doublings in itertools.count(5):
            decimals = 2**doublings
            floor = pi_floor(decimals)
            ends = [self._bound(floor + rounds_up, decimals, rounds_up) for rounds_up in (False, True)]
            if ends[0] == ends[1]:
                break
        return ends[0]

    def _bound(self, pi_digits: int, decimals: int, rounds_up: bool) -> float:
        """The nearest float to one end of an interval around the value."""
        bits = 3 * decimals
        base = (pi_digits << bits) // 10**decimals + rounds_up
        mantissa, exponent = 1, 0
        for bit in map(int, f"{self.pi_power:b}"):
            mantissa = mantissa**2 * base**bit
            dropped = max(0, mantissa.bit_length() - bits)
            mantissa = (mantissa >> dropped) + (rounds_up and dropped > 0)
            exponent = 2 * exponent - bit * bits + dropped
        numerator = self.coefficient.numerator * mantissa << max(0, exponent)
        return numerator / (self.coefficient.denominator << max(0, -exponent))


def pi_floor(decimals: int) -> int:
    """The floor of pi * 10 ** decimals."""
    found, _ = outcome_of(Asked(Request("pi"), [(decimals, decimals, 1)]).first_values(), None)
    return int(str(found[0][1]).replace(".", ""))

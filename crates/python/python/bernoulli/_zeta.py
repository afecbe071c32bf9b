"""An exact value of zeta."""

from __future__ import annotations

import importlib
import itertools
import math
import numbers
import struct
from collections.abc import Iterator
from fractions import Fraction
from typing import Any, NoReturn

from ._native import Asked, nearest_float
from ._request import Request
from ._waiting import outcome_of


class Zeta:
    """The number `coefficient * pi ** pi_power`, which unpacks to those two.

    It can be multiplied by a rational, and `float` gives the nearest. It has no sum and no order.
    """

    __slots__ = __match_args__ = ("coefficient", "pi_power")
    coefficient: Fraction
    pi_power: int

    # numpy then leaves a product with one of its integers to this class.
    __array_ufunc__ = None

    # So does sympy, whose own numbers have the priority 10.
    _op_priority = 11.0

    def __new__(cls, coefficient: Fraction, pi_power: int) -> Zeta:
        value = super().__new__(cls)
        object.__setattr__(value, "coefficient", coefficient)
        object.__setattr__(value, "pi_power", pi_power)
        return value

    def __setattr__(self, name: str, value: object = None) -> NoReturn:
        raise AttributeError("a Zeta cannot be changed; make a new one")

    __delattr__ = __setattr__

    def __reduce__(self) -> tuple[type[Zeta], tuple[Fraction, int]]:
        return Zeta, (self.coefficient, self.pi_power)

    def __repr__(self) -> str:
        return f"Zeta(coefficient={self.coefficient!r}, pi_power={self.pi_power!r})"

    def __iter__(self) -> Iterator[Any]:
        return iter((self.coefficient, self.pi_power))

    def __bool__(self) -> bool:
        return self.coefficient != 0

    def __eq__(self, other: object) -> bool:
        return self._simplest() == (other._simplest() if isinstance(other, Zeta) else other)

    def __hash__(self) -> int:
        return hash(self._simplest())

    def _simplest(self) -> object:
        """The value itself if it is rational, and otherwise what tells it from any other."""
        is_rational = self.pi_power == 0 or self.coefficient == 0
        return self.coefficient if is_rational else (Zeta, self.coefficient, self.pi_power)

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

    def _sympy_(self) -> Any:
        """The exact value. sympy would otherwise take the float. Only it asks, so it is installed."""
        sympy = importlib.import_module("sympy")
        return sympy.Rational(self.coefficient.numerator, self.coefficient.denominator) * sympy.pi**self.pi_power

    def __float__(self) -> float:
        """Takes ever more decimals of pi, until both ends of an interval round alike."""
        for doublings in itertools.count(5):
            decimals = 2**doublings
            floor = pi_floor(decimals)
            ends = [self._bound(floor + rounds_up, decimals, rounds_up) for rounds_up in (False, True)]
            if ends[0] == ends[1]:
                break
        nearest: float = struct.unpack("<d", ends[0])[0]
        if math.isinf(nearest):
            raise OverflowError("this Zeta is too large for a float; ask for digits")
        return nearest

    def _bound(self, pi_digits: int, decimals: int, rounds_up: bool) -> bytes:
        """The bytes of the nearest float to one end of an interval around the value."""
        bits = 3 * decimals
        base = (pi_digits << bits) // 10**decimals + rounds_up
        mantissa, exponent = 1, 0
        for bit in map(int, f"{self.pi_power:b}"):
            mantissa = mantissa**2 * base**bit
            dropped = max(0, mantissa.bit_length() - bits)
            mantissa = (mantissa >> dropped) + (rounds_up and dropped > 0)
            exponent = 2 * exponent - bit * bits + dropped
        numerator = self.coefficient.numerator * mantissa << max(0, exponent)
        return struct.pack("<d", nearest_float(numerator, self.coefficient.denominator << max(0, -exponent)))


def pi_floor(decimals: int) -> int:
    """The floor of pi * 10 ** decimals."""
    found, _ = outcome_of(Asked(Request("pi"), [(decimals, decimals, 1)]).first_values(), None)
    return int(str(found[0][1]).replace(".", ""))

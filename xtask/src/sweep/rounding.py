"""Rounding to nearest, and the command's way to print it."""

import math
import struct
from collections.abc import Callable
from fractions import Fraction

from flint import arb, ctx, fmpq, fmpz
from terms import Slow, within


def scientific(is_negative: bool, digits: str, exponent: int) -> str:
    return f"{'-' * is_negative}{digits[0]}{'.' * (len(digits) > 1)}{digits[1:]}e{exponent}"


def digits_of_fraction(value: Fraction, count: int) -> str:
    if value == 0:
        return "0"
    exponent = math.floor((value.numerator.bit_length() - value.denominator.bit_length() - 2) * math.log10(2))
    while len(digits := str(fmpz(round(abs(value) * Fraction(10) ** (count - 1 - exponent))))) > count:
        exponent += 1
    return scientific(value < 0, digits, exponent)


def digits_of_ball(value: arb, count: int) -> str:
    exponent = int((abs(value).log() / arb(10).log()).mid().floor().unique_fmpz()) - 1
    while True:
        nearest = (abs(value) * arb(10) ** (count - 1 - exponent) + 0.5).floor().unique_fmpz()
        if nearest is None:
            raise Slow
        if len(str(nearest)) == count:
            return scientific(value < 0, str(nearest), exponent)
        exponent += 1


def float_text(value: Fraction, kind: str) -> str:
    bits, least, end = (53, -1074, 1024) if kind == "f64" else (24, -149, 128)
    size, minus = abs(value), "-" * (value < 0)
    unit = max(least, size.numerator.bit_length() - size.denominator.bit_length() - bits - 1)
    while round(size / Fraction(2) ** unit) > 2**bits:
        unit += 1
    nearest = round(size / Fraction(2) ** unit) * Fraction(2) ** unit
    if nearest == 0 or nearest >= 2**end:
        return minus + ("0" if nearest == 0 else "inf")
    # Where two shortest texts are equally near, as for the single 58098.0625, the command prints the larger.
    raised = nearest * (1 + Fraction(1, 2**4000))
    if kind == "f64":
        shortest = repr(float(nearest))
        count = len(shortest.partition("e")[0].replace(".", "").strip("0"))
        texts = (digits_of_fraction(size, count) for size in (raised, Fraction(shortest)))
        return minus + next(t for t in texts if float(t) == nearest)
    texts = (digits_of_fraction(raised, count) for count in range(1, 10))
    return minus + next(t for t in texts if float(t) < 3.4028235677e38 and struct.unpack("f", struct.pack("f", float(t)))[0] == nearest)


def rounded(exact: Callable[[], fmpq], ball: Callable[[], arb] | None, digits: int | None, kind: str | None) -> str:
    within(digits or 1, 20_000)
    try:
        number = exact()
        value = Fraction(int(number.p), int(number.q))
    except Slow:
        if ball is None:
            raise
        ctx.dps = within(digits or 20, 3000) + 100
        interval = ball()
        if digits:
            return digits_of_ball(interval, digits)
        # Past 2^2000 either way, every value rounds alike.
        mantissa, exponent = map(int, interval.mid().man_exp())
        value = mantissa * Fraction(2) ** max(-2000 - mantissa.bit_length(), min(exponent, 2000))
    return digits_of_fraction(value, digits) if digits else float_text(value, kind or "f64")

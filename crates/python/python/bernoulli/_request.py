"""From a call's arguments to a request, with their types checked. The library checks their values."""

from __future__ import annotations

import builtins
import inspect
import operator
import struct
from collections.abc import Callable, Iterable
from typing import Any, TypeVar

Call = TypeVar("Call", bound=Callable[..., Any])

LARGEST = 10**18
# Up to here B_n is built in.
LAST_BUILT_IN = 1024
# The bits of the longest x that any degree from 1 takes exactly.
POINT_BITS = 2 * 10**8
INTEGER_SUBJECTS = ("euler", "genocchi", "zigzag")


def integer(value: Any, name: str, least: int = 0, most: int = LARGEST) -> int:
    """Takes any integer type, such as numpy's."""
    try:
        whole = operator.index(value)
    except TypeError:
        raise TypeError(f"{name} must be an integer, not {type(value).__name__}") from None
    if not least <= whole <= most:
        shown = f" {whole}" if abs(whole) < 10**40 else ""
        raise ValueError(f"{name}{shown} is out of range; use {least} to {most}")
    return whole


def typed(value: Any, kind: type, name: str) -> Any:
    if value is not None and not isinstance(value, kind):
        raise TypeError(f"{name} must be a {kind.__name__}, not {type(value).__name__}")
    return value


def point(x: Any) -> str | tuple[int, int]:
    """An x as text, or exactly as a ratio."""
    if isinstance(x, str):
        return x
    if hasattr(x, "numerator") and hasattr(x, "denominator"):
        # In Sage, both are methods.
        above, below = (part() if callable(part) else part for part in (x.numerator, x.denominator))
        return operator.index(above), operator.index(below)
    if hasattr(x, "_mpf_"):
        return binary_point(*x._mpf_[:3]) if x != 0 else (0, 1)
    if isinstance(x, float):
        return double_point(x)
    if not hasattr(x, "as_integer_ratio"):
        raise TypeError(f"x must be a rational number, a float or text, not {type(x).__name__}")
    try:
        above, below = x.as_integer_ratio()
    except (OverflowError, ValueError):
        raise ValueError(f"x {x} is not finite") from None
    return above, below


def double_point(x: float) -> tuple[int, int]:
    """A double, by its bits. Its own ratio takes a tiny one for zero, in one of the processor's modes."""
    (bits,) = struct.unpack("<Q", struct.pack("<d", x))
    field = bits >> 52 & 0x7FF
    if field == 0x7FF:
        raise ValueError(f"x {x} is not finite")
    implied = 1 << 52 if field else 0
    mantissa = implied + bits % (1 << 52)
    if mantissa == 0:
        return 0, 1
    twos = (mantissa & -mantissa).bit_length() - 1
    return binary_point(bits >> 63, mantissa >> twos, max(field, 1) - 1075 + twos)


def binary_point(is_negative: int, mantissa: int, exponent: int) -> tuple[int, int]:
    """A real of mpmath or gmpy2 that is not zero. An infinity or a NaN has no mantissa."""
    if not mantissa:
        raise ValueError("x is not finite")
    if abs(exponent) > POINT_BITS:
        raise ValueError(f"x has more than {POINT_BITS} bits as a fraction; use one nearer to 1")
    size = int(mantissa) << max(0, exponent)
    return -size if is_negative else size, 1 << max(0, -exponent)


class Request:
    """A subject, a form and the options. `request.rs` reads these fields."""

    x: str | tuple[int, int] | None = None
    character: str | None = None
    discriminant: int | None = None
    plus = False
    # Whether x is an integer, so that a sum up to it is one.
    is_count = False

    def __init__(
        self,
        subject: str,
        /,
        *,
        part: str | None = None,
        digits: int | None = None,
        float: str | None = None,
        mod: int | None = None,
        text: bool = False,
        skip_undefined: bool = False,
        estimate: bool = False,
        method: str = "auto",
        threads: int | None = None,
        max_memory: int | None = None,
        progress: Callable[[builtins.float], object] | None = None,
        **unknown: object,
    ) -> None:
        if unknown:
            raise TypeError(f"this call has no argument {next(iter(unknown))!r}")
        if (digits is not None) + (float is not None) + (mod is not None) > 1:
            raise ValueError("digits, float and mod exclude one another; pass one")
        if progress is not None and not callable(progress):
            raise TypeError(f"progress must be callable, not {type(progress).__name__}")
        self.subject, self.progress = subject, progress
        self.part, self.float, self.method = (
            typed(part, str, "part"),
            typed(float, str, "float"),
            typed(method, str, "method"),
        )
        self.digits = None if digits is None else integer(digits, "digits")
        self.mod = None if mod is None else integer(mod, "mod", 2, 2**63 - 1)
        self.text, self.skip_undefined, self.estimate = bool(text), bool(skip_undefined), bool(estimate)
        self.threads = None if threads is None else integer(threads, "threads", 1, 1024)
        self.max_memory = None if max_memory is None else integer(max_memory, "max_memory")

    def is_whole(self) -> bool:
        """Whether an exact value is an int, and not a Fraction."""
        return self.is_count or self.part is not None or self.subject in INTEGER_SUBJECTS

    def is_exact(self) -> bool:
        return (self.digits, self.float, self.mod) == (None, None, None) and not self.text

    def index(self, n: object) -> int:
        return integer(n, "the index", -LARGEST if self.subject == "zeta" else 0)

    def ranges(self, indices: Iterable[object]) -> list[tuple[int, int, int]]:
        """The first and last index and the step of each run, which is negative if it falls."""
        if isinstance(indices, range) and indices:
            step = max(-2 * LARGEST, min(indices.step, 2 * LARGEST))
            return [(self.index(indices[0]), self.index(indices[-1]), step)]
        return [(n, n, 1) for n in map(self.index, indices)]


FORMS = ("part", "digits", "float", "mod", "skip_undefined")


def showing_options(*, without: tuple[str, ...] = ()) -> Callable[[Call], Call]:
    """Has a call's signature name the options of a request in place of `**options`."""

    def decorate(call: Call) -> Call:
        def named(function: Callable[..., object]) -> list[inspect.Parameter]:
            parameters = inspect.signature(function).parameters.values()
            return [one.replace(annotation=one.empty) for one in parameters if one.kind != one.VAR_KEYWORD]

        options = [one for one in named(Request) if one.kind == one.KEYWORD_ONLY and one.name not in without]
        call.__dict__["__signature__"] = inspect.Signature(named(call) + options)
        return call

    return decorate

"""From a call's arguments to a request, with their types checked. The library checks their values."""

from __future__ import annotations

import builtins
import operator
import os
from collections.abc import Callable, Iterable
from typing import Any

LARGEST = 10**18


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
        return operator.index(x.numerator), operator.index(x.denominator)
    if not hasattr(x, "as_integer_ratio"):
        raise TypeError(f"x must be a rational number, a float or text, not {type(x).__name__}")
    try:
        above, below = x.as_integer_ratio()
    except (OverflowError, ValueError):
        raise ValueError(f"x {x} is not finite") from None
    return above, below


def installed_memory() -> int:
    try:
        return os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")
    except (AttributeError, OSError, ValueError):
        return LARGEST


MEMORY = installed_memory()


class Request:
    """A subject, a form and the options. `request.rs` reads these fields."""

    x: str | tuple[int, int] | None = None
    character: str | None = None
    discriminant: int | None = None
    plus = False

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
        self.mod = None if mod is None else integer(mod, "mod", 2)
        self.text, self.skip_undefined, self.estimate = bool(text), bool(skip_undefined), bool(estimate)
        self.threads = 0 if threads is None else integer(threads, "threads", 1, 1024)
        self.max_memory = MEMORY if max_memory is None else integer(max_memory, "max_memory")

    def index(self, n: object) -> int:
        return integer(n, "the index", -LARGEST if self.subject == "zeta" else 0)

    def ranges(self, indices: Iterable[object]) -> list[tuple[int, int, int]]:
        """The first and last index and the step of each run."""
        if isinstance(indices, range) and indices and indices.step > 0:
            return [(self.index(indices[0]), self.index(indices[-1]), min(indices.step, 2 * LARGEST))]
        return [(n, n, 1) for n in map(self.index, indices)]

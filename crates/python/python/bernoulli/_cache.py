"""Terms for a loop with no known end."""

from __future__ import annotations

import itertools
import operator
import sys
from collections.abc import Callable
from fractions import Fraction
from typing import Any

from ._calls import bernoulli, euler, genocchi, zigzag
from ._request import MEMORY, integer

# An index continues a loop if the cache has one at most this far below it.
LONGEST_STEP = 32
# The look ahead spans this share of the index, which bounds the work that a loop's end leaves unused.
AHEAD_ONE_IN = 6
LEAST_SPAN = 32
MOST_EXACT_SPAN = 4096
# An entry of a dict, with its key.
ENTRY_BYTES = 130


def bytes_of(value: object) -> int:
    if isinstance(value, Fraction):
        return bytes_of(value.numerator) + bytes_of(value.denominator)
    if isinstance(value, list):
        return sum(map(bytes_of, value))
    return ENTRY_BYTES + sys.getsizeof(value)


class Cache:
    """The terms of `bernoulli`, `euler`, `genocchi` or `zigzag` with those options, kept for a loop.

    An index just past those that it has makes it compute a block ahead, and a far one is computed alone.
    Its terms keep to half of `max_memory`, and it forgets the oldest first.

    >>> B = Cache(bernoulli)
    >>> B[12], next(k for k in range(2, 1000, 2) if abs(B[k]) > 1000)
    (Fraction(-691, 2730), 22)
    """

    # Python would otherwise iterate over all the indices, without end.
    __iter__ = None

    def __init__(self, call: Callable[..., Any], /, **options: Any) -> None:
        if call not in (bernoulli, euler, genocchi, zigzag):
            raise TypeError("a Cache takes the call bernoulli, euler, genocchi or zigzag")
        if options.get("estimate"):
            raise TypeError("a Cache has no argument 'estimate'")
        call((), **options)
        limit = options.get("max_memory")
        self._limit = MEMORY if limit is None else operator.index(limit)
        self._call = call
        self._options = options
        self._terms: dict[int, Any] = {}
        self._held = 0

    def __getitem__(self, index: Any) -> Any:
        n = integer(index, "the index")
        if n not in self._terms:
            self._compute_ahead(n)
        term = self._terms.get(n)
        if term is None and not (n in self._terms and self._options.get("skip_undefined")):
            term = self._call(n, **self._options)
            self._keep(n, term)
        return term

    def _compute_ahead(self, n: int) -> None:
        block = self._block_from(n)
        self._forget_down_to(self._limit // 4)
        if len(block) < 2:
            return
        # An index that has no value is refused only when it is asked for.
        options = {**self._options, "skip_undefined": True, "max_memory": self._limit // 2}
        try:
            terms = self._call(block, **options)
        except ValueError:
            # A block may pass a limit that its first index keeps to.
            return
        for index, term in zip(block, terms):
            self._keep(index, term)
            if self._held > self._limit // 2:
                break

    def _block_from(self, n: int) -> range:
        """The indices that a loop will want next, if n continues one. They are no more than it has taken so far."""
        step = next((step for step in range(1, LONGEST_STEP + 1) if n - step in self._terms), None)
        if step is None:
            return range(0)
        if self._options.get("mod") is not None:
            # Each block of residues starts its series anew.
            span = n
        elif self._options.get("float") or self._options.get("digits"):
            span = n // AHEAD_ONE_IN
        else:
            span = min(n // AHEAD_ONE_IN, MOST_EXACT_SPAN)
        earlier = range(n - step, n - max(span, LEAST_SPAN) - 1, -step)
        taken = sum(1 for _ in itertools.takewhile(self._terms.__contains__, earlier))
        return range(n, n + taken * step, step)

    def _keep(self, n: int, term: Any) -> None:
        if n not in self._terms:
            self._terms[n] = term
            self._held += bytes_of(term)

    def _forget_down_to(self, most: int) -> None:
        for n in list(self._terms) if self._held > most else ():
            self._held -= bytes_of(self._terms.pop(n))
            if self._held <= most:
                break

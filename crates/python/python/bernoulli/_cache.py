"""Terms for a loop with no known end."""

from __future__ import annotations

import functools
from collections.abc import Callable
from typing import Any

from ._answers import converted
from ._calls import bernoulli, bernoulli_request, euler, genocchi, zigzag
from ._forks import renew_after_fork
from ._native import Terms
from ._request import Request
from ._waiting import outcome_of


class Cache:
    """The terms of `bernoulli`, `euler`, `genocchi` or `zigzag` with those options, kept for a loop.

    An index just past those that it has makes it compute a block ahead, and a far one is computed alone.
    Its terms keep to half of `max_memory`, and it forgets the lowest first. Threads may share it.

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
        # With no index, the call only checks its options.
        call((), **options)
        self._made_by = functools.partial(Cache, call, **options)
        self._request = bernoulli_request(**options) if call is bernoulli else Request(call.__name__, **options)
        self._terms = Terms(self._request)
        renew_after_fork(self)

    def _renew_in_child(self) -> None:
        if self._terms.is_busy():
            self._terms = Terms(self._request)

    def __getitem__(self, index: Any) -> Any:
        n = self._request.index(index)
        term = self._terms.kept(n)
        if term is None:
            found, _ = outcome_of(self._terms.compute(n), self._request.progress)
            term = found[0][1] if found else None
        return converted(self._request, term)

    def __reduce__(self) -> tuple[Callable[[], Cache], tuple[()]]:
        """A copy starts empty."""
        return self._made_by, ()

"""Waits for the native tasks, and keeps an iterator from going on after it has lost values."""

from __future__ import annotations

import threading
from collections.abc import Callable, Iterator
from typing import Any, TypeVar

from ._forks import renew_after_fork
from ._native import Task

T = TypeVar("T")


def outcome_of(task: Task[T], progress: Callable[[float], object] | None) -> T:
    """On an exception this ends at once, and the work stops at its next step."""
    try:
        while True:
            outcome = task.wait()
            if progress is not None and (outcome is None or task.done() > 0):
                report(progress, task.done())
            if outcome is not None:
                return outcome
    except BaseException:
        task.cancel()
        raise


def report(progress: Callable[[float], object], done: float) -> None:
    try:
        progress(done)
    except StopIteration as stop:
        # A loop around the call would take it for its own end.
        raise RuntimeError("progress raised StopIteration") from stop


class Values(Iterator[Any]):
    """An iterator that keeps raising after an exception, where a generator would seem to have ended.

    Threads that share it take turns.
    """

    def __init__(self, values: Iterator[Any], dtype: type | None = None) -> None:
        self._values = values
        self._dtype = dtype
        self._is_broken = False
        self._turn = threading.RLock()
        renew_after_fork(self)

    def _renew_in_child(self) -> None:
        self._turn = threading.RLock()

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Any:
        """The values that are left. They stay left, since numpy may ask twice. Only it asks, so it is installed."""
        import numpy

        if copy is False:
            raise ValueError("an iterator's values are always copied into an array; leave out copy=False")
        with self._turn:
            rest = list(self)
            self._values = iter(rest)
        return numpy.array(rest, dtype=self._dtype if dtype is None else dtype)

    def __next__(self) -> Any:
        with self._turn:
            if self._is_broken:
                raise RuntimeError(
                    "this iterator was stopped by an exception or a fork; ask again for the indices that are left"
                )
            self._is_broken = True
            try:
                value = next(self._values)
            except StopIteration:
                self._is_broken = False
                raise
            self._is_broken = False
            return value

"""Objects that another thread may be using as the process forks. The child has no such thread to wait for."""

from __future__ import annotations

import os
import weakref
from typing import Protocol


class Shared(Protocol):
    def _renew_in_child(self) -> None: ...


_shared: weakref.WeakSet[Shared] = weakref.WeakSet()


def renew_after_fork(shared: Shared) -> None:
    _shared.add(shared)


def _renew_all() -> None:
    for shared in _shared:
        shared._renew_in_child()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_renew_all)

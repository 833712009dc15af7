"""`--timeout` for work that has to happen in this process, such as reading standard input."""

import signal
import sys
from collections.abc import Callable
from typing import TypeVar

from ..workers import Deadline

Result = TypeVar("Result")
_AGAIN = 0.2
"""Seconds between rings. Python drops one that comes while a finaliser runs, as Z3's often do."""


class _Rang(BaseException):
    """Not an `Exception`, so that neither a reader nor a user's code swallows it."""


def _ring(*_: object) -> None:
    raise _Rang


def in_time(deadline: Deadline, work: Callable[[], Result]) -> Result | None:
    """The result of `work`, or None if the deadline comes first. Windows has no alarm."""
    left = deadline.left()
    if left is None or sys.platform == "win32":
        return work()
    before = signal.signal(signal.SIGALRM, _ring)
    try:
        try:
            signal.setitimer(signal.ITIMER_REAL, max(left, 1e-6), _AGAIN)
            return work()
        finally:
            signal.setitimer(signal.ITIMER_REAL, 0)
    except _Rang:
        return None
    except Exception:  # ctypes turns the alarm into an error of its own
        if deadline.passed:
            return None
        raise
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)  # a ring may have cut the first one short
        signal.signal(signal.SIGALRM, before)

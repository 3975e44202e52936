"""Slowing down whoever guesses passwords. An attempt that comes too early is refused, and so holds no thread."""

import hashlib
import math
import threading
import time
from collections.abc import Callable

from qa.people.staff import name_key
from standards.phrases import InputError, Phrase, counted

_FREE_ATTEMPTS, _FIRST_WAIT_S, _LONGEST_WAIT_S = 3, 5, 300
# A hash takes a core for a tenth of a second. The server's other threads stay free for those who work.
_MOST_AT_ONCE = 3
_MOST_NAMES = 100_000


class TooEarlyError(InputError):
    """The password was not looked at."""


class Attempts:
    """The failed attempts for each name that was typed, whether anybody has that name or not."""

    def __init__(self, clock: Callable[[], float] = time.monotonic) -> None:
        self._clock, self._lock, self._running = clock, threading.Lock(), 0
        # Their number, and the time from which the next is taken.
        self._failed: dict[bytes, tuple[int, float]] = {}

    def succeeds(self, name: str, is_right: Callable[[], bool]) -> bool:
        key = hashlib.sha256(name_key(name).encode(errors="replace")).digest()
        self._begin(key)
        try:
            has_succeeded = is_right()
        finally:
            with self._lock:
                self._running -= 1
        if has_succeeded:
            with self._lock:
                self._failed.pop(key, None)
        return has_succeeded

    def _begin(self, key: bytes) -> None:
        """Counts the attempt as failed beforehand, so that many at once gain nothing."""
        with self._lock:
            count, earliest = self._failed.get(key, (0, -math.inf))
            if (left := earliest - self._clock()) > 0 or self._running >= _MOST_AT_ONCE:
                wait = counted(math.ceil(max(left, 1)), "{} second", "{} seconds")
                raise TooEarlyError(Phrase("Too many attempts. Try again in {}.", wait))
            self._running += 1
            self._failed.pop(key, None)
            self._failed[key] = count + 1, self._clock() + _wait_after(count + 1)
            if len(self._failed) > _MOST_NAMES:
                del self._failed[next(iter(self._failed))]


def _wait_after(failures: int) -> int:
    return 0 if failures < _FREE_ATTEMPTS else min(_FIRST_WAIT_S << (failures - _FREE_ATTEMPTS), _LONGEST_WAIT_S)

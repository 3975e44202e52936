"""What every step on a delivery needs: the register, who is working, and what was read and judged lately."""

import sqlite3
import threading
from collections.abc import Callable, Hashable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, TypeVar

T = TypeVar("T")

# A file that is read takes some tens of times its size. The other things are small, and count as `_LEAST_WEIGHT`.
_MOST_FILE_BYTES, _MOST_THINGS, _LEAST_WEIGHT = 12_000_000, 4000, 1


class Memory:
    """Keeps what was made lately, by a key that holds all that it was made from. Forgetting costs only time."""

    def __init__(self, most: int) -> None:
        self._most, self._weight, self._lock = most, 0, threading.Lock()
        self._kept: dict[Hashable, tuple[Any, int]] = {}

    def recall(self, key: Hashable, make: Callable[[], T], weigh: Callable[[T], int] = lambda made: _LEAST_WEIGHT) -> T:
        with self._lock:
            if key in self._kept:
                self._kept[key] = self._kept.pop(key)
                kept: T = self._kept[key][0]
                return kept
        made = make()
        with self._lock:
            if key not in self._kept:
                self._kept[key] = made, weigh(made)
                self._weight += self._kept[key][1]
            while self._weight > self._most and len(self._kept) > 1:
                self._weight -= self._kept.pop(next(iter(self._kept)))[1]
        return made


@dataclass(frozen=True)
class Memories:
    files: Memory = field(default_factory=lambda: Memory(_MOST_FILE_BYTES))
    others: Memory = field(default_factory=lambda: Memory(_MOST_THINGS))


@dataclass(frozen=True)
class Bench:
    connection: sqlite3.Connection
    # The folder beside the register from which layouts are taken in.
    layouts: Path
    person: str = ""
    memories: Memories = field(default_factory=Memories)
    # An inspector neither enters terms nor issues.
    is_approver: bool = True

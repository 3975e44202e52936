"""Which of a delivery's files are of which part. It follows from the serials, unless a person has said otherwise."""

import hashlib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from measurements.vocabulary.words import fold
from qa.deliveries.journal import PART, Delivery, Upload

# The key of the part of a delivery of one.
ONLY = "1"
# Beside a part's typed values stands the serial that its files stated then. They stay with it, whatever is dropped.
KNOWN_AS = "known_as"


@dataclass(frozen=True)
class Share:
    """What one file holds of one part. A Q-DAS description and its values count as one file."""

    uploads: tuple[Upload, ...]
    # The serial or the sample, where the file holds several parts.
    rows_of: str | None
    is_a_lot: bool
    # The fields that it states, as it writes them.
    stated: Mapping[str, str]
    # Why the file cannot be read, if it cannot.
    fault: str = ""

    @property
    def upload(self) -> Upload:
        return self.uploads[-1]

    @property
    def serial(self) -> str:
        return self.stated.get("serial", "")


@dataclass
class Part:
    key: str
    values: Mapping[str, str]
    shares: list[Share] = field(default_factory=list)

    @property
    def subject(self) -> str:
        return PART + self.key

    @property
    def serial(self) -> str:
        stated = (share.serial for share in self.shares if share.serial)
        return self.values.get("serial") or self.values.get(KNOWN_AS) or next(stated, "")


def parts_of(delivery: Delivery, shares: Sequence[Share]) -> tuple[list[Part], list[Share]]:
    """The parts, and the files that cannot be read and are of no known part."""
    parts = _Parts(delivery)
    pinned = {share.upload: delivery.value("part", share.upload.subject) for share in shares if share.rows_of is None}
    unread = []
    # A file that a person gave to a part comes first, since it tells that part's serial. Then those with a serial.
    for share in sorted(shares, key=lambda share: (not pinned.get(share.upload), not share.serial)):
        if key := pinned.get(share.upload):
            part = parts.of_key(key)
        elif share.serial:
            part = parts.of_serial(share.serial)
        elif delivery.is_of_one and share.rows_of is None and len(parts.by_key) <= 1:
            part = parts.of_key(next(iter(parts.by_key), ONLY))
        elif share.fault:
            unread.append(share)
            continue
        else:
            part = parts.of_key(key_for(f"{share.upload.id} {share.rows_of}"))
        parts.give(part, share)
    if delivery.is_of_one and not parts.by_key:
        parts.of_key(ONLY)
    for part in parts.by_key.values():
        part.shares.sort(key=lambda share: share.upload.id)
    return list(parts.by_key.values()), unread


def key_for(text: str) -> str:
    """A part's key: short, the same each time, and fit for an address."""
    return hashlib.sha256(text.encode(errors="replace")).hexdigest()[:10]


class _Parts:
    def __init__(self, delivery: Delivery) -> None:
        self.by_key: dict[str, Part] = {}
        self._by_serial: dict[str, Part] = {}
        self._joined: dict[str, Part] = {}
        self._is_of_one = delivery.is_of_one
        typed = [
            Part(subject.removeprefix(PART), values)
            for subject, values in delivery.subjects.items()
            if subject.startswith(PART) and values
        ]
        for part in sorted(typed, key=lambda part: part.values.keys() == {"serial"}):
            # Files that were only given a serial join the part which has it.
            if part.values.keys() == {"serial"} and (same := self._by_serial.get(fold(part.serial))):
                self._joined[part.key] = same
                continue
            self.by_key[part.key] = part
            for serial in filter(None, map(part.values.get, ("serial", KNOWN_AS))):
                self._by_serial.setdefault(fold(serial), part)

    def of_key(self, key: str) -> Part:
        return self._joined.get(key) or self.by_key.setdefault(key, Part(key, {}))

    def of_serial(self, serial: str) -> Part:
        if part := self._by_serial.get(fold(serial)):
            return part
        if self._is_of_one and not any(part.serial for part in self.by_key.values()) and len(self.by_key) <= 1:
            return self.of_key(next(iter(self.by_key), ONLY))
        key = key_for(fold(serial))
        while key in self.by_key:  # its part was given another serial
            key = key_for(key)
        return self.of_key(key)

    def give(self, part: Part, share: Share) -> None:
        part.shares.append(share)
        if part.serial:
            self._by_serial.setdefault(fold(part.serial), part)

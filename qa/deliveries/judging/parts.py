"""Which of a delivery's files are of which part. It follows from the serials, unless a person has said otherwise."""

import hashlib
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field

from measurements.vocabulary.words import fold
from qa.deliveries.journal import ATTACHMENT, PART, Delivery, Upload

# The key of the part of a delivery of one.
ONLY = "1"
# Beside a part's typed values stands the serial that its files stated then. It stays, whatever is dropped.
KNOWN_AS = "known_as"
# Of an upload: the key of the part that it was given to; followed by a row's name, that of the row's part.
OWNER, ROW_OWNER = "part", "part."
# Of an upload: only those of its rows count whose parts the delivery has. The others are another inspection's.
CHOSEN_ROWS = "chosen_rows"
# Of an upload: a mark that it shares with the files that were given with it, as one measurement of one part.
TOGETHER = "together"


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

    @property
    def owner_entry(self) -> str:
        """The name of its upload's entry that gives it to a part."""
        return OWNER if self.rows_of is None else ROW_OWNER + self.rows_of


@dataclass
class Part:
    key: str
    values: Mapping[str, str]
    shares: list[Share] = field(default_factory=list)
    # Its own, without those of the whole delivery.
    attachments: list[Upload] = field(default_factory=list)

    @property
    def subject(self) -> str:
        return PART + self.key

    @property
    def stated_serial(self) -> str:
        return next((share.serial for share in self.shares if share.serial), "")

    @property
    def serial(self) -> str:
        return self.values.get("serial") or self.values.get(KNOWN_AS) or self.stated_serial

    @property
    def is_empty(self) -> bool:
        """A part that was removed keeps only the number of its document."""
        return not (self.shares or self.attachments or self.values.keys() - {"document"})


def parts_of(delivery: Delivery, shares: Sequence[Share]) -> tuple[list[Part], list[Share]]:
    """The parts, and the files that cannot be read and are of no known part."""
    parts, unread = _Parts(delivery), []
    owned: dict[str, list[Share]] = {}
    for share in shares:
        owned.setdefault(delivery.value(share.owner_entry, share.upload.subject), []).append(share)
    loose = owned.pop("", [])
    owners = {key: parts.of_owner(key, given) for key, given in owned.items()}
    loose = _without_unchosen(delivery, loose, parts)
    has_one_serial = len({fold(share.serial) for share in loose if share.serial}) == 1
    # Those with a serial come first, since a file without one joins only where there is no choice.
    for share in sorted(loose, key=lambda share: not share.serial):
        own_key = key_for(f"{share.upload.id} {share.rows_of}")
        if parts.is_nameless(own_key):  # it was typed for before the file's form was taught
            parts.give(parts.of_key(own_key), share)
        elif share.serial:
            parts.give(parts.of_serial(share.serial, may_be_the_only=has_one_serial), share)
        elif share.rows_of is None and (only := parts.only_key()):
            parts.give(parts.of_key(only), share)
        elif share.fault:
            unread.append(share)
        else:
            parts.give(parts.of_key(own_key), share)
    for upload in delivery.having(ATTACHMENT):
        if key := delivery.value(OWNER, upload.subject):
            (owners.get(key) or parts.of_key(key)).attachments.append(upload)
    return parts.in_the_end(), unread


def key_for(text: str, taken: Collection[str] = ()) -> str:
    """A part's key: short, the same each time, and fit for an address."""
    key = hashlib.sha256(text.encode(errors="replace")).hexdigest()[:10]
    while key in taken:
        key = key_for(key)
    return key


def _without_unchosen(delivery: Delivery, shares: Sequence[Share], parts: "_Parts") -> list[Share]:
    """The shares, less other inspections' rows. A table with no row of a part that is here counts whole."""
    used = {share.upload for part in parts.by_key.values() for share in part.shares}
    used |= {share.upload for share in shares if parts.having(share.serial)}
    chosen = {upload for upload in used if delivery.value(CHOSEN_ROWS, upload.subject)}
    return [share for share in shares if share.upload not in chosen or parts.having(share.serial)]


class _Parts:
    """The parts that were typed for, and those that the files add."""

    def __init__(self, delivery: Delivery) -> None:
        self._is_of_one = delivery.is_of_one
        self.by_key = {
            subject.removeprefix(PART): Part(subject.removeprefix(PART), values)
            for subject, values in delivery.subjects.items()
            if subject.startswith(PART) and values
        }
        self._by_serial: dict[str, Part] = {}
        # Of two with one serial, the files that state it stay with the one that has it from them.
        for part in sorted(self.by_key.values(), key=lambda part: "serial" in part.values):
            self._note(part)

    def having(self, serial: str) -> Part | None:
        return self._by_serial.get(fold(serial))

    def is_nameless(self, key: str) -> bool:
        return key in self.by_key and not self.by_key[key].serial

    def only_key(self) -> str:
        """The key of the part of a delivery of one. Empty if there are several."""
        return next(iter(self.by_key), ONLY) if self._is_of_one and len(self.by_key) <= 1 else ""

    def of_key(self, key: str) -> Part:
        return self.by_key.setdefault(key, Part(key, {}))

    def of_owner(self, key: str, shares: Sequence[Share]) -> Part:
        """The part that these files were given to, with them. A subfolder joins the part that has its serial."""
        serial = next((share.serial for share in shares if share.serial), "")
        part = self.by_key.get(key) or self.having(serial) or self.of_key(key)
        for share in shares:
            self.give(part, share)
        return part

    def of_serial(self, serial: str, *, may_be_the_only: bool) -> Part:
        if part := self.having(serial):
            return part
        if may_be_the_only and (only := self.only_key()) and not self.of_key(only).serial:
            return self.of_key(only)
        return self.of_key(key_for(fold(serial), {key for key, part in self.by_key.items() if part.serial}))

    def give(self, part: Part, share: Share) -> None:
        part.shares.append(share)
        self._note(part)

    def in_the_end(self) -> list[Part]:
        """Those that hold anything. A delivery of one always has its part."""
        for part in self.by_key.values():
            part.shares.sort(key=lambda share: (share.rows_of is not None, share.upload.id))
        filled = [part for part in self.by_key.values() if not part.is_empty]
        return [self.of_key(next(iter(self.by_key), ONLY))] if self._is_of_one and not filled else filled

    def _note(self, part: Part) -> None:
        if part.serial:
            self._by_serial.setdefault(fold(part.serial), part)

"""Keeping what was typed with its part. Parts follow from the files, so each is tied down before anything changes."""

from collections.abc import Collection, Iterator, Sequence
from contextlib import contextmanager

from measurements.vocabulary.words import fold
from qa.deliveries.bench import Bench
from qa.deliveries.journal import Delivery, Value, find_delivery, write
from qa.deliveries.judging.files import shares_of
from qa.deliveries.judging.parts import KNOWN_AS, OWNER, Part, key_for, parts_of
from qa.deliveries.judging.terms import terms_of
from qa.register.database import transaction


def parts_in(bench: Bench, delivery: Delivery) -> list[Part]:
    return parts_of(delivery, shares_of(bench, delivery, terms_of(bench, delivery, "en")))[0]


@contextmanager
def locked(bench: Bench, number: int) -> Iterator[tuple[Delivery, list[Part]]]:
    """The delivery and its parts, which nobody else can change meanwhile."""
    # The files are read before the register is locked, and are then remembered.
    delivery = find_delivery(bench.connection, number)
    parts = parts_in(bench, delivery)
    with transaction(bench.connection, writing=True):
        latest = find_delivery(bench.connection, number)
        yield latest, parts if latest.last_entry == delivery.last_entry else parts_in(bench, latest)


def tie(bench: Bench, delivery: Delivery, parts: Sequence[Part], keys: Collection[str] = ()) -> None:
    """Ties down each part that holds something of a person's, and those with these keys, which are about to."""
    held = (part for part in parts if part.values or part.attachments or part.key in keys)
    write(bench.connection, delivery.number, [value for part in held for value in _ties(delivery, part)], bench.person)


def renaming(delivery: Delivery, part: Part, serial: str, parts: Sequence[Part]) -> Iterator[Value]:
    """The entries that must go before another serial: the files that gave the part its first one stay with it."""
    stated = part.values.get(KNOWN_AS) or ("" if "serial" in part.values else part.stated_serial)
    if not stated:
        return
    for share in part.shares:
        if fold(share.serial) == fold(stated):
            yield share.upload.subject, share.owner_entry, part.key
    # Nor does it take over the files of a part that has that serial, as halfway through swapping two.
    for other in parts:
        if other is not part and serial and fold(other.serial) == fold(serial):
            yield from _ties(delivery, other)


def joining(part: Part, parts: Sequence[Part]) -> Iterator[Value]:
    """The entries by which files that were only given a serial go to the part that has it."""
    same = (other for other in parts if other is not part and fold(other.serial) == fold(part.serial))
    if part.values.keys() == {"serial"} and (other := next(same, None)):
        yield from ((share.upload.subject, share.owner_entry, other.key) for share in part.shares)
        yield from ((upload.subject, OWNER, other.key) for upload in part.attachments)
        yield part.subject, "serial", ""


def key_now(seen: Part, last_seen: int, delivery: Delivery, parts: Sequence[Part]) -> str:
    """The key that a part has now, which somebody saw at that entry. One that is gone gets a key that is free."""
    if seen.values and not _was_emptied(delivery, seen, last_seen):
        return seen.key
    if seen.serial:
        same = [part.key for part in parts if fold(seen.serial) in map(fold, _serials_of(part))]
        if seen.key in same:
            return seen.key
        return same[0] if same else key_for(fold(seen.serial), [part.key for part in parts])
    held = {(share.upload, share.rows_of) for share in seen.shares}
    holders = (part.key for part in parts if held & {(share.upload, share.rows_of) for share in part.shares})
    return next(holders, seen.key)


def _ties(delivery: Delivery, part: Part) -> Iterator[Value]:
    if part.stated_serial and not part.values.keys() & {KNOWN_AS, "serial"}:
        yield part.subject, KNOWN_AS, part.stated_serial
    for share in part.shares:
        owner = delivery.value(share.owner_entry, share.upload.subject)
        # A file that cannot be read may yet turn out to be another part's.
        if owner != part.key and (owner or not (share.serial or share.fault)):
            yield share.upload.subject, share.owner_entry, part.key
    for upload in part.attachments:
        if delivery.value(OWNER, upload.subject) != part.key:
            yield upload.subject, OWNER, part.key


def _serials_of(part: Part) -> tuple[str, str]:
    return part.serial, part.values.get(KNOWN_AS, "")


def _was_emptied(delivery: Delivery, seen: Part, last_seen: int) -> bool:
    """Whether the part was removed since, so that its key may be another's by now."""
    values = {name: text for name, text in seen.values.items() if name != "document"}
    for entry in delivery.entries:
        if entry.id > last_seen and entry.subject == seen.subject and entry.name != "document":
            values[entry.name] = entry.value
            if not any(values.values()):
                return True
    return False

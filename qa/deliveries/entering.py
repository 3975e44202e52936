"""Taking typed values into a delivery. None is ever dropped, and none replaces one that its writer has not seen."""

import datetime as dt
import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from measurements.vocabulary.words import fold
from qa.deliveries.bench import Bench
from qa.deliveries.journal import FILE, PART, WHOLE, Delivery, find_delivery, write
from qa.deliveries.judging.files import shares_of
from qa.deliveries.judging.parts import KNOWN_AS, Part, key_for, parts_of
from qa.deliveries.judging.records import EYE, NOT_OK, OK
from qa.deliveries.judging.standing import CLASH
from qa.deliveries.judging.terms import DEFAULT, OUR, is_a_field, terms_of
from qa.deliveries.readings import READING, TYPED
from qa.judging.by_eye import CHECKS
from qa.register.database import transaction
from qa.specification.fields import FIELDS
from standards.phrases import InputError, quoted

# It is followed by the id of a characteristic that has a column in the grid, though nothing requires it.
COLUMN = "column."
_OF_A_DELIVERY = ("delivery_note", "received", "gauge_unit", "files_measured_by", "columns", "decimal", "reason")
_OF_A_FILE = ("part", "measured_by", "instrument")
_WHOSE = FIELDS["measured_by"].choices
_CHOICES = {"measured_by": _WHOSE, "files_measured_by": _WHOSE, "gauge_unit": ("mm",)}
_CHOICES |= {EYE + name: (OK, NOT_OK) for name in CHECKS}
_LONGEST = 20_000


@dataclass(frozen=True)
class Edit:
    subject: str
    name: str
    value: str
    # The last entry that its writer had before their eyes. None takes the place of whatever is there.
    seen: int | None = None


def enter(bench: Bench, number: int, edits: Iterable[Edit]) -> None:
    """Stores the values that their writer changed. One that another changed meanwhile is kept beside theirs."""
    wanted = [Edit(edit.subject, edit.name, _cleaned(edit), edit.seen) for edit in edits]
    delivery = find_delivery(bench.connection, number)
    if not (changes := list(_changes(delivery, wanted))):
        return
    # Files are read before the register is locked.
    parts = _parts_now(bench, delivery) if any(subject.startswith(PART) for subject, _, _ in changes) else []
    with transaction(bench.connection, writing=True):
        delivery = find_delivery(bench.connection, number)
        changes = list(_changes(delivery, wanted))
        touched = [part for part in parts if any(subject == part.subject for subject, _, _ in changes)]
        write(bench.connection, number, [*_ties(delivery, touched), *changes, *_day(delivery, changes)], bench.person)


def add_part(bench: Bench, number: int, serial: str) -> str:
    """The key of the part with that serial, which is added unless the delivery has it."""
    parts = _parts_now(bench, delivery := find_delivery(bench.connection, number))
    if same := next((part for part in parts if fold(part.serial) == fold(serial.strip())), None):
        return same.key
    is_the_only = delivery.is_of_one and len(parts) == 1 and not parts[0].serial
    key = parts[0].key if is_the_only else key_for(fold(serial.strip()))
    while not is_the_only and any(part.key == key for part in parts):
        key = key_for(key)
    enter(bench, number, [Edit(PART + key, "serial", serial)])
    return key


def remove_part(bench: Bench, number: int, key: str) -> None:
    """Takes back all that was typed for the part, and takes out the files that are of it alone."""
    parts = _parts_now(bench, delivery := find_delivery(bench.connection, number))
    own = [share for part in parts if part.key == key for share in part.shares if share.rows_of is None]
    uploads = {share.upload for share in own}
    uploads |= {upload for upload in delivery.uploads if delivery.value("part", upload.subject) == key}
    values = [(PART + key, name, "") for name in delivery.values(PART + key) if name != "document"]
    with transaction(bench.connection, writing=True):
        write(bench.connection, number, [*values, *((upload.subject, "role", "") for upload in uploads)], bench.person)


def settle_clash(bench: Bench, number: int, subject: str, name: str, value: str) -> None:
    """Of two values that were typed for one thing, lets this one count."""
    with transaction(bench.connection, writing=True):
        if value in clashing(find_delivery(bench.connection, number), subject, name):
            write(bench.connection, number, [(subject, name, value), (subject, CLASH + name, "")], bench.person)


def clashing(delivery: Delivery, subject: str, name: str) -> list[str]:
    """The value in force and those that were typed beside it. Empty if there is no clash."""
    others = delivery.value(CLASH + name, subject)
    return [delivery.value(name, subject), *others.split("\0")[1:]] if others else []


def _changes(delivery: Delivery, edits: Sequence[Edit]) -> Iterator[tuple[str, str, str]]:
    earlier = {seen: delivery.as_of(seen) for seen in {edit.seen for edit in edits} if seen is not None}
    for edit in edits:
        subject, name, in_force = edit.subject, edit.name, delivery.value(edit.name, edit.subject)
        as_seen = in_force if edit.seen is None else earlier[edit.seen].value(name, subject)
        if edit.value in (in_force, as_seen):
            continue
        if as_seen == in_force:
            yield subject, name, edit.value
        elif edit.value not in clashing(delivery, subject, name):
            yield subject, CLASH + name, f"{delivery.value(CLASH + name, subject)}\0{edit.value}"


def _cleaned(edit: Edit) -> str:
    if not _can_be_entered(edit.subject, edit.name):
        raise InputError("{} is nothing that can be entered here. Load the page again.", quoted(edit.name))
    text = unicodedata.normalize("NFC", edit.value.encode(errors="replace").decode())
    text = re.sub(r"[\x00-\x09\x0b-\x1f]", " ", text.replace("\r\n", "\n")).strip()
    if len(text) > _LONGEST or (text and text not in _CHOICES.get(edit.name, (text,))):
        raise InputError("{} cannot be entered here. Choose from the list, or shorten it.", quoted(text))
    return text


def _can_be_entered(subject: str, name: str) -> bool:
    if subject == WHOLE:
        is_described = name.startswith((OUR, DEFAULT)) and name.partition(".")[2] in FIELDS
        return is_a_field(name) or is_described or name in _OF_A_DELIVERY or name.startswith(COLUMN)
    if re.fullmatch(f"{PART}[0-9a-f]{{1,10}}", subject):
        return is_a_field(name) or name.startswith(TYPED) or name.removeprefix(EYE) in CHECKS.keys() - {name}
    return bool(re.fullmatch(rf"{FILE}\d+", subject)) and name in _OF_A_FILE


def _parts_now(bench: Bench, delivery: Delivery) -> list[Part]:
    return parts_of(delivery, shares_of(bench, delivery, terms_of(bench, delivery, "en")))[0]


def ties_of(delivery: Delivery, part: Part) -> Iterator[tuple[str, str, str]]:
    """The entries that keep a part's files with what is typed for it, whatever is dropped or taught later."""
    stated = next((share.serial for share in part.shares if share.serial), "")
    if stated and not delivery.value(KNOWN_AS, part.subject) and not delivery.value("serial", part.subject):
        yield part.subject, KNOWN_AS, stated
    for share in part.shares:
        if not (share.serial or share.rows_of or delivery.value("part", share.upload.subject)):
            yield share.upload.subject, "part", part.key


def _ties(delivery: Delivery, parts: Sequence[Part]) -> Iterator[tuple[str, str, str]]:
    return (tie for part in parts for tie in ties_of(delivery, part))


def _day(delivery: Delivery, changes: Sequence[tuple[str, str, str]]) -> Iterator[tuple[str, str, str]]:
    """The day of our measurement is that of its first reading, until somebody says otherwise."""
    names = {name for _, name, _ in changes} | {entry.name for entry in delivery.entries}
    is_dated = names & {f"{OUR}date", "date"}
    if not is_dated and any(name.startswith(READING) for _, name, _ in changes):
        yield WHOLE, f"{OUR}date", dt.date.today().isoformat()

"""Taking typed values into a delivery. None is ever dropped, and none replaces one that its writer has not seen."""

import datetime as dt
import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

from measurements.vocabulary.words import fold
from qa.deliveries.bench import Bench
from qa.deliveries.journal import FILE, PART, WHOLE, WHY_CLOSED, Delivery, Value, find_delivery, write
from qa.deliveries.judging.parts import KNOWN_AS, OWNER, Part, key_for
from qa.deliveries.judging.records import EYE, NOT_OK, OK
from qa.deliveries.judging.standing import CLASH
from qa.deliveries.judging.terms import OUR, WITH_A_PREFIX, is_a_field, is_a_term
from qa.deliveries.judging.ties import joining, key_now, locked, parts_in, renaming, tie
from qa.deliveries.readings import READING, TYPED
from qa.deliveries.uploads import set_role
from qa.judging.by_eye import CHECKS
from qa.people.roles import NotAllowedError
from qa.register.database import transaction
from qa.specification.fields import FIELDS, LOT_FIELDS
from standards.phrases import InputError, Phrase, quoted

# It is followed by the id of a characteristic that has a column in the grid, though nothing requires it.
COLUMN = "column."
_OF_A_DELIVERY = (
    *("inspection", "reason", WHY_CLOSED),
    *("gauge_unit", "files_measured_by", "columns", "named_columns", "decimal"),
)
_OF_A_FILE = (OWNER, "measured_by", "instrument")
_WHOSE = FIELDS["measured_by"].choices
_CHOICES = {"measured_by": _WHOSE, "files_measured_by": _WHOSE, "gauge_unit": ("mm",)}
_CHOICES |= {"inspection": ("normal", "tightened")} | {EYE + name: (OK, NOT_OK) for name in CHECKS}
_KEY = "[0-9a-f]{1,10}"
_LONGEST = 20_000
_FOR_APPROVERS = Phrase("Only an approver can enter the terms, or the reason for an amendment. Ask one.")


@dataclass(frozen=True)
class Edit:
    subject: str
    name: str
    value: str
    # The last entry that its writer had before their eyes. None takes the place of whatever is there.
    seen: int | None = None


def enter(bench: Bench, number: int, edits: Iterable[Edit]) -> None:
    """Stores the values that their writer changed. One that another changed meanwhile is kept beside theirs."""
    wanted = [replace(edit, value=_cleaned(edit)) for edit in edits]
    found = find_delivery(bench.connection, number)
    states = {seen: found if seen is None else found.as_of(seen) for seen in {edit.seen for edit in wanted}}
    as_seen = {edit: states[edit.seen].value(edit.name, edit.subject) for edit in wanted}
    changed = [edit for edit in wanted if edit.value != as_seen[edit]]
    if allowed := [edit for edit in changed if bench.is_approver or not is_for_approvers(edit.name)]:
        with locked(bench, number) as (delivery, parts):
            finder = _PartFinder(bench, delivery, parts)
            changes = _changes(delivery, [(finder.redirected(edit), as_seen[edit]) for edit in allowed])
            if changes:
                _store(bench, delivery, parts, [*finder.revived, *changes])
    if allowed != changed:
        raise NotAllowedError(_FOR_APPROVERS)


def is_for_approvers(name: str) -> bool:
    return is_a_term(name) or name == "reason"


def add_part(bench: Bench, number: int, serial: str) -> str:
    """The key of the part with that serial, which is added unless the delivery has it."""
    serial = _cleaned(Edit(WHOLE, "serial", serial))
    with locked(bench, number) as (delivery, parts):
        if same := next((part for part in parts if fold(part.serial) == fold(serial)), None):
            return same.key
        is_the_only = delivery.is_of_one and len(parts) == 1 and not parts[0].serial
        key = parts[0].key if is_the_only else key_for(fold(serial), [part.key for part in parts])
        enter(bench, number, [Edit(PART + key, "serial", serial)])
    return key


def remove_part(bench: Bench, number: int, key: str) -> None:
    """Takes back all that was typed for the part, and takes out the files that are of it alone."""
    with locked(bench, number) as (_, parts):
        needed = {upload for part in parts if part.key != key for share in part.shares for upload in share.uploads}
        for part in (part for part in parts if part.key == key):
            for upload in dict.fromkeys(upload for share in part.shares for upload in share.uploads):
                if upload not in needed:
                    set_role(bench, number, upload.id, "")
            write(bench.connection, number, [(upload.subject, "role", "") for upload in part.attachments], bench.person)
        names = find_delivery(bench.connection, number).values(PART + key).keys() - {"document"}
        write(bench.connection, number, [(PART + key, name, "") for name in sorted(names)], bench.person)


def settle_clash(bench: Bench, number: int, subject: str, name: str, value: str) -> None:
    """Of two values that were typed for one thing, lets this one count."""
    if is_for_approvers(name) and not bench.is_approver:
        raise NotAllowedError(_FOR_APPROVERS)
    with transaction(bench.connection, writing=True):
        if value in clashing(find_delivery(bench.connection, number), subject, name):
            write(bench.connection, number, [(subject, CLASH + name, "")], bench.person)
            enter(bench, number, [Edit(subject, name, value)])


def clashing(delivery: Delivery, subject: str, name: str) -> list[str]:
    """The value in force and those that were typed beside it. Empty if there is no clash."""
    others = delivery.value(CLASH + name, subject)
    return [delivery.value(name, subject), *others.split("\0")[1:]] if others else []


class _PartFinder:
    """Finds the part that an edit's writer saw. Since then, its files may have changed, and with them its key."""

    def __init__(self, bench: Bench, delivery: Delivery, parts: Sequence[Part]) -> None:
        self._bench, self._delivery, self._parts = bench, delivery, parts
        self._seen: dict[int, list[Part]] = {}
        # The serials of parts that are gone, and come back with what is typed for them.
        self.revived: list[Value] = []

    def redirected(self, edit: Edit) -> Edit:
        if edit.subject == WHOLE and edit.name == "serial":
            if not self._delivery.is_of_one or self._parts[1:]:
                raise InputError("The delivery has several parts. Enter a serial number for its own part.")
            return replace(edit, subject=self._parts[0].subject)
        if edit.subject.startswith(PART):
            return replace(edit, subject=PART + self._key(edit.subject.removeprefix(PART), edit.seen))
        return replace(edit, value=self._key(edit.value, edit.seen)) if edit.name == OWNER else edit

    def _key(self, key: str, last_seen: int | None) -> str:
        if last_seen is None or last_seen >= self._delivery.last_entry:
            return key
        if last_seen not in self._seen:
            self._seen[last_seen] = parts_in(self._bench, self._delivery.as_of(last_seen))
        if not (seen := next((part for part in self._seen[last_seen] if part.key == key), None)):
            return key
        key = key_now(seen, last_seen, self._delivery, self._parts)
        if seen.serial and all(part.key != key for part in self._parts):
            self.revived.append((PART + key, KNOWN_AS, seen.serial))
        return key


def _changes(delivery: Delivery, edits: Iterable[tuple[Edit, str]]) -> list[Value]:
    """The entries for the edits. Each comes with the value that its writer saw."""
    made: dict[tuple[str, str], str] = {}
    for edit, as_seen in edits:
        place, beside = (edit.subject, edit.name), (edit.subject, CLASH + edit.name)
        in_force, others = (made.get(key, delivery.value(key[1], key[0])) for key in (place, beside))
        if edit.value == in_force:
            continue
        if edit.seen is None or as_seen == in_force:
            made[place] = edit.value
        elif edit.value not in others.split("\0")[1:]:
            made[beside] = f"{others}\0{edit.value}"
    return [(*place, value) for place, value in made.items()]


def _store(bench: Bench, delivery: Delivery, parts: Sequence[Part], changes: Sequence[Value]) -> None:
    keys = {value if name == OWNER else subject.removeprefix(PART) for subject, name, value in changes}
    serials = {subject: value for subject, name, value in changes if name == "serial"}
    tie(bench, delivery, parts, keys)
    renamed = (part for part in parts if part.subject in serials)
    before = [value for part in renamed for value in renaming(delivery, part, serials[part.subject], parts)]
    write(bench.connection, delivery.number, [*before, *changes, *_day(delivery, changes)], bench.person)
    for subject in serials:
        parts = parts_in(bench, find_delivery(bench.connection, delivery.number))
        joined = [value for part in parts if part.subject == subject for value in joining(part, parts)]
        write(bench.connection, delivery.number, joined, bench.person)


def _day(delivery: Delivery, changes: Sequence[Value]) -> Iterator[Value]:
    """The day of our measurement is that of its first reading, until somebody says otherwise."""
    names = {name for subject, name, _ in changes if subject == WHOLE} | delivery.values().keys()
    if not names & {f"{OUR}date", "date"} and any(name.startswith(READING) for _, name, _ in changes):
        yield WHOLE, f"{OUR}date", dt.date.today().isoformat()


def _cleaned(edit: Edit) -> str:
    if not _can_be_entered(edit.subject, edit.name):
        raise InputError("{} is nothing that can be entered here. Load the page again.", quoted(edit.name))
    text = unicodedata.normalize("NFC", edit.value.encode(errors="replace").decode())
    text = re.sub(r"[\x00-\x09\x0b-\x1f]", " ", text.replace("\r\n", "\n")).strip()
    is_offered = re.fullmatch(_KEY, text) if edit.name == OWNER else text in _CHOICES.get(edit.name, (text,))
    if len(text) > _LONGEST or (text and not is_offered):
        raise InputError("{} cannot be entered here. Choose from the list, or shorten it.", quoted(text))
    return text


def _can_be_entered(subject: str, name: str) -> bool:
    if subject == WHOLE:
        return is_a_field(name) or name in (*_OF_A_DELIVERY, *WITH_A_PREFIX) or name.startswith(COLUMN)
    if re.fullmatch(PART + _KEY, subject):
        is_a_check = name.startswith(EYE) and name.removeprefix(EYE) in CHECKS
        return (is_a_field(name) and name not in LOT_FIELDS) or name.startswith(TYPED) or is_a_check
    return bool(re.fullmatch(rf"{FILE}\d+", subject)) and name in _OF_A_FILE

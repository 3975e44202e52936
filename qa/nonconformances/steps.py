"""What people do about a nonconformance: add photos, tell the supplier, decide, and close it."""

import datetime as dt
import hashlib
import re
import sqlite3
from collections.abc import Sequence

from measurements.containers.files import File
from measurements.vocabulary.words import fold
from qa.nonconformances import store
from qa.nonconformances.standing import find_nonconformance
from qa.register.database import transaction
from reports.records.nonconformance import DECISIONS, Decision, Nonconformance, Part, Scope, Step
from standards.phrases import InputError, Phrase, listed, quoted

_LONGEST = 4000


def attach(connection: sqlite3.Connection, number: int, files: Sequence[File], person: str) -> None:
    if not files:
        raise InputError("Choose a photo first.")
    with transaction(connection, writing=True):
        store.raised(connection, number)
        store.add_step(connection, number, Step(sort="attached"), person, files)


def state_of(found: Nonconformance) -> str:
    """A name for all that a decision rests on: the earlier decisions, and the documents in force."""
    entries = [found.document, *(part.latest for part in found.parts)]
    return hashlib.sha256(repr((entries, found.steps_of("decided"))).encode()).hexdigest()[:16]


def decide(
    connection: sqlite3.Connection,
    number: int,
    decision: str,
    reason: str,
    person: str,
    *,
    serials: Sequence[str] = (),
    only_the_rest: bool = False,
    seen: str | None = None,
    may_revise: bool = False,
) -> None:
    """Records a decision for the whole, for these parts, or for all that is still undecided.

    It takes the place of an earlier one only if that was `seen`, which is a `state_of` it, or with `may_revise`.
    """
    chosen, reason = read_decision(decision), checked_text(reason, Phrase("Give the reason for the decision."))
    person = checked_text(person, Phrase("Say who decided."))
    if serials and only_the_rest:
        raise InputError("Decide either for the chosen parts or for all that is undecided.")
    scope: Scope = "parts" if serials else "rest" if only_the_rest else "whole"
    with transaction(connection, writing=True):
        found = find_nonconformance(connection, number)
        if seen is not None and seen != state_of(found):
            raise InputError("Somebody has decided or changed a document meanwhile. Check it, and decide again.")
        parts, with_rest = _covered(found, scope, serials)
        if chosen == "sort" and (serials or (found.document and found.document.serial)):
            raise InputError("A single part cannot be sorted. Choose another decision.")
        is_revision = any(part.decided for part in parts) or (with_rest and found.rest)
        if is_revision and seen is None and not may_revise:
            raise InputError(
                Phrase("This is decided already. To revise the decision, add --replace.").plainly(
                    "This is decided already."
                )
            )
        named = tuple(part.latest.number for part in parts)
        step = Step(sort="decided", decision=chosen, text=reason, scope=scope, parts=named, with_rest=with_rest)
        store.add_step(connection, number, step, person)
        settle(connection, number, person)


def note_answer(
    connection: sqlite3.Connection, number: int, text: str, day: str, files: Sequence[File], person: str, note: str = ""
) -> None:
    """Records the supplier's answer, of today unless a day is given. A closing `note` is refused, lest it be lost."""
    if note.strip():
        raise InputError("A closing note is kept only on closing. Close it, or leave the note out.")
    text = checked_text(text, "" if files else Phrase("Enter the supplier's answer, or attach it."))
    today = dt.date.today().isoformat()
    if (day := checked_day(day or today)) > today:
        raise InputError("The day of the answer is in the future. Correct it.")
    with transaction(connection, writing=True):
        store.raised(connection, number)
        store.add_step(connection, number, Step(sort="answered", text=text, day=day), person, files)


def close(
    connection: sqlite3.Connection, number: int, text: str, day: str, files: Sequence[File], person: str, note: str = ""
) -> None:
    """Closes it with the supplier's answer or a note. Neither is needed after an answer, or if nothing is wrong."""
    note = checked_text(note)
    with transaction(connection, writing=True):
        waits_for = find_nonconformance(connection, number).waits_for
        if waits_for is None:
            raise InputError("Nonconformance {} is closed already.", number)
        if waits_for == "decision":
            raise InputError("Nonconformance {} cannot be closed undecided. Decide first.", number)
        if waits_for == "inspection":
            raise InputError("A reworked part has not passed yet. Inspect it again, or revise the decision.")
        if text.strip() or files:
            note_answer(connection, number, text, day, files, person)
        elif not note and waits_for != "closing":
            raise InputError("Enter the supplier's answer, or a closing note.")
        store.add_step(connection, number, Step(sort="closed", text=note), person)


def settle(connection: sqlite3.Connection, number: int, person: str) -> None:
    """Closes it once all reworked parts have passed, and reopens it when something is to be decided or inspected."""
    found = find_nonconformance(connection, number)
    has_work_left = found.is_undecided or any(part.awaits_inspection for part in found.parts)
    if found.waits_for is None and has_work_left:
        store.add_step(connection, number, Step(sort="reopened"), person)
    elif found.waits_for and not has_work_left and any(part.has_passed_again for part in found.parts):
        store.add_step(connection, number, Step(sort="closed"), person)


def part_named(found: Nonconformance, serial: str) -> Part:
    for part in found.parts:
        if fold(part.first.serial) == fold(serial.strip()):
            return part
    raise InputError("Nonconformance {} has no part {}. Check the serial number.", found.number, quoted(serial))


def checked_text(text: str, if_empty: str = "") -> str:
    """A user's text, fit to be stored. `if_empty` is the refusal of an empty one, if there is to be one."""
    text = re.sub(r"[\x00-\x09\x0b-\x1f]", " ", text.encode(errors="replace").decode().replace("\r\n", "\n")).strip()
    if if_empty and not text:
        raise InputError("{}", if_empty)
    if len(text) > _LONGEST:
        raise InputError("{} is too long. Keep it to {} characters.", quoted(text), _LONGEST)
    return text


def checked_day(text: str) -> str:
    try:
        return dt.date.fromisoformat(text.strip()).isoformat()
    except ValueError:
        raise InputError("{} is no day. Write it as 2026-03-24.", quoted(text)) from None


def read_decision(text: str) -> Decision:
    for decision in DECISIONS:
        if decision == text.strip().lower():
            return decision
    known = listed(DECISIONS)
    raise InputError(
        Phrase("{} is no decision. Write one of {}.", quoted(text), known).plainly("Choose what is to be done.")
    )


def _covered(found: Nonconformance, scope: Scope, serials: Sequence[str]) -> tuple[list[Part], bool]:
    """The parts that a decision names, and whether it holds for the other goods too."""
    if scope == "parts":
        return [part_named(found, serial) for serial in dict.fromkeys(serials)], False
    if scope == "rest":
        if not found.is_undecided:
            raise InputError("Nothing is left to decide.")
        return [part for part in found.parts if part.is_undecided], found.has_a_rest and not found.rest
    if found.is_void and not found.steps_of("decided"):
        raise InputError("Nothing is left to decide.")
    is_rejected = found.is_of_a_lot and found.document is not None and found.document.verdict == "fail"
    return [part for part in found.parts if part.is_concerned or part.decided], found.has_a_rest or is_rejected

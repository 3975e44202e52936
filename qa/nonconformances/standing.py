"""How a nonconformance stands now. It follows from its steps, and from what has become of its documents."""

import datetime as dt
import sqlite3
from collections.abc import Iterable, Sequence

from msgspec.structs import replace

from qa.nonconformances import store
from qa.nonconformances.lineage import current, parts_under, versions_of
from qa.register import documents
from qa.register.database import transaction
from reports.records.inspection import Record
from reports.records.lot import Lot
from reports.records.nonconformance import Awaited, Nonconformance, Part, Step
from reports.records.register import Entry
from standards.verdicts import Verdict

FAILING = (Verdict.FAIL, Verdict.CONDITIONAL_FAIL)


def find_nonconformance(connection: sqlite3.Connection, number: int) -> Nonconformance:
    with transaction(connection):
        raised, steps = store.raised(connection, number), store.steps_of(connection, number)
        first = raised.document or (raised.delivery and store.document_of_delivery(connection, raised.delivery))
        document = current(connection, first) if first else None
        is_by_hand = bool(raised.description)
        parts = _parts(connection, document, steps, is_by_hand) if document else ()
        has_a_rest = _has_a_rest(connection, document, parts, is_by_hand)
    last_word = _last(step for step in steps if step.sort in ("told", "answered"))
    ending = _last(step for step in steps if step.sort in ("closed", "reopened"))
    is_closed = bool(ending and ending.sort == "closed")
    due = last_word.day if last_word and last_word.sort == "told" and not is_closed else ""
    found = Nonconformance(
        number=number,
        raised=raised.made,
        raised_by=raised.person,
        description=raised.description,
        supplier=(document and document.supplier) or raised.supplier,
        delivery=raised.delivery,
        document=document,
        parts=parts,
        has_a_rest=has_a_rest,
        rest=_last(step for step in steps if step.with_rest),
        waits_for=None,
        due=due,
        is_overdue=bool(due) and due < dt.date.today().isoformat(),
        steps=tuple(steps),
    )
    return found if is_closed else replace(found, waits_for=_awaited(found, last_word))


def about_document(connection: sqlite3.Connection, number: int) -> list[Nonconformance]:
    """The nonconformances of a document, in any of its versions; and for a part's, those of its lots."""
    return [find_nonconformance(connection, found) for found in numbers_of_document(connection, number)]


def numbers_of_document(connection: sqlite3.Connection, number: int) -> list[int]:
    versions = versions_of(connection, number)
    lots = {version for lot in store.lots_holding(connection, versions) for version in versions_of(connection, lot)}
    return store.numbers_about(connection, {*versions, *lots})


def about_delivery(connection: sqlite3.Connection, delivery: int) -> list[Nonconformance]:
    document = store.document_of_delivery(connection, delivery)
    numbers = {
        *store.numbers_from(connection, delivery),
        *(numbers_of_document(connection, document) if document else ()),
    }
    return [find_nonconformance(connection, number) for number in sorted(numbers)]


def is_undecided(connection: sqlite3.Connection, delivery: int) -> bool:
    """Whether the delivery is waiting for a decision."""
    return any(found.waits_for == "decision" for found in about_delivery(connection, delivery))


def followed(connection: sqlite3.Connection, record: Record) -> list[Record]:
    """The inspections before a reworked part's, as last amended; the first one last."""
    earlier = []
    while record.follows:
        record = documents.record_of(connection, documents.newest_version(connection, record.follows.document).number)
        earlier.append(record)
    return earlier


def not_shown_good(earlier: Iterable[Record], record: Record) -> list[str]:
    """The characteristics that failed in the earlier records, and that this one neither passes nor fails."""
    judged = {result.id for result in record.results if result.verdict in (Verdict.PASS, *FAILING)}
    failed = (result.id for before in earlier for result in before.results if result.verdict in FAILING)
    return [name for name in dict.fromkeys(failed) if name not in judged]


def _parts(
    connection: sqlite3.Connection, document: Entry, steps: Sequence[Step], is_by_hand: bool
) -> tuple[Part, ...]:
    # Each document that a step names stands for the first document of its part.
    first_of: dict[int, int] = {}
    again: dict[int, list[Entry]] = {}
    decided: dict[int, tuple[Step, int]] = {}
    for step in steps:
        if step.scope == "whole":
            decided.clear()
        for named in step.parts:
            in_force = current(connection, named).number
            first = first_of.get(in_force, in_force)
            if step.decision:
                decided[first] = step, named
            elif step.document:
                later = documents.newest_version(connection, step.document)
                first_of[current(connection, later.number).number] = first
                again.setdefault(first, []).extend([later] if later.is_in_force else [])
    # Goods may be decided on before they are measured. Such a concession covers no failure that is found later.
    early = _last(step for step in steps if step.decision)
    early = early if early and early.with_rest and is_by_hand and not early.parts else None
    entries = parts_under(connection, document)
    if not document.serial:  # a part that has left the lot keeps its decision
        left = decided.keys() - {entry.number for entry in entries}
        entries += [documents.entry(connection, number) for number in sorted(left)]
    parts = []
    for entry in entries:
        inspections = [entry, *again.get(entry.number, ())]
        decision = _holding(connection, *decided[entry.number], inspections[-1]) if entry.number in decided else None
        if early and (entry.verdict == Verdict.PASS or early.decision != "use-as-is"):
            decision = early
        is_faulty = entry.verdict != Verdict.PASS if document.serial else entry.verdict == Verdict.FAIL
        is_held = is_by_hand and entry.verdict == Verdict.PASS
        if (
            decision
            and decision.decision == "rework"
            and entry.replaces
            and not (is_faulty or is_held or inspections[1:])
        ):
            decision = None  # it was amended, and no longer fails
        parts.append(
            Part(
                first=entry,
                latest=inspections[-1],
                is_concerned=(is_faulty or is_held) and entry.is_in_force,
                decided=decision,
                has_passed_again=_has_passed_again(connection, inspections),
            )
        )
    return tuple(parts)


def _holding(connection: sqlite3.Connection, step: Step, named: int, latest: Entry) -> Step | None:
    """The decision, unless it is a concession for other faults than those that the part has now."""
    if step.decision != "use-as-is" or named == latest.number:
        return step
    return step if _faults(connection, latest.number) <= _faults(connection, named) else None


def _faults(connection: sqlite3.Connection, number: int) -> set[tuple[object, ...]]:
    return {
        (result.id, result.value, result.lower, result.upper)
        for result in documents.record_of(connection, number).results
        if result.verdict in (*FAILING, Verdict.UNDECIDED) or (result.required and result.verdict != Verdict.PASS)
    }


def _has_passed_again(connection: sqlite3.Connection, inspections: Sequence[Entry]) -> bool:
    if not inspections[1:] or inspections[-1].verdict != Verdict.PASS:
        return False
    *earlier, last = (documents.record_of(connection, entry.number) for entry in inspections)
    return not not_shown_good(earlier, last)


def _has_a_rest(
    connection: sqlite3.Connection, document: Entry | None, parts: Sequence[Part], is_by_hand: bool
) -> bool:
    """Whether there are goods that no part's document speaks for. In a rejected lot, those beyond the sample."""
    if document is None or not document.is_in_force:
        return is_by_hand and not (document and document.serial and parts[0].decided)
    if document.serial or not (is_by_hand or document.verdict == Verdict.FAIL):
        return False
    lot = documents.stored(connection, document.number)
    return is_by_hand or (isinstance(lot, Lot) and len(parts) < lot.plan.lot_size)


def _awaited(found: Nonconformance, last_word: Step | None) -> Awaited:
    if found.is_undecided:
        return "decision"
    if any(part.awaits_inspection for part in found.parts):
        return "inspection"
    if found.is_void or (last_word and last_word.sort == "answered"):
        return "closing"
    return "answer" if last_word else "telling"


def _last(steps: Iterable[Step]) -> Step | None:
    return next(reversed(list(steps)), None)

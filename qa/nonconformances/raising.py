"""Raising a nonconformance: for a document that is being issued, or by hand."""

import sqlite3
from collections.abc import Sequence

from measurements.containers.files import File
from qa.nonconformances import store
from qa.nonconformances.lineage import current, parts_under, versions_of
from qa.nonconformances.standing import about_document, numbers_of_document
from qa.nonconformances.steps import attach, checked_text, settle
from qa.register import documents
from qa.register.database import transaction
from reports.records.inspection import Record
from reports.records.lot import Lot
from reports.records.nonconformance import Step
from reports.records.register import Entry
from standards.phrases import InputError, Phrase
from standards.verdicts import Verdict


def note_issue(connection: sqlite3.Connection, issued: Record | Lot, *, is_raised_later: bool = False) -> None:
    """Raises, follows, closes or reopens what a new document calls for. Call it in the transaction that stores it.

    A part that is issued with its lot is left to the lot's report, so that the lot has one nonconformance.
    A delivery's only part is left until the delivery has noted which document it takes the place of.
    """
    entry, person = documents.entry(connection, issued.number or 0), _issuing_person(issued)
    if isinstance(issued, Record) and issued.follows and not entry.replaces:
        step = Step(sort="reinspected", parts=(issued.follows.document,), document=entry.number)
        store.add_step(connection, issued.follows.nonconformance, step, person)
    if not is_raised_later:
        raise_if_needed(connection, issued)
    elif entry.replaces:
        note_change(connection, entry.number, person)


def raise_if_needed(connection: sqlite3.Connection, issued: Record | Lot) -> None:
    """Raises one for a new document, unless one that follows its goods covers it."""
    entry, person = documents.entry(connection, issued.number or 0), _issuing_person(issued)
    if _needs_one(connection, entry):
        store.add_nonconformance(connection, person, entry.number)
    note_change(connection, entry.number, person)


def note_change(connection: sqlite3.Connection, document: int, person: str) -> None:
    """Closes or reopens the nonconformances of a document that was just issued, amended or withdrawn."""
    for number in numbers_of_document(connection, document):
        settle(connection, number, person)


def raise_by_hand(
    connection: sqlite3.Connection,
    description: str,
    person: str,
    *,
    document: int | None = None,
    delivery: int | None = None,
    supplier: str = "",
    photos: Sequence[File] = (),
) -> int:
    """Gives the new number. One that is raised from a delivery is of its document too, once it has one."""
    description = checked_text(description, Phrase("Say what is wrong."))
    with transaction(connection, writing=True):
        if document is not None:
            entry = current(connection, document)
            if not entry.is_in_force:
                raise InputError("Document {} is no longer in force. Raise it without a document.", entry.number)
            document, supplier = entry.number, entry.supplier or supplier
        number = store.add_nonconformance(connection, person, document, delivery, checked_text(supplier), description)
        if photos:
            attach(connection, number, photos, person)
    return number


def _needs_one(connection: sqlite3.Connection, entry: Entry) -> bool:
    """Whether it fails, or has a failed part, and no nonconformance from an inspection covers that."""
    if not entry.serial:
        earlier = store.numbers_about(connection, versions_of(connection, entry.number))
        if not all(store.raised(connection, number).description for number in earlier):
            return False
        if entry.verdict == Verdict.FAIL:
            return True
    failed = (part for part in parts_under(connection, entry) if part.verdict == Verdict.FAIL)
    return not all(_is_covered(connection, part) for part in failed)


def _is_covered(connection: sqlite3.Connection, failed: Entry) -> bool:
    """One by hand is about something else, such as damage; unless the document is of an inspection after its rework."""
    for found in about_document(connection, failed.number):
        for part in found.parts:
            if part.first.number == failed.number and not found.description:
                return True
        reinspections = (step.document for step in found.steps_of("reinspected") if step.document)
        if any(documents.newest_version(connection, number).number == failed.number for number in reinspections):
            return True
    return False


def _issuing_person(issued: Record | Lot) -> str:
    approval = issued.certificate.approval if issued.certificate else None
    return approval.approved.name if approval and approval.approved else ""

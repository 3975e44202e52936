"""Taking a document out of force, with none in its place."""

import sqlite3
from dataclasses import dataclass

from qa.certificates.amendments import LONGEST_REASON
from qa.certificates.history import lots_with
from qa.nonconformances.raising import note_change
from qa.register import documents
from qa.register.database import transaction
from reports.records.register import Entry
from standards.phrases import InputError, Phrase


@dataclass(frozen=True)
class Consequences:
    """What else a withdrawal touches."""

    # Of a lot's report: its parts' documents that go along, and those that another lot in force still rests on.
    along: list[Entry]
    staying: list[Entry]
    # Of a part's document: the lots' reports that it puts out of date.
    outdated: list[Entry]


def consequences_of(connection: sqlite3.Connection, entry: Entry) -> Consequences:
    """What withdrawing that document would do now."""
    if entry.serial:
        return Consequences([], [], _lots_in_force_with(connection, entry))
    along: list[Entry] = []
    staying: list[Entry] = []
    for listed in documents.entries(connection, {"parts_of": str(entry.number)}):
        part = documents.newest_version(connection, listed.number)
        if part.is_in_force and part not in (*along, *staying):
            is_shared = any(lot.number != entry.number for lot in _lots_in_force_with(connection, part))
            (staying if is_shared else along).append(part)
    return Consequences(along, staying, [])


def withdraw(connection: sqlite3.Connection, number: int, reason: str, person: str) -> Consequences | None:
    """Withdraws the document, and a lot's parts with it. Gives None, and changes nothing, if that was done before."""
    reason = " ".join(reason.encode(errors="replace").decode().split())
    if not 0 < len(reason) <= LONGEST_REASON:
        raise InputError(
            Phrase("--reason: say why the document is withdrawn, in up to {} characters.", LONGEST_REASON).plainly(
                "Say why the document is withdrawn, in up to {} characters.", LONGEST_REASON
            )
        )
    with transaction(connection, writing=True):
        entry = documents.entry(connection, number)
        if entry.withdrawal:
            return None
        if entry.replaced_by:
            later = documents.newest_version(connection, number)
            raise InputError(
                "Document {} was replaced by document {} already. Withdraw that one.",
                entry.shown_number,
                later.shown_number,
            )
        consequences = consequences_of(connection, entry)
        documents.add_withdrawal(connection, number, reason, None, person)
        for part in consequences.along:
            documents.add_withdrawal(connection, part.number, reason, number, person)
        for withdrawn in (entry, *consequences.along):
            note_change(connection, withdrawn.number, person)
        return consequences


def _lots_in_force_with(connection: sqlite3.Connection, part: Entry) -> list[Entry]:
    return [lot for lot in lots_with(connection, part) if lot.is_in_force]

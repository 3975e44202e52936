"""How documents belong together: by their serial, by replacing one another, and as the parts of a lot."""

import sqlite3
from dataclasses import dataclass

from qa.register import documents
from qa.register.search import key_of
from reports.records.inspection import Certificate
from reports.records.register import Entry


@dataclass(frozen=True)
class Step:
    """A document in a serial's history. An amendment has its certificate, which says why it was made."""

    entry: Entry
    amendment: Certificate | None


@dataclass(frozen=True)
class History:
    """Both are newest first."""

    steps: list[Step]
    lots: list[Entry]


def history_of(connection: sqlite3.Connection, serial: str) -> History:
    """All documents of the serial, of any supplier, and the lots that it was in.

    An amendment may have corrected the serial itself, so what replaced them or was replaced by them belongs to it too.
    """
    if not serial.strip():
        return History([], [])
    found = {entry.number: entry for entry in documents.entries(connection, {"serial": serial})}
    for entry in list(found.values()):
        found |= {version.number: version for version in versions_of(connection, entry)}
    steps = [
        Step(entry, documents.stored(connection, number).certificate if entry.replaces else None)
        for number, entry in sorted(found.items(), reverse=True)
    ]
    return History(steps, _lots(connection, key_of(serial), list(found)))


def versions_of(connection: sqlite3.Connection, entry: Entry) -> list[Entry]:
    """The document with all that it replaced and all that replaced it, oldest first."""
    versions = [entry]
    while earlier := versions[0].replaces:
        versions.insert(0, documents.entry(connection, earlier))
    while later := versions[-1].replaced_by:
        versions.append(documents.entry(connection, later))
    return versions


def lots_with(connection: sqlite3.Connection, entry: Entry) -> list[Entry]:
    """The lots' reports that rest on this document or on another version of it, newest first."""
    return _lots(connection, None, [version.number for version in versions_of(connection, entry)])


def _lots(connection: sqlite3.Connection, serial_key: str | None, numbers: list[int]) -> list[Entry]:
    query = f"SELECT report FROM lot_parts WHERE serial = ? OR document IN ({', '.join(map(str, numbers))})"
    reports = {report for (report,) in connection.execute(query, [serial_key])}
    return [documents.entry(connection, report) for report in sorted(reports, reverse=True)]

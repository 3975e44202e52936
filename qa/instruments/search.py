"""The documents that rest on an instrument: those of the parts that it measured, and their lots' reports."""

import sqlite3
from collections.abc import Sequence

from msgspec import Struct

from qa.instruments.instrument import Instrument
from qa.register import documents
from qa.specification.instrument_ids import instrument_key
from reports.records.register import Entry

# A measurement of no known day was made by its day of issue, and so may lie in any period that began by then.
_RESTING = """WITH used AS (
        SELECT number, day FROM instrument_uses JOIN documents USING (number)
        WHERE key = :key AND CASE day
            WHEN '' THEN issued >= :since
            ELSE day >= :since AND substr(day, 1, length(:until)) <= :until END
    )
    SELECT number, max(day) FROM (
        SELECT number, day FROM used
        UNION ALL SELECT report, day FROM used JOIN lot_parts ON lot_parts.document = used.number
    ) GROUP BY number ORDER BY number DESC"""


class Resting(Struct, frozen=True):
    """`measured` is the instrument's last day in that document; empty where the document does not say."""

    document: Entry
    measured: str
    in_force: bool


class Search(Struct, frozen=True):
    instrument: str
    since: str
    until: str
    documents: tuple[Resting, ...]


def numbers_resting_on(
    connection: sqlite3.Connection, instrument: Instrument, since: str, until: str
) -> list[tuple[int, str]]:
    """Each document's number and day, newest first. The period's ends are days, months or years, or empty."""
    wanted = {"key": instrument_key(instrument.id), "since": since, "until": until}
    return connection.execute(_RESTING, wanted).fetchall()


def entries_of(connection: sqlite3.Connection, found: Sequence[tuple[int, str]]) -> tuple[Resting, ...]:
    entries = ((documents.entry(connection, number), day) for number, day in found)
    return tuple(Resting(entry, day, entry.is_in_force) for entry, day in entries)


def search(connection: sqlite3.Connection, instrument: Instrument, since: str, until: str) -> Search:
    found = numbers_resting_on(connection, instrument, since, until)
    return Search(instrument.id, since, until, entries_of(connection, found))

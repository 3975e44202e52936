"""The documents that rest on an instrument: those of the parts that it measured, and their lots' reports."""

import json
import sqlite3
from collections.abc import Iterator, Sequence

from msgspec import Struct

from qa.instruments.instrument import Instrument, doubtful_period
from qa.instruments.kept import every_id, find_instrument
from qa.register import documents
from qa.specification.instrument_ids import ids_named
from reports.records.register import Entry
from reports.wording import date_text
from standards.phrases import Phrase

# A measurement of no known day was made by its day of issue, and so may lie in any period that began by then.
_IN_THE_PERIOD = """CASE day WHEN '' THEN issued >= :since
    ELSE day >= :since AND substr(day, 1, length(:until)) <= :until END"""
_OF_A_DOCUMENT = """SELECT DISTINCT key FROM instrument_uses JOIN documents USING (number)
    WHERE number IN (SELECT :number UNION SELECT document FROM lot_parts WHERE report = :number)"""
_RESTING = f"""WITH used AS (
        SELECT number, day FROM instrument_uses JOIN documents USING (number)
        WHERE key IN (SELECT value FROM json_each(:keys)) AND {_IN_THE_PERIOD}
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
    ids, used = every_id(connection), connection.execute("SELECT DISTINCT key FROM instrument_uses").fetchall()
    keys = [key for (key,) in used if instrument.id in ids_named([key], ids)]
    wanted = {"keys": json.dumps(keys), "since": since, "until": until}
    return connection.execute(_RESTING, wanted).fetchall()


def doubts_about(connection: sqlite3.Connection, number: int) -> list[str]:
    """A sentence for each bad calibration in whose period the document, or a part of its lot, was measured."""
    return list(dict.fromkeys(_doubts(connection, number)))


def _doubts(connection: sqlite3.Connection, number: int) -> Iterator[str]:
    ids = every_id(connection)

    def named(query: str, **period: str) -> list[str]:
        return ids_named([key for (key,) in connection.execute(query, {"number": number, **period})], ids)

    for instrument in (find_instrument(connection, name) for name in named(_OF_A_DOCUMENT)):
        for bad in (calibration for calibration in instrument.counting if not calibration.in_tolerance):
            since, until = doubtful_period(instrument, bad)
            if instrument.id in named(f"{_OF_A_DOCUMENT} AND {_IN_THE_PERIOD}", since=since, until=until):
                yield Phrase(
                    "This document is in doubt: it rests on instrument {}, which was found out of tolerance on {}.",
                    instrument.id,
                    date_text(bad.day),
                )


def entries_of(connection: sqlite3.Connection, found: Sequence[tuple[int, str]]) -> tuple[Resting, ...]:
    entries = ((documents.entry(connection, number), day) for number, day in found)
    return tuple(Resting(entry, day, entry.is_in_force) for entry, day in entries)


def search(connection: sqlite3.Connection, instrument: Instrument, since: str, until: str) -> Search:
    found = numbers_resting_on(connection, instrument, since, until)
    return Search(instrument.id, since, until, entries_of(connection, found))

"""Why a part's document may no longer be true, though it is in force: its instrument, or what was entered since."""

import sqlite3
from collections.abc import Iterator

from msgspec.structs import replace

from qa.instruments.instrument import Instrument, doubtful_period, status_on
from qa.instruments.kept import instrument_of
from qa.register import documents
from reports.records.register import Entry
from standards.phrases import Phrase

# Names in a delivery's journal. These bear on no result, nor does a name that starts with `_COLUMN`.
_OF_THE_OFFICE = ("state", "reason", "clash.reason", "document", "lang", "issued_from", "lot_report", "known_as")
_COLUMN, _OWNER = "column.", "part"
# The part's subject, and the entry up to which its document says what the delivery said.
_ISSUED = """SELECT delivery, subject, (SELECT min(id) FROM journal WHERE delivery = noted.delivery AND subject = ''
        AND name IN ('state', 'copy_of') AND value != '' AND id > noted.id)
    FROM journal AS noted WHERE name = 'document' AND value = ? AND subject != '' ORDER BY id DESC LIMIT 1"""
_SINCE = "SELECT subject, name, value FROM journal WHERE delivery = ? AND id > ? ORDER BY id"
_VALUE = """SELECT value FROM journal WHERE delivery = ? AND subject = ? AND name = ? AND id <= coalesce(?, id)
    ORDER BY id DESC LIMIT 1"""


def doubts_about(connection: sqlite3.Connection, entry: Entry) -> Iterator[str]:
    uses = connection.execute("SELECT key, day FROM instrument_uses WHERE number = ?", [entry.number]).fetchall()
    for key, day in uses:
        instrument = instrument_of(connection, key)
        if instrument and _was_out(instrument, day, entry.issued) and not _says_so(connection, entry, instrument):
            yield Phrase("Instrument {} was since found out of tolerance.", instrument.id)
    if delivery := _changed_in(connection, entry):
        yield Phrase("Entries in delivery {} have changed, and are in no document yet.", delivery)


def _was_out(instrument: Instrument, day: str, issued: str) -> bool:
    if len(day) == len(issued):
        return status_on(replace(instrument, retired=""), day)[0] == "out-of-tolerance"
    # Without its day, a measurement may lie in any period that began by the day of issue.
    return any(doubtful_period(instrument, bad)[0] <= issued for bad in instrument.counting if not bad.in_tolerance)


def _says_so(connection: sqlite3.Connection, entry: Entry, instrument: Instrument) -> bool:
    """Whether the document has that on its face. It is then no pass, and whoever concedes it knows."""
    certificate = documents.record_of(connection, entry.number).certificate
    traced = certificate.traceability if certificate else ()
    return any(use.instrument == instrument.id and use.status == "out-of-tolerance" for use in traced)


def _changed_in(connection: sqlite3.Connection, entry: Entry) -> int | None:
    """The delivery, if it differs from what was issued in the part's entries, or in any that may be the part's."""
    if not (noted := connection.execute(_ISSUED, [str(entry.number)]).fetchone()):
        return None
    delivery, part, issued = noted

    def value(subject: str, name: str, as_of: int | None) -> str:
        return str((connection.execute(_VALUE, [delivery, subject, name, as_of]).fetchone() or [""])[0])

    def may_be_its(subject: str) -> bool:
        if not subject.startswith("file:"):
            return subject in ("", part)
        owners = {value(subject, _OWNER, issued), value(subject, _OWNER, None)} - {""}
        return not owners or part.removeprefix("part:") in owners

    if not issued or value("", "state", None) == "discarded":
        return None
    since = {(subject, name): text for subject, name, text in connection.execute(_SINCE, [delivery, issued])}
    for (subject, name), text in since.items():
        bears_on_it = name not in _OF_THE_OFFICE and not name.startswith(_COLUMN) and may_be_its(subject)
        before = value(subject, name, issued)
        # The first typed reading of any part sets our day by itself.
        if bears_on_it and text != before and (before or name != "our.date"):
            return int(delivery)
    return None

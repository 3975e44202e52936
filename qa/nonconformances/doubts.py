"""Why a part's document may no longer be true, though it is in force: its instrument, or what was entered since."""

import sqlite3
from collections.abc import Iterator

from qa.instruments import search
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
    yield from search.doubts_about(connection, entry.number)
    if delivery := _changed_in(connection, entry):
        yield Phrase("Entries in delivery {} have changed, and are in no document yet.", delivery)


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

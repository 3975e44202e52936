"""A delivery as the register keeps it: a journal of values, of which the newest of each name counts.

Nothing in it is overwritten. So the id of its last entry names a state, and any earlier state can be read again.
"""

import sqlite3
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from measurements.containers.files import File
from qa.register.contents import kept_file, now
from qa.register.numbers import next_in
from standards.phrases import InputError

# The subject of an entry is the delivery itself, or starts with one of these.
WHOLE, PART, FILE = "", "part:", "file:"
# A delivery's `state`. An open one has none.
CLOSED, DISCARDED = "closed", "discarded"
# An upload's `role`. One that was taken out has none.
MEASUREMENTS, ATTACHMENT, ORDER, LAYOUT = "measurements", "attachment", "order", "layout"
# Of a delivery: the number of its lot report. Once it has one it stays a lot, so that the report is replaced.
LOT_REPORT = "lot_report"
# Of a delivery that was made from a document: its number. The entries before this one are the copy.
COPY_OF = "copy_of"
# Of a delivery: the nonconformance and the document after which its part is inspected again.
FOLLOWS = "follows"
# Of a delivery that is closed without a document: why; and an entry for each part that had failed, to find it by.
WHY_CLOSED, FAILED_SERIAL = "why_closed", "failed_serial"

# A subject, a name and a text.
Value = tuple[str, str, str]


@dataclass(frozen=True)
class Entry:
    id: int
    subject: str
    name: str
    value: str
    made: str
    person: str


@dataclass(frozen=True)
class Upload:
    id: int
    name: str
    sha256: str

    @property
    def subject(self) -> str:
        return f"{FILE}{self.id}"

    def file(self, connection: sqlite3.Connection) -> File:
        return kept_file(connection, self.name, self.sha256)


@dataclass(frozen=True)
class Delivery:
    number: int
    entries: Sequence[Entry]
    # All that it ever had.
    uploads: Sequence[Upload]

    @cached_property
    def subjects(self) -> Mapping[str, Mapping[str, str]]:
        """The values in force, by subject and name. An emptied one is taken back."""
        newest: dict[str, dict[str, str]] = {}
        for entry in self.entries:
            newest.setdefault(entry.subject, {})[entry.name] = entry.value
        return {subject: {name: text for name, text in values.items() if text} for subject, values in newest.items()}

    def values(self, subject: str = WHOLE) -> Mapping[str, str]:
        return self.subjects.get(subject, {})

    def value(self, name: str, subject: str = WHOLE) -> str:
        return self.values(subject).get(name, "")

    def having(self, *roles: str) -> list[Upload]:
        return sorted(
            (upload for role in roles for upload in self._by_role.get(role, ())), key=lambda upload: upload.id
        )

    @cached_property
    def _by_role(self) -> Mapping[str, Sequence[Upload]]:
        by_role: dict[str, list[Upload]] = {}
        for upload in self.uploads:
            by_role.setdefault(self.value("role", upload.subject), []).append(upload)
        return by_role

    def as_of(self, last_entry: int) -> "Delivery":
        return Delivery(self.number, [entry for entry in self.entries if entry.id <= last_entry], self.uploads)

    @property
    def last_entry(self) -> int:
        return self.entries[-1].id if self.entries else 0

    @property
    def is_open(self) -> bool:
        return not self.value("state")

    @property
    def is_of_one(self) -> bool:
        return self.value("lot_size") == "1" and not self.value(LOT_REPORT)

    @property
    def late_entries(self) -> list[Entry]:
        """What came from another browser after it was closed. It is kept, and is in no document."""
        closing = max((entry.id for entry in self.entries if entry.name == "state"), default=0)
        return [] if self.is_open else [entry for entry in self.entries if entry.id > closing]


def new_delivery(connection: sqlite3.Connection, person: str) -> int:
    number = next_in(connection, "deliveries")
    connection.execute("INSERT INTO deliveries VALUES (?, ?, ?)", [number, now(), person])
    return number


def find_delivery(connection: sqlite3.Connection, number: int) -> Delivery:
    if not (
        0 < number < 2**63 and connection.execute("SELECT 1 FROM deliveries WHERE number = ?", [number]).fetchone()
    ):
        raise InputError("The register has no delivery {}. Check the number.", number)
    query = "SELECT id, subject, name, value, made, person FROM journal WHERE delivery = ? ORDER BY id"
    entries = [Entry(*row) for row in connection.execute(query, [number])]
    uploads = connection.execute("SELECT id, name, sha256 FROM uploads WHERE delivery = ? ORDER BY id", [number])
    return Delivery(number, entries, [Upload(*row) for row in uploads])


def write(connection: sqlite3.Connection, number: int, values: Iterable[Value], person: str) -> None:
    """Adds an entry for each subject, name and value. Call it within a transaction."""
    rows = ((number, *value, now(), person) for value in values)
    connection.executemany("INSERT INTO journal VALUES (NULL, ?, ?, ?, ?, ?, ?)", rows)


def every_number(connection: sqlite3.Connection) -> list[int]:
    return [number for (number,) in connection.execute("SELECT number FROM deliveries ORDER BY number")]


def unfinished(connection: sqlite3.Connection) -> list[int]:
    """The deliveries that are open, or that got an entry after they were closed; the one last worked on first."""
    query = """SELECT journal.delivery FROM deliveries JOIN journal
        ON journal.id = (SELECT id FROM journal WHERE delivery = deliveries.number ORDER BY id DESC LIMIT 1)
        WHERE NOT (journal.name = 'state' AND journal.value IN (?, ?)) ORDER BY journal.id DESC"""
    return [number for (number,) in connection.execute(query, [CLOSED, DISCARDED])]


def serials_not_issued(connection: sqlite3.Connection) -> list[tuple[int, str]]:
    """Each open or discarded delivery with each serial that its journal knows, newest first."""
    query = """SELECT DISTINCT number, value FROM deliveries CROSS JOIN journal ON delivery = number
        WHERE name IN ('serial', 'known_as', ?) AND ? IS NOT (SELECT value FROM journal AS states
            WHERE states.delivery = number AND states.subject = '' AND states.name = 'state' ORDER BY id DESC LIMIT 1)
        ORDER BY number DESC"""
    return connection.execute(query, [FAILED_SERIAL, CLOSED]).fetchall()


def delivery_of_document(connection: sqlite3.Connection, document: int) -> int | None:
    query = "SELECT max(delivery) FROM journal WHERE name = 'document' AND value = ?"
    number: int | None = connection.execute(query, [str(document)]).fetchone()[0]
    return number


def used_before(connection: sqlite3.Connection, name: str, most: int = 200) -> list[str]:
    """What the latest deliveries have under that name, newest first, to be offered again."""
    query = """SELECT (SELECT value FROM journal WHERE delivery = number AND subject = '' AND name = ?
        ORDER BY id DESC LIMIT 1) FROM deliveries ORDER BY number DESC LIMIT ?"""
    return list(dict.fromkeys(value for (value,) in connection.execute(query, [name, most]) if value))

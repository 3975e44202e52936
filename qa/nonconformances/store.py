"""The tables of nonconformances. A row says what was raised, and all that follows is a further step."""

import json
import sqlite3
from collections.abc import Collection, Iterable
from dataclasses import dataclass

import msgspec
from msgspec.structs import replace

from measurements.containers.files import File
from qa.register.contents import keep, now
from qa.register.numbers import next_in
from reports.records.nonconformance import KeptFile, Step
from standards.phrases import InputError

_AMONG = "IN (SELECT value FROM json_each(?))"
_IS_OPEN = """coalesce((SELECT sort FROM nonconformance_steps WHERE nonconformance = number
    AND sort IN ('closed', 'reopened') ORDER BY id DESC LIMIT 1), '') != 'closed'"""
# The day of the last telling, unless an answer came after it.
_DUE = """(SELECT CASE sort WHEN 'told' THEN json_extract(details, '$.day') END FROM nonconformance_steps
    WHERE nonconformance = number AND sort IN ('told', 'answered') ORDER BY id DESC LIMIT 1)"""


@dataclass(frozen=True)
class Raised:
    number: int
    document: int | None
    delivery: int | None
    supplier: str
    # Empty unless it was raised by hand.
    description: str
    made: str
    person: str


def add_nonconformance(
    connection: sqlite3.Connection,
    person: str,
    document: int | None,
    delivery: int | None = None,
    supplier: str = "",
    description: str = "",
) -> int:
    """Gives its number. Call it within a writing transaction."""
    number = next_in(connection, "nonconformances")
    row = [number, document, delivery, supplier, description, now(), person]
    connection.execute("INSERT INTO nonconformances VALUES (?, ?, ?, ?, ?, ?, ?)", row)
    return number


def add_step(connection: sqlite3.Connection, number: int, step: Step, person: str, files: Iterable[File] = ()) -> None:
    kept = tuple(KeptFile(file.name, keep(connection, file)) for file in files)
    details = msgspec.json.encode(replace(step, files=kept)).decode()
    row = [number, step.sort, step.document, details, now(), person]
    connection.execute("INSERT INTO nonconformance_steps VALUES (NULL, ?, ?, ?, ?, ?, ?)", row)


def raised(connection: sqlite3.Connection, number: int) -> Raised:
    query = "SELECT * FROM nonconformances WHERE number = ?"
    if 0 < number < 2**63 and (row := connection.execute(query, [number]).fetchone()):
        return Raised(*row)
    raise InputError("The register has no nonconformance {}. Check the number.", number)


def steps_of(connection: sqlite3.Connection, number: int) -> list[Step]:
    query = "SELECT id, details, made, person FROM nonconformance_steps WHERE nonconformance = ? ORDER BY id"
    return [
        replace(msgspec.json.decode(details, type=Step), id=step, made=made, person=person)
        for step, details, made, person in connection.execute(query, [number])
    ]


def every_number(connection: sqlite3.Connection) -> list[int]:
    return [number for (number,) in connection.execute("SELECT number FROM nonconformances ORDER BY number")]


def open_numbers(connection: sqlite3.Connection, today: str) -> list[int]:
    """Those that are open: first the overdue ones, and then the newest."""
    query = f"SELECT number FROM nonconformances WHERE {_IS_OPEN} ORDER BY coalesce({_DUE} < ?, 0) DESC, number DESC"
    return [number for (number,) in connection.execute(query, [today])]


def numbers_about(connection: sqlite3.Connection, documents: Collection[int]) -> list[int]:
    """Those raised for one of the documents or for its delivery, and those of which one is a new inspection."""
    query = f"""SELECT number FROM nonconformances WHERE document {_AMONG}
        UNION SELECT nonconformance FROM nonconformance_steps WHERE document {_AMONG}
        UNION SELECT number FROM nonconformances WHERE document IS NULL AND delivery IN
            (SELECT delivery FROM journal WHERE name = 'document' AND value {_AMONG})
        ORDER BY 1"""
    numbers, texts = json.dumps(list(documents)), json.dumps(list(map(str, documents)))
    return [number for (number,) in connection.execute(query, [numbers, numbers, texts])]


def numbers_from(connection: sqlite3.Connection, delivery: int) -> list[int]:
    """Those that were raised by hand from the delivery."""
    query = "SELECT number FROM nonconformances WHERE delivery = ? ORDER BY number"
    return [number for (number,) in connection.execute(query, [delivery])]


def document_of_delivery(connection: sqlite3.Connection, delivery: int) -> int | None:
    query = "SELECT value FROM journal WHERE delivery = ? AND subject = '' AND name = 'document' ORDER BY id DESC"
    row = connection.execute(query, [delivery]).fetchone()
    return int(row[0]) if row else None


def lots_holding(connection: sqlite3.Connection, documents: Collection[int]) -> list[int]:
    query = f"SELECT DISTINCT report FROM lot_parts WHERE document {_AMONG} ORDER BY report"
    return [report for (report,) in connection.execute(query, [json.dumps(list(documents))])]


def issued_next(connection: sqlite3.Connection, document: int, *, is_of_a_part: bool) -> int | None:
    """The next document that a delivery noted in the place of this one."""
    query = """SELECT min(CAST(later.value AS INTEGER)) FROM journal AS noted JOIN journal AS later
        ON later.delivery = noted.delivery AND later.subject = noted.subject AND later.name = 'document'
        WHERE noted.name = 'document' AND noted.value = ? AND (noted.subject != '') = ?
        AND CAST(later.value AS INTEGER) > ?"""
    number: int | None = connection.execute(query, [str(document), is_of_a_part, document]).fetchone()[0]
    return number


def withdrawn_before(connection: sqlite3.Connection, document: int, serial: str) -> list[int]:
    """The earlier, withdrawn documents that have a serial or a place in a delivery in common with this one."""
    query = """SELECT number FROM withdrawals WHERE number < :number AND number IN (
        SELECT number FROM search_keys WHERE :serial != ''
            AND serial = (SELECT serial FROM search_keys WHERE number = :number)
        UNION SELECT report FROM lot_parts WHERE serial IN (SELECT serial FROM lot_parts WHERE report = :number)
        UNION SELECT CAST(earlier.value AS INTEGER) FROM journal AS noted JOIN journal AS earlier
            ON earlier.delivery = noted.delivery AND earlier.subject = noted.subject AND earlier.name = 'document'
            WHERE noted.name = 'document' AND noted.value = :text)"""
    wanted = {"number": document, "text": str(document), "serial": serial}
    return [number for (number,) in connection.execute(query, wanted)]


def share_an_input(connection: sqlite3.Connection, first: int, second: int) -> bool:
    inputs = "SELECT sha256 FROM attachments WHERE number = ? AND role = 'input'"
    return bool(connection.execute(f"{inputs} INTERSECT {inputs}", [first, second]).fetchone())


def share_a_delivery(connection: sqlite3.Connection, first: int, second: int) -> bool:
    deliveries = "SELECT delivery FROM journal WHERE name = 'document' AND value = ?"
    return bool(connection.execute(f"{deliveries} INTERSECT {deliveries}", [str(first), str(second)]).fetchone())

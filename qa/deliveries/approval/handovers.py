"""The handovers of a delivery, to an approver and back. They stand beside its journal, and so change no state."""

import sqlite3
from dataclasses import astuple, dataclass


@dataclass(frozen=True)
class Handover:
    delivery: int
    # Else it was sent back, with a note.
    is_submission: bool
    note: str
    # The language in which its documents were seen, if they were.
    lang: str
    # How it stood: its last entry, the number of all the revisions of layouts, and a hash of its results.
    last_entry: int
    layout_revisions: int
    results: str
    made: str
    person: str


def add_handover(connection: sqlite3.Connection, handover: Handover) -> None:
    connection.execute("INSERT INTO handovers VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?)", astuple(handover))


def handovers_of(connection: sqlite3.Connection, delivery: int) -> list[Handover]:
    """Oldest first."""
    rows = connection.execute("SELECT * FROM handovers WHERE delivery = ? ORDER BY id", [delivery])
    return [Handover(*row[1:]) for row in rows]


def handed_over(connection: sqlite3.Connection) -> set[int]:
    """The numbers of the deliveries that were ever submitted."""
    return {number for (number,) in connection.execute("SELECT DISTINCT delivery FROM handovers")}

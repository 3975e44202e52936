"""Orders, layouts and the issuer in the register. Each is a file, and each change to it a further revision."""

import secrets
import sqlite3
from dataclasses import dataclass
from typing import Literal

from measurements.containers.files import File
from qa.register.contents import keep, kept_file, now
from qa.register.database import transaction

Sort = Literal["order", "layout", "issuer"]

_COLUMNS = "sort, id, number, title, sha256, is_retired, origin, made, person"


@dataclass(frozen=True)
class Revision:
    sort: Sort
    id: str
    number: int
    title: str
    sha256: str
    is_retired: bool
    # The name of the file in a folder from which it was taken in, if it was.
    origin: str
    made: str
    person: str


def add_revision(
    connection: sqlite3.Connection,
    sort: Sort,
    file: File,
    person: str,
    *,
    of: str = "",
    is_retired: bool = False,
    origin: str = "",
) -> Revision:
    """Stores the file as the next revision of the id `of`, or under a new id. The file's name is the title."""
    with transaction(connection, writing=True):
        key = of or secrets.token_hex(8)
        number = len(history(connection, sort, key)) + 1
        added = Revision(sort, key, number, file.name, keep(connection, file), is_retired, origin, now(), person)
        connection.execute(f"INSERT INTO revisions ({_COLUMNS}) VALUES ({'?, ' * 8}?)", list(vars(added).values()))
    return added


def newest(connection: sqlite3.Connection, sort: Sort) -> list[Revision]:
    """The newest revision of each, the retired ones too, by title."""
    condition = "number = (SELECT max(number) FROM revisions WHERE sort = this.sort AND id = this.id)"
    return sorted(_revisions(connection, sort, condition), key=lambda revision: revision.title.casefold())


def history(connection: sqlite3.Connection, sort: Sort, key: str) -> list[Revision]:
    """Its revisions, oldest first. Empty for an id that is not known."""
    return _revisions(connection, sort, "id = ? ORDER BY number", key)


def every_revision(connection: sqlite3.Connection, sort: Sort) -> list[Revision]:
    """All revisions of all ids, in the order in which they were made."""
    return _revisions(connection, sort, "true ORDER BY rowid")


def file_of(connection: sqlite3.Connection, revision: Revision) -> File:
    return kept_file(connection, revision.title, revision.sha256)


def _revisions(connection: sqlite3.Connection, sort: Sort, condition: str, *values: str) -> list[Revision]:
    rows = connection.execute(
        f"SELECT {_COLUMNS} FROM revisions AS this WHERE sort = ? AND {condition}", [sort, *values]
    )
    return [Revision(*row) for row in rows]

"""Whether a register still holds what was written to it."""

import sqlite3
from collections.abc import Iterator

from qa.register import schema
from qa.register.contents import DamageError
from qa.register.documents import COLUMNS, content, digest
from standards.phrases import Phrase


def faults(connection: sqlite3.Connection, most_bytes: int | None) -> Iterator[str]:
    """What is wrong with the register. One larger than `most_bytes` is read only that far back from its newest."""
    size = connection.execute("SELECT page_count * page_size FROM pragma_page_count, pragma_page_size").fetchone()[0]
    if most_bytes is None or size <= most_bytes:
        yield from (line for (line,) in connection.execute("PRAGMA integrity_check(5)").fetchall() if line != "ok")
    if not schema.is_as_made(connection):
        yield Phrase("its tables are not as they were made")
        return
    count, last = connection.execute("SELECT count(*), coalesce(max(number), 0) FROM documents").fetchone()
    if count != last or connection.execute("SELECT 1 FROM attachments WHERE number > ?", [last]).fetchone():
        yield Phrase("a document is missing")
    read = 0
    for (number,) in connection.execute("SELECT number FROM documents ORDER BY number DESC").fetchall():
        try:
            read += _read_back(connection, number)
        except DamageError as error:
            yield error.message
        if most_bytes is not None and read > most_bytes:
            return


def _read_back(connection: sqlite3.Connection, number: int) -> int:
    """Checks a document's digest and files, and gives the number of bytes read. Raises DamageError."""
    *row, stored = connection.execute(
        f"SELECT {', '.join(COLUMNS)}, digest FROM documents WHERE number = ?", [number]
    ).fetchone()
    previous = connection.execute("SELECT digest FROM documents WHERE number = ?", [number - 1]).fetchone()
    listed = connection.execute(
        "SELECT role, name, sha256 FROM attachments WHERE number = ? ORDER BY position", [number]
    ).fetchall()
    if digest(previous[0] if previous else "", row, listed) != stored:
        raise DamageError(Phrase("the entry of document {} is altered", number))
    return sum(len(content(connection, sha256, number)) for _, _, sha256 in listed)

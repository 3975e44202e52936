"""Whether a register still holds what was written to it."""

import sqlite3
from collections.abc import Iterator

from qa.register import schema, search
from qa.register.contents import DamageError, whole_content
from qa.register.documents import COLUMNS, WITHDRAWAL_COLUMNS, content, digest, digest_before
from qa.register.numbers import losses_in
from standards.phrases import Phrase

FIRST_WITH_LOSSES = 3


def faults(connection: sqlite3.Connection, most_bytes: int | None) -> Iterator[str]:
    """What is wrong with the register. One larger than `most_bytes` is read only that far back from its newest.

    Without that bound, all that is kept beside the documents is read too.
    """
    size = connection.execute("SELECT page_count * page_size FROM pragma_page_count, pragma_page_size").fetchone()[0]
    if most_bytes is None or size <= most_bytes:
        yield from (line for (line,) in connection.execute("PRAGMA integrity_check(5)").fetchall() if line != "ok")
    if not schema.is_as_made(connection):
        yield Phrase("its tables are not as they were made")
        return
    count, last = connection.execute("SELECT count(*), coalesce(max(number), 0) FROM documents").fetchone()
    if (
        not _has_no_gap(connection, count, last)
        or connection.execute("SELECT 1 FROM attachments WHERE number > ?", [last]).fetchone()
    ):
        yield Phrase("a document is missing")
    has_keys = schema.version_of(connection) >= 2
    if has_keys and connection.execute("SELECT count(*) FROM search_keys").fetchone()[0] != count:
        yield Phrase("the index of the documents is altered")
    if schema.version_of(connection) >= 3:
        yield from _faults_of_withdrawals(connection)
    read = 0
    for (number,) in connection.execute("SELECT number FROM documents ORDER BY number DESC").fetchall():
        try:
            read += _read_back(connection, number)
        except DamageError as error:
            yield error.message
        if most_bytes is not None and read > most_bytes:
            return
    if has_keys and most_bytes is None:
        yield from search.faults_of_keys(connection)
        yield from _faults_of_open_work(connection)
    if schema.version_of(connection) >= 3 and most_bytes is None:
        yield from search.faults_of_printed_numbers(connection)
        yield from search.faults_of_uses(connection)
        yield from _faults_of_instruments(connection)
        yield from _faults_of_nonconformances(connection)


def _faults_of_nonconformances(connection: sqlite3.Connection) -> Iterator[str]:
    query = """SELECT json_extract(value, '$.name'), json_extract(value, '$.sha256')
        FROM nonconformance_steps, json_each(details, '$.files')"""
    for name, sha256 in connection.execute(query).fetchall():
        if whole_content(connection, sha256) is None:
            yield Phrase("the file {} is missing or altered", name)


def _faults_of_instruments(connection: sqlite3.Connection) -> Iterator[str]:
    for name, sha256 in connection.execute("SELECT file, sha256 FROM calibrations WHERE sha256 IS NOT NULL"):
        if whole_content(connection, sha256) is None:
            yield Phrase("the file {} is missing or altered", name)
    for table in ("instruments", "instrument_revisions", "calibrations"):
        if connection.execute(f"SELECT count(*) != coalesce(max(rowid), 0) FROM {table}").fetchone()[0]:
            yield Phrase("an instrument or a calibration is missing")


def _has_no_gap(connection: sqlite3.Connection, count: int, last: int) -> bool:
    """Whether each number up to the last that went out is either a document's or recorded as lost."""
    lost = losses_in(connection, "documents") if schema.version_of(connection) >= FIRST_WITH_LOSSES else []
    among = "SELECT 1 FROM documents WHERE number BETWEEN ? AND ?"
    if any(connection.execute(among, [loss.first, loss.last]).fetchone() for loss in lost):
        return False
    return count + sum(loss.last - loss.first + 1 for loss in lost) == max([last, *(loss.last for loss in lost)])


def _faults_of_withdrawals(connection: sqlite3.Connection) -> Iterator[str]:
    previous = ""
    query = f"SELECT {', '.join(WITHDRAWAL_COLUMNS)}, digest FROM withdrawals ORDER BY position"
    for *row, stored in connection.execute(query).fetchall():
        if digest(previous, row, []) != stored:
            yield Phrase("the withdrawal of document {} is altered, or one before it is missing", row[0])
        previous = stored


def _faults_of_open_work(connection: sqlite3.Connection) -> Iterator[str]:
    """What is wrong with the deliveries, their uploads, and the revisions of orders, layouts and the issuer."""
    for name, sha256 in connection.execute(
        "SELECT title, sha256 FROM revisions UNION SELECT name, sha256 FROM uploads"
    ):
        if whole_content(connection, sha256) is None:
            yield Phrase("the file {} is missing or altered", name)
    gaps = "SELECT max(title) FROM revisions GROUP BY sort, id HAVING count(*) != max(number)"
    for (title,) in connection.execute(gaps):
        yield Phrase("a revision of {} is missing", title)
    lost = "SELECT delivery FROM uploads UNION SELECT delivery FROM journal EXCEPT SELECT number FROM deliveries"
    for (number,) in connection.execute(lost):
        yield Phrase("delivery {} is missing", number)


def _read_back(connection: sqlite3.Connection, number: int) -> int:
    """Checks a document's digest and files, and gives the number of bytes read. Raises DamageError."""
    *row, stored = connection.execute(
        f"SELECT {', '.join(COLUMNS)}, digest FROM documents WHERE number = ?", [number]
    ).fetchone()
    listed = connection.execute(
        "SELECT role, name, sha256 FROM attachments WHERE number = ? ORDER BY position", [number]
    ).fetchall()
    if digest(digest_before(connection, number), row, listed) != stored:
        raise DamageError(Phrase("the entry of document {} is altered", number))
    return sum(len(content(connection, sha256, number)) for _, _, sha256 in listed)

"""Opening the register. One that cannot be trusted is refused before anything is written."""

import os
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from qa.register import schema
from qa.register.contents import DamageError
from qa.register.location import reachable, warn_if_short_lived
from qa.register.safekeeping.connections import connect, make_durable, result_code
from qa.register.safekeeping.integrity import faults
from standards.phrases import InputError, Phrase

# What every opening reads back, newest first. Reading all of a large register would take seconds.
_CHECKED_BYTES = 32_000_000
_FIRST_WITH_REVISIONS = 2
_TROUBLES = {
    sqlite3.SQLITE_BUSY: Phrase("is held by another program. Close that, and try again"),
    sqlite3.SQLITE_FULL: Phrase("cannot grow, because the disk is full. Nothing was stored: make room, and try again"),
    sqlite3.SQLITE_IOERR: Phrase("cannot be read or written. Nothing was stored: check the disk, and try again"),
    sqlite3.SQLITE_READONLY: Phrase("is read-only. Check your rights to the file and its folder"),
    sqlite3.SQLITE_CANTOPEN: Phrase("cannot be opened. Check that it is a file, and your rights to it"),
}
_NOT_WRITABLE = (sqlite3.SQLITE_READONLY, sqlite3.SQLITE_CANTOPEN)


class RegisterError(InputError):
    """The register cannot be used as it is now. The fault is not in what was asked of it."""


@contextmanager
def transaction(connection: sqlite3.Connection, *, writing: bool = False) -> Iterator[None]:
    """A transaction. A writer locks at once, so that the number which it reads is still the last when it commits.

    Within another it is part of that one, so that several documents are stored together or not at all.
    """
    if connection.in_transaction:
        yield
        return
    connection.execute("BEGIN IMMEDIATE" if writing else "BEGIN")
    try:
        yield
        connection.execute("COMMIT")  # not `commit`, which would not wait for readers
    finally:
        connection.rollback()


@contextmanager
def opened(
    path: Path, *, create: bool = False, check: bool = True, patience_s: float | None = None
) -> Iterator[sqlite3.Connection]:
    """A connection to the register, migrated. Unless it is to be created, a missing one reads as empty.

    The check reads the newest documents back. A server does that when it starts and issues, and not at each key.
    """
    if create and check:
        warn_if_short_lived(path)
    with connected(path, create=create, patience_s=patience_s) as connection:
        version = checked_version(connection, path, check=check)
        if not (version or create):
            with closing(sqlite3.connect(":memory:", isolation_level=None)) as empty:
                schema.migrate(empty, len(schema.MIGRATIONS))
                yield empty
            return
        if version < len(schema.MIGRATIONS):
            _migrate(connection)
        yield connection


def explanation(path: Path, error: Exception) -> RegisterError:
    """What to tell people of an error of SQLite, or of damage, in that register."""
    if trouble := _TROUBLES.get(result_code(error)):
        return RegisterError("{}: the register {}.", str(path), trouble)
    return damaged(path, error.message if isinstance(error, DamageError) else str(error))


@contextmanager
def looked_into(path: Path) -> Iterator[sqlite3.Connection]:
    """A connection that cannot write, for the revisions. A register from before there were any reads as empty."""
    with connected(path, create=False) as connection:
        connection.execute("PRAGMA query_only = true")
        if known_version(connection, path) >= _FIRST_WITH_REVISIONS:
            yield connection
            return
    with closing(sqlite3.connect(":memory:", isolation_level=None)) as empty:
        schema.migrate(empty, len(schema.MIGRATIONS))
        yield empty


@contextmanager
def connected(path: Path, *, create: bool, patience_s: float | None = None) -> Iterator[sqlite3.Connection]:
    with explained(path):
        if create:
            try:
                path.parent.mkdir(parents=True, exist_ok=True)
            except OSError as error:
                raise RegisterError(
                    "{}: its folder cannot be made ({}). Choose another place.", str(path), error.strerror
                ) from None
        name = path.absolute() if create or os.path.lexists(reachable(path)) else ":memory:"
        with closing(connect(name, patience_s)) as connection:
            make_durable(connection)
            yield connection


@contextmanager
def explained(path: Path) -> Iterator[None]:
    try:
        yield
    except (sqlite3.DatabaseError, DamageError, UnicodeDecodeError) as error:
        raise explanation(path, error) from None


def damaged(path: Path, fault: str) -> RegisterError:
    return RegisterError(
        "{}: this is a damaged register, or none at all ({}). It was left as it is. "
        "Keep the file, and restore its latest backup.",
        str(path),
        fault,
    )


def checked_version(connection: sqlite3.Connection, path: Path, *, check: bool) -> int:
    """The schema version. A register that is about to be migrated is read back even without `check`."""
    with transaction(connection):
        version = known_version(connection, path)
        is_read_back = version and (check or version < len(schema.MIGRATIONS))
        if is_read_back and (fault := next(faults(connection, _CHECKED_BYTES), None)):
            raise DamageError(fault)
    return version


def _migrate(connection: sqlite3.Connection) -> None:
    """Brings the register up to date. One that is read-only, such as an archived backup, is read as if it were."""
    try:
        with transaction(connection, writing=True):
            schema.migrate(connection, len(schema.MIGRATIONS))
    except sqlite3.OperationalError as error:
        if result_code(error) not in _NOT_WRITABLE or not schema.version_of(connection):
            raise
        schema.stand_in(connection)


def known_version(connection: sqlite3.Connection, path: Path) -> int:
    """The schema version; 0 for an empty file, as a process leaves that is killed while it creates one."""
    version, application = schema.version_of(connection), connection.execute("PRAGMA application_id").fetchone()[0]
    if not (version or application or connection.execute("SELECT count(*) FROM sqlite_master").fetchone()[0]):
        return 0
    if application != schema.APPLICATION_ID or version < 1:
        raise RegisterError(
            "{}: this database is no register of screwqa. It was left as it is: name another file.", str(path)
        )
    if version > len(schema.MIGRATIONS):
        raise RegisterError(
            "{}: this register is from a newer release (schema version {}). It was left as it is: upgrade screwqa.",
            str(path),
            version,
        )
    return version

"""The file that a restore replaces. It may be damaged in any way, or missing: locking it, reading it, keeping it."""

import datetime as dt
import os
import sqlite3
import tempfile
from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any, BinaryIO

from qa.register.database import known_version
from qa.register.safekeeping.backups import sync_folder
from qa.register.safekeeping.connections import connect, make_durable, result_code

_CHUNK_BYTES = 2**20
# SQLite locks these bytes, and keeps nothing in them. Windows lets nobody else read them meanwhile.
_LOCKED_FROM, _LOCKED_BYTES = 2**30, 512
# ERROR is for a missing table, and for a header that names an unknown format.
_OF_DAMAGE = (sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB, sqlite3.SQLITE_ERROR)


@dataclass(frozen=True)
class OldFile:
    # None if SQLite takes it for no database, so that nobody can be using it.
    connection: sqlite3.Connection | None
    stream: BinaryIO

    def rows(self, query: str, *values: object) -> Iterator[Any]:
        """The rows that can be read, up to any damage."""
        try:
            yield from self.connection.execute(query, values) if self.connection else ()
        except (sqlite3.DatabaseError, UnicodeDecodeError) as error:
            if not _is_damage(error):
                raise

    def highest(self, query: str, *values: object) -> int:
        """The highest number in the query's one column, or 0."""
        return max((found for (found,) in self.rows(query, *values) if isinstance(found, int)), default=0)


@contextmanager
def locked(path: Path) -> Iterator[OldFile]:
    """The file, which no other program reads or writes until the end. A missing one is created, to be locked too."""
    path.touch()
    # The stream is closed last: on POSIX, closing any descriptor of a file gives up the process's locks on it.
    with path.open("rb", buffering=0) as stream, closing(connect(path.absolute())) as connection:
        connection.text_factory = lambda text: text.decode(errors="replace")
        try:
            # With this, SQLite also opens a file that was cut short, or whose list of tables is damaged.
            connection.execute("PRAGMA writable_schema = ON")
            make_durable(connection)
            # The lock is kept only once it is had: to keep a lesser one while waiting would stop the other writer.
            connection.execute("BEGIN EXCLUSIVE")
            connection.execute("PRAGMA locking_mode = EXCLUSIVE")
            connection.execute("ROLLBACK")
            known_version(connection, path)
        except (sqlite3.DatabaseError, UnicodeDecodeError) as error:
            if not _is_damage(error):
                raise
        is_locked = connection.execute("PRAGMA locking_mode").fetchone() == ("exclusive",)
        yield OldFile(connection if is_locked else None, stream)


def journal_of(path: Path) -> Path:
    return path.with_name(f"{path.name}-journal")


def keep_as_found(path: Path) -> Path | None:
    """Copies a journal and its file into a new folder, before opening the file plays the journal and deletes it."""
    try:
        journal = journal_of(path).read_bytes()
    except FileNotFoundError:
        return None
    folder = _new_folder(path, "with-journal")
    with (folder / journal_of(path).name).open("xb") as target:
        target.write(journal)
        target.flush()
        os.fsync(target.fileno())
    if path.exists():
        with path.open("rb", buffering=0) as stream:
            _copy(stream, folder / path.name)
    sync_folder(folder)
    return folder


def keep(old: OldFile, path: Path) -> Path | None:
    """Copies the file into a new folder, byte for byte. An empty one is not worth that."""
    if not os.fstat(old.stream.fileno()).st_size:
        return None
    folder = _new_folder(path, "replaced")
    _copy(old.stream, folder / path.name)
    sync_folder(folder)
    return folder


def _new_folder(path: Path, why: str) -> Path:
    prefix = f"{path.stem}-{why}-{dt.datetime.now():%Y-%m-%d-%H%M%S}-"
    folder = Path(tempfile.mkdtemp(prefix=prefix, dir=path.parent))
    folder.chmod(path.parent.stat().st_mode)  # for whoever may use the register
    sync_folder(path.parent)
    return folder


def _copy(source: BinaryIO, path: Path) -> None:
    """The copy gets its name once it is whole."""
    partial = path.with_name(f"{path.name}.part")
    with partial.open("xb") as target:
        while chunk := source.read(_CHUNK_BYTES - source.tell() % _CHUNK_BYTES):
            target.write(chunk)
            if source.tell() == _LOCKED_FROM:
                target.seek(source.seek(_LOCKED_BYTES, os.SEEK_CUR))
        target.flush()
        os.fsync(target.fileno())
    partial.replace(path)


def _is_damage(error: Exception) -> bool:
    return isinstance(error, UnicodeDecodeError) or result_code(error) in _OF_DAMAGE

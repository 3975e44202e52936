"""Putting a backup in the register's place.

The backup is copied, and the copy is checked and told what was lost. Then it is written into the register's own file,
in one transaction of SQLite. So a kill leaves the old register or the new one, and whoever has the file open goes on in
the new one. Only a file that is no database any more is replaced by renaming.
"""

import io
import secrets
import shutil
import sqlite3
from collections.abc import Iterator, Mapping, Sequence
from contextlib import closing, contextmanager
from dataclasses import dataclass
from pathlib import Path

from qa.register import schema
from qa.register.contents import DamageError, now
from qa.register.database import RegisterError, connected, explained, known_version, transaction
from qa.register.location import reachable
from qa.register.safekeeping import carrying, losses, old_file
from qa.register.safekeeping.backups import sync_folder
from qa.register.safekeeping.connections import connect
from qa.register.safekeeping.integrity import faults
from qa.register.safekeeping.old_file import OldFile, journal_of
from standards.phrases import InputError, Phrase


class LastNumberError(InputError):
    """The old file cannot tell which numbers went out."""

    # For each series, the highest number that is known.
    at_least: Mapping[str, int]


@dataclass(frozen=True)
class Restored:
    documents: int
    # For each series. An empty one ends at the next number too.
    lost: Mapping[str, range]
    # The backup's documents that were taken out of force again, and those of which that could not be confirmed.
    withdrawn: Sequence[int]
    doubtful: Sequence[int]
    left_behind: Mapping[str, int]
    # The folders with the old file.
    kept: Sequence[Path]
    # False if the old file may have had more than could be read from it.
    is_all_known: bool


def restore(register: Path, backup: Path, last: Mapping[str, int], person: str) -> Restored:
    """Restores the backup. `last` has the last number that went out in a series, where a person has said it."""
    path = reachable(register).resolve()
    if not reachable(backup).is_file():
        raise InputError("{}: there is no such file. Name the backup.", str(backup))
    if path.exists() and path.samefile(backup):
        raise InputError("{}: this is the register itself. Name its backup.", str(backup))
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with explained(register), _alone(path) as staged:
            _stage(backup, staged)
            return _put_in_place(staged, path, backup, last, person)
    except OSError as error:
        raise RegisterError(
            "{}: nothing was restored ({}). Check your rights and the free space, stop the server, and try again.",
            error.filename or str(register),
            error.strerror,
        ) from None


def last_restore(connection: sqlite3.Connection) -> str:
    """A text that changes with each restore. What was remembered under another may no longer be true."""
    return str((connection.execute("SELECT id FROM restores ORDER BY rowid DESC LIMIT 1").fetchone() or [""])[0])


@contextmanager
def _alone(path: Path) -> Iterator[Path]:
    """Waits for any other restore, and gives the name for the copy. A damaged register has no lock of its own."""
    staged = path.with_name(f".{path.name}-restoring")
    with closing(connect(path.with_name(f".{path.name}-lock"))) as lock:
        lock.execute("PRAGMA journal_mode = OFF")
        lock.execute("BEGIN IMMEDIATE")
        try:
            _discard(staged)  # of a restore that was killed
            yield staged
        finally:
            _discard(staged)


def _discard(staged: Path) -> None:
    journal_of(staged).unlink(missing_ok=True)
    staged.unlink(missing_ok=True)


def _stage(backup: Path, staged: Path) -> None:
    """Copies the backup, and checks and migrates the copy. SQLite never opens the backup, since opening may write."""
    shutil.copyfile(backup, staged)
    if journal_of(backup).exists():
        shutil.copyfile(journal_of(backup), journal_of(staged))
    with closing(connect(staged)) as copy:
        try:
            fault = next(faults(copy, None), None) if known_version(copy, backup) else Phrase("it is empty")
        except (sqlite3.DatabaseError, DamageError, UnicodeDecodeError) as error:
            fault = error.message if isinstance(error, DamageError) else str(error)
        if fault:
            raise InputError(
                "{}: this backup is damaged, or none at all ({}). Nothing was changed: take an earlier one.",
                str(backup),
                fault,
            )
        with transaction(copy, writing=True):
            schema.migrate(copy, len(schema.MIGRATIONS))


def _put_in_place(staged: Path, path: Path, backup: Path, last: Mapping[str, int], person: str) -> Restored:
    if not path.exists():  # a refusal must not leave an empty file, which would pass for a register
        with connected(staged, create=False) as copy:
            _last_numbers(OldFile(None, io.BytesIO()), copy, last, path, is_all_known=False)
    as_found = old_file.keep_as_found(path)
    with old_file.locked(path) as old, connected(staged, create=False) as copy:
        is_all_known = losses.knows_last_numbers(old, copy)
        numbers = _last_numbers(old, copy, last, path, is_all_known=is_all_known)
        folder = old_file.keep(old, path)
        with transaction(copy, writing=True):
            lost = losses.record_losses(old, copy, numbers)
            withdrawn, doubtful = carrying.carry_over(old, copy, person)
            copy.execute(
                "INSERT INTO restores VALUES (?, ?, ?, ?, ?)",
                [secrets.token_hex(8), _name(backup), _name(folder) if folder else "", now(), person],
            )
        count = copy.execute("SELECT count(*) FROM documents").fetchone()[0]
        kept = [found for found in (folder, as_found) if found]
        restored = Restored(count, lost, withdrawn, doubtful, losses.left_behind(old, copy), kept, is_all_known)
        if old.connection:
            copy.backup(old.connection)
            return restored
    shutil.copymode(path, staged)
    journal_of(path).unlink(missing_ok=True)  # it was kept as found, and must not be played into the copy
    staged.replace(path)
    sync_folder(path.parent)
    return restored


def _name(path: Path) -> str:
    """A file's name may hold bytes that are no characters, which SQLite refuses."""
    return path.name.encode(errors="replace").decode()


def _last_numbers(
    old: OldFile, copy: sqlite3.Connection, said: Mapping[str, int], path: Path, *, is_all_known: bool
) -> dict[str, int]:
    known = losses.last_numbers(old, copy)
    if not (is_all_known or "documents" in said):
        message = Phrase(
            "{}: the register is missing or damaged, or does not go on from this backup, so it cannot tell which "
            "numbers went out. The last document is No. {} or a later one: look at the newest PDFs and printouts.",
            str(path),
            known["documents"],
        )
        error = LastNumberError(message)
        error.at_least = known
        raise error
    return {table: max(number, said.get(table, 0)) for table, number in known.items()}

"""Checking a whole register, and copying it."""

import os
import secrets
from collections.abc import Sequence
from contextlib import closing, suppress
from dataclasses import dataclass
from pathlib import Path

from qa.output import check_new
from qa.register.database import checked_version, connected, damaged, explained, known_version, transaction
from qa.register.location import reachable
from qa.register.numbers import losses_in
from qa.register.safekeeping.connections import connect, make_durable
from qa.register.safekeeping.integrity import FIRST_WITH_LOSSES, faults
from reports.records.register import Loss
from standards.phrases import InputError


@dataclass(frozen=True)
class Checked:
    documents: int = 0
    faults: Sequence[str] = ()
    lost: Sequence[Loss] = ()


def check_register(path: Path) -> Checked:
    """How many documents the register has and which it has lost, or else all that is wrong with it."""
    check_exists(path)
    with connected(path, create=False) as connection, transaction(connection):
        if not (version := known_version(connection, path)):
            return Checked()
        if found := list(faults(connection, None)):
            return Checked(faults=found)
        lost = losses_in(connection, "documents") if version >= FIRST_WITH_LOSSES else []
        return Checked(connection.execute("SELECT count(*) FROM documents").fetchone()[0], lost=lost)


def back_up(path: Path, target: Path) -> int:
    """A consistent copy, whoever else is issuing. It gets its name once it is checked. Returns its documents' count."""
    check_exists(path)
    if reachable(target).is_dir():
        raise InputError("{}: this is a folder. Name the copy, as in {}.", str(target), str(target / "register.sqlite"))
    check_new(target)
    if not target.parent.is_dir():
        raise InputError("{}: there is no folder {}. Create it, or choose another.", str(target), str(target.parent))
    partial = target.with_name(f".screwqa-{secrets.token_hex(6)}.part")
    try:
        # It is not migrated: a backup before an upgrade must open in the release that wrote it.
        # The transaction takes the lock, for which `backup` would wait in silence and for ever.
        with connected(path, create=False) as connection, transaction(connection):
            checked_version(connection, path, check=True)
            with explained(target), closing(connect(partial)) as copy:
                make_durable(copy)
                connection.backup(copy)
        checked = check_register(partial)
        if checked.faults:
            raise damaged(path, checked.faults[0])
        partial.replace(target)
        sync_folder(target.parent)
        return checked.documents
    finally:
        partial.unlink(missing_ok=True)


def check_exists(path: Path) -> None:
    if not reachable(path).exists():
        raise InputError("{}: there is no register. Name it with --register, or issue a first document.", str(path))


def sync_folder(folder: Path) -> None:
    """Has the names in a folder outlast a power cut, where the system offers that. Windows does not."""
    with suppress(OSError):
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)

"""The order files in the folder that `--orders` names. They are taken into the register, and never written."""

import hashlib
import sqlite3
from pathlib import Path

from measurements.containers.files import File, load
from qa.orders.terms import TITLE_LINE, check_order, order_file, terms_of
from qa.register.database import transaction
from qa.register.revisions import add_revision, history
from qa.requests.orders import looks_like_toml
from standards.phrases import InputError, Phrase


def take_in(connection: sqlite3.Connection, folder: Path) -> list[str]:
    """Makes a revision of each new or changed file. Gives a message for each that cannot be used."""
    try:
        paths = sorted(path for path in folder.iterdir() if path.match("*.toml") and path.is_file())
    except FileNotFoundError:
        return []
    except OSError as error:
        return [Phrase("The folder of order files, {}, cannot be read ({}).", str(folder), error.strerror or "")]
    faults: list[str] = []
    for path in paths:
        try:
            _take_file(connection, load(path))
        except InputError as error:
            faults.append(error.message)
    return faults


def _take_file(connection: sqlite3.Connection, found: File) -> None:
    # Programs post this id, so it follows from the file's name alone.
    order_id = hashlib.sha256(found.name.encode()).hexdigest()[:16]
    file = File(_title(found), found.content)
    if not looks_like_toml(found):
        file = order_file(file.name, terms_of(found))
    if _is_taken_in(connection, order_id, file):
        return
    check_order(found)
    with transaction(connection, writing=True):
        if not _is_taken_in(connection, order_id, file):
            add_revision(connection, "order", file, "", of=order_id, origin=found.name)


def _is_taken_in(connection: sqlite3.Connection, order_id: str, file: File) -> bool:
    """Whether the file is as it last was, whatever has been done to its order since."""
    taken = [revision.sha256 for revision in history(connection, "order", order_id) if revision.origin]
    return taken[-1:] == [file.sha256]


def title_in(file: File) -> str:
    """The title that the file's first line gives, if it gives one."""
    first = b"".join(file.content[:1000].splitlines()[:1]).decode("utf-8-sig", errors="replace")[:200].strip()
    return first.removeprefix(TITLE_LINE) if first.startswith(TITLE_LINE) else ""


def _title(file: File) -> str:
    return title_in(file) or Path(file.name).stem

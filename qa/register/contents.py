"""The bytes of the files in a register. Each content is kept once, under its hash."""

import datetime as dt
import hashlib
import sqlite3

from measurements.containers.files import File
from standards.phrases import Phrase


class DamageError(Exception):
    """What is stored is not what was written."""

    def __init__(self, message: str) -> None:
        self.message = message


def keep(connection: sqlite3.Connection, file: File) -> str:
    """Stores the file's content, and gives its hash."""
    sha256 = file.sha256
    connection.execute("INSERT OR IGNORE INTO contents VALUES (?, ?)", [sha256, file.content])
    return sha256


def whole_content(connection: sqlite3.Connection, sha256: str) -> bytes | None:
    """None if it is missing or altered."""
    (found,) = connection.execute("SELECT content FROM contents WHERE sha256 = ?", [sha256]).fetchone() or [None]
    return found if isinstance(found, bytes) and hashlib.sha256(found).hexdigest() == sha256 else None


def kept_file(connection: sqlite3.Connection, name: str, sha256: str) -> File:
    if (content := whole_content(connection, sha256)) is None:
        raise DamageError(Phrase("the file {} is missing or altered", name))
    return File(name, content)


def now() -> str:
    """The local time with its offset, as every entry has it."""
    return dt.datetime.now().astimezone().isoformat(timespec="seconds")

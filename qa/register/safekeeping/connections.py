"""A connection whose commits outlast a power cut, and whose waiting is told and can be cancelled."""

import sqlite3
import time
from pathlib import Path
from typing import Any

from qa.output import notify
from standards.phrases import Phrase

# A backup or a queue of other issuers may hold the file for a while.
_PATIENCE_S = 300
_SILENCE_S = 2
_FIRST_PAUSE_S, _LONGEST_PAUSE_S = 0.001, 0.05


class PatientConnection(sqlite3.Connection):
    """Waits for a lock in Python. SQLite's own waiting says nothing, and is deaf to Ctrl+C until it has the lock."""

    shown_as = ""
    patience_s: float = _PATIENCE_S

    def execute(self, sql: str, parameters: Any = (), /) -> sqlite3.Cursor:
        started, pause_s, is_told = time.monotonic(), _FIRST_PAUSE_S, False
        while True:
            try:
                return super().execute(sql, parameters)
            except sqlite3.OperationalError as error:
                waited_s = time.monotonic() - started
                # A reader that turns to writing would wait for a writer that waits for it.
                is_deadlock = self.in_transaction and sql.startswith("INSERT")
                if result_code(error) != sqlite3.SQLITE_BUSY or is_deadlock or waited_s >= self.patience_s:
                    raise
            if waited_s >= _SILENCE_S and not is_told:
                notify(Phrase("{}: another program holds the register. Waiting for it; Ctrl+C cancels.", self.shown_as))
                is_told = True
            time.sleep(pause_s)
            pause_s = min(2 * pause_s, _LONGEST_PAUSE_S)


def connect(name: Path | str, patience_s: float | None = None) -> sqlite3.Connection:
    """A connection that has read nothing yet, and begins no transaction by itself."""
    connection = sqlite3.connect(name, timeout=0, isolation_level=None, factory=PatientConnection)
    connection.shown_as, connection.patience_s = str(name), patience_s or _PATIENCE_S
    return connection


def make_durable(connection: sqlite3.Connection) -> None:
    """Has each commit reach the disk before it returns."""
    # Deleting the journal is the commit, and only EXTRA syncs that. Else it may come back, and undo a document.
    connection.execute("PRAGMA synchronous = EXTRA")
    # On macOS, a plain fsync leaves the data in the drive's cache.
    connection.execute("PRAGMA fullfsync = ON")


def result_code(error: Exception) -> int:
    """SQLite's primary result code, or 0."""
    return int(getattr(error, "sqlite_errorcode", 0)) & 0xFF

"""What the register keeps beside its people: whether approval takes a second person, and the key of the cookies."""

import secrets
import sqlite3

from qa.register.contents import now
from qa.register.database import transaction

_SECOND_PERSON, _COOKIE_KEY = "second_person", "cookie_key"


def needs_a_second_person(connection: sqlite3.Connection) -> bool:
    """Whether it is forbidden to approve one's own work."""
    return bool(_setting(connection, _SECOND_PERSON))


def set_second_person(connection: sqlite3.Connection, is_needed: bool, by: str) -> None:
    with transaction(connection, writing=True):
        if is_needed != needs_a_second_person(connection):
            _set(connection, _SECOND_PERSON, "yes" if is_needed else "", by)


def cookie_key(connection: sqlite3.Connection) -> str:
    """The key that signs the cookies. It is empty until somebody has signed in."""
    return _setting(connection, _COOKIE_KEY)


def make_cookie_key(connection: sqlite3.Connection, by: str) -> None:
    with transaction(connection, writing=True):
        if not cookie_key(connection):
            _set(connection, _COOKIE_KEY, secrets.token_hex(32), by)


def _setting(connection: sqlite3.Connection, name: str) -> str:
    row = connection.execute("SELECT value FROM settings WHERE name = ? ORDER BY id DESC", [name]).fetchone()
    return str(row[0]) if row else ""


def _set(connection: sqlite3.Connection, name: str, value: str, by: str) -> None:
    connection.execute("INSERT INTO settings VALUES (NULL, ?, ?, ?, ?)", [name, value, now(), by])

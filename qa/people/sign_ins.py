"""Sign-ins. A browser holds a ticket and the register only its hash, so that a backup signs nobody in."""

import hashlib
import secrets
import sqlite3

from qa.people.settings import make_cookie_key
from qa.people.staff import Person, person_named
from qa.register.contents import now
from qa.register.database import transaction


def sign_in(connection: sqlite3.Connection, person: Person) -> str:
    """A new ticket for the person, whose password was checked."""
    ticket = secrets.token_urlsafe(32)
    # The password may have been changed while it was checked. The ticket then ends at once.
    query = "SELECT max(id) FROM people WHERE name = ? AND password_hash = ?"
    with transaction(connection, writing=True):
        make_cookie_key(connection, person.name)
        [row] = connection.execute(query, [person.name, person.password_hash]).fetchone()
        connection.execute("INSERT INTO sign_ins VALUES (?, ?, ?)", [_hash(ticket), row, now()])
    return ticket


def sign_out(connection: sqlite3.Connection, ticket: str) -> None:
    with transaction(connection, writing=True):
        connection.execute("INSERT OR IGNORE INTO sign_outs VALUES (?, ?)", [_hash(ticket), now()])


def holder_of(connection: sqlite3.Connection, ticket: str) -> Person | None:
    """The person as they are now. None once they have signed out, were retired or got another password."""
    query = """SELECT signed_in.name FROM sign_ins JOIN people AS signed_in ON signed_in.id = sign_ins.person
        WHERE ticket = ? AND ticket NOT IN (SELECT ticket FROM sign_outs) AND NOT EXISTS (
            SELECT 1 FROM people AS later WHERE later.name = signed_in.name AND later.id >= signed_in.id
            AND (later.is_retired OR later.password_hash != signed_in.password_hash))"""
    row = connection.execute(query, [_hash(ticket)]).fetchone()
    return person_named(connection, row[0]) if row else None


def _hash(ticket: str) -> str:
    return hashlib.sha256(ticket.encode()).hexdigest()

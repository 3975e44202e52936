"""The people of a register. Each change to one is a further row, and the newest counts."""

import sqlite3
import unicodedata
from dataclasses import astuple, dataclass, replace

from qa.people.roles import Role
from qa.register.contents import now
from qa.register.database import transaction
from reports.language import LANGUAGES, translated
from reports.records.inspection import COMMAND_LINE
from reports.wording import person_text
from standards.phrases import InputError, quoted

_LONGEST_NAME = 80


@dataclass(frozen=True)
class Person:
    # It never changes, since entries and documents name people by it.
    name: str
    role: Role
    password_hash: str
    is_retired: bool
    # When the last change was made, and by whom.
    made: str
    by: str


def has_people(connection: sqlite3.Connection) -> bool:
    return connection.execute("SELECT 1 FROM people").fetchone() is not None


def everybody(connection: sqlite3.Connection) -> list[Person]:
    """Each as they are now, the retired ones too, by name."""
    rows = connection.execute(
        """SELECT name, role, password_hash, is_retired, made, person FROM people
        WHERE id IN (SELECT max(id) FROM people GROUP BY name)"""
    )
    return sorted((Person(*row) for row in rows), key=lambda person: name_key(person.name))


def name_key(name: str) -> str:
    """What is the same for one name, whatever its case and its spaces."""
    return " ".join(unicodedata.normalize("NFKC", name).casefold().split())


def person_named(connection: sqlite3.Connection, name: str) -> Person | None:
    return next((person for person in everybody(connection) if name_key(person.name) == name_key(name)), None)


def find_person(connection: sqlite3.Connection, name: str) -> Person:
    if (person := person_named(connection, name)) is None:
        raise InputError("Nobody is registered as {}. Look at the list of people.", quoted(name))
    return person


def add_person(connection: sqlite3.Connection, name: str, role: Role, password_hash: str, by: str) -> Person:
    """Registers the person. The first is an administrator, whatever the role."""
    with transaction(connection, writing=True):
        name, role = new_name(connection, name), role if has_people(connection) else "administrator"
        return _store(connection, Person(name, role, password_hash, False, now(), by))


def new_name(connection: sqlite3.Connection, typed: str) -> str:
    """The name as it would be registered. It is refused if it could be taken for another's."""
    name = " ".join(unicodedata.normalize("NFC", typed).split())
    if not (0 < len(name) <= _LONGEST_NAME and name.isprintable()):
        raise InputError("Type the name as documents shall print it, in up to {} characters.", _LONGEST_NAME)
    reserved = {name_key(translated(person_text(COMMAND_LINE), lang)) for lang in LANGUAGES}
    if name_key(name) in reserved or person_named(connection, name):
        raise InputError("The name {} is taken. Add an initial, or something else that tells them apart.", quoted(name))
    return name


def set_role(connection: sqlite3.Connection, name: str, role: Role, by: str) -> Person:
    """Gives the person that role. One who was retired is back then."""
    with transaction(connection, writing=True):
        person = find_person(connection, name)
        return _change(connection, person, replace(person, role=role, is_retired=False), by)


def set_password(connection: sqlite3.Connection, name: str, password_hash: str, by: str) -> Person:
    with transaction(connection, writing=True):
        person = find_person(connection, name)
        return _change(connection, person, replace(person, password_hash=password_hash), by)


def retire(connection: sqlite3.Connection, name: str, by: str) -> Person:
    with transaction(connection, writing=True):
        person = find_person(connection, name)
        return _change(connection, person, replace(person, is_retired=True), by)


def administrators(connection: sqlite3.Connection) -> list[Person]:
    return [person for person in everybody(connection) if person.role == "administrator" and not person.is_retired]


def _change(connection: sqlite3.Connection, before: Person, after: Person, by: str) -> Person:
    return before if after == before else _store(connection, replace(after, made=now(), by=by))


def _store(connection: sqlite3.Connection, person: Person) -> Person:
    connection.execute("INSERT INTO people VALUES (NULL, ?, ?, ?, ?, ?, ?)", astuple(person))
    return person

"""What documents are found by: tables that are derived from them, and the conditions on those tables.

The tables hold folded texts, so a change to `fold` needs a step of the schema that fills them anew.
"""

import re
import sqlite3
from collections.abc import Iterator, Mapping

import msgspec

from measurements.vocabulary.words import fold
from qa.register.contents import whole_content
from qa.specification.instrument_ids import Measured, stored_uses_in
from standards.phrases import InputError, Phrase

_MOST_WORDS = 50
# A number as the documents print it, in any of their languages, once it is folded.
_NUMBER = re.compile(r"(?:n\.?[or]\.?|#)?\s*([0-9]{1,18})")
_BEFORE_A_NUMBER = re.compile(r"^(?:n\.?[or]\.?|#)\s+(?=\S*[0-9]\S*$)")
_CONDITIONS = {
    **{name: f"keys.{name} = ?" for name in ("serial", "part_number", "lot", "purchase_order")},
    "supplier": "instr(keys.supplier, ?)",
    "verdict": "this.verdict = ?",
    # A year or a month stands for all its days.
    "since": "this.date >= ?",
    "until": "this.date <= ? || '~'",
    "parts_of": "this.number IN (SELECT document FROM lot_parts WHERE report = ?)",
}
_SEARCHED = ("serial", "supplier", "part_number", "lot", "purchase_order")
_TEXTS = ("coalesce(printed.folded, '')", *(f"keys.{name}" for name in ("number", *_SEARCHED, "papers")))
_HAS_WORD = "instr(" + " || ' ' || ".join(_TEXTS) + ", ?)"


class _Part(msgspec.Struct):
    serial: str
    number: int | None = None


class _Lot(msgspec.Struct):
    parts: list[_Part]


class _Fields(msgspec.Struct):
    delivery_note: str = ""


class _Record(msgspec.Struct):
    spec: _Fields


class _Certificate(msgspec.Struct):
    printed_number: str = ""


class _Issued(msgspec.Struct):
    certificate: _Certificate


def condition(wanted: Mapping[str, str]) -> tuple[str, list[str]]:
    """SQL on `this`, `keys` and `printed`, as documents.py joins them, and its values. Each word of `search` counts."""
    terms = [(_CONDITIONS[name], key_of(text)) for name, text in wanted.items() if name != "search"]
    terms += [(_HAS_WORD, word) for word in _words(wanted.get("search", ""))]
    return " AND ".join(["1", *(sql for sql, _ in terms)]), [value for _, value in terms]


def key_of(text: str) -> str:
    """The text as it is compared. A command line may hold bytes that are no characters, which SQLite refuses."""
    return fold(text.encode(errors="replace").decode())


def number_in(text: str) -> int | None:
    """The number, if the text is nothing but one, such as `12` or `No. 12`."""
    match = _NUMBER.fullmatch(key_of(text).strip())
    return int(match[1]) if match else None


def number_printed_as(connection: sqlite3.Connection, text: str) -> int | None:
    """The count of the document that has this number in its issuer's format."""
    row = connection.execute("SELECT number FROM printed_numbers WHERE folded = ?", [key_of(text)]).fetchone()
    return int(row[0]) if row else None


def number_named(connection: sqlite3.Connection, text: str) -> int | None:
    """The count that a text stands for, such as `42`, `No. 42` or `QC-2026-0042`."""
    return number_printed_as(connection, _BEFORE_A_NUMBER.sub("", key_of(text).strip())) or number_in(text)


def add_printed_number(connection: sqlite3.Connection, number: int, printed: str) -> None:
    if printed:
        connection.execute("INSERT INTO printed_numbers VALUES (?, ?, ?)", [number, printed, key_of(printed)])


def faults_of_printed_numbers(connection: sqlite3.Connection) -> Iterator[str]:
    """A line for each document that is listed under another number than its record has."""
    query = """SELECT number, sha256, coalesce(printed, ''), coalesce(folded, '')
        FROM attachments LEFT JOIN printed_numbers USING (number) WHERE role IN ('record', 'lot')"""
    for number, sha256, *listed in connection.execute(query).fetchall():
        if content := whole_content(connection, sha256):
            printed = msgspec.json.decode(content, type=_Issued).certificate.printed_number
            if listed != [printed, key_of(printed)]:
                yield Phrase("the index of document {} is altered", number)


def add_keys(connection: sqlite3.Connection, number: int) -> None:
    """Makes a stored document one that can be found."""
    connection.execute("INSERT INTO search_keys VALUES (?, ?, ?, ?, ?, ?, ?)", _keys(connection, number))
    connection.executemany("INSERT INTO lot_parts VALUES (?, ?, ?, ?)", _lot_parts(connection, number))


def add_all_keys(connection: sqlite3.Connection) -> None:
    for number in _numbers(connection):
        add_keys(connection, number)


def faults_of_keys(connection: sqlite3.Connection) -> Iterator[str]:
    """A line for each document whose rows in the derived tables are not those that it gives."""
    for number in _numbers(connection):
        keys = connection.execute("SELECT * FROM search_keys WHERE number = ?", [number]).fetchone()
        parts = connection.execute("SELECT * FROM lot_parts WHERE report = ? ORDER BY position", [number]).fetchall()
        if keys != _keys(connection, number) or parts != _lot_parts(connection, number):
            yield Phrase("the index of document {} is altered", number)


def add_uses(connection: sqlite3.Connection, number: int) -> None:
    """Makes a stored document one that can be found by its instruments."""
    connection.executemany("INSERT INTO instrument_uses VALUES (?, ?, ?)", _uses(connection, number))


def add_all_uses(connection: sqlite3.Connection) -> None:
    for number in _numbers(connection):
        add_uses(connection, number)


def faults_of_uses(connection: sqlite3.Connection) -> Iterator[str]:
    for number in _numbers(connection):
        rows = connection.execute("SELECT * FROM instrument_uses WHERE number = ?", [number]).fetchall()
        if set(rows) != set(_uses(connection, number)):
            yield Phrase("the index of document {} is altered", number)


def _uses(connection: sqlite3.Connection, number: int) -> list[tuple[int, str, str]]:
    """The rows for a part's record. One that cannot be read gives none, and stops no migration."""
    row = connection.execute("SELECT sha256 FROM attachments WHERE number = ? AND role = 'record'", [number]).fetchone()
    try:
        record = msgspec.json.decode((whole_content(connection, row[0]) if row else None) or b"", type=Measured)
    except msgspec.DecodeError:
        return []
    return [(number, key, day) for key, day in stored_uses_in(record)]


def _words(text: str) -> list[str]:
    words = key_of(text).split()
    if len(words) > _MOST_WORDS:
        raise InputError("The search has over {} words. Give fewer.", _MOST_WORDS)
    # The "No." of "No. 12" stands in no entry. "NR12" may be a part of a serial.
    return words[-1:] if _BEFORE_A_NUMBER.match(" ".join(words)) else words


def _numbers(connection: sqlite3.Connection) -> list[int]:
    return [number for (number,) in connection.execute("SELECT number FROM documents ORDER BY number")]


def _keys(connection: sqlite3.Connection, number: int) -> tuple[object, ...]:
    texts = connection.execute(f"SELECT {', '.join(_SEARCHED)} FROM documents WHERE number = ?", [number]).fetchone()
    return number, *(key_of(str(text)) for text in (*texts, _papers(connection, number)))


def _papers(connection: sqlite3.Connection, number: int) -> str:
    """The name of the document's order, and its delivery note. A lot's report has those of its first part."""
    part = next((document for *_, document in _lot_parts(connection, number) if document), number)
    query = "SELECT role, name, sha256 FROM attachments WHERE number = ? AND role IN ('order', 'record') ORDER BY role"
    texts = []
    for role, name, sha256 in connection.execute(query, [part]).fetchall():
        if role == "order":
            texts.append(name)
        elif content := whole_content(connection, sha256):
            texts.append(msgspec.json.decode(content, type=_Record).spec.delivery_note)
    return " ".join(texts)


def _lot_parts(connection: sqlite3.Connection, number: int) -> list[tuple[int, int, str, int | None]]:
    """The rows for a lot's report. A damaged one gives none: it is refused where it is read, and stops no migration."""
    row = connection.execute("SELECT sha256 FROM attachments WHERE number = ? AND role = 'lot'", [number]).fetchone()
    content = whole_content(connection, row[0]) if row else None
    parts = msgspec.json.decode(content, type=_Lot).parts if content else []
    return [(number, position, key_of(part.serial), part.number) for position, part in enumerate(parts)]

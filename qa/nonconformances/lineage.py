"""The documents of the same goods in turn: through amendments, and from a withdrawn one to that issued anew."""

import sqlite3

from qa.nonconformances import store
from qa.register import documents
from reports.records.register import Entry


def current(connection: sqlite3.Connection, number: int) -> Entry:
    """The document that speaks for those goods now. It is withdrawn only if nothing was issued in its place."""
    entry = documents.newest_version(connection, number)
    while entry.withdrawal and (anew := _issued_anew(connection, entry)):
        entry = documents.newest_version(connection, anew)
    return entry


def versions_of(connection: sqlite3.Connection, number: int) -> list[int]:
    """The numbers of the current document and of all that led to it."""
    entries = [current(connection, number)]
    for entry in entries:
        entries += [documents.entry(connection, entry.replaces)] if entry.replaces else []
        entries += _withdrawn_for(connection, entry)
    return [entry.number for entry in entries]


def parts_under(connection: sqlite3.Connection, document: Entry) -> list[Entry]:
    """The current document of a part, or those of a lot's parts."""
    entries = [document] if document.serial else _listed_in(connection, document)
    return [entry if entry.is_in_force else current(connection, entry.number) for entry in entries]


def _listed_in(connection: sqlite3.Connection, lot: Entry) -> list[Entry]:
    return documents.entries(connection, {"parts_of": str(lot.number)})


def _withdrawn_for(connection: sqlite3.Connection, entry: Entry) -> list[Entry]:
    """The withdrawn documents in whose place this one was issued."""
    numbers = store.withdrawn_before(connection, entry.number, entry.serial)
    withdrawn = (documents.entry(connection, number) for number in numbers)
    return [earlier for earlier in withdrawn if _issued_anew(connection, earlier) == entry.number]


def _issued_anew(connection: sqlite3.Connection, withdrawn: Entry) -> int | None:
    """Its delivery knows best, since any name on the document may have been the mistake."""
    if noted := store.issued_next(connection, withdrawn.number, is_of_a_part=bool(withdrawn.serial)):
        return noted
    return _part_anew(connection, withdrawn) if withdrawn.serial else _lot_anew(connection, withdrawn)


def _part_anew(connection: sqlite3.Connection, withdrawn: Entry) -> int | None:
    """The next document of its serial that is of the same supplier and part number, files or delivery."""
    of_the_part = documents.ever_for(connection, withdrawn.serial, withdrawn.supplier, withdrawn.part_number)
    for later in documents.entries(connection, {"serial": withdrawn.serial}):
        if later.number > withdrawn.number and (
            later in of_the_part
            or store.share_an_input(connection, withdrawn.number, later.number)
            or store.share_a_delivery(connection, withdrawn.number, later.number)
        ):
            return later.number
    return None


def _lot_anew(connection: sqlite3.Connection, withdrawn: Entry) -> int | None:
    """The next report on all its parts, or on any of them from the same delivery."""
    holding: dict[int, list[Entry]] = {}
    parts = parts_under(connection, withdrawn)
    for part in parts:
        for lot in store.lots_holding(connection, versions_of(connection, part.number)):
            holding.setdefault(lot, []).append(part)
    for lot, held in sorted(holding.items()):
        if lot > withdrawn.number and (
            len(held) == len(parts) or store.share_a_delivery(connection, withdrawn.number, held[0].number)
        ):
            return lot
    return None

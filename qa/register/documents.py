"""Adding a document to the register, and finding it again."""

import hashlib
import json
import sqlite3
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Literal

import msgspec

from measurements.containers.files import File
from measurements.vocabulary.words import fold
from qa.register import search
from qa.register.contents import DamageError, keep, now, whole_content
from qa.register.numbers import loss_of, next_in
from qa.specification.suppliers import supplier_key
from reports.records.inspection import Record
from reports.records.lot import Lot
from reports.records.register import Entry, Withdrawal
from standards.phrases import InputError, Phrase, quoted

Role = Literal["pdf", "record", "lot", "input", "order", "layout", "enclosure", "request"]

_INDEXED = ("serial", "supplier", "part_number", "lot", "purchase_order", "date")
COLUMNS = ("number", "issued", "verdict", *_INDEXED, "replaces", "fingerprint")
WITHDRAWAL_COLUMNS = ("number", "made", "reason", "person", "along_with")
_SEARCHED = """documents AS this JOIN search_keys AS keys ON keys.number = this.number
    LEFT JOIN printed_numbers AS printed ON printed.number = this.number"""
_ENTRIES = f"""SELECT {", ".join(f"this.{name}" for name in COLUMNS[:-1])}, later.number,
    coalesce(printed.printed, ''), {", ".join(f"withdrawals.{name}" for name in WITHDRAWAL_COLUMNS[1:])},
    coalesce((SELECT printed FROM printed_numbers WHERE number = this.replaces), ''),
    coalesce((SELECT printed FROM printed_numbers WHERE number = later.number), '')
    FROM {_SEARCHED} LEFT JOIN documents AS later ON later.replaces = this.number
    LEFT JOIN withdrawals ON withdrawals.number = this.number"""


@dataclass(frozen=True)
class Attachment:
    role: Role
    file: File


def digest(previous: str, row: Sequence[object], attachments: Sequence[Sequence[object]]) -> str:
    """A document's SHA-256. It covers the digest before it, so that no row can change or vanish unseen."""
    return hashlib.sha256(json.dumps([previous, row, attachments], default=repr).encode()).hexdigest()


def next_number(connection: sqlite3.Connection) -> int:
    return next_in(connection, "documents")


def digest_before(connection: sqlite3.Connection, number: int) -> str:
    """The digest of the document before that number. The chain passes over lost numbers."""
    query = "SELECT digest FROM documents WHERE number < ? ORDER BY number DESC LIMIT 1"
    return str((connection.execute(query, [number]).fetchone() or [""])[0])


def add(
    connection: sqlite3.Connection, record: Record | Lot, fingerprint: str, attachments: Sequence[Attachment]
) -> None:
    """Stores a document and its attachments. Call it within the transaction that gave the record its number."""
    if not (record.certificate and record.number):
        raise ValueError("only an issued record is stored")
    indexed = (getattr(record, name, "") if isinstance(record, Lot) else record.spec.get(name, "") for name in _INDEXED)
    issued, replaces = record.certificate.issued, record.certificate.replaces
    row = [record.number, issued, record.verdict.value, *map(str, indexed), replaces, fingerprint]
    listed = [(attachment.role, attachment.file.name, attachment.file.sha256) for attachment in attachments]
    connection.execute(
        f"INSERT INTO documents ({', '.join(COLUMNS)}, digest) VALUES ({'?, ' * len(COLUMNS)}?)",
        [*row, digest(digest_before(connection, record.number), row, listed)],
    )
    for position, (attachment, (role, name, sha256)) in enumerate(zip(attachments, listed, strict=True)):
        keep(connection, attachment.file)
        connection.execute(
            "INSERT INTO attachments VALUES (?, ?, ?, ?, ?)", [record.number, position, role, name, sha256]
        )
    search.add_keys(connection, record.number)
    search.add_printed_number(connection, record.number, record.certificate.printed_number)
    search.add_uses(connection, record.number)


def add_withdrawal(
    connection: sqlite3.Connection, number: int, reason: str, along_with: int | None, person: str, made: str = ""
) -> None:
    """Takes a document out of force. Call it within a writing transaction. Withdrawals have a chain of their own."""
    row = [number, made or now(), reason, person, along_with]
    previous = connection.execute("SELECT digest FROM withdrawals ORDER BY position DESC LIMIT 1").fetchone()
    connection.execute(
        f"INSERT INTO withdrawals ({', '.join(WITHDRAWAL_COLUMNS)}, digest) VALUES (?, ?, ?, ?, ?, ?)",
        [*row, digest(previous[0] if previous else "", row, [])],
    )


def entries(connection: sqlite3.Connection, wanted: Mapping[str, str]) -> list[Entry]:
    """The entries that match `wanted`, oldest first. Case and accents do not count.

    A part of a supplier's name will do. So will any part of any name or number, for each word of `search`.
    """
    condition, values = search.condition(wanted)
    return _entries(connection, condition, *values)


def latest(
    connection: sqlite3.Connection, count: int, wanted: Mapping[str, str] | None = None, skip: int = 0
) -> list[Entry]:
    """That many of the entries, newest first, after those that are skipped."""
    condition, values = search.condition(wanted or {})
    return _entries(connection, condition, *values, count, skip, order="DESC LIMIT ? OFFSET ?")


def changes_so_far(connection: sqlite3.Connection) -> tuple[int | None, int]:
    """The last number and the count of withdrawals. While both stay the same, so do the documents in force."""
    last, withdrawn = connection.execute(
        "SELECT max(number), (SELECT count(*) FROM withdrawals) FROM documents"
    ).fetchone()
    return last, withdrawn


def count_of(connection: sqlite3.Connection, wanted: Mapping[str, str]) -> int:
    condition, values = search.condition(wanted)
    return int(connection.execute(f"SELECT count(*) FROM {_SEARCHED} WHERE {condition}", values).fetchone()[0])


def suppliers(connection: sqlite3.Connection) -> list[str]:
    rows = connection.execute("SELECT DISTINCT supplier FROM documents WHERE supplier != ''")
    return sorted((name for (name,) in rows), key=fold)


def entry(connection: sqlite3.Connection, number: int) -> Entry:
    if 0 < number < 2**63 and (found := _entries(connection, "this.number = ?", number)):
        return found[0]
    if loss := loss_of(connection, "documents", number):
        raise InputError(
            "Document {} was lost when a backup was restored on {}. Its number is not used again.",
            number,
            loss.restored,
        )
    raise _no_document(number)


def entry_named(connection: sqlite3.Connection, typed: str) -> Entry:
    """The document of a number that somebody typed: its count, or its number in the issuer's format."""
    number = search.number_named(connection, typed)
    if number is None:
        raise _no_document(quoted(typed))
    return entry(connection, number)


def _no_document(number: int | str) -> InputError:
    return InputError(
        Phrase("The register has no document {}. See screwqa register list, or check --register.", number).plainly(
            "The register has no document {}. Check the number.", number
        )
    )


def newest_version(connection: sqlite3.Connection, number: int) -> Entry:
    """The document, or the last of its amendments. That is in force unless it was withdrawn."""
    found = entry(connection, number)
    while found.replaced_by:
        found = entry(connection, found.replaced_by)
    return found


def in_force_after(connection: sqlite3.Connection, number: int) -> int | None:
    """The number of the document's newest version; None if that was withdrawn."""
    newest = newest_version(connection, number)
    return newest.number if newest.is_in_force else None


def entry_of_inspection(connection: sqlite3.Connection, fingerprint: str) -> Entry | None:
    """The last document of that inspection. One that ended in a withdrawal does not count, and can be issued anew."""
    found = reversed(_entries(connection, "this.fingerprint = ?", fingerprint))
    return next((entry for entry in found if in_force_after(connection, entry.number)), None)


def entry_of_pdf(connection: sqlite3.Connection, pdf: File) -> Entry | None:
    holding = "this.number IN (SELECT number FROM attachments WHERE role = 'pdf' AND sha256 = ?)"
    found = _entries(connection, holding, pdf.sha256)
    return next((entry for entry in found if files(connection, entry.number, "pdf")[0].content == pdf.content), None)


def files(connection: sqlite3.Connection, number: int, *roles: Role) -> list[File]:
    query = "SELECT name, sha256 FROM attachments WHERE number = ? AND role = ? ORDER BY position"
    rows = [row for role in roles for row in connection.execute(query, [number, role])]
    return [File(name, content(connection, sha256, number)) for name, sha256 in rows]


def content(connection: sqlite3.Connection, sha256: str, number: int) -> bytes:
    if (found := whole_content(connection, sha256)) is None:
        raise DamageError(Phrase("a file of document {} is missing or altered", number))
    return found


def stored(connection: sqlite3.Connection, number: int) -> Record | Lot:
    """The document of that number: a part's record, or a lot's report, whose entry has no serial."""
    records = files(connection, number, "record")
    try:
        if records:
            return Record.from_json(records[0].content)
        return msgspec.json.decode(files(connection, number, "lot")[0].content, type=Lot)
    except (ValueError, msgspec.DecodeError) as error:
        fault = error.message if isinstance(error, InputError) else str(error)
        raise InputError("Document {}: {} Upgrade screwqa, or export the document as it is.", number, fault) from None


def record_of(connection: sqlite3.Connection, number: int) -> Record:
    if isinstance(found := stored(connection, number), Lot):
        raise InputError("Document {} is a lot's report. Name the document of a part.", number)
    return found


def lots_of(connection: sqlite3.Connection, supplier: str, part_number: str) -> list[Lot]:
    """The supplier's lots of that part number that are in force, with the reports that they replaced; oldest first."""
    lots = []
    for newest in _lot_entries(connection, supplier, {"part_number": part_number}):
        number: int | None = newest.number
        while number and isinstance(lot := stored(connection, number), Lot):
            lots.append(as_corrected(lot, newest))
            number = lot.certificate.replaces if lot.certificate else None
    return sorted(lots, key=lambda lot: lot.number or 0)


def as_corrected(lot: Lot, newest: Entry) -> Lot:
    """The lot under the names of its newest report: its first verdict counts for the supplier whose lot it was."""
    names = {name: getattr(newest, name) for name in ("supplier", "part_number", "lot", "purchase_order")}
    return msgspec.structs.replace(lot, **names)


def parts_in_lots_of(connection: sqlite3.Connection, supplier: str) -> list[str]:
    return sorted({entry.part_number for entry in _lot_entries(connection, supplier, {})} - {""})


def in_force_for(connection: sqlite3.Connection, serial: str, supplier: str, part_number: str) -> list[Entry]:
    return [entry for entry in ever_for(connection, serial, supplier, part_number) if entry.is_in_force]


def ever_for(connection: sqlite3.Connection, serial: str, supplier: str, part_number: str) -> list[Entry]:
    """All documents on that part. One that names no supplier or part number may be on it, and so counts."""

    def may_be(first: str, second: str) -> bool:
        return first == second or not (first and second)

    return [
        entry
        for entry in entries(connection, {"serial": serial})
        if may_be(supplier_key(entry.supplier), supplier_key(supplier))
        and may_be(fold(entry.part_number), fold(part_number))
    ]


def amended_parts(connection: sqlite3.Connection, number: int) -> list[str]:
    """The serials of a lot's report whose own documents are no longer in force."""
    lot = stored(connection, number)
    parts = lot.parts if isinstance(lot, Lot) else ()
    return [part.serial for part in parts if part.number and not entry(connection, part.number).is_in_force]


def _lot_entries(connection: sqlite3.Connection, supplier: str, wanted: Mapping[str, str]) -> list[Entry]:
    lots = entries(connection, {"serial": "", **wanted})
    return [lot for lot in lots if lot.is_in_force and supplier_key(lot.supplier) == supplier_key(supplier)]


def _entries(connection: sqlite3.Connection, condition: str, *values: object, order: str = "") -> list[Entry]:
    rows = connection.execute(f"{_ENTRIES} WHERE {condition} ORDER BY this.number {order}", values)
    return [_entry_of(*row) for row in rows]


def _entry_of(*row: Any) -> Entry:
    *before, made, reason, person, along_with, replaces, replaced_by = row
    withdrawal = Withdrawal(made, reason, person, along_with) if made else None
    return msgspec.structs.replace(
        Entry(*before), withdrawal=withdrawal, printed_replaces=replaces, printed_replaced_by=replaced_by
    )

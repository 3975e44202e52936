"""The records that an audit goes by, from the register or from a folder. They leave out what is out of force."""

import sqlite3
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import msgspec

from measurements.containers.files import load
from measurements.vocabulary.words import fold
from qa.audit.outline import Outline
from qa.audit.stock import Stock, add_parts_of_lots, stock_of
from qa.register import documents
from qa.register.database import opened
from qa.register.export import WITHDRAWN
from qa.specification.suppliers import supplier_key
from reports.records.lot import Lot
from reports.records.register import Entry
from standards.phrases import InputError, Phrase, listed, quoted


@dataclass(frozen=True)
class Scope:
    """The supplier and period to audit. An empty text sets no bound; a year or a month stands for all its days."""

    supplier: str
    since: str
    until: str

    def has(self, supplier: str, date: str) -> bool:
        in_period = not (self.since or self.until) or (bool(date) and self.since <= date <= f"{self.until}~")
        return in_period and self.has_supplier(supplier)

    def has_supplier(self, name: str) -> bool:
        return fold(self.supplier) in fold(name) or supplier_key(self.supplier) == supplier_key(name)


def from_register(path: Path, scope: Scope) -> Stock:
    with opened(path) as connection:
        entries = documents.entries(connection, {})
        if not entries:
            problem = Phrase("the register is empty" if path.exists() else "there is no register")
            cure = Phrase(
                "Store deliveries with lot --issue, name another with --register, or audit a folder of records"
            ).plainly("Issue the documents of some deliveries first")
            raise InputError("{}: {}. {}.", Phrase("{}", str(path)).plainly("Register"), problem, cure)
        stock = stock_of(_counted(connection, entries, scope))
    held = [(entry.supplier, entry.date) for entry in entries if entry.is_in_force]
    if not held:
        raise InputError("All the documents of the register were withdrawn. Issue others first.")
    return _checked(stock, scope, held, path)


def _counted(connection: sqlite3.Connection, entries: Sequence[Entry], scope: Scope) -> Iterator[Outline | Lot]:
    """The documents in force. A lot counts by its first verdict, so the reports that one replaced are needed too."""
    for entry in entries:
        newest = entry if entry.is_in_force or entry.serial else documents.newest_version(connection, entry.number)
        if newest.is_in_force and scope.has(newest.supplier, entry.date):
            found = _stored(connection, entry)
            yield documents.as_corrected(found, newest) if isinstance(found, Lot) else found


def _stored(connection: sqlite3.Connection, entry: Entry) -> Outline | Lot:
    found = _decoded(documents.files(connection, entry.number, "record" if entry.serial else "lot")[0].content)
    if found is None:
        raise InputError("Document {} is from a newer release. Upgrade screwqa.", entry.number)
    return found


def from_folder(folder: Path, scope: Scope) -> Stock:
    if not folder.is_dir():
        raise InputError("{}: no such folder. Name one that holds records as JSON, or give --register.", str(folder))
    paths = sorted(
        path for path in folder.rglob("*") if path.suffix.lower() == ".json" and not path.name.startswith(".")
    )
    foreign: list[str] = []
    held: list[tuple[str, str]] = []
    replaced: set[tuple[str, int | None]] = set()

    def records() -> Iterator[Outline | Lot]:
        for path in paths:
            found = _decoded(load(path).content)
            if found is None:
                foreign.append(path.name)
                continue
            if found.certificate and found.certificate.replaces:
                replaced.add((found.certificate.issuer.name, found.certificate.replaces))
            if path.with_name(path.stem + WITHDRAWN).exists():
                continue
            if isinstance(found, Lot):
                held.append((found.supplier, found.date))
            else:
                held.append((str(found.spec.get("supplier", "")), str(found.spec.get("date", ""))))
            if scope.has(*held[-1]):
                yield found

    stock = stock_of(records())
    if not held:
        raise InputError(
            "{}: it holds no record. Judge the measurement files first, with inspect --json or lot --issue.",
            str(folder),
        )
    stock.replaced = replaced
    add_parts_of_lots(stock, scope.has)
    stock.lots.sort(key=lambda lot: (lot.number or 0, lot.date))
    if foreign:
        stock.notes.append(Phrase("No records, and so left out: {}.", listed(foreign)))
    return _checked(stock, scope, held, folder)


def _checked(stock: Stock, scope: Scope, held: Sequence[tuple[str, str]], place: Path) -> Stock:
    """The stock, refused if empty. `held` has the supplier and the date of every record, within the scope or not."""
    if not (stock.parts or stock.lots):
        names, dates = (sorted(set(column) - {""}) for column in zip(*held, strict=True))
        whose = listed(map(quoted, names)) or Phrase("no named supplier")
        if dates:
            whose = Phrase("{}, measured from {} to {}", whose, dates[0], dates[-1])
        raise InputError(
            Phrase(
                "{}: it holds no inspection of that supplier and period, but those of {}. "
                "Check --supplier, --since and --until.",
                str(place),
                whose,
            ).plainly(
                "There is no inspection of that supplier and period, but those of {}. Check the supplier and "
                "the dates.",
                whose,
            )
        )
    if undated := sum(not date and scope.has_supplier(name) and not scope.has(name, date) for name, date in held):
        stock.notes.append(Phrase("Records with no date, which are in no period and were left out: {}.", undated))
    return stock


def _decoded(content: bytes) -> Outline | Lot | None:
    """The record or lot in a JSON file, else None. One that a shell wrote may be in UTF-16, or start with a BOM."""
    if content.startswith((b"\xff\xfe", b"\xfe\xff", b"\xef\xbb\xbf")):
        content = content.decode("utf-8-sig" if content[0] == 0xEF else "utf-16", "replace").encode()
    with suppress(msgspec.DecodeError, ValueError):
        return msgspec.json.decode(content, type=Outline)
    with suppress(msgspec.DecodeError, ValueError):
        return msgspec.json.decode(content, type=Lot)
    return None

"""The records that an audit goes by, from the register or from a folder. A replaced document is left out."""

import sqlite3
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

import msgspec

from measurements.containers.files import load
from measurements.errors import InputError, listed
from measurements.evaluation.likeness import Fine, fine_structure
from measurements.words import fold
from qa.audit.outline import Outline
from qa.register import documents
from qa.register.database import opened
from reports.lot import Lot
from reports.register import Entry
from standards.phrases import Phrase
from standards.verdicts import Verdict

PART_FIELDS = ("supplier", "serial", "part_number", "lot", "purchase_order", "date", "measured_by", "class")
PART_COLUMNS = (*PART_FIELDS, "verdict", "best_class", "has_travel", "number", "issuer")
RESULT_COLUMNS = ("part", "id", "value", "unit", "lower", "upper", "used", "uncertainty", "result")
_NOT_JUDGED = (Verdict.WAIVED, Verdict.NOT_APPLICABLE)


@dataclass(frozen=True)
class Scope:
    """An empty text leaves its side open. A year or a month stands for all its days."""

    supplier: str
    since: str
    until: str

    def has(self, supplier: str, date: str) -> bool:
        in_period = not (self.since or self.until) or (bool(date) and self.since <= date <= f"{self.until}~")
        return in_period and fold(self.supplier) in fold(supplier)


@dataclass
class Stock:
    """What is kept of the records: a row for each part and each result, the traces' fine structure, and the lots."""

    parts: list[tuple[object, ...]] = field(default_factory=list)
    results: list[tuple[object, ...]] = field(default_factory=list)
    # By the sort of trace, each with the index of its part.
    fines: dict[str, list[tuple[int, Fine]]] = field(default_factory=dict)
    lots: list[Lot] = field(default_factory=list)
    # Each by its issuer and its number.
    replaced: set[tuple[str, int | None]] = field(default_factory=set)
    notes: list[str] = field(default_factory=list)


def from_register(path: Path, scope: Scope) -> Stock:
    with opened(path) as connection:
        entries = [one for one in documents.entries(connection, {}) if scope.has(one.supplier, one.date)]
        # A lot counts by its first verdict, so its replaced reports are needed too.
        wanted = (one for one in entries if not (one.replaced_by and one.serial))
        return _stock((_stored(connection, one) for one in wanted), f"{path}")


def _stored(connection: sqlite3.Connection, entry: Entry) -> Outline | Lot:
    found = _decoded(documents.files(connection, entry.number, "record" if entry.serial else "lot")[0].content)
    if found is None:
        raise InputError(f"Document {entry.number} is from a newer release. Upgrade screwqa.")
    return found


def from_folder(folder: Path, scope: Scope) -> Stock:
    if not folder.is_dir():
        raise InputError(f"{folder}: no such folder. Name one that holds records as JSON, or give --register.")
    paths = sorted(
        path for path in folder.rglob("*") if path.suffix.lower() == ".json" and not path.name.startswith(".")
    )
    foreign: list[str] = []
    replaced: set[tuple[str, int | None]] = set()

    def records() -> Iterator[Outline | Lot]:
        for path in paths:
            found = _decoded(load(path).content)
            if found is None:
                foreign.append(path.name)
                continue
            if found.certificate and found.certificate.replaces:
                replaced.add((found.certificate.issuer.name, found.certificate.replaces))
            about = (
                (found.supplier, found.date)
                if isinstance(found, Lot)
                else (found.spec.get(name, "") for name in ("supplier", "date"))
            )
            if scope.has(*map(str, about)):
                yield found

    stock = _stock(records(), f"{folder}")
    stock.replaced = replaced
    stock.lots.sort(key=lambda lot: (lot.number or 0, lot.date))
    if foreign:
        stock.notes.append(Phrase("No records, and so left out: {}.", listed(foreign)))
    return stock


def _decoded(content: bytes) -> Outline | Lot | None:
    """A record that a shell has written may be in UTF-16, or start with a mark."""
    if content.startswith((b"\xff\xfe", b"\xfe\xff", b"\xef\xbb\xbf")):
        content = content.decode("utf-8-sig" if content[0] == 0xEF else "utf-16", "replace").encode()
    with suppress(msgspec.DecodeError, ValueError):
        return msgspec.json.decode(content, type=Outline)
    with suppress(msgspec.DecodeError, ValueError):
        return msgspec.json.decode(content, type=Lot)
    return None


def _stock(records: Iterable[Outline | Lot], place: str) -> Stock:
    stock = Stock()
    for record in records:
        if isinstance(record, Lot):
            stock.lots.append(
                msgspec.structs.replace(
                    record, parts=tuple(msgspec.structs.replace(part, trace=None, results=()) for part in record.parts)
                )
            )
            continue
        index, issuer = len(stock.parts), record.certificate.issuer.name if record.certificate else ""
        fields = (str(record.spec.get(name, "")) for name in PART_FIELDS)
        stock.parts.append(
            (*fields, record.verdict.value, record.best_class or "", bool(record.travel), record.number or 0, issuer)
        )
        stock.results += [
            (index, one.id, one.value, one.unit, one.lower, one.upper, one.used, one.uncertainty, one.verdict.value)
            for one in record.results
            if one.value is not None and one.source and one.verdict not in _NOT_JUDGED
        ]
        for sort, trace in record.traces().items():
            if fine := fine_structure(trace):
                stock.fines.setdefault(sort, []).append((index, fine))
    if not (stock.parts or stock.lots):
        raise InputError(
            f"{place}: it holds no inspection of that supplier and period. Check --supplier, --since and --until."
        )
    return stock

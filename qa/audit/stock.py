"""What an audit keeps of the records that it reads."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from operator import attrgetter

import msgspec

from measurements.evaluation.likeness import Fine, fine_structure
from measurements.vocabulary.words import fold
from qa.audit.outline import Outline
from qa.specification.suppliers import supplier_key
from reports.records.lot import UNREADABLE, Lot
from standards.phrases import Phrase
from standards.verdicts import Verdict

PART_FIELDS = ("supplier", "serial", "part_number", "lot", "purchase_order", "date", "measured_by", "class")
PART_COLUMNS = (*PART_FIELDS, "verdict", "best_class", "has_travel", "number", "issuer")
RESULT_COLUMNS = ("part", "id", "value", "unit", "lower", "upper", "used", "uncertainty", "result", "whose")
_NOT_JUDGED = (Verdict.WAIVED, Verdict.NOT_APPLICABLE)
_figures_of = attrgetter("id", "value", "unit", "lower", "upper", "used")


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


def stock_of(records: Iterable[Outline | Lot]) -> Stock:
    stock = Stock()
    for record in records:
        if isinstance(record, Lot):
            parts = tuple(msgspec.structs.replace(part, trace=None) for part in record.parts)
            stock.lots.append(msgspec.structs.replace(record, parts=parts))
            continue
        index, issuer = len(stock.parts), record.certificate.issuer.name if record.certificate else ""
        parties = {file.measured_by for file in record.inputs}
        fields = {name: str(record.spec.get(name, "")) for name in PART_FIELDS}
        usual = fields["measured_by"]
        # An inspection in which we measured anything is ours.
        fields["measured_by"] = "us" if "us" in parties else usual
        outcome = record.verdict.value, record.best_class or "", bool(record.travel)
        stock.parts.append((*fields.values(), *outcome, record.number or 0, issuer))
        results = record.results
        if len(parties) > 1:
            results = [of_party for result in results for of_party in result.by_party()]
        for result in results:
            # A check by eye has a verdict, and no value.
            is_known = result.value is not None or result.verdict in (Verdict.PASS, Verdict.FAIL)
            if is_known and result.source and result.verdict not in _NOT_JUDGED:
                whose = usual if result.measured_by is None else result.measured_by
                stock.results.append((index, *_figures_of(result), result.uncertainty, result.verdict.value, whose))
        for sort, trace in record.traces().items():
            if fine := fine_structure(trace):
                stock.fines.setdefault(sort, []).append((index, fine))
    return stock


def add_parts_of_lots(stock: Stock, is_wanted: Callable[[str, str], bool]) -> None:
    """Adds the parts that only a lot's record shows. That has their results, but no class and no whole trace."""
    # Serials may start anew in each lot.
    recorded = {
        (supplier_key(str(supplier)), fold(str(serial)), fold(str(name)))
        for supplier, serial, _, name, *_ in stock.parts
    }
    before = len(stock.parts)
    members = [(lot, part) for lot in stock.lots for part in lot.parts]
    for lot, part in members:
        is_new = recorded.isdisjoint(
            (supplier_key(lot.supplier), fold(part.serial), name) for name in (fold(lot.lot), "")
        )
        if not is_new or part.verdict == UNREADABLE or not is_wanted(lot.supplier, part.date):
            continue
        stock.results += [
            (len(stock.parts), *_figures_of(result), None, result.verdict.value, result.measured_by)
            for result in part.results
            if (result.lower, result.upper) != (None, None) and result.verdict not in _NOT_JUDGED
        ]
        stock.results += [
            (len(stock.parts), check.id, None, "", None, None, None, None, check.verdict.value, "us")
            for check in part.by_eye
        ]
        fields = (lot.supplier, part.serial, lot.part_number, lot.lot, lot.purchase_order, part.date, "", "")
        stock.parts.append((*fields, part.verdict, part.best_class or "", False, 0, ""))
    if added := len(stock.parts) - before:
        words = "Parts that only their lot's record shows, and whose class and traces could not be checked: {}."
        stock.notes.append(Phrase(words, added))

"""The sampling plan for a lot, from its terms and from the supplier's history."""

import sqlite3
from collections.abc import Callable, Collection, Sequence
from pathlib import Path

from measurements.vocabulary.words import fold
from qa.register.database import opened
from qa.register.documents import lots_of, parts_in_lots_of
from qa.specification.spec import Spec
from qa.specification.suppliers import supplier_key
from reports.records.lot import Lot, LotPart, Plan, Risk
from standards import sampling
from standards.phrases import InputError, Phrase, joined, listed, quoted
from standards.sampling import Inspection
from standards.verdicts import Verdict

# The points of the operating characteristic that are given, besides that of the AQL.
_ACCEPTANCES = (0.99, 0.95, 0.9, 0.75, 0.5, 0.25, 0.1, 0.05)

Mark = tuple[str, ...]
# From the supplier, the part number and the lot's marks to the severity of inspection and its reason.
Severity = Callable[[str, str, Collection[Mark]], tuple[Inspection, str]]


def plan_for(spec: Spec, inspection: tuple[Inspection, str], parts_given: int = 0) -> Plan:
    """The sampling plan with its risks. Without a lot_size, the parts that are given are the whole lot."""
    size, aql, level = spec.number("lot_size"), spec.number("aql") or 1.0, spec.text("level") or "II"
    if size is None and not parts_given:
        raise InputError(
            Phrase("The plan depends on the size of the lot. Give it with --lot-size.").plainly(
                "The plan depends on the size of the lot. Enter the quantity."
            )
        )
    if size is not None and not size.is_integer():
        raise spec.given["lot_size"].refusal("{:g} is no number of parts. Give a whole number.", size)
    if aql not in sampling.aqls():
        known = ", ".join(sampling.aqls().values())
        raise spec.given["aql"].refusal("ISO 2859-1 has no AQL of {:g} in our table. Use one of {}.", aql, known)
    lot_size = int(size or parts_given)
    plan = sampling.Sampling("", lot_size, 0)
    if size:
        plan = sampling.sampling(lot_size, aql, level, tightened=inspection[0] != "normal")
    risks = []
    if plan.sample_size < lot_size:
        risks = [Risk(sampling.bad_share_at(plan, acceptance), acceptance) for acceptance in _ACCEPTANCES]
        risks.append(Risk(aql / 100, sampling.acceptance_probability(plan, aql / 100)))
    return Plan(
        lot_size=lot_size,
        aql=aql,
        level=level,
        letter=plan.letter,
        inspection=inspection[0],
        reason=inspection[1],
        sample_size=plan.sample_size,
        accept=plan.accept,
        reject=plan.accept + 1,
        inspects_all=not risks,
        risks=tuple(sorted(risks, key=lambda risk: risk.bad_share)),
    )


def inspection_for(
    register: Path, asked: str | None, supplier: str, part_number: str, marks: Collection[Mark] = ()
) -> tuple[Inspection, str]:
    """The severity of inspection, and its reason: the one that is asked for, else that of the register's history."""
    if asked is not None:
        return as_asked(asked)
    if not supplier:
        return _without_a_supplier()
    with opened(register) as connection:
        inspection, reason = inspection_in(connection, supplier, part_number, marks)
    if not register.exists():
        missing = Phrase("The register does not exist yet: if it should, check --register.").plainly(
            "The register does not exist yet."
        )
        reason = joined(" ", (reason, missing))
    return inspection, reason


def as_asked(asked: str) -> tuple[Inspection, str]:
    if asked not in ("normal", "tightened"):
        raise InputError("--inspection: {} is not known. Write normal or tightened, or leave it out.", quoted(asked))
    return "normal" if asked == "normal" else "tightened", Phrase("It was asked for.")


def inspection_in(
    connection: sqlite3.Connection, supplier: str, part_number: str, marks: Collection[Mark] = ()
) -> tuple[Inspection, str]:
    """The severity that the supplier's history gives, and its reason. A stored lot goes by the lots before it."""
    if not supplier:
        return _without_a_supplier()
    earlier = lots_of(connection, supplier, part_number)
    others = [] if earlier else parts_in_lots_of(connection, supplier)
    end = next((index for index, entry in enumerate(earlier) if is_same_lot(entry, marks)), len(earlier))
    inspection, reason = sampling.next_inspection(
        (lot.plan.inspection, lot.verdict == Verdict.PASS)
        for lot in first_verdicts(earlier[:end])
        if lot.verdict != Verdict.INCOMPLETE
    )
    if others:
        reason = joined(" ", (reason, Phrase("It has lots of other parts ({}): check part_number.", listed(others, 3))))
    return inspection, reason


def _without_a_supplier() -> tuple[Inspection, str]:
    return "normal", Phrase("No supplier is named, so no earlier lot counts.")


def marks_of(name: str, purchase_order: str, parts: Sequence[LotPart]) -> set[Mark]:
    """Keys of which one in common makes two lots the same. A lot may come in pieces, and serials may start anew."""
    return {(fold(name), fold(purchase_order), part.serial, "" if name else part.date) for part in parts if part.serial}


def is_same_lot(earlier: Lot, marks: Collection[Mark]) -> bool:
    return not marks_of(earlier.lot, earlier.purchase_order, earlier.parts).isdisjoint(marks)


def first_verdicts(lots: Sequence[Lot]) -> list[Lot]:
    """Each lot once, by its first decided verdict: ISO 2859-1 does not count a lot that is submitted again."""
    kept: list[Lot] = []
    places: dict[tuple[str, ...], int] = {}
    for lot in lots:
        marks = marks_of(lot.lot, lot.purchase_order, lot.parts)
        keys = [(supplier_key(lot.supplier), fold(lot.part_number), *mark) for mark in marks]
        place = next((places[key] for key in keys if key in places), len(kept))
        if place == len(kept):
            kept.append(lot)
        elif kept[place].verdict == Verdict.INCOMPLETE:
            kept[place] = lot
        places |= dict.fromkeys(keys, place)
    return kept

"""What a lot's report says otherwise than the one that it replaces."""

import sqlite3
from collections.abc import Iterator

from msgspec.structs import replace

from measurements.vocabulary.words import fold
from qa.register import documents
from reports.digits import NOTHING
from reports.documents.lot import identity, plan_lines
from reports.records.lot import UNREADABLE, Lot, LotPart
from reports.wording import verdict_text
from standards.phrases import Phrase, listed
from standards.verdicts import Verdict

_MOST_NAMED = 20


def lot_changes(connection: sqlite3.Connection, earlier: Lot, lot: Lot) -> Iterator[str]:
    """A line for each change. Every part that did not pass and is now otherwise, or gone, is named."""
    if earlier.verdict != lot.verdict:
        yield _change(Phrase("Verdict"), verdict_text(earlier.verdict), verdict_text(lot.verdict))
    yield from _changes_of_parts(_by_serial(earlier) | _failed_since(connection, earlier, lot), _by_serial(lot))
    before, after = dict(identity(earlier)), dict(identity(lot))
    for label in before | after:
        if before.get(label) != after.get(label):
            yield _change(label, before.get(label, NOTHING), after.get(label, NOTHING))
    if (plan_lines(earlier.plan)[:2], earlier.plan.inspection) != (plan_lines(lot.plan)[:2], lot.plan.inspection):
        yield Phrase("Sampling plan")
    if earlier.certificate and lot.certificate and not earlier.certificate.issuer.looks_like(lot.certificate.issuer):
        yield Phrase("Authorised by")


def _changes_of_parts(before: dict[str, LotPart], after: dict[str, LotPart]) -> Iterator[str]:
    added: list[str] = []
    left_out: list[str] = []
    renewed: list[str] = []
    for key, part in (before | after).items():
        old, new, name = before.get(key), after.get(key), part.serial or part.name
        if old and new and old.verdict == new.verdict:
            renewed += [name] if old.number != new.number else []
        elif (old and new) or part.verdict != Verdict.PASS:
            yield _change(name, _verdict_of(old), _verdict_of(new))
        else:
            (added if new else left_out).append(name)
    if added:
        yield Phrase("Parts added: {}", listed(added, _MOST_NAMED))
    if left_out:
        yield Phrase("Parts left out: {}", listed(left_out, _MOST_NAMED))
    if renewed:
        yield Phrase("Parts with a new document: {}", listed(renewed, _MOST_NAMED))


def _failed_since(connection: sqlite3.Connection, earlier: Lot, lot: Lot) -> dict[str, LotPart]:
    """The parts whose documents replace a failure that the earlier report does not list, each as it failed."""
    listed_before, failed = {part.number for part in earlier.parts}, {}
    for key, part in _by_serial(lot).items():
        number = part.number
        while number and number not in listed_before:
            entry = documents.entry(connection, number)
            if entry.verdict == Verdict.FAIL and part.verdict != Verdict.FAIL:
                failed[key] = replace(part, verdict=entry.verdict, number=number)
            number = entry.replaces
    return failed


def _by_serial(lot: Lot) -> dict[str, LotPart]:
    return {fold(part.serial or part.name): part for part in lot.parts}


def _verdict_of(part: LotPart | None) -> str:
    if part is None:
        return Phrase("not in the lot")
    return Phrase("unreadable") if part.verdict == UNREADABLE else verdict_text(Verdict(part.verdict))


def _change(label: str, old: str, new: str) -> str:
    return Phrase("{}: {} → {}", label, old, new)

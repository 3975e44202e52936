"""A delivery on the screen: its verdict, and its parts against their characteristics."""

from collections.abc import Iterator, Sequence

from reports import wording
from reports.digits import NOTHING
from reports.documents.blocks import Banner, Block, Cell, Column, Document, Facts, Paragraph, Section, Table, listing
from reports.documents.lot import plan_lines
from reports.documents.parts import questions
from reports.names import name_text
from reports.records.delivery import DeliveredPart, Overview
from reports.records.inspection import Result
from standards.phrases import Phrase, joined, listed
from standards.verdicts import Verdict

# More would not fit a terminal side by side.
_COLUMNS_OF_A_GRID = 5
_MOST_QUESTIONS = 20
_MOST_FILES = 20
_STAGES = {
    "waiting": Phrase("Waiting for approval"),
    "changed": Phrase("Changed after submitting"),
    "sent back": Phrase("Sent back"),
}


def overview_document(overview: Overview) -> Document:
    return Document(_blocks(overview), overview.lang)


def _blocks(overview: Overview) -> Iterator[Block]:
    lot, records = overview.lot, [part.record for part in overview.parts if part.record]
    reasons = [lot.reason, plan_lines(lot.plan)[0]] if lot else [record.reason for record in records]
    subject = joined(", ", (Phrase("Delivery {}", overview.number), *_closing(overview)))
    # A record's own reason may be a pass, which does not hold while something is to be settled.
    is_held_up = overview.obstacles and overview.verdict != Verdict.FAIL
    yield Banner(overview.verdict, subject, "", overview.obstacles[:1] if is_held_up else reasons)
    yield listing(Phrase("Settle this first"), overview.obstacles, "alarm")
    yield questions(list(dict.fromkeys(asked for record in records for asked in record.questions))[:_MOST_QUESTIONS])
    yield Section(Phrase("Parts"), list(_grids(overview.parts)))
    about = [
        (Phrase("Measurements"), listed(overview.files, _MOST_FILES)),
        (Phrase("Attached"), listed(overview.attachments, _MOST_FILES)),
    ]
    yield Section(Phrase("Files"), [Facts([(label, text) for label, text in about if text])])


def _closing(overview: Overview) -> Iterator[str]:
    if overview.stage:
        yield joined(": ", (_STAGES[overview.stage], overview.note))
    if overview.status != "open":
        yield Phrase("Waiting for a decision") if overview.status == "waiting-for-decision" else Phrase("Closed")
        yield Phrase("Document {}", overview.printed_number or overview.document) if overview.document else ""


def _grids(parts: Sequence[DeliveredPart]) -> Iterator[Block]:
    results = [{result.id: result for result in part.record.results} if part.record else {} for part in parts]
    shown = {name: result for row in results for name, result in row.items() if wording.is_prominent(result)}
    for start in range(0, len(shown) or 1, _COLUMNS_OF_A_GRID):
        names = list(shown)[start : start + _COLUMNS_OF_A_GRID]
        columns = [Column(Phrase("Serial number"), 1), Column(Phrase("Verdict"), 1, "verdict")]
        columns += [Column(_heading([row[name] for row in results if name in row]), 1, "figures") for name in names]
        rows = [_row(part, [row.get(name) for name in names]) for part, row in zip(parts, results, strict=True)]
        yield from (Paragraph(" "), Table(columns, rows)) if start else (Table(columns, rows),)


def _row(part: DeliveredPart, results: Sequence[Result | None]) -> list[Cell]:
    return [Cell(part.name), Cell(wording.verdict_cell(part.verdict), verdict=part.verdict), *map(_cell, results)]


def _heading(results: Sequence[Result]) -> str:
    """The characteristic, and its limit if all parts have the same."""
    first, is_alike = results[0], len({(result.lower, result.upper, result.unit) for result in results}) == 1
    limit = wording.value_and_limit(None, first.lower, first.upper, first.unit)[1] if is_alike else ""
    return joined("\n", (name_text(first.id), limit))


def _cell(result: Result | None) -> Cell:
    """The value; and its verdict in words, unless it passes, since a pipe shows no colour."""
    if result is None or not (result.readings or result.value is not None):
        return Cell(Phrase("to measure") if result and result.required else NOTHING)
    value = "" if result.value is None else wording.result_figures(result)[0]
    is_plain = value and result.verdict == Verdict.PASS
    return Cell(joined(" ", (value, "" if is_plain else wording.verdict_cell(result.verdict))), verdict=result.verdict)

"""Instruments and their search, in words, as lists for the terminal, and as a workbook."""

from collections.abc import Iterator, Sequence

from msgspec import Struct

from qa.instruments.instrument import Calibration, Standing
from qa.instruments.search import Resting, Search
from reports import wording
from reports.documents.blocks import Block, Column, Document, Paragraph, Table
from reports.language import Language, rendering_in
from reports.names import name_text
from standards.phrases import Phrase, joined
from standards.verdicts import Verdict

_STATUSES = {
    "in-calibration": Phrase("in calibration"),
    "not-calibrated": Phrase("not calibrated yet"),
    "overdue": Phrase("overdue"),
    "out-of-tolerance": Phrase("out of tolerance"),
    "retired": Phrase("Out of use"),
}
# Each heading, with its column's width in a workbook.
_OF_A_SEARCH = {
    Phrase("No."): 8,
    Phrase("Verdict"): 18,
    Phrase("Serial number"): 22,
    Phrase("Supplier"): 30,
    Phrase("Part number"): 20,
    Phrase("Lot"): 16,
    Phrase("Date measured"): 16,
    Phrase("In force"): 12,
}


class Instruments(Struct, frozen=True):
    instruments: tuple[Standing, ...]


def status_text(standing: Standing) -> str:
    is_soon = standing.is_due and standing.status == "in-calibration"
    return Phrase("due soon") if is_soon else _STATUSES[standing.status]


def finding_text(calibration: Calibration) -> str:
    return Phrase("in tolerance") if calibration.in_tolerance else Phrase("out of tolerance")


def period_text(since: str, until: str) -> str:
    return Phrase("Measured from {} to {}", since or "…", until or "…")


def instruments_document(found: Instruments) -> Document:
    rows: list[tuple[Value, ...]] = [
        (each.instrument.id, each.instrument.description, status_text(each), each.due) for each in found.instruments
    ]
    headings = Phrase("Instrument id"), Phrase("Description"), Phrase("Calibration"), Phrase("Due on")
    return Document([_table(headings, rows) if rows else Paragraph(Phrase("No instrument is registered yet"))])


def instrument_document(standing: Standing) -> Document:
    return Document(list(_instrument_blocks(standing)))


def search_document(found: Search) -> Document:
    rows = [(resting.document.shown_number, *_row(resting)) for resting in found.documents]
    period = Paragraph(Phrase("{}: {}", found.instrument, period_text(found.since, found.until)))
    return Document([period, _table([*_OF_A_SEARCH], rows) if rows else Paragraph(Phrase("No document was found."))])


def search_workbook(found: Search, software: str, lang: Language = "en") -> bytes:
    from reports.renderers.workbook.sheets import Value, add_rows, new_book, saved  # brings openpyxl

    book = new_book(software)
    rows: list[tuple[Value, ...]] = [
        (resting.document.printed_number or resting.document.number, *_row(resting), found.instrument)
        for resting in found.documents
    ]
    with rendering_in(lang):
        sheet = add_rows(book, "Register", [[*_OF_A_SEARCH, Phrase("Instrument")], *rows], [*_OF_A_SEARCH.values(), 16])
    sheet.auto_filter.ref = sheet.dimensions
    return saved(book)


def _instrument_blocks(standing: Standing) -> Iterator[Block]:
    instrument = standing.instrument
    yield Paragraph(Phrase("{}: {} ({})", instrument.id, instrument.description, status_text(standing)))
    for name, amount in instrument.uncertainties.items():
        yield Paragraph(Phrase("{}: {}", Phrase("Uncertainty U, {}", name_text(name)), amount))
    headings = Phrase("No."), Phrase("Calibrated on"), Phrase("Due on"), Phrase("Certificate number")
    rows: list[tuple[Value, ...]] = [
        (
            *(str(each.number), each.day, each.due, each.certificate_number, each.laboratory),
            joined("; ", (finding_text(each), each.struck and Phrase("Struck out: {}", each.struck_for))),
        )
        for each in instrument.calibrations
    ]
    yield _table((*headings, Phrase("Laboratory"), Phrase("Found")), rows)


def _row(resting: Resting) -> tuple[str, ...]:
    entry = resting.document
    return (
        wording.verdict_text(Verdict(entry.verdict)),
        entry.serial or Phrase("Lot report"),
        entry.supplier,
        entry.part_number,
        entry.lot,
        resting.measured,
        Phrase("yes") if resting.in_force else Phrase("no"),
    )


def _table(headings: Sequence[str], rows: Sequence[Sequence[str]]) -> Table:
    return Table([Column(heading, 1) for heading in headings], rows)

"""A lot: its verdict and plan, a row for each part, and the traces overlaid."""

from reports import wording
from reports.documents import certificate
from reports.documents import lot as said
from reports.language import rendering_in
from reports.names import name_text
from reports.records.lot import Lot
from reports.renderers.workbook.sheets import BLUE, ORANGE, RED, add_rows, add_traces, new_book, saved
from standards.phrases import Phrase, joined


def render_lot_workbook(lot: Lot) -> bytes:
    book = new_book(lot.software)
    columns = list(dict.fromkeys((result.id, result.unit) for part in lot.parts for result in part.results))
    checks = list(dict.fromkeys(check.id for part in lot.parts for check in part.by_eye))
    with rendering_in(lot.lang):
        summary = [
            (said.TITLE, said.subject(lot)),
            ("", certificate.copy_text(lot.number, lot.certificate)),
            (Phrase("Verdict"), wording.headline(lot.verdict)),
            (Phrase("Reason"), lot.reason),
            *said.identity(lot),
            (
                Phrase("Sampling plan"),
                joined(" ", (*said.plan_lines(lot.plan), said.risk_text(lot.plan))),
            ),
            *((Phrase("Departures from the standard"), departure) for departure in lot.departures),
            *((Phrase("Notes"), note) for note in lot.notes),
        ]
        add_rows(book, "Summary", summary, (32, 110))
        headings = (
            *map(Phrase, ("Serial number", "File", "Verdict")),
            *(f"{name} [{unit}]" for name, unit in columns),
            *map(name_text, checks),
            Phrase("Reason"),
        )
        rows = [
            (
                part.serial,
                said.part_files(part),
                said.part_verdict(part),
                *map({(result.id, result.unit): result.value for result in part.results}.get, columns),
                *map({check.id: wording.verdict_cell(check.verdict) for check in part.by_eye}.get, checks),
                said.part_reason(part),
            )
            for part in lot.parts
        ]
        add_rows(book, "Parts", [headings, *rows], (20, 24, 16, *[13] * (len(columns) + len(checks)), 80))
        colours = {"pass": BLUE, "fail": RED}
        lines = [
            (part.serial or part.name, part.trace, colours.get(part.verdict, ORANGE), part.verdict != "pass")
            for part in lot.parts
            if part.trace
        ]
        if lines:
            add_traces(book, "Lead error", lines, "Position in the useful travel [mm]", "From the specified line [µm]")
    return saved(book)

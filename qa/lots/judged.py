"""What a lot keeps of each of its parts."""

import zlib
from collections.abc import Sequence
from dataclasses import dataclass

import msgspec
import numpy as np

from measurements.evaluation.likeness import Fine, fine_structure
from measurements.evaluation.thinning import peaks
from measurements.parts import has_no_serial
from qa.lots.folder import Share
from qa.sources import ReadSource
from qa.specification.fields import NOT_IN_FILES
from reports.language import translated
from reports.records.inspection import Question, Record
from reports.records.lot import UNREADABLE, Checked, LotPart, Measured
from reports.records.plots import Curve, TravelPlot
from reports.wording import aside_text, difference_text, is_by_eye, is_prominent
from standards.phrases import InputError, Phrase

IDENTITY = (
    "supplier",
    "part_number",
    "designation",
    "lot",
    "purchase_order",
    "customer",
    "decision_rule",
    *NOT_IN_FILES,
)
_TRACE_POINTS = 150


@dataclass(frozen=True)
class Judged:
    """What a lot keeps of one judged part: small enough for thousands to be kept, once the PDF is taken off."""

    part: LotPart
    hashes: tuple[str, ...] = ()
    # The serial of its rows, where the file holds several parts.
    rows_of: str | None = None
    identity: tuple[tuple[str, str], ...] = ()
    departures: tuple[str, ...] = ()
    # What its own report says besides the results: where the sources disagree, and its notes.
    differences: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()
    # About the table that holds it with other parts.
    table_questions: tuple[Question, ...] = ()
    fine: Fine | None = None
    packed_record: bytes = b""
    pdf: bytes = b""
    # Where its files lie, if it comes from a folder.
    shares: tuple[Share, ...] = ()

    def record(self) -> Record:
        return Record.from_json(zlib.decompress(self.packed_record))


def unreadable_part(name: str, reason: str, serial: str = "") -> Judged:
    return Judged(LotPart(serial=serial, name=name, verdict=UNREADABLE, reason=reason))


def judged_part(
    record: Record,
    name: str,
    rows_of: str | None = None,
    table_questions: Sequence[Question] = (),
    *,
    keeps_record: bool = False,
) -> Judged:
    """What the lot keeps of a record. `table_questions` are those of its questions that are the lot's, not its own."""
    shown = filter(is_prominent, record.results)
    part = LotPart(
        serial=str(record.spec.get("serial", "")),
        name=f"{name}, {rows_of}" if rows_of and has_no_serial(rows_of) else name,
        verdict=record.verdict.value,
        reason=record.reason,
        date=str(record.spec.get("date", "")),
        best_class=record.best_class,
        results=tuple(
            Measured(
                result.id,
                result.value,
                result.unit,
                result.lower,
                result.upper,
                result.used,
                result.verdict,
                result.measured_by,
            )
            for result in shown
            if result.value is not None
        ),
        by_eye=tuple(Checked(result.id, result.verdict) for result in filter(is_by_eye, record.results)),
        questions=tuple(question for question in record.questions if question not in table_questions),
        trace=_trace(record.travel) if record.travel else None,
    )
    identity = {field: str(record.spec.get(field, "")) for field in IDENTITY} | {
        "item": record.item,
        "basis": record.basis,
    }
    return Judged(
        part,
        hashes=tuple(file.sha256 for file in record.inputs),
        rows_of=rows_of,
        identity=tuple(identity.items()),
        departures=record.departures,
        differences=tuple(translated(difference_text(difference), record.lang) for difference in record.differences),
        notes=(*record.notes, *(translated(aside_text(aside), record.lang) for aside in record.set_aside)),
        table_questions=tuple(table_questions),
        fine=fine_structure(record.travel.directions[0].curve.y) if record.travel else None,
        packed_record=zlib.compress(msgspec.json.encode(record), 1) if keeps_record else b"",
    )


def _trace(plot: TravelPlot) -> Curve:
    """The governing trace, thinned. Its mean line starts at zero, so that a lot's traces fan out from one point."""
    shown = next(direction for direction in plot.directions if direction.direction == plot.governing)
    x, y = np.array(shown.curve.x), np.array(shown.curve.y)
    inside = (x >= plot.start - 1e-6) & (x <= plot.end + 1e-6)
    x, y = x[inside] - plot.start, y[inside] - shown.intercept - shown.slope * plot.start
    kept = peaks(y - shown.slope * x, _TRACE_POINTS)
    y -= plot.compensation * x / (plot.end - plot.start)
    return Curve(tuple(x[kept].round(3).tolist()), tuple(y[kept].round(3).tolist()))


def table_questions(record: Record, sources: Sequence[ReadSource]) -> list[Question]:
    """Those of its questions that are about a table of several parts, and about no one of them."""
    of_no_part = {
        (question.spot.sheet.file, question.spot.sheet.title, translated(question.spot.cells, record.lang))
        for source in sources
        for question in source.read.parts(is_a_lot=source.source.is_a_lot).questions
    }
    return [asked for asked in record.questions if (asked.file, asked.sheet, asked.place) in of_no_part]


def explained(error: Exception) -> str:
    if isinstance(error, InputError):
        return error.message
    return Phrase("Internal error, and no verdict on the part: {}", repr(error))

"""The blocks that several documents share."""

from collections.abc import Iterable, Sequence

from reports import wording
from reports.digits import NOTHING, percent, quantity
from reports.documents.blocks import Cell, Column, Facts, Section, Table, listing
from reports.documents.whose import whose_text
from reports.names import name_text
from reports.records.inspection import Field, Question, Result
from standards.limits import Limit
from standards.phrases import Phrase, listed
from standards.verdicts import Verdict

LONGEST_FIELD = 150


def questions(asked: Iterable[Question]) -> Section:
    lines = (Cell(wording.question_text(question), under=Phrase("Answer: {}", question.answer)) for question in asked)
    return listing(Phrase("Questions"), lines, "questions")


def open_points(results: Iterable[Result]) -> Section:
    return listing(Phrase("Open points"), wording.open_points(results))


def names_of(results: Iterable[Result]) -> str:
    return listed((name_text(result.id) for result in results), 1000)


def named(result: Result, under: str = "") -> Cell:
    return Cell(result.title, result.id, under)


def field_facts(fields: Iterable[Field]) -> Facts:
    def cell(field: Field) -> Cell:
        origin = "" if field.group == "identity" else wording.origin_text(field)
        return Cell(wording.clipped(field.shown, LONGEST_FIELD), under=origin)

    return Facts([(field.label, cell(field)) for field in fields], "short")


def results_table(results: Sequence[Result], *, margins: bool = False, with_whose: bool = False) -> Table:
    # A drawing's limits are two long numbers; a table's are one short one.
    is_wide = any(len(wording.result_figures(result)[1]) > 13 or result.guard_band for result in results)
    shares: tuple[float, ...] = (21, 11, 12, 19) if margins else (23, 11.5, 18, 21) if is_wide else (26, 10.5, 12, 25)
    name, value, limit, source = shares
    used, gauge, verdict = 7.5, 6.0, 13.0
    # Short figures leave the words more room, which keeps the rows low enough for the drawing to follow on the page.
    if not margins and all(map(_has_short_figures, results)):
        name, value, limit, used, gauge, verdict, source = 29.6, 9, 8.8, 6.6, 4.4, 10.6, 31
    if with_whose:
        name, source = name - 4, source - 6
    columns = [
        Column(Phrase("Characteristic"), name, under_heading=Phrase("Where")),
        Column(Phrase("Value"), value, "figures", under_heading=""),
        Column(Phrase("Limit"), limit, "figures"),
        *[Column(Phrase("Margin"), 11.5, "figures")] * margins,
        Column(Phrase("Used"), used, "figures"),
        Column("", gauge, "gauge", is_detail=True),
        Column(Phrase("Verdict"), verdict, "verdict", under_heading=""),
        *[Column(Phrase("Measured by"), 10, "small")] * with_whose,
        Column(Phrase("Source of the limit"), source, "small", is_detail=True, under_heading=""),
    ]
    return Table(columns, [_row(result, margins, with_whose) for result in results])


def _has_short_figures(result: Result) -> bool:
    is_plain = result.uncertainty is None and result.verdict in (Verdict.PASS, Verdict.FAIL)
    return is_plain and max(map(len, wording.result_figures(result))) <= 8 and (result.used or 0) < 10


def _row(result: Result, margins: bool, with_whose: bool) -> list[Cell | str]:
    value, limit = wording.result_figures(result)
    uncertainty, probability, passing = wording.uncertainty_figures(result)
    margin = NOTHING if result.margin is None else quantity(result.margin, result.unit, signed=True)
    source = result.reason if result.verdict == Verdict.NOT_APPLICABLE else result.source
    supplier = wording.supplier_text(result)
    return [
        named(result, result.where),
        Cell(
            value,
            under=uncertainty and Phrase("U = {}", uncertainty),
            verdict=Verdict.FAIL if result.verdict == Verdict.FAIL else None,
        ),
        Cell(limit, under=passing and Phrase("pass: {}", passing)),
        *[margin] * margins,
        percent(result.used),
        Cell(verdict=result.verdict, gauge=None if result.used is None else (result.used, _guarded_from(result))),
        Cell(wording.verdict_cell(result.verdict), "", probability and Phrase("p: {}", probability), result.verdict),
        *[whose_text(result)] * with_whose,
        Cell(source or Phrase("No limit: see Open points."), under=supplier and Phrase("Supplier: {}", supplier)),
    ]


def _guarded_from(result: Result) -> float | None:
    if result.guard_band is None:
        return None
    shares = (Limit(result.lower, result.upper).used(bound) or 0.0 for bound in wording.passing_bounds(result)[-1:])
    return min(next(shares, 0.0), 1.0)

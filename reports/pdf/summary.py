"""The first page: the part, the verdict and its reason, and each characteristic."""

from collections.abc import Iterator, Sequence
from itertools import zip_longest

from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import Flowable, Paragraph

from reports import fonts, palette, wording
from reports.digits import percent
from reports.pdf import text
from reports.record import Field, Record, Result
from standards.verdicts import Verdict

_VERDICT = ParagraphStyle("verdict", text.BODY, fontName=fonts.BOLD, fontSize=16, leading=19, alignment=1)
_MEANINGS = {
    Verdict.PASS: "The part conforms in all that was judged.",
    Verdict.FAIL: "The part does not conform.",
    Verdict.INCOMPLETE: "Conformity is not shown.",
}
# The heading, the departures and the results say these already.
_TERMS_SHOWN = ("class", "standard", "compensation")


class _Gauge(Flowable):
    """The share of the tolerance used, as a bar that is full at the limit."""

    def __init__(self, used: float, verdict: Verdict) -> None:
        super().__init__()
        self._used, self._colour = used, palette.verdict_colour(verdict)

    def wrap(self, width: float, height: float) -> tuple[float, float]:
        self.width, self.height = width, 9
        return self.width, self.height

    def draw(self) -> None:
        canvas: Canvas = self.canv
        canvas.setFillColor(self._colour)
        canvas.rect(0, 0.5, self.width * min(self._used, 1), 5.5, stroke=0, fill=1)
        canvas.setStrokeColor(palette.QUIET)
        canvas.setLineWidth(0.4)
        canvas.rect(0, 0.5, self.width, 5.5)


def summary(record: Record) -> Iterator[Flowable]:
    yield text.paragraph("Conformance report", text.TITLE)
    yield text.paragraph(f"{record.item}, judged against {record.basis}", text.SUBTITLE)
    yield _verdict_box(record)
    if record.differences:
        yield Paragraph(text.strong("The sources disagree", palette.RED), text.HEADING)
        yield from text.bullets(text.clipped(wording.difference_text(one)) for one in record.differences)
    if record.departures:
        yield text.paragraph("Departures from the standard", text.HEADING)
        yield from text.bullets(record.departures)
    if fields := [field for field in record.fields if _is_shown(field)]:
        yield text.paragraph("Part", text.HEADING)
        yield _fields_table(fields)
    files = text.clipped(", ".join(file.name for file in record.inputs))
    yield Paragraph(f"{text.quiet('Measurements')}&nbsp; {text.escaped(files)}", text.CAPTION)
    if remarks := record.spec.get("remarks"):
        yield Paragraph(f"{text.quiet('Remarks')}&nbsp; {text.escaped(text.clipped(str(remarks)))}", text.CAPTION)
    if results := [result for result in record.results if wording.is_prominent(result)]:
        yield text.paragraph("Results", text.HEADING)
        yield _results_table(results)
    if missing := [result.id for result in record.results if wording.is_missing(result)]:
        yield text.paragraph(f"Not measured, and not covered by the verdict: {', '.join(missing)}.", text.CAPTION)
    rule = f"Decision rule: {record.spec.get('decision_rule', 'simple')}. A value equal to its limit passes."
    yield text.paragraph(f"{rule} {wording.CATALOGUE_NOTICE}", ParagraphStyle("notice", text.SMALL, spaceBefore=3))


def _verdict_box(record: Record) -> Flowable:
    colour = palette.verdict_colour(record.verdict)
    word = Paragraph(text.strong(wording.verdict_text(record.verdict).upper(), palette.PAPER), _VERDICT)
    lines = [
        Paragraph(text.strong(_MEANINGS.get(record.verdict, "")), text.BODY),
        text.paragraph(record.reason),
        text.paragraph(wording.best_class_text(record)),
    ]
    return text.table(
        [[word, lines]],
        (23, 77),
        ("BACKGROUND", (0, 0), (0, 0), colour),
        ("BOX", (0, 0), (-1, -1), 1.2, colour),
        ("VALIGN", (0, 0), (-1, -1), "MIDDLE"),
        ("LEFTPADDING", (1, 0), (1, 0), 9),
        ("RIGHTPADDING", (1, 0), (1, 0), 9),
        ("TOPPADDING", (0, 0), (-1, -1), 6),
        ("BOTTOMPADDING", (0, 0), (-1, -1), 7),
    )


def _is_shown(field: Field) -> bool:
    return (
        field.origin != "default" and field.name != "remarks" and (field.group != "terms" or field.name in _TERMS_SHOWN)
    )


def _fields_table(fields: Sequence[Field]) -> Flowable:
    """Two columns of fields, read downwards."""

    def cells(field: Field | None) -> list[Flowable | str]:
        if field is None:
            return ["", ""]
        origin = "" if field.group == "identity" else f"&nbsp; {text.quiet(wording.origin_text(field.origin))}"
        value = text.escaped(text.clipped(field.shown, text.LONGEST_FIELD))
        return [Paragraph(text.quiet(field.label), text.CELL), Paragraph(value + origin, text.CELL)]

    half = (len(fields) + 1) // 2
    rows = [[*cells(left), *cells(right)] for left, right in zip_longest(fields[:half], fields[half:])]
    return text.table(
        rows, (16, 34, 16, 34), ("TOPPADDING", (0, 0), (-1, -1), 1), ("BOTTOMPADDING", (0, 0), (-1, -1), 1.5)
    )


def _results_table(results: Sequence[Result]) -> Flowable:
    rows = []
    for result in results:
        value, limit = wording.result_figures(result)
        colour, verdict = palette.verdict_colour(result.verdict), wording.verdict_text(result.verdict)
        failed = result.verdict == Verdict.FAIL
        name = f"{text.strong(text.clipped(result.id))}&nbsp; {text.escaped(result.title)}"
        rows.append(
            [
                [Paragraph(name, text.CELL), *([text.cell(result.where, text.SMALL)] if result.where else [])],
                Paragraph(text.strong(value, colour) if failed else text.escaped(value), text.FIGURE),
                text.cell(limit, text.FIGURE),
                text.cell(percent(result.used), text.FIGURE),
                "" if result.used is None else _Gauge(result.used, result.verdict),
                Paragraph(text.strong(verdict.upper() if failed else verdict, colour), text.CELL),
                text.cell(result.source or "No limit: see Open points.", text.SMALL),
            ]
        )
    shaded = [
        ("BACKGROUND", (0, row), (-1, row), palette.WASH)
        for row, result in enumerate(results, 1)
        if result.verdict == Verdict.FAIL
    ]
    headings = ("Characteristic", ">Value", ">Limit", ">Used", "", "Verdict", "Source of the limit")
    # A drawing's limits are two long numbers; a table's are one short one.
    wide = any(len(wording.result_figures(result)[1]) > 13 for result in results)
    widths = (25, 11, 17.5, 7.5, 6, 9.5, 23.5) if wide else (30, 10, 10.5, 7, 6, 9.5, 27)
    return text.table(rows, widths, *shaded, headings=headings)

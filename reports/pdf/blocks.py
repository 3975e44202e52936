"""The blocks that the report and the calculation sheet share."""

from collections.abc import Sequence
from itertools import zip_longest

from reportlab.lib.enums import TA_CENTER
from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import CondPageBreak, Flowable, KeepTogether, Paragraph

from reports import fonts, palette, wording
from reports.digits import percent
from reports.pdf import text
from reports.record import Field, Result
from standards.verdicts import Verdict

_VERDICT = ParagraphStyle("verdict", text.BODY, fontName=fonts.BOLD, fontSize=16, leading=19, alignment=TA_CENTER)
# Room for a heading and the first lines under it, in points.
_SECTION_START = 90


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


def section(title: str, content: Sequence[Flowable]) -> list[Flowable]:
    return [CondPageBreak(_SECTION_START), text.paragraph(title, text.HEADING), *content] if content else []


def figure(title: str, chart: Flowable, caption: str) -> Flowable:
    return KeepTogether([text.paragraph(title, text.HEADING), chart, text.paragraph(caption.strip(), text.CAPTION)])


def verdict_box(verdict: Verdict, meaning: str, reasons: Sequence[str]) -> Flowable:
    colour = palette.verdict_colour(verdict)
    word = Paragraph(text.strong(wording.headline(verdict), palette.PAPER), _VERDICT)
    lines = [Paragraph(text.strong(meaning), text.BODY), *map(text.paragraph, reasons)]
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


def fields_table(fields: Sequence[Field]) -> Flowable:
    """Two columns of fields, read downwards."""

    def cells(field: Field | None) -> list[Flowable | str]:
        if field is None:
            return ["", ""]
        origin = "" if field.group == "identity" else f"&nbsp; {text.quiet(wording.origin_text(field))}"
        value = text.escaped(text.clipped(field.shown, text.LONGEST_FIELD))
        return [Paragraph(text.quiet(field.label), text.CELL), Paragraph(value + origin, text.CELL)]

    half = (len(fields) + 1) // 2
    rows = [[*cells(left), *cells(right)] for left, right in zip_longest(fields[:half], fields[half:])]
    return text.table(
        rows, (16, 34, 16, 34), ("TOPPADDING", (0, 0), (-1, -1), 1), ("BOTTOMPADDING", (0, 0), (-1, -1), 1.5)
    )


def results_table(results: Sequence[Result], *, margins: bool = False) -> Flowable:
    rows = []
    for result in results:
        value, limit = wording.result_figures(result)
        colour, verdict = palette.verdict_colour(result.verdict), wording.verdict_cell(result.verdict)
        failed = result.verdict == Verdict.FAIL
        name = f"{text.strong(text.clipped(result.id))}&nbsp; {text.escaped(result.title)}"
        rows.append(
            [
                [Paragraph(name, text.CELL), *([text.cell(result.where, text.SMALL)] if result.where else [])],
                Paragraph(text.strong(value, colour) if failed else text.escaped(value), text.FIGURE),
                text.cell(limit, text.FIGURE),
                *([text.cell(wording.margin_text(result), text.FIGURE)] if margins else []),
                text.cell(percent(result.used), text.FIGURE),
                "" if result.used is None else _Gauge(result.used, result.verdict),
                Paragraph(text.strong(verdict, colour), text.CELL),
                text.cell(result.source or "No limit: see Open points.", text.SMALL),
            ]
        )
    shaded = [
        ("BACKGROUND", (0, row), (-1, row), palette.WASH)
        for row, result in enumerate(results, 1)
        if result.verdict == Verdict.FAIL
    ]
    headings = (
        "Characteristic",
        ">Value",
        ">Limit",
        *[">Margin"] * margins,
        ">Used",
        "",
        "Verdict",
        "Source of the limit",
    )
    # A drawing's limits are two long numbers; a table's are one short one.
    wide = any(len(wording.result_figures(result)[1]) > 13 for result in results)
    widths = (25, 11, 17.5, 7.5, 6, 9.5, 23.5) if wide else (30, 10, 10.5, 7, 6, 9.5, 27)
    return text.table(rows, (23, 11, 12, 11.5, 7, 6, 9.5, 20) if margins else widths, *shaded, headings=headings)

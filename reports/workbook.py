"""The results and the traces as a workbook with native charts, from the record alone."""

import io
import zipfile
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import cast

from openpyxl import Workbook
from openpyxl.chart import Reference, ScatterChart, Series
from openpyxl.chart.legend import Legend
from openpyxl.chart.title import Title
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.worksheet import Worksheet

from reports import statements, wording
from reports.language import rendering_in
from reports.plots import Curve, TorquePlot, TravelPlot
from reports.record import Record, Result
from standards.phrases import Phrase, joined

# In the workbook's properties. It tells our own output from a user's measurements.
_KEYWORD = "screwqa-results"

_LONGEST_CELL = 32_767
_BLUE, _ORANGE, _BLACK, _RED, _AMBER = "173A66", "D98A2B", "1A1A1A", "A61C1C", "8A5A00"
_TRACE_COLOURS = {"forward": _BLUE, "reverse": _ORANGE}
_HEADINGS = (
    *("id", "Characteristic", "Value", "Unit", "Lower limit", "Upper limit", "Used", "Uncertainty U"),
    *("Probability of conformance", "Verdict", "Where", "Source of the limit", "Reason"),
)

# Its name, its points, its colour, and whether it is dashed.
_Line = tuple[str, Curve, str, bool]


def render_workbook(record: Record) -> bytes:
    book = Workbook()
    book.remove(book.worksheets[0])
    book.properties.creator, book.properties.keywords = record.software, _KEYWORD
    results = {result.id: result for result in record.results}
    with rendering_in(record.lang):
        _summary(_sheet(book, "Summary"), record)
        _results(_sheet(book, "Results"), record.results)
        if record.travel:
            lines = _travel_lines(record.travel, results.get("e"))
            _traces(_sheet(book, "Lead error"), lines, "Position [mm]", "Travel deviation [µm]")
        if record.revolution:
            trace = (Phrase("trace"), record.revolution.curve, _BLUE, False)
            _traces(_sheet(book, "The worst revolution"), [trace], "Angle [°]", "From the mean line [µm]")
        if torque := record.torque:
            axis = "Position [mm]" if torque.axis == "position" else "Time [s]"
            _traces(_sheet(book, "Drag torque"), _torque_lines(torque, results.get("torque")), axis, "Drag torque [Nm]")
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()


def is_results_workbook(path: Path) -> bool:
    try:
        with zipfile.ZipFile(path) as archive, archive.open("docProps/core.xml") as properties:
            return _KEYWORD.encode() in properties.read(100_000)
    except (OSError, KeyError, zipfile.BadZipFile):
        return False


def _sheet(book: Workbook, title: str) -> Worksheet:
    sheet: Worksheet = book.create_sheet(wording.printable(Phrase(title))[:31])
    return sheet


def _put(sheet: Worksheet, row: int, values: Iterable[str | float | None], column: int = 1) -> None:
    for offset, value in enumerate(values):
        cell = sheet.cell(row, column + offset)
        if isinstance(value, str):
            cell.value = wording.printable(value)[:_LONGEST_CELL] or None
            # A text that starts with = stays a text, also after Enter is pressed in its cell.
            cell.data_type, cell.quotePrefix = "s" if cell.value else "n", str(cell.value).startswith(tuple("=+-@"))
            cell.alignment = Alignment(wrap_text=True, vertical="top")
        else:
            cell.value, cell.alignment = value, Alignment(vertical="top")


def _dress(sheet: Worksheet, widths: Sequence[int]) -> None:
    for column, width in enumerate(widths, 1):
        sheet.column_dimensions[get_column_letter(column)].width = width
        sheet.cell(1, column).font = Font(bold=True, color="FFFFFF")
        sheet.cell(1, column).fill = PatternFill("solid", fgColor=_BLUE)
    sheet.freeze_panes = "A2"
    sheet.page_setup.orientation, sheet.page_setup.fitToHeight = "landscape", 0
    sheet.sheet_properties.pageSetUpPr.fitToPage = True  # type: ignore[union-attr]


def _summary(sheet: Worksheet, record: Record) -> None:
    standing = statements.NOT_ISSUED
    if record.certificate and record.number:
        issued = statements.issue_text(record.number, record.certificate)
        standing = joined(
            " ", (Phrase("{}. The issued document is the PDF.", issued), statements.amendment_text(record.certificate))
        )
    rows = [
        (statements.title(record), statements.subtitle(record)),
        ("", standing),
        (Phrase("Verdict"), wording.headline(record.verdict)),
        (Phrase("Reason"), joined(" ", (record.reason, wording.best_class_text(record)))),
        (Phrase("Decision rule"), joined(" ", (statements.rule_text(record), statements.uncertainty_text(record)))),
        *((Phrase("The sources disagree"), wording.difference_text(one)) for one in record.differences),
        *((Phrase("Departures from the standard"), departure) for departure in record.departures),
        *((field.label, field.shown) for field in record.fields),
        *((Phrase("Notes"), note) for note in (*record.notes, wording.CATALOGUE_NOTICE)),
        *((file.name, f"SHA-256 {file.sha256}") for file in (*record.inputs, *filter(None, [record.order]))),
        (Phrase("Software"), record.software),
    ]
    for number, row in enumerate(rows, 1):
        _put(sheet, number, row)
    _dress(sheet, (32, 110))


def _results(sheet: Worksheet, results: Sequence[Result]) -> None:
    _put(sheet, 1, map(Phrase, _HEADINGS))
    for row, one in enumerate(results, 2):
        figures = (one.value, one.unit, one.lower, one.upper, one.used, one.uncertainty, one.probability)
        _put(
            sheet,
            row,
            (one.id, one.title, *figures, wording.verdict_cell(one.verdict), one.where, one.source, one.reason),
        )
        for column, form in ((3, "0.0###"), (7, "0%"), (9, "0.0%")):
            sheet.cell(row, column).number_format = form
    _dress(sheet, (16, 36, 10, 8, 12, 12, 11, 14, 19, 18, 28, 50, 50))


def _travel_lines(plot: TravelPlot, e: Result | None) -> Iterator[_Line]:
    ends = (plot.start, plot.end)
    for one in plot.directions:
        yield Phrase("{} trace", Phrase(one.direction)), one.curve, _TRACE_COLOURS[one.direction], False
    governing = next(one for one in plot.directions if one.direction == plot.governing)
    origin, end = (governing.intercept + governing.slope * x for x in ends)
    target, gate = origin + plot.compensation, (plot.end - 0.05 * (plot.end - plot.start), plot.end)
    yield Phrase("mean line"), Curve(ends, (origin, end)), _BLACK, False
    yield Phrase("specified line"), Curve(ends, (origin, target)), _BLACK, True
    for name, bound in (("+ep", e.upper), ("−ep", e.lower)) if e else ():
        if bound is not None:
            yield name, Curve(gate, (target + bound,) * 2), _RED, False
    for bound in wording.passing_bounds(e):
        yield Phrase("start of the guard band"), Curve(gate, (target + bound,) * 2), _AMBER, True


def _torque_lines(plot: TorquePlot, torque: Result | None) -> Iterator[_Line]:
    for one in plot.passes:
        yield Phrase(one.direction), one.curve, _TRACE_COLOURS[one.direction], False
    if specified := plot.specified:
        ends = (min(one.curve.x[0] for one in plot.passes), max(one.curve.x[-1] for one in plot.passes))
        limits = (
            ((Phrase("Lower limit"), torque.lower, _RED), (Phrase("Upper limit"), torque.upper, _RED)) if torque else ()
        )
        guards = ((Phrase("start of the guard band"), bound, _AMBER) for bound in wording.passing_bounds(torque))
        for name, share, colour in (("Tp0", 0.0, _BLACK), *limits, *guards):
            if share is not None:
                yield name, Curve(ends, (specified * (1 + share / 100),) * 2), colour, True


def _traces(sheet: Worksheet, lines: Iterable[_Line], x_title: str, y_title: str) -> None:
    """The chart stands on the left, over empty columns. Each line has two columns of its own."""
    chart, first = ScatterChart(), 3
    chart.scatterStyle, chart.width, chart.height = "line", 24, 12
    for index, (name, curve, colour, dashed) in enumerate(lines):
        column, last = first + 2 * index, len(curve.x) + 1
        _put(sheet, 1, (Phrase(x_title), name), column)
        for row, point in enumerate(zip(curve.x, curve.y, strict=True), 2):
            _put(sheet, row, point, column)
        series = Series(
            Reference(sheet, column + 1, 1, column + 1, last),
            Reference(sheet, column, 2, column, last),
            title_from_data=True,
        )
        series.smooth, series.marker.symbol = False, "none"
        line = series.graphicalProperties.line
        line.solidFill, line.width, line.dashStyle = colour, 12_700, "dash" if dashed else "solid"
        chart.series.append(series)
    for axis, title in ((chart.x_axis, x_title), (chart.y_axis, y_title)):
        axis.title, axis.delete, axis.tickLblPos = wording.printable(Phrase(title)), False, "low"
        cast(Title, axis.title).overlay = False
    chart.legend = Legend(legendPos="b", overlay=False)
    _put(sheet, 1, [Phrase("{}. A dense trace is thinned, with its peaks kept.", Phrase(y_title))])
    sheet.add_chart(chart, "A3")
    _dress(sheet, (125, 2, *[14] * (2 * len(chart.series))))
